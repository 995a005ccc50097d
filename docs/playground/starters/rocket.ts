// Goddard's rocket, as in COPS: climb as high as the fuel allows. The duration is free.
import { addTimeline } from '@optigraph/dynamics';
import { expr, OptiGraph, relation, solve } from 'optigraph';

const graph = new OptiGraph("Goddard's rocket");
const duration = graph.addNode('plan').addVariable('duration', { lower: 0, start: 0.1 });
const time = addTimeline(graph, 'ascent', { duration, elements: 100 });
const h = time.addState('height', { initial: 1, lower: 1 });
const v = time.addState('speed', { initial: 0, lower: 0 });
const m = time.addState('mass', { initial: 1, final: 0.6 });
const thrust = time.addControl('thrust', { lower: 0, upper: 3.5, start: 2, per: 'element' });

time.subjectTo((t) => relation`${h.rate(t)} == ${v.at(t)}`);
time.subjectTo((t) => {
  const drag = expr`310 * ${v.at(t)}^2 * exp(-500 * (${h.at(t)} - 1))`;
  return relation`${v.rate(t)} == (${thrust.at(t)} - ${drag}) / ${m.at(t)} - 1 / ${h.at(t)}^2`;
});
time.subjectTo((t) => relation`${m.rate(t)} == -2 * ${thrust.at(t)}`);
graph.maximize(h.final);

time.simulate(); // Start from a flight at constant thrust.
const result = await solve(graph);
console.log('duration:', result.value(duration));
