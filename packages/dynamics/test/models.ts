import { expr, OptiGraph, relation } from '@optigraph/graph';
import { addTimeline } from '../src/index.js';

export function brysonDenham(elements = 30, add = addTimeline, limit = 1 / 9) {
  const graph = new OptiGraph();
  const time = add(graph, 'flight', { duration: 1, elements, points: 3 });
  const x = time.addState('x', { initial: 0, final: 0, upper: limit });
  const v = time.addState('v', { initial: 1, final: -1 });
  const u = time.addControl('u');
  time.subjectTo((t) => relation`${x.rate(t)} == ${v.at(t)}`);
  time.subjectTo((t) => relation`${v.rate(t)} == ${u.at(t)}`);
  graph.minimize(time.integral((t) => expr`0.5 * ${u.at(t)}^2`));
  return { graph, time, x, v, u };
}

/** Problem 10 of COPS 3.0 (Dolan, Moré and Munson 2004). */
export function goddard(elements: number, per: 'point' | 'element' = 'point', add = addTimeline) {
  const graph = new OptiGraph();
  const duration = graph.addNode('plan').addVariable('duration', { lower: 0, start: 1 });
  const time = add(graph, 'ascent', { duration, elements });
  const h = time.addState('h', { initial: 1, lower: 1 });
  const v = time.addState('v', { initial: 0, lower: 0, start: (_, s) => s * (1 - s) });
  const m = time.addState('m', { initial: 1, final: 0.6, lower: 0.6, upper: 1 });
  const thrust = time.addControl('thrust', { lower: 0, upper: 3.5, start: 1.75, per });
  time.subjectTo((t) => relation`${h.rate(t)} == ${v.at(t)}`);
  time.subjectTo(
    (t) => relation`${v.rate(t)} == (${thrust.at(t)} - 310 * ${v.at(t)}^2 * exp(-500 * (${h.at(t)} - 1))) / ${m.at(t)}
      - 1 / ${h.at(t)}^2`,
  );
  time.subjectTo((t) => relation`${m.rate(t)} == -2 * ${thrust.at(t)}`);
  graph.maximize(h.final);
  return { graph, time, duration, h, v, m, thrust };
}

/** x' = −2·t·x² from 1, which gives 1 / (1 + t²). */
export function bell(elements: number | number[], points: number, add = addTimeline) {
  const graph = new OptiGraph();
  const time = add(graph, 'time', { duration: 2, elements, points });
  const x = time.addState('x', { initial: 1 });
  time.subjectTo((t) => relation`${x.rate(t)} == -2 * ${t} * ${x.at(t)}^2`);
  return { graph, time, x, exact: (t: number) => 1 / (1 + t * t) };
}
