import { ModelError, OptionError } from '@optigraph/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type Partitioning, partitionGraph, partitionHypergraph } from '../src/index.js';
import { anyGraph, type Edge, graphOf, gridEdges, hypergraphOf, range, starEdges } from './graphs.js';

const anyOptions = fc.record({
  parts: fc.integer({ min: 1, max: 20 }),
  imbalance: fc.constantFrom(0, 0.03, 0.5, 100),
  seed: fc.integer(),
});

function expectSound(result: Partitioning, weights: number[], parts: number, imbalance: number) {
  const sums = range(parts).map((part) =>
    weights.reduce((sum, w, v) => sum + (result.membership[v] === part ? w : 0), 0),
  );
  expect([...result.partWeights]).toEqual(sums);
  expect(new Set(result.membership)).toEqual(new Set(range(Math.min(parts, weights.length))));
  const mean = weights.reduce((a, b) => a + b, 0) / parts;
  const limit = Math.max(Math.ceil(mean), mean * (1 + imbalance) + 1e-9);
  expect(result.balanced).toBe(Math.max(...sums) <= limit);
  // While one part is overfull another is below the mean, and has room for any vertex this light.
  if (Math.max(...weights) <= Math.floor(limit) - Math.ceil(mean) + 1) expect(result.balanced).toBe(true);
}

describe('partitionGraph', () => {
  it('gives balanced parts, none empty, and their true cut', () => {
    fc.assert(
      fc.property(anyGraph, anyOptions, ({ size, edges, weights }, options) => {
        const result = partitionGraph(graphOf(size, edges, weights), options);
        const { membership } = result;
        expect(result.cut).toBe(edges.reduce((sum, [u, v, w]) => sum + (membership[u] === membership[v] ? 0 : w), 0));
        expectSound(result, weights ?? Array(size).fill(1), options.parts, options.imbalance);
      }),
    );
  });

  it.each([
    [2, 80],
    [4, 160],
    [16, 480],
  ])('cuts a grid into %i parts nearly as well as straight lines do', (parts, straight) => {
    const result = partitionGraph(graphOf(6400, gridEdges(80)), { parts });
    expect(result.balanced).toBe(true);
    expect(result.cut).toBeLessThan(1.2 * straight);
  });

  it('cuts the light edges of a ring', () => {
    const edges = range(900).map((v): Edge => [v, (v + 1) % 900, v % 300 === 17 ? 1 : 50]);
    expect(partitionGraph(graphOf(900, edges), { parts: 3 }).cut).toBe(3);
  });

  it('cuts a long chain into even, unbroken pieces', () => {
    const { cut, partWeights } = partitionGraph(
      graphOf(
        20_000,
        range(19_999).map((v): Edge => [v, v + 1]),
      ),
      { parts: 16 },
    );
    expect(cut).toBe(15);
    expect(Math.min(...partWeights)).toBeGreaterThan(0.8 * 1250);
  });

  it('keeps components whole', () => {
    const edges = range(4).flatMap((copy) => gridEdges(15).map(([u, v]): Edge => [4 * u + copy, 4 * v + copy]));
    expect(partitionGraph(graphOf(900, edges), { parts: 4 }).cut).toBe(0);
  });

  it("fills the hub's part of a star", () => {
    expect(partitionGraph(graphOf(40_000, starEdges(40_000)), { parts: 4 }).cut).toBe(40_000 - 10_300);
  });

  it('packs heavy vertices that no single move balances', () => {
    const graph = graphOf(
      4,
      [
        [0, 1, 9],
        [2, 3, 9],
      ],
      [6, 6, 4, 4],
    );
    expect([...partitionGraph(graph, { parts: 2 }).partWeights]).toEqual([10, 10]);
  });

  it('takes an empty graph', () => {
    expect(partitionGraph(graphOf(0, []), { parts: 3 })).toMatchObject({ cut: 0, balanced: true });
  });

  it('depends on the seed alone, and leaves its input unchanged', () => {
    const graph = graphOf(900, gridEdges(30));
    const [first, again, other] = [1, 1, 2].map((seed) => partitionGraph(graph, { parts: 5, seed }).membership);
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
    expect(graph).toEqual(graphOf(900, gridEdges(30)));
  });
});

