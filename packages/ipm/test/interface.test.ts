import { expr, relation } from '@optigraph/autodiff';
import { ldl } from '@optigraph/sparse';
import { expect, test } from 'vitest';
import { checkDerivatives, InteriorPointSolver } from '../src/index.js';
import { expectClose, HS71_OPTIMUM, hs71, model, solve, withoutInertia } from './support.js';

const scaling = { objective: 10, variables: Float64Array.of(1, 100, 0.1, 2), constraints: Float64Array.of(0.01, 3) };

test.each([
  ['as written', {}, {}],
  ['without a Hessian', { hessian: undefined, hessianPattern: undefined }, {}],
  ['without inertia', {}, { linearSolver: withoutInertia }],
  ['with adaptive barrier updates', {}, { barrierStrategy: 'adaptive' }],
  ['with its own scaling', { scaling }, { scaling: 'user-scaling' }],
  ['with unrelaxed bounds', {}, { boundRelaxation: 0 }],
  ['with a callback that returns a promise', { objective: async (x) => hs71().objective(x) }, {}],
])('a hand-written model solves %s', async (_, changes, options) => {
  const result = await solve({ ...hs71(), ...changes }, { ...options, retries: 0 });
  expect(result.status).toBe('optimal');
  expectClose([result.objective, ...result.x], [HS71_OPTIMUM, 1, 4.7429996, 3.82115, 1.3794083]);
  expectClose([...result.duals, result.lowerBoundDuals[0]], [0.5522937, -0.1614686, 1.0878712]);
});

test('the log has the shape that tools parse', async () => {
  const lines = [];
  const result = await solve(hs71(), { scaling: 'gradient-based', log: (line) => lines.push(line) });
  const rows = lines.filter((line) => /^\s*\d/.test(line)).map((line) => line.trim().split(/\s+/));
  expect(rows.map((row) => row.length)).toEqual(Array(result.iterations + 1).fill(10));
  expect(rows[0].slice(0, 3)).toEqual(['0', '1.6109693e+01', '1.12e+01']);
  expect(lines).toContain(`Number of Iterations....: ${result.iterations}`);
  expect(lines.at(-1)).toBe('EXIT: Optimal Solution Found.');
});

test.each([
  [{ tolerence: 1e-6 }, /"tolerence".*Did you mean "tolerance"/],
  [{ tolerance: -1 }, /"tolerance" must be a finite number above 0, not -1/],
  [{ maxIterations: 2.5 }, /"maxIterations" must be a whole number/],
  [{ barrierStrategy: 'fast' }, /one of monotone, adaptive, not "fast"/],
  [{ linearSolver: 'ldl' }, /"linearSolver"/],
])('the option %o is refused', async (options, message) => {
  await expect(solve(hs71(), options)).rejects.toMatchObject({
    name: 'OptionError',
    message: expect.stringMatching(message),
  });
});

test.each([
  [{ start: Float64Array.of(1, Number.NaN, 1, 1), variableName: (j) => `v${j}` }, /start of variable "v1"/],
  [{ constraintLower: Float64Array.of(1) }, /constraintLower must have 2 entries/],
  [{ constraintUpper: Float64Array.of(0, 40) }, /constraint "c\[0\]"/],
  [{ jacobianPattern: { rows: Int32Array.of(2), columns: Int32Array.of(0) } }, /jacobianPattern.rows\[0\] is 2/],
  [{ hessianPattern: undefined }, /hessianPattern/],
])('a broken model is refused: %#', async (changes, message) => {
  await expect(solve({ ...hs71(), ...changes })).rejects.toMatchObject({
    name: 'ModelError',
    message: expect.stringMatching(message),
  });
});

test('the derivative checker passes right derivatives, and names wrong and missing ones', async () => {
  expect(await checkDerivatives(hs71())).toEqual([]);
  const hessian = (x, w, y, out) => {
    hs71().hessian(x, w, y, out);
    out[4] += 1;
  };
  expect(await checkDerivatives({ ...hs71(), hessian })).toMatchObject([{ kind: 'hessian', row: 2, column: 1 }]);
  const { jacobianPattern } = hs71();
  jacobianPattern.columns[7] = 2;
  const found = await checkDerivatives({
    ...hs71(),
    jacobianPattern,
    hessian: undefined,
    constraintName: (i) => `row ${i}`,
  });
  expect(found.map(({ row, column }) => [row, column])).toEqual([
    [1, 2],
    [1, 3],
  ]);
  expect(found[1].message).toMatch(/constraint "row 1" by "x\[3\]" is given as 0/);
});

test('a solver analyzes once for models of one structure, and a warm start takes fewer iterations', async () => {
  let created = 0;
  const create = () => {
    created++;
    return ldl().create();
  };
  const solver = new InteriorPointSolver({ linearSolver: { name: 'counted', create } });
  const cold = await solver.solve(hs71());
  const moved = { ...hs71(), constraintLower: Float64Array.of(25.1, 40) };
  const warm = await solver.solve({ ...moved, start: cold.x, dualStart: cold }, { warmStart: true });
  expect(created).toBe(1);
  expectClose(warm.x, (await solve(moved)).x);
  expect(warm.iterations).toBeLessThanOrEqual(cold.iterations / 2);
  moved.variableUpper[0] = 1;
  expectClose((await solver.solve(moved)).x, warm.x);
  expect(created).toBe(2);
  await solver.dispose();
  await expect(solver.solve(hs71())).rejects.toThrow('disposed');
});

test.each([true, false])('sensitivities match re-solves through ties and bounds (maximize: %s)', async (maximize) => {
  let p = null;
  const define = ({ a, b, c, d, e }, store) => {
    p = store.addParameter(0.5);
    return [
      expr`${maximize ? -1 : 1} * ((${a} + 2)^2 + ${p} * ${b} * ${c} + ${c}^2 + exp(${d}) + ${e}^2 * ${a})`,
      relation`${a} + ${b} == ${p}^2`,
      relation`${e} == 2 * ${p}`,
      relation`${c} * ${e} + ${d} >= 3 * ${p}`,
    ];
  };
  const nlp = model({ a: {}, b: { upper: 1 }, c: {}, d: {}, e: {} }, define, { maximize });
  const solver = new InteriorPointSolver({ linearSolver: ldl() });
  const { x, duals } = await solver.solve(nlp);
  const sensitivity = await solver.sensitivity(
    nlp.parameterDerivative(
      p,
      x,
      duals.map((dual) => -dual),
    ),
  );
  await solver.dispose();
  const flatten = (result) => [result.objective, ...result.x, ...result.duals];
  const sides = [];
  for (const value of [0.501, 0.499]) {
    nlp.setParameter(p, value);
    sides.push(flatten(await solve(nlp, { presolve: false })));
  }
  expectClose(
    flatten(sensitivity),
    sides[0].map((value, k) => (value - sides[1][k]) / 0.002),
    1e-4,
  );
});

test('a sensitivity at a kink is refused by name', async () => {
  let p = null;
  const nlp = model({ x: { lower: 0 } }, ({ x }, store) => {
    p = store.addParameter(0);
    return [expr`(${x} - ${p})^2`];
  });
  const solver = new InteriorPointSolver({ linearSolver: ldl() });
  const { x } = await solver.solve(nlp);
  await expect(solver.sensitivity(nlp.parameterDerivative(p, x, new Float64Array(0)))).rejects.toThrow(
    /variable "x" is active with a dual of 0/,
  );
  await solver.dispose();
});
