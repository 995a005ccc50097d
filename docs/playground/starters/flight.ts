// Bryson and Denham: turn around with the least effort.
import { addTimeline } from '@optigraph/dynamics';
import { expr, OptiGraph, relation, solve } from 'optigraph';

const graph = new OptiGraph('Bryson and Denham');
const time = addTimeline(graph, 'flight', { duration: 1, elements: 30 });
const x = time.addState('x', { initial: 0, final: 0, upper: 1 / 9 });
const v = time.addState('v', { initial: 1, final: -1 });
const u = time.addControl('u');

time.subjectTo((t) => relation`${x.rate(t)} == ${v.at(t)}`);
time.subjectTo((t) => relation`${v.rate(t)} == ${u.at(t)}`);
graph.minimize(time.integral((t) => expr`0.5 * ${u.at(t)}^2`));

const result = await solve(graph);
console.log('x at the time 0.2:', x.valueAt(result, 0.2));
console.log('error:', time.estimateError(result).largest);
