import { dot, OptiGraph, solve, sum } from 'optigraph';
import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => vi.restoreAllMocks());

/** A knapsack whose profits follow its weights closely, with a convex charge on one flow. */
function knapsack(count) {
  const node = new OptiGraph().addNode('n');
  const weights = Array.from({ length: count }, (_, k) => 2 * (20 + ((k * k * 13 + 5 * k) % 71)));
  const profits = weights.map((weight, k) => weight + 0.01 * (k % 5));
  const room = 40 * count + 1;
  const take = node.addVariables('take', count, { binary: true });
  node.subjectTo`${dot(weights, take)} <= ${room}`;
  const flow = node.addVariable('flow', { lower: 0, upper: 3 });
  node.maximize`${dot(profits, take)} + 2 * ${flow} - ${flow}^2 - 1`;
  const best = Array(room + 1).fill(0);
  for (const [k, weight] of weights.entries()) {
    for (let left = room; left >= weight; left--) best[left] = Math.max(best[left], best[left - weight] + profits[k]);
  }
  return { node, best: best[room] };
}

test.each(['no', 'yes'])(
  'nodes on two threads reach the optimum, with outerApproximation %s',
  async (outerApproximation) => {
    // Helpers join a search that has run for a while.
    const now = performance.now.bind(performance);
    vi.spyOn(performance, 'now').mockImplementation(() => 1000 * now());
    const { node, best } = knapsack(9);
    const lines = [];
    const result = await solve(node, { threads: 2, outerApproximation, log: (line) => lines.push(line) });
    expect(lines).toContain('Solving nodes on 2 threads.');
    expect(result.status).toBe('optimal');
    expect(Math.abs(result.objective / best - 1)).toBeLessThan(1e-4);
  },
);

test('HiGHS takes over a tree that its cutting planes cut short', async () => {
  // Each bin holds two items, but its relaxation holds 2.5, so a plain tree doubles with each bin.
  const node = new OptiGraph().addNode('n');
  const bins = node.addVariables('take', [20, 3], { binary: true });
  for (const bin of bins) node.subjectTo`2 * ${sum(bin)} <= 5`;
  const flow = node.addVariable('flow', { lower: 0, upper: 3 });
  node.addVariables('idle', 1500, { lower: 0, upper: 1 });
  node.maximize`${sum(bins, (bin) => dot([1.1, 1.2, 1.3], bin))} + 2 * ${flow} - ${flow}^2`;
  const lines = [];
  const result = await solve(node, { threads: 1, outerApproximation: 'yes', log: (line) => lines.push(line) });
  // The command watches for the first of these lines.
  expect(lines.join('\n')).toMatch(/^Approximating the model[\s\S]*search of HiGHS/m);
  expect(result.status).toBe('optimal');
  expect(result.objective).toBeCloseTo(20 * 2.5 + 1, 2);
});
