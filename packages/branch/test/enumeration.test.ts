import { dot, expr, sum } from '@optigraph/graph';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lattice, newNode, search } from './support.js';

const tenths = (least, most) => fc.integer({ min: 10 * least, max: 10 * most }).map((value) => value / 10);
const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });

const models = fc.integer({ min: 1, max: 4 }).chain((n) =>
  fc.record({
    lower: list(fc.integer({ min: -2, max: 0 }), n),
    widths: list(fc.integer({ min: 1, max: 4 }), n),
    squares: fc.array(fc.record({ slopes: list(tenths(-2, 2), n), offset: tenths(-3, 3) }), { maxLength: 3 }),
    costs: list(tenths(-2, 2), n),
    rows: fc.array(
      fc.record({
        slopes: list(fc.integer({ min: -3, max: 3 }), n),
        limit: fc.integer({ min: -4, max: 4 }),
        equal: fc.boolean(),
      }),
      { maxLength: 2 },
    ),
    ball: fc.record({ centre: list(tenths(-1, 2), n), size: tenths(0, 9).map((size) => size + 0.005) }),
    // A flow, up to a capacity for each step of the first integer, that costs exp(flow) − price·flow.
    flow: fc.record({ capacity: tenths(0.1, 2), price: tenths(0.1, 9) }),
    unit: fc.constantFrom(1, 1e-3, 1e4),
    maximize: fc.boolean(),
  }),
);

const inner = (a, b) => a.reduce((total, value, j) => total + value * b[j], 0);

function enumerate({ lower, widths, squares, costs, rows, ball, flow }) {
  let best = Infinity;
  for (const z of lattice(
    lower,
    lower.map((least, j) => least + widths[j]),
  )) {
    const holds = ({ slopes, limit, equal }) => (equal ? inner(slopes, z) === limit : inner(slopes, z) <= limit);
    const away = z.map((value, j) => value - ball.centre[j]);
    if (!rows.every(holds) || inner(away, away) > ball.size) continue;
    const y = Math.max(0, Math.min(Math.log(flow.price), flow.capacity * (z[0] - lower[0])));
    const squared = squares.reduce((total, { slopes, offset }) => total + (inner(slopes, z) + offset) ** 2, 0);
    best = Math.min(best, squared + inner(costs, z) + Math.exp(y) - flow.price * y);
  }
  return best;
}

function build({ lower, widths, squares, costs, rows, ball, flow, unit, maximize }) {
  const node = newNode();
  const z = node.addVariables('z', lower.length, { integer: true, lower, upper: (j) => lower[j] + widths[j] });
  const y = node.addVariable('y', { lower: 0 });
  for (const { slopes, limit, equal } of rows)
    node.subjectTo`${dot(slopes, z)} <= ${limit}`.setBounds(equal ? limit : -Infinity, limit);
  node.subjectTo`${sum(z, (each, j) => expr`(${each} - ${ball.centre[j]})^2`)} <= ${ball.size}`;
  node.subjectTo`${y} <= ${flow.capacity} * (${z[0]} - ${lower[0]})`;
  const squared = sum(squares, ({ slopes, offset }) => expr`(${dot(slopes, z)} + ${offset})^2`);
  const cost = expr`${unit} * (${squared} + ${dot(costs, z)} + exp(${y}) - ${flow.price} * ${y})`;
  if (maximize) node.maximize`-${cost}`;
  else node.minimize(cost);
  return node;
}

test.each([
  ['the tree', 'no', 60],
  ['outer approximation', 'yes', 15],
])(
  '%s agrees with enumeration on convex models, also where there is no plan',
  async (_, outerApproximation, numRuns) => {
    const statuses = new Set();
    const agrees = async (model) => {
      const best = enumerate(model);
      const result = await search(build(model), { outerApproximation }, { linear: true });
      statuses.add(result.status);
      expect(result.status).toBe(best === Infinity ? 'infeasible' : 'optimal');
      if (best === Infinity) return;
      const factor = (model.maximize ? -1 : 1) * model.unit;
      expect(result.search.convexity).not.toBe('nonconvex');
      expect(result.x.slice(0, -1).every(Number.isInteger)).toBe(true);
      expect(Math.abs(result.objective / factor - best)).toBeLessThan(1.1e-4 * Math.max(1, Math.abs(best)));
      expect(result.search.bound / factor).toBeLessThan(best + 1e-5 * Math.max(1, Math.abs(best)));
      expect(result.search.gap).toBeLessThanOrEqual(1e-4);
    };
    await fc.assert(fc.asyncProperty(models, agrees), { numRuns });
    expect(statuses).toEqual(new Set(['optimal', 'infeasible']));
  },
);
