import { expr, OptiGraph, relation } from '@optigraph/graph';
import { solve } from 'optigraph';
import { describe, expect, test } from 'vitest';
import { addTimeline, refine } from '../src/index.js';
import { bell, brysonDenham, goddard } from './models.js';

describe('simulation', () => {
  test("satisfies the model's own rows, with the controls held", () => {
    const { graph, time, duration, m, thrust } = goddard(10);
    duration.setStart(0.1);
    thrust.setStart(2);
    const simulation = time.simulate();
    expect(m.valueAt(simulation, 0.05)).toBeCloseTo(0.8, 10);
    for (const value of thrust.valuesIn(simulation).values) expect(value).toBeCloseTo(2, 12);
    const { nlp } = graph.compile();
    const rows = new Float64Array(nlp.constraintCount);
    nlp.constraints(nlp.start, rows);
    for (const [i, value] of rows.entries()) expect(value).toBeCloseTo(nlp.constraintLower[i], 8);
  });

  test.each([1e-9, 1, 1e9])("follows Robertson's stiff reactions in units of %d", (unit) => {
    const graph = new OptiGraph();
    const time = addTimeline(graph, 'batch', { duration: 40, elements: [0, 0.01, 0.1, 0.4, 1, 4, 10, 20, 40] });
    const c = time.addAlgebraic('c');
    const [a, b] = [time.addState('a', { initial: unit }), time.addState('b', { initial: 0 })];
    const net = (t: number) => expr`0.04 * ${a.at(t)} - ${1e4 / unit} * ${b.at(t)} * ${c.at(t)}`;
    time.subjectTo((t) => relation`${a.at(t)} + ${b.at(t)} + ${c.at(t)} == ${unit}`);
    time.subjectTo((t) => relation`${a.rate(t)} == -${net(t)}`);
    time.subjectTo((t) => relation`${b.rate(t)} == ${net(t)} - ${3e7 / unit} * ${b.at(t)}^2`);
    const simulation = time.simulate();
    // Hairer and Wanner's reference solution.
    expect(a.valueAt(simulation, 40) / unit).toBeCloseTo(0.715827, 4);
    expect((1e5 * b.valueAt(simulation, 40)) / unit).toBeCloseTo(0.918553, 3);
  });

  test('finds an algebraic variable far from its start, and a control that an equation fixes', () => {
    const time = addTimeline(new OptiGraph(), 'time', { duration: 1, elements: 4 });
    const [u, z, x] = [time.addControl('u'), time.addAlgebraic('z'), time.addState('x', { initial: 1 })];
    time.subjectTo((t) => relation`${x.rate(t)} == ${u.at(t)}`);
    time.subjectTo((t) => relation`${u.at(t)} == -${x.at(t)}`);
    time.subjectTo((t) => relation`exp(${z.at(t)}) == 1e5 * ${x.at(t)}`);
    expect(z.valueAt(time.simulate(), 1)).toBeCloseTo(Math.log(1e5) - 1, 6);
  });

  test('says when a solution escapes, and keeps the starts', () => {
    const time = addTimeline(new OptiGraph(), 'time', { duration: 2, elements: 7 });
    const x = time.addState('x', { initial: 1 });
    time.subjectTo((t) => relation`${x.rate(t)} == ${x.at(t)}^2`);
    expect(() => time.simulate()).toThrow(/"time" cannot get past the time (0\.99|1\.0|1,)/);
    expect(x.variables.every(({ start }) => start === 1)).toBe(true);
  });
});

describe('the error', () => {
  const trueErrors = ({ time, x, exact }: ReturnType<typeof bell>, result: Awaited<ReturnType<typeof solve>>) => {
    const ends = time.ends();
    return ends.slice(1).map((end, k) => {
      const times = Array.from({ length: 20 }, (_, j) => end - (j / 20) * (end - ends[k]));
      return Math.max(...times.map((t) => Math.abs(x.valueAt(result as never, t) - exact(t))));
    });
  };

  test.each([2, 3, 4, 5])('is estimated within a factor of 2, with %i points', async (points) => {
    const model = bell(8, points);
    const result = await solve(model.graph, { tolerance: 1e-12 });
    const [estimate, errors] = [model.time.estimateError(result), trueErrors(model, result)];
    expect(Math.abs(Math.log2(estimate.largest / Math.max(...errors)))).toBeLessThan(1);
    expect(estimate.elements.indexOf(estimate.largest)).toBe(errors.indexOf(Math.max(...errors)));
    expect(estimate.culprit).toBe('x');
  });

  test('includes that of an integral', async () => {
    const { graph, time } = bell(8, 3);
    const ripple = time.integral((t) => Math.sin(20 * t) ** 2);
    const result = await solve(graph);
    const { elements, culprit } = time.estimateError(result);
    expect(culprit).toBe('integral');
    const error = Math.abs(result.value(ripple) - (1 - Math.sin(80) / 80));
    expect(elements.reduce((sum, each) => sum + each)).toBeGreaterThan(error);
  });

  test('falls to the tolerance under refinement', async () => {
    const { model, result, converged } = await refine((add) => bell(2, 3, add), { solve, tolerance: 1e-7 });
    expect(converged).toBe(true);
    expect(Math.max(...trueErrors(model, result))).toBeLessThan(2e-7);
  });

  test('is refined away where a bound becomes active', async () => {
    const coarse = await solve(brysonDenham(4).graph);
    expect(Math.abs(coarse.objective - 4)).toBeGreaterThan(1e-3);
    const { result, converged } = await refine((add) => brysonDenham(4, add), { solve, tolerance: 1e-6 });
    expect(converged).toBe(true);
    expect(Math.abs(result.objective - 4)).toBeLessThan(1e-4);
  });

  test('is refined past a mesh so coarse that it has no solution, but not for ever', async () => {
    const decay = (final?: number) => (add: typeof addTimeline) => {
      const graph = new OptiGraph();
      const time = add(graph, 'time', { duration: 10, elements: 2, points: 2 });
      const x = time.addState('x', { initial: 1, lower: 0 });
      time.subjectTo((t) => relation`${x.rate(t)} == -${x.at(t)}`);
      if (final) graph.link`${x.final} >= ${final}`;
      return { graph, x };
    };
    // Two points take e^z for (6 + 2z) / (6 − 4z + z²), which is negative for z = −5.
    const { model, result, converged, rounds } = await refine(decay(), { solve, tolerance: 1e-5 });
    expect([converged, rounds[0].error]).toEqual([true, NaN]);
    expect(model.x.valueAt(result, 1)).toBeCloseTo(Math.exp(-1), 4);
    const hopeless = await refine(decay(2), { solve });
    expect(hopeless).toMatchObject({ converged: false, message: expect.stringContaining('infeasible') });
    expect(hopeless.rounds.length).toBeLessThanOrEqual(3);
  });

  test('is not claimed to be met at a limit or after a failed solve', async () => {
    const limited = await refine((add) => bell(2, 1, add), { solve, maxElements: 20 });
    expect(limited).toMatchObject({ converged: false, message: expect.stringMatching(/"x" of "time".*maxElements/) });
    const failed = await refine((add) => bell(2, 3, add), { solve: (graph) => solve(graph, { maxIterations: 1 }) });
    expect(failed).toMatchObject({ converged: false, message: expect.stringContaining('iterationLimit') });
    await expect(refine(() => bell(2, 3), { solve })).rejects.toThrow('with the function it is given');
  });
});
