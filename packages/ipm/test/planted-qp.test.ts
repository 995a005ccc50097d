import { add, between, dot, equal, mul, pow, sub, sum } from '@optigraph/autodiff';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectClose, model, solve, withoutInertia } from './support.js';

const number = (min, max) => fc.integer({ min: 8 * min, max: 8 * max }).map((eighths) => eighths / 8);
const side = fc.constantFrom('free', 'slack', 'lower', 'upper', 'fixed');

/** Bounds around a value, and the dual that a bound of that kind carries. */
function plant(kind, value, force) {
  if (kind === 'free') return { lower: -Infinity, upper: Infinity, dual: 0 };
  if (kind === 'slack') return { lower: value - 1, upper: value + 2, dual: 0 };
  if (kind === 'lower') return { lower: value, upper: Infinity, dual: force };
  return { lower: kind === 'upper' ? value - 3 : value, upper: value, dual: -force };
}

/** Strictly convex QPs whose linear term is chosen to make a given point optimal. Rows may be dependent. */
const programs = fc.integer({ min: 1, max: 8 }).chain((n) => {
  const vector = (item) => fc.array(item, { minLength: n, maxLength: n });
  const index = fc.nat(n - 1);
  const tie = fc
    .tuple(index, index, fc.constantFrom(1, -1, 0))
    .map(([i, j, sign]) => Array.from({ length: n }, (_, k) => 2 * Number(k === i) + 2 * sign * Number(k === j)));
  const row = fc.record({
    factors: fc.oneof(vector(number(-2, 2)), tie),
    kind: fc.oneof(side, fc.constant('fixed')),
    force: number(1, 3),
  });
  return fc.record({
    variables: vector(fc.record({ value: number(-3, 3), start: number(-5, 5), kind: side, force: number(1, 3) })),
    rows: fc.array(row, { maxLength: n }),
    squares: fc.array(vector(number(-2, 2)), { maxLength: 3 }),
    maximize: fc.boolean(),
  });
});

function build({ variables, rows, squares, maximize }) {
  const solution = variables.map(({ value }) => value);
  const at = (factors) => factors.reduce((total, factor, j) => total + factor * solution[j], 0);
  const bounds = variables.map(({ kind, value, force }) => plant(kind, value, force));
  const ranges = rows.map(({ kind, factors, force }) => plant(kind === 'free' ? 'slack' : kind, at(factors), force));
  const slopes = bounds.map(({ dual }, j) =>
    rows.reduce((total, { factors }, i) => total + ranges[i].dual * factors[j], dual),
  );
  const specs = Object.fromEntries(
    bounds.map(({ lower, upper }, j) => [`x${j}`, { lower, upper, start: variables[j].start }]),
  );
  const define = (handles) => {
    const x = Object.values(handles);
    const offsets = x.map((variable, j) => sub(variable, solution[j]));
    const curved = sum([...offsets, ...squares.map((factors) => dot(factors, offsets))], (term) => pow(term, 2));
    const constraints = ranges.map(({ lower, upper }, i) =>
      lower === upper ? equal(dot(rows[i].factors, x), lower) : between(lower, dot(rows[i].factors, x), upper),
    );
    return [mul(maximize ? -1 : 1, add(curved, dot(slopes, offsets))), ...constraints];
  };
  return { nlp: model(specs, define, { maximize }), solution, slopes };
}

test.each([
  ['the defaults', {}],
  ['no presolve', { presolve: false }],
  ['adaptive barrier updates', { barrierStrategy: 'adaptive' }],
  ['a limited-memory Hessian', { hessian: 'limited-memory' }],
  ['no inertia', { linearSolver: withoutInertia }],
])('finds the planted solution of a convex QP with %s', async (_, options) => {
  const property = fc.asyncProperty(programs, async (program) => {
    const { nlp, solution, slopes } = build(program);
    const result = await solve(nlp, options);
    expect(result.status).toMatch(/optimal|acceptable/);
    expectClose(result.x, solution, 1e-4);
    expectClose(result.objective, 0, 1e-5);
    // The duals need not be unique, but they must balance the objective's gradient.
    const balance = slopes.map((_, j) =>
      program.rows.reduce(
        (total, { factors }, i) => total + result.duals[i] * factors[j],
        result.lowerBoundDuals[j] + result.upperBoundDuals[j],
      ),
    );
    expectClose(
      balance,
      slopes.map((slope) => (program.maximize ? -slope : slope)),
      1e-3,
    );
    result.x.forEach((value, j) => {
      expect(value).toBeGreaterThanOrEqual(nlp.variableLower[j]);
      expect(value).toBeLessThanOrEqual(nlp.variableUpper[j]);
    });
  });
  await fc.assert(property, { numRuns: 120 });
});
