import { expr, relation } from '@optigraph/autodiff';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkDerivatives } from '../src/index.js';
import { complementarityError, smoothComplementarity } from '../src/problem/complementary.js';
import { expectClose, model, solve } from './support.js';

const free = (body) => relation`${body} <= ${Infinity}`;
const withComplements = (nlp, ...complements) => ({ ...nlp, complements: Int32Array.from(complements) });

async function solveSmooth(nlp) {
  const smooth = await smoothComplementarity(nlp, 1e-8);
  let solution = await solve(smooth.nlp);
  while (await smooth.sharpen(solution.x)) solution = await solve({ ...smooth.nlp, start: solution.x });
  const x = solution.x.subarray(0, nlp.variableCount);
  const values = new Float64Array(nlp.constraintCount);
  nlp.constraints(x, values);
  const error = Math.max(...values.map((value, row) => complementarityError(nlp, row, value, x)));
  return { status: solution.status, objective: solution.objective, x, error };
}

it('leaves a model without complementarity alone', async () => {
  const nlp = model({ x: {} }, ({ x }) => [x, free(x)]);
  expect([await smoothComplementarity(nlp, 1e-8), await smoothComplementarity(withComplements(nlp, -1), 1e-8)]).toEqual(
    [undefined, undefined],
  );
});

it('has the right derivatives for each kind of bound', async () => {
  const bounds = { a: { lower: 1 }, b: { upper: 2 }, c: { lower: -1, upper: 3 }, d: {}, e: { lower: 1, upper: 1 } };
  const nlp = model(bounds, (handles) => {
    const { a, b, c, d } = handles;
    return [expr`${a} * ${b}`, ...Object.values(handles).map((x) => free(expr`sin(${x} + ${c}) * exp(${d})`))];
  });
  const { nlp: smooth } = await smoothComplementarity(withComplements(nlp, 0, 1, 2, 3, 4), 1e-8);
  expect([smooth.variableCount, smooth.constraintCount]).toEqual([9, 9]);
  expect([...smooth.constraintUpper.subarray(0, 5)]).toEqual([0, 0, 0, 0, Infinity]);
  expect(await checkDerivatives({ ...smooth, start: smooth.start.map((_, j) => 1.1 + j / 10) })).toEqual([]);
});

it("solves Bard's bilevel problem", async () => {
  const positive = { lower: 0 };
  const nlp = model({ x: positive, y: positive, a: positive, b: positive, c: positive }, ({ x, y, a, b, c }) => [
    expr`(${x} - 5)^2 + (2 * ${y} + 1)^2`,
    relation`2 * (${y} - 1) - 1.5 * ${x} + ${a} - 0.5 * ${b} + ${c} == 0`,
    free(expr`3 * ${x} - ${y} - 3`),
    free(expr`4 - ${x} + 0.5 * ${y}`),
    free(expr`7 - ${x} - ${y}`),
  ]);
  const { status, objective, error } = await solveSmooth(withComplements(nlp, -1, 2, 3, 4));
  expect(status).toBe('optimal');
  expectClose([objective, error], [17, 0]);
});

it('makes one factor 0 where both tend to it', async () => {
  const nlp = withComplements(
    model({ x: { lower: 0 }, y: {} }, ({ x, y }) => [expr`${x}^2 + ${y}^2`, free(y)]),
    0,
  );
  const { nlp: smooth, sharpen } = await smoothComplementarity(nlp, 1e-8);
  const point = Float64Array.of(1e-5, 1e-4, 1e-4);
  expect(complementarityError(nlp, 0, 1e-4, point)).toBe(1e-5);
  expect([sharpen(point), sharpen(point), smooth.variableUpper[0]]).toEqual([true, false, 0]);
  expect((await solveSmooth(nlp)).error).toBeLessThanOrEqual(1e-8);
});

it('solves box-constrained variational inequalities as projected iteration does', async () => {
  const number = fc.integer({ min: -4, max: 4 });
  const box = fc.constantFrom({ lower: 0 }, { upper: 1 }, { lower: -1, upper: 2 }, {}, { lower: 1, upper: 1 });
  const row = fc.record({ box, coupling: number, shift: number });
  await fc.assert(
    fc.asyncProperty(fc.array(row, { minLength: 2, maxLength: 5 }), async (rows) => {
      const next = (j) => (j + 1) % rows.length;
      const nlp = model(Object.fromEntries(rows.map(({ box }, j) => [`x${j}`, box])), (handles) => {
        const x = Object.values(handles);
        return [0, ...rows.map((row, j) => free(expr`${x[j]} + ${row.coupling / 8} * ${x[next(j)]} + ${row.shift}`))];
      });
      // The couplings are at most a half, so this contracts to the only solution.
      let expected = rows.map(() => 0);
      for (let turn = 0; turn < 60; turn++) {
        expected = rows.map(({ box: { lower = -Infinity, upper = Infinity }, coupling, shift }, j) =>
          Math.min(upper, Math.max(lower, -shift - (coupling / 8) * expected[next(j)])),
        );
      }
      const { x, error } = await solveSmooth(withComplements(nlp, ...rows.keys()));
      expectClose([...x, error], [...expected, 0]);
    }),
    { numRuns: 30 },
  );
});
