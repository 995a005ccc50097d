import { ModelError, OptionError } from '@optigraph/core';
import { nestedDissection } from '@optigraph/partition';
import { ldl, minimumDegree } from '@optigraph/sparse';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { build, type Entry, entriesOf, grid, randomSource, seeds, solveOnce } from './matrices.js';

function neighborSets(size: number, edges: number[][]): Set<number>[] {
  const sets = Array.from({ length: size }, () => new Set<number>());
  for (const [i, j] of edges.filter(([i, j]) => i !== j)) {
    sets[i].add(j);
    sets[j].add(i);
  }
  return sets;
}

function graphOf(size: number, edges: number[][]) {
  const sets = neighborSets(size, edges);
  const starts = new Int32Array(size + 1);
  for (let i = 0; i < size; i++) starts[i + 1] = starts[i] + sets[i].size;
  return { starts, neighbors: Int32Array.from(sets.flatMap((set) => [...set])) };
}

/** Plays the elimination game and counts the entries of L. With no order, it takes a vertex of exactly least degree. */
function entriesOfL(size: number, edges: number[][], order?: Int32Array): number {
  const sets = neighborSets(size, edges);
  const left = new Set(sets.keys());
  let count = 0;
  for (let step = 0; step < size; step++) {
    const vertex = order?.[step] ?? [...left].reduce((a, b) => (sets[b].size < sets[a].size ? b : a));
    left.delete(vertex);
    count += sets[vertex].size;
    for (const i of sets[vertex]) {
      sets[i].delete(vertex);
      for (const j of sets[vertex]) if (i !== j) sets[i].add(j);
    }
  }
  return count;
}

test('orders any graph about as well as exact minimum degree', () => {
  fc.assert(
    fc.property(fc.nat(80), fc.nat(6), seeds, (size, edgesEach, seed) => {
      const random = randomSource(seed);
      const edges = Array.from({ length: size * edgesEach }, () => [0, 1].map(() => Math.floor(size * random())));
      const order = minimumDegree(graphOf(size, edges));
      expect([...order.toSorted()]).toEqual([...order.keys()]);
      expect(order).toHaveLength(size);
      expect(entriesOfL(size, edges, order)).toBeLessThanOrEqual(1.15 * entriesOfL(size, edges));
    }),
  );
});

test('orders a grid about as well as exact minimum degree', () => {
  const edges = entriesOf(grid(30, 2));
  expect(entriesOfL(900, edges, minimumDegree(graphOf(900, edges)))).toBeLessThan(1.05 * entriesOfL(900, edges));
});

test('puts the hub of a large wheel last', () => {
  const size = 50_000;
  const edges = Array.from({ length: size - 1 }, (_, i) => [
    [0, i + 1],
    [i, i + 1],
  ]).flat();
  expect(minimumDegree(graphOf(size, edges))[size - 1]).toBe(0);
});

test('counts a vertex by its weight', () => {
  const path = graphOf(3, [
    [0, 1],
    [1, 2],
  ]);
  expect(minimumDegree({ ...path, vertexWeights: Int32Array.of(1, 9, 1) })[0]).toBe(1);
});

test.each([
  [[0, 1, 1], [1], /only one end/],
  [[0, 1], [0], /itself/],
  [[0, 1, 2], [1, 7], /lists 7/],
  [[0, 3], [0], /neighbors must have 3/],
])('refuses a malformed graph (%j, %j)', (starts, neighbors, message) => {
  const order = () => minimumDegree({ starts: Int32Array.from(starts), neighbors: Int32Array.from(neighbors) });
  expect(order).toThrow(ModelError);
  expect(order).toThrow(message);
});

test('a mesh is dissected', () => {
  const { report, error } = solveOnce(ldl(), grid(20, 3));
  expect(report.summary).toMatch(/^nested dissection/);
  expect(error).toBeLessThan(1e-13);
});

test('a second ordering is tried only on a costly matrix, and kept only if it is better', () => {
  // A few long edges spoil the level sets.
  const random = randomSource(1);
  const shortcuts = Array.from({ length: 40 }, (_, k): Entry => [7999 - 100 * k, Math.floor(3000 * random()), 0]);
  const cube = build(8000, [...entriesOf(grid(20, 3)), ...shortcuts]);
  const plain = solveOnce(ldl(), cube).report;
  const dissected = solveOnce(ldl({ ordering: nestedDissection }), cube);
  expect(dissected.report.flops).toBeLessThan(plain.flops);
  expect(dissected.error).toBeLessThan(1e-13);

  const ordering = vi.fn(({ starts }) => starts.subarray(1).map((_, i) => i));
  solveOnce(ldl({ ordering }), grid(20, 2));
  expect(ordering).not.toHaveBeenCalled();
  expect(solveOnce(ldl({ ordering }), cube).report).toEqual(plain);
  expect(ordering).toHaveBeenCalledOnce();
  expect(ldl({ ordering }).module).toBeUndefined();

  expect(solveOnce(ldl({ ordering: minimumDegree }), cube).report).toEqual(plain);
  const recursive = () => solveOnce(ldl(), grid(2, 2));
  expect(() => solveOnce(ldl({ ordering: recursive }), cube)).toThrow(/must not itself analyze/);
  expect(() => solveOnce(ldl({ ordering: () => new Int32Array(cube.size) }), cube)).toThrow(OptionError);
});
