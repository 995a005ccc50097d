import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { nestedDissection, vertexSeparator } from '../src/index.js';
import { anyGraph, type Edge, graphOf, gridEdges, range, starEdges } from './graphs.js';

/** The entries below the diagonal of the Cholesky factor, by symbolic elimination. */
function factorEntries(edges: Edge[], order: Int32Array) {
  const positions = new Map([...order].map((v, i) => [v, i]));
  const columns = Array.from(order, () => new Set<number>());
  for (const edge of edges) {
    const [i, j] = [positions.get(edge[0]) as number, positions.get(edge[1]) as number];
    columns[Math.min(i, j)].add(Math.max(i, j));
  }
  for (const column of columns) {
    const parent = Math.min(...column);
    for (const row of column) if (row !== parent) columns[parent].add(row);
  }
  return columns.reduce((sum, column) => sum + column.size, 0);
}

describe('vertexSeparator', () => {
  it('leaves no edge between the sides', () => {
    fc.assert(
      fc.property(anyGraph, fc.integer(), ({ size, edges, weights }, seed) => {
        const { membership, weight } = vertexSeparator(graphOf(size, edges, weights), { seed });
        expect(edges.filter(([u, v]) => membership[u] + membership[v] === 1)).toEqual([]);
        const weigh = (label: number) =>
          range(size).reduce((sum, v) => sum + (membership[v] === label ? (weights?.[v] ?? 1) : 0), 0);
        expect(weight).toBe(weigh(2));
        if (!weights) expect(Math.max(weigh(0), weigh(1))).toBeLessThanOrEqual(Math.ceil(0.6 * size));
      }),
    );
  });

  it('finds a line across a grid, the hub of a star, and nothing between components', () => {
    expect(vertexSeparator(graphOf(2500, gridEdges(50))).weight).toBeLessThanOrEqual(50);
    expect(vertexSeparator(graphOf(5000, starEdges(5000))).weight).toBe(1);
    const twins = gridEdges(20).flatMap(([u, v]): Edge[] => [
      [u, v],
      [u + 400, v + 400],
    ]);
    expect(vertexSeparator(graphOf(800, twins)).weight).toBe(0);
  });

  it('goes around heavy vertices', () => {
    const weights = range(900).map((v) => (v % 30 === 13 ? 1 : 10));
    expect(vertexSeparator(graphOf(900, gridEdges(30), weights)).weight).toBe(30);
  });
});

describe('nestedDissection', () => {
  it('gives a permutation', () => {
    expect(nestedDissection(graphOf(0, []))).toHaveLength(0);
    fc.assert(
      fc.property(anyGraph, ({ size, edges, weights }) => {
        expect([...nestedDissection(graphOf(size, edges, weights)).sort()]).toEqual(range(size));
      }),
    );
  });

  it('orders a clique', () => {
    const edges = range(300).flatMap((u) => range(u).map((v): Edge => [u, v]));
    expect([...nestedDissection(graphOf(300, edges)).sort()]).toEqual(range(300));
  });

  it('fills nothing in a tree', () => {
    const edges = range(4999).map((v): Edge => [v + 1, Math.floor(v / 3)]);
    expect(factorEntries(edges, nestedDissection(graphOf(5000, edges)))).toBe(4999);
  });

  it('fills a grid far less than its band', () => {
    const edges = gridEdges(70);
    const band = factorEntries(edges, Int32Array.from(range(4900)));
    expect(factorEntries(edges, nestedDissection(graphOf(4900, edges)))).toBeLessThan(band / 3.5);
  });

  it('puts a dense row last, and orders the rest as if it were absent', () => {
    const order = nestedDissection(graphOf(1601, [...gridEdges(40), ...range(1600).map((v): Edge => [v, 1600])]));
    expect([...order]).toEqual([...nestedDissection(graphOf(1600, gridEdges(40))), 1600]);
  });

  it('counts degrees by weight', () => {
    // In a complete bipartite graph the heavier side must go first, so that only the lighter one fills in.
    const edges = range(4).flatMap((u) => range(3).map((v): Edge => [u, 4 + v]));
    expect(nestedDissection(graphOf(7, edges))[0]).toBeLessThan(4);
    expect(nestedDissection(graphOf(7, edges, [1, 1, 1, 1, 3, 3, 3]))[0]).toBeGreaterThanOrEqual(4);
  });
});
