import { expr, OptiGraph, relation } from '@optigraph/graph';
import fc from 'fast-check';
import { prepare, solve } from 'optigraph';
import { describe, expect, test } from 'vitest';
import { addTimeline, trajectoryCharts } from '../src/index.js';
import { bell, brysonDenham, goddard } from './models.js';

describe('collocation', () => {
  test('gives the optimum of Bryson and Denham', async () => {
    const { graph, x } = brysonDenham();
    const result = await solve(graph);
    expect(result.status).toBe('optimal');
    expect(Math.abs(result.objective - 4)).toBeLessThan(1e-4);
    expect(x.valueAt(result, 0.123)).toBeCloseTo((1 - (1 - 3 * 0.123) ** 3) / 9, 4);
  });

  test('converges on a mesh of 30,000 elements, where the last steps change little', async () => {
    const { status, objective } = await solve(brysonDenham(30_000).graph, { retries: 0 });
    expect([status, objective]).toEqual(['optimal', expect.closeTo(4, 6)]);
  });

  test("gives the height of Goddard's rocket", async () => {
    const { graph, time } = goddard(50, 'element');
    const result = await solve(graph);
    expect(result.status).toBe('optimal');
    expect(Math.abs(result.objective - 1.01283)).toBeLessThan(1e-5);
    expect(time.estimateError(result).largest).toBeLessThan(1e-5);
  });

  test.each([
    [1, 64],
    [2, 32],
    [3, 16],
    [4, 12],
  ])('with %i points has the order 2·points − 1 at the ends of elements', async (points, elements) => {
    const errors = [];
    for (const count of [elements, 2 * elements]) {
      const { graph, time, x, exact } = bell(count, points);
      const result = await solve(graph, { tolerance: 1e-13 });
      errors.push(Math.max(...time.ends().map((t) => Math.abs(x.valueAt(result, t) - exact(t)))));
    }
    expect(Math.abs(Math.log2(errors[0] / errors[1]) - (2 * points - 1))).toBeLessThan(0.15);
  });

  test('reads and integrates polynomials exactly, on any elements and under any kind of duration', () => {
    const widths = fc.array(fc.double({ min: 0.1, max: 2, noNaN: true }), { minLength: 1, maxLength: 5 });
    const fraction = fc.double({ min: 0, max: 1, noNaN: true });
    const kind = fc.constantFrom('number', 'parameter', 'variable');
    fc.assert(
      fc.property(widths, fc.integer({ min: 1, max: 5 }), fraction, kind, (given, points, share, durationKind) => {
        const ends = given.reduce((list, width) => list.concat(list[list.length - 1] + width), [0]);
        const total = ends[given.length];
        const graph = new OptiGraph();
        const node = graph.addNode();
        const duration = {
          number: total,
          parameter: node.addParameter('T', total),
          variable: node.addVariable('T', { start: total }),
        }[durationKind];
        const time = addTimeline(graph, 'time', { duration, points, elements: ends.map((end) => end / total) });
        const x = time.addState('x', { start: (t) => t ** points });
        const u = time.addControl('u', { start: (t) => t ** (points - 1) });
        const values = time.simulate();
        const t = share * total;
        const close = (actual: number, expected: number) =>
          expect(Math.abs(actual - expected)).toBeLessThan(1e-10 * (1 + total) ** (2 * points));
        for (const when of [t, time.fraction(share), node.addVariable('when', { start: t })]) {
          close(values.value(x.at(when)), t ** points);
          close(values.value(x.rate(when)), points * t ** (points - 1));
          close(values.value(u.at(when)), t ** (points - 1));
          close(x.valueAt(values, when), t ** points);
        }
        close(values.value(time.integral((at) => expr`${u.at(at)}^2`)), total ** (2 * points - 1) / (2 * points - 1));
      }),
    );
  });

  test('finds the least time from a duration with no bound and no start', async () => {
    const graph = new OptiGraph();
    const duration = graph.addNode().addVariable('duration');
    const time = addTimeline(graph, 'trip', { duration, elements: 10, points: 2 });
    const x = time.addState('x', { initial: 0, final: 100 });
    const v = time.addState('v', { initial: 0, final: 0 });
    const a = time.addControl('a', { lower: -1, upper: 1, per: 'element' });
    time.subjectTo((t) => relation`${x.rate(t)} == ${v.at(t)}`);
    time.subjectTo((t) => relation`${v.rate(t)} == ${a.at(t)}`);
    graph.minimize(duration);
    const result = await solve(graph);
    expect(result.objective).toBeCloseTo(20, 5);
    expect(result.value(x.at(5))).toBeCloseTo(12.5, 4);
    expect(a.valuesIn(result).times[0]).toBeCloseTo(2, 5);
  });

  test('switches a whole-valued control on for the latest elements that suffice', async () => {
    const graph = new OptiGraph();
    const time = addTimeline(graph, 'time', { duration: 4, elements: 4 });
    const heat = time.addState('heat', { initial: 0 });
    const on = time.addControl('on', { lower: 0, upper: 1, integer: true });
    time.subjectTo((t) => relation`${heat.rate(t)} == ${on.at(t)} - ${heat.at(t)}`);
    graph.link`${heat.final} >= 0.8`;
    graph.minimize(time.integral((t) => on.at(t)));
    expect(on.valuesIn(await solve(graph)).values.map(Math.abs)).toEqual([0, 0, 1, 1]);
  });

  test('takes an implicit equation, an algebraic variable, a path constraint and a delay', async () => {
    const graph = new OptiGraph();
    const time = addTimeline(graph, 'time', { duration: 2, elements: 8 });
    const x = time.addState('x', { initial: 1 });
    const z = time.addAlgebraic('z');
    const u = time.addControl('u');
    // x' = −x(t − 1) gives 1 − t, and then 1 − t + (t − 1)² / 2.
    time.subjectTo((t) => relation`exp(${x.rate(t)}) * exp(${z.at(t)}) == 1`);
    time.subjectTo((t) => relation`${z.at(t)} == ${t < 1 ? 1 : x.at(t - 1)}`);
    const floor = time.subjectTo((t) => relation`${u.at(t)} >= ${x.at(t)}`, { name: 'floor' });
    graph.minimize(time.integral((t) => u.at(t)));
    const result = await solve(graph);
    expect(x.valueAt(result, 1.6)).toBeCloseTo(-0.42, 7);
    expect(result.objective).toBeCloseTo(1 / 6, 5);
    expect(floor[4].path).toBe('time.element[1].floor[4]');
  });
});

