import { expr, relation } from '@optigraph/autodiff';
import { describe, expect, test } from 'vitest';
import { expectClose, model, solve } from './support.js';

const rosenbrock = (x, y) => expr`(1 - ${x})^2 + 100 * (${y} - ${x}^2)^2`;
const nearest = (value, candidates) => candidates.reduce((a, b) => (Math.abs(a - value) < Math.abs(b - value) ? a : b));

describe.each([{}, { presolve: false }, { barrierStrategy: 'adaptive' }])('with %o', (options) => {
  test('nothing left to vary', async () => {
    const fixed = { x: { lower: 0, upper: 0 } };
    expect(
      await solve(
        model(fixed, () => [0]),
        options,
      ),
    ).toMatchObject({ status: 'optimal', objective: 0, iterations: 0 });
    const result = await solve(
      model(fixed, ({ x }) => [0, relation`${x} == 1`], { constraintName: () => 'one' }),
      options,
    );
    expect(result).toMatchObject({ status: 'infeasible', feasible: false, violations: [{ name: 'one', amount: 1 }] });
  });

  test('a Jacobian that is zero at the start', async () => {
    const nlp = model({ x: {}, y: {} }, ({ x, y }) => [expr`(${x} - 5)^2 + (${y} - 8)^2`, relation`${x} * ${y} == 5`]);
    const { status, objective } = await solve(nlp, options);
    expect(status).toBe('optimal');
    expectClose(objective, nearest(objective, [19.013238, 156.218146]));
  });

  test('crossed bounds', async () => {
    const nlp = model({ x: {} }, ({ x }) => [x]);
    nlp.variableLower[0] = 2;
    nlp.variableUpper[0] = 1.9;
    await expect(solve(nlp, options)).rejects.toMatchObject({
      name: 'ModelError',
      message: expect.stringContaining('"x"'),
    });
  });

  test('more equalities than variables', async () => {
    const nlp = model({ x: { start: 1 }, y: { start: 6 } }, ({ x, y }) => [
      rosenbrock(x, y),
      relation`${x} + ${y} == 10`,
      relation`${x} * ${y} == 20`,
      relation`${x} * ${y} == 20`,
    ]);
    const result = await solve(nlp, options);
    expect(result.status).toBe('optimal');
    expectClose([result.objective, result.x[0]], [19.372694, 5 - Math.sqrt(5)]);
  });

  test('a derivative that is undefined at the start', async () => {
    const nlp = model({ x: {}, y: { lower: 0 } }, ({ x, y }) => [rosenbrock(x, y), relation`${x} + ${y}^1.5 == 10`]);
    const { status, objective } = await solve(nlp, options);
    expect(status).toBe('optimal');
    expectClose(objective, nearest(objective, [0.999468, 10.943024]));
  });

  test('signs when maximizing', async () => {
    const define = ({ x, y }) => [
      expr`3 * ${x} + 5 * ${y}`,
      relation`${x} <= 4`,
      relation`2 * ${y} <= 12`,
      relation`3 * ${x} + 2 * ${y} <= 18`,
    ];
    const result = await solve(model({ x: { lower: 0 }, y: { lower: 0 } }, define, { maximize: true }), options);
    expectClose([result.objective, ...result.x, ...result.duals], [36, 2, 6, 0, 1.5, 1]);
  });

  test('signs of bound duals', async () => {
    for (const sense of [1, -1]) {
      const box = { lower: 1, upper: 2 };
      const nlp = model({ x: box, y: box }, ({ x, y }) => [expr`${sense} * (3 * ${x} - 4 * ${y})`], {
        maximize: sense < 0,
      });
      const result = await solve(nlp, options);
      expectClose([...result.lowerBoundDuals, ...result.upperBoundDuals], [3 * sense, 0, 0, -4 * sense]);
    }
  });

  test('a start outside the domain, with no bound to say so', async () => {
    const result = await solve(
      model({ x: {} }, ({ x }) => [expr`${x} - log(${x})`]),
      options,
    );
    expectClose([result.objective, ...result.x], [1, 1]);
  });

  test('a full step that leaves the domain', async () => {
    const result = await solve(
      model({ x: { start: 10 } }, ({ x }) => [expr`${x} - log(${x})`]),
      options,
    );
    expectClose([result.objective, ...result.x], [1, 1]);
    expect(result.history[1].lineSearchTrials).toBeGreaterThan(1);
  });

  test('the example on which line searches stall (Wächter and Biegler 2000)', async () => {
    const nlp = model({ x: { start: -2 }, s: { lower: 0, start: 3 }, t: { lower: 0, start: 1 } }, ({ x, s, t }) => [
      x,
      relation`${x}^2 - ${s} == 1`,
      relation`${x} - ${t} == 0.5`,
    ]);
    const result = await solve(nlp, options);
    expect(result.status).toBe('optimal');
    expectClose(result.x, [1, 0, 0.5]);
  });

  test('a constraint that magnifies the relaxation of a bound', async () => {
    const nlp = model({ x: { upper: 1000 }, y: {} }, ({ x, y }) => [
      expr`-${y}`,
      relation`${y} == 500 * (${x} - 1000)`,
    ]);
    const result = await solve(nlp, options);
    expect(result.status).toBe('optimal');
    expect(result.x[0]).toBeLessThanOrEqual(1000);
    expect(Math.abs(result.x[1] - 500 * (result.x[0] - 1000))).toBeLessThan(1e-6 * 500_000);
  });
});
