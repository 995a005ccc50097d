import { type Expression, expr, OptiGraph, sum, type Variable, type VariableOptions } from '@optigraph/graph';
import { prepare, solve } from 'optigraph';
import { expect, test } from 'vitest';
import { type FitOptions, fitStatistics } from '../src/index.js';

const xs = [1, 2, 3, 4, 5, 6, 7, 8];
const ys = [2.9, 5.2, 6.8, 9.4, 10.7, 13.3, 14.8, 17.1];

async function fit(
  declared: Record<string, VariableOptions>,
  residualOf: (p: Variable[], x: number, y: number) => Expression,
  options: Partial<FitOptions> = {},
) {
  const graph = new OptiGraph();
  const node = graph.addNode('fit');
  const parameters = Object.entries(declared).map(([name, own]) => node.addVariable(name, own));
  const residuals = xs.map((x, i) => residualOf(parameters, x, ys[i]));
  graph.minimize(sum(residuals, (residual) => expr`${residual}^2`));
  const before = graph.counts();
  const statistics = await fitStatistics(graph, await solve(graph), { parameters, residuals, prepare, ...options });
  expect(graph.counts()).toEqual(before);
  return statistics;
}

const mean = (values: number[]) => values.reduce((total, value) => total + value) / values.length;
const [meanX, meanY, n] = [mean(xs), mean(ys), xs.length];
const spread = n * mean(xs.map((x) => (x - meanX) ** 2));
const slope = (n * mean(xs.map((x, i) => (x - meanX) * ys[i]))) / spread;
const sigma = Math.sqrt((n * mean(xs.map((x, i) => (ys[i] - meanY - slope * (x - meanX)) ** 2))) / (n - 2));
const errors = [sigma * Math.sqrt(1 / n + meanX ** 2 / spread), sigma / Math.sqrt(spread)];

test.each([1, 1e-4, 1e4])(
  'matches the closed form of a linear regression, with a slope in units of %d',
  async (unit) => {
    const statistics = await fit({ a: {}, b: {} }, ([a, b], x, y) => expr`${a} + ${unit * x} * ${b} - ${y}`);
    const [a, b] = statistics.estimates;
    expect(a.standardError / errors[0]).toBeCloseTo(1, 8);
    expect((b.standardError * unit) / errors[1]).toBeCloseTo(1, 8);
    expect(statistics.correlations[0][1]).toBeCloseTo(-meanX / Math.sqrt(mean(xs.map((x) => x * x))), 8);
    expect((a.interval[1] - a.value) / a.standardError).toBeCloseTo(2.446912, 5);
    expect(statistics).toMatchObject({ undetermined: [], degreesOfFreedom: 6 });
  },
);

test("takes Student's widths, and the normal ones for a known noise", async () => {
  const widthOf = ({ estimates: [a] }: Awaited<ReturnType<typeof fit>>) => (a.value - a.interval[0]) / a.standardError;
  const level = ([a]: Variable[], _: number, y: number) => expr`${a} - ${y}`;
  expect(widthOf(await fit({ a: {} }, level, { confidence: 0.99 }))).toBeCloseTo(3.499483, 5);
  const known = await fit({ a: {} }, level, { sigma: 2 });
  expect(widthOf(known)).toBeCloseTo(1.959964, 4);
  expect(known.covariance[0][0]).toBeCloseTo(4 / n, 10);
});

test('names parameters that only act together or not at all, and keeps the errors of the rest', async () => {
  const { undetermined, estimates, correlations } = await fit(
    { a: {}, b: { start: 1 }, c: { start: 1 }, unused: {} },
    ([a, b, c], x, y) => expr`${a} + ${b} * ${c} * ${x} - ${y}`,
  );
  expect(undetermined).toEqual(['fit.b', 'fit.c', 'fit.unused']);
  expect(estimates[0].standardError).toBeCloseTo(errors[0], 6);
  expect(estimates[1].standardError).toBe(Infinity);
  expect(correlations[0][1]).toBeNaN();
});

test('tells a rate too fast to see from a coefficient that is 0', async () => {
  const fast = await fit(
    { a: { start: 5 }, k: { lower: 0, upper: 100, start: 20 } },
    ([a, k], x) => expr`${a} * (1 - exp(-${k} * ${x})) - ${5 + (x % 2 ? 0.1 : -0.1)}`,
  );
  expect(fast.undetermined).toEqual(['fit.k']);
  for (const noise of [0, 0.1]) {
    const zero = await fit({ a: {}, b: {} }, ([a, b], x) => expr`${a} + ${b} * ${x} - ${3 + noise * (x - 4.5) ** 2}`);
    expect(zero.undetermined).toEqual([]);
  }
});

test('marks an estimate at its bound', async () => {
  const { estimates } = await fit({ a: { upper: 0 }, b: {} }, ([a, b], x, y) => expr`${a} + ${b} * ${x} - ${y}`);
  expect(estimates.map(({ nearBound }) => nearBound)).toEqual([true, false]);
  expect(estimates[0].standardError).toBeLessThan(1);
});

test('refuses what it cannot judge', async () => {
  const line = ([a]: Variable[], _: number, y: number) => expr`${a} - ${y}`;
  await expect(fit({ a: { lower: 1, upper: 1 } }, line)).rejects.toThrow('"fit.a", which is fixed');
  await expect(fit({ a: {} }, line, { confidence: 95 })).rejects.toThrow(
    '"confidence" must be a number between 0 and 1',
  );
  await expect(fit({ a: {} }, line, { prepare: undefined })).rejects.toThrow('prepare of optigraph');
});