describe('structure', () => {
  test('makes a block of each scenario, whose equations use the first stage', async () => {
    const graph = new OptiGraph();
    const gain = graph.addNode('design').addVariable('gain');
    for (const level of [1, 2, 6]) {
      const time = addTimeline(graph.addSubgraph(`case ${level}`), 'run', { duration: 1, elements: 6 });
      const x = time.addState('x', { initial: 0 });
      // The first rows do not show that later ones reach outside the scenario.
      time.subjectTo((t) => relation`${x.rate(t)} == ${t <= 0.5 ? 0 : gain}`);
      graph.minimize`(${x.final} - ${level})^2`;
    }
    const result = await solve(graph, { linearSolver: 'schur' });
    expect(result.value(gain)).toBeCloseTo(6, 6);
    expect(result.linearSolver.blockCount).toBe(3);
    expect(trajectoryCharts(graph, result)[0].series.map(({ name, y }) => [name, y.at(-1)?.toFixed(4)])).toEqual(
      [1, 2, 6].map((level) => [`case ${level}.run`, '3.0000']),
    );
  });

  test.each(['schur', 'schwarz'] as const)('solves spans of a long timeline by %s', async (linearSolver) => {
    const { time } = brysonDenham(120);
    const spans = time.partition(4);
    expect(spans.localLinks()).toHaveLength(3 * 2 * 3);
    const result = await solve(spans, { linearSolver });
    expect(result.linearSolver.blockCount).toBe(4);
    expect(result.objective).toBeCloseTo(4, 4);
  });

  test('serves a predictive controller, whose shifted start saves iterations', async () => {
    const graph = new OptiGraph();
    const measured = graph.addParameter('measured', 2);
    const time = addTimeline(graph, 'horizon', { duration: 5, elements: 20 });
    const x = time.addState('x', { initial: measured });
    const u = time.addControl('u', { lower: -1, upper: 1, per: 'element' });
    time.subjectTo((t) => relation`${x.rate(t)} == 0.3 * sin(${x.at(t)}) + ${u.at(t)}`);
    graph.minimize(time.integral((t) => expr`${x.at(t)}^2 + 0.1 * ${u.at(t)}^2`));
    const solver = prepare(graph);
    let result = await solver.solve();
    const [first, cold] = [result, result.iterations];
    const shifted = graph.compile();
    expect(shifted.startFrom(result, time.series()).start[shifted.indexOf(x.initial)]).toBe(result.value(x.at(0.25)));
    for (let step = 0; step < 8; step++) {
      measured.setValue(x.valueAt(result, 0.25));
      result = await solver.solve({ from: result, shift: time.series() });
      expect(result.iterations).toBeLessThan(cold / 2);
    }
    await solver.dispose();
    expect(result.value(x.initial)).toBeCloseTo(x.valueAt(first, 2), 4);
  });
});

test('bad input is named, and leaves no part of an equation behind', () => {
  const { graph, time, x } = bell(4, 2);
  const before = graph.counts();
  const timeline = (options: object) => () => addTimeline(graph, 'other', { duration: 2, ...options });
  for (const [act, message] of [
    [timeline({ duration: 0 }), '"duration" must be a positive number'],
    [timeline({ points: 6 }), '"points" must be a whole number from 1 to 5'],
    [timeline({ elements: 1e9 }), '"elements" must be a whole number'],
    [timeline({ elements: [0, 1, 1, 2] }), 'entry 2 is 1 after 1'],
    [timeline({ elements: [0, 1, 3] }), 'not from 0 to 3'],
    [timeline({ element: 3 }), 'Did you mean "elements"'],
    [() => time.addState('y', { final: 2, upper: 1 }), 'final value of "y", 2, lies outside'],
    [() => time.addControl('u', { start: (t) => (t > 1 ? NaN : 0) }), 'start of "u" at the time 1.16'],
    [() => time.addControl('u', { lower: 1, upper: 0 }), '"u" cannot have the bounds 1 and 0'],
    [() => time.subjectTo((t) => relation`${x.at(2 * t)} >= 0`), '"x" has no value at the time 2.33'],
    [() => time.subjectTo((t) => expr`${x.at(t)}` as never), 'must return a relation'],
    [() => time.subjectTo(() => relation`${x as never} >= 0`), 'Trajectory|State'],
  ] as const) {
    expect(act).toThrow(new RegExp(message));
  }
  expect(graph.counts()).toEqual(before);
});