describe('partitionHypergraph', () => {
  it('gives balanced parts, none empty, and their true connectivity', () => {
    const anyHypergraph = anyGraph.chain(({ size, weights }) => {
      const edge = fc.tuple(fc.uniqueArray(fc.nat(size - 1), { maxLength: 6 }), fc.nat(5));
      const edges = fc.array(edge, { maxLength: size, size: 'max' });
      return fc.tuple(fc.constant({ size, weights }), edges, fc.boolean());
    });
    fc.assert(
      fc.property(anyHypergraph, anyOptions, ([{ size, weights }, some, withWhole], options) => {
        const edges = withWhole ? [...some, [range(size), 2] as const] : some;
        const hypergraph = {
          ...hypergraphOf(
            size,
            edges.map(([pins]) => pins),
          ),
          edgeWeights: Int32Array.from(edges, ([, weight]) => weight),
          vertexWeights: weights && Int32Array.from(weights),
        };
        const result = partitionHypergraph(hypergraph, options);
        const extraParts = (pins: number[]) => Math.max(0, new Set(pins.map((v) => result.membership[v])).size - 1);
        expect(result.cut).toBe(edges.reduce((sum, [pins, weight]) => sum + weight * extraParts(pins), 0));
        expectSound(result, weights ?? Array(size).fill(1), options.parts, options.imbalance);
      }),
    );
  });

  it('cuts one large edge rather than two small ones', () => {
    const half = (first: number) => range(10).map((i) => [first + i, first + ((i + 1) % 10)]);
    expect(partitionHypergraph(hypergraphOf(20, [...half(0), ...half(10), range(20)]), { parts: 2 }).cut).toBe(1);
  });

  it('finishes when every vertex is on the cut', () => {
    const edges = range(150).map((edge) => range(400).map((i) => (37 * edge + i * [1, 3, 7, 9][edge % 4]) % 5000));
    const { cut, balanced } = partitionHypergraph(hypergraphOf(5000, edges), { parts: 16 });
    expect(balanced).toBe(true);
    expect(cut).toBeLessThan((150 * 15) / 2);
  });

  it('sees a chain through an edge that holds every vertex', () => {
    const edges = [...range(29_998).map((v) => [v, v + 1, v + 2]), range(30_000)];
    expect(partitionHypergraph(hypergraphOf(30_000, edges), { parts: 4 }).cut).toBe(3 * 2 + 3);
  });
});

describe('bad input', () => {
  const ints = (...values: number[]) => Int32Array.from(values);
  const path = graphOf(3, [
    [0, 1],
    [1, 2],
  ]);

  it.each([
    [{ starts: [0, 0] }, '"starts" must be an Int32Array'],
    [{ starts: ints(0, 3, 1, 4) }, 'decreases at index 2'],
    [{ starts: ints(0, 1, 3, 5) }, 'past the end'],
    [{ neighbors: ints(1, 0, 3, 1) }, 'Vertex 1 has the neighbour 3'],
    [{ neighbors: ints(0, 0, 2, 1) }, 'Vertex 0 is its own'],
    [{ neighbors: ints(1, 0, 2, 0) }, 'from vertex 2 to 0'],
    [{ edgeWeights: ints(1, 1, 2, 3) }, 'from vertex 1 to 2'],
    [{ vertexWeights: ints(1, -1, 1) }, 'vertexWeights[1]'],
    [{ vertexWeights: ints(1, 1) }, 'needs 3'],
    [{ vertexWeights: ints(2 ** 30, 1, 1) }, 'Scale them down'],
  ])('names the fault of a graph: %#', (change, message) => {
    const run = () => partitionGraph({ ...path, ...change } as never, { parts: 2 });
    expect(run).toThrow(ModelError);
    expect(run).toThrow(message);
  });

  it('names the fault of a hypergraph', () => {
    expect(() =>
      partitionHypergraph(
        hypergraphOf(3, [
          [0, 1],
          [2, 2],
        ]),
        { parts: 2 },
      ),
    ).toThrow('Edge 1 lists vertex 2 twice');
    expect(() => partitionHypergraph(hypergraphOf(3, [[0, 3]]), { parts: 2 })).toThrow('Edge 0 has the vertex 3');
  });

  it.each([{}, { parts: 0 }, { parts: 1.5 }, { parts: 2, imbalance: -1 }, { parts: 2, seed: Number.NaN }, { part: 2 }])(
    'refuses the options %j',
    (options) => expect(() => partitionGraph(path, options as never)).toThrow(OptionError),
  );
});
