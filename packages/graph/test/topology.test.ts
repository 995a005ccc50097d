import { OptiGraph, sum } from '@optigraph/graph';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { atStart, paths } from './support.js';

const size = 8;
const vertices = fc.uniqueArray(fc.nat(size - 1), { minLength: 1, maxLength: 4 }).map((list) => list.sort());
const linkSets = fc.array(vertices, { maxLength: 14 });
const membership = fc.array(fc.integer({ min: -1, max: 2 }), { minLength: size, maxLength: size });

function build(links: number[][]) {
  const graph = new OptiGraph();
  const nodes = graph.addNodes('n', size);
  const x = nodes.map((node, i) => node.addVariables('x', 1 + (i % 2), { start: i + 1 }));
  for (const [i, node] of nodes.entries()) node.minimize`${x[i][0]}^2`;
  const rows = links.map((set) => graph.link`${sum(set.flatMap((i) => x[i]))} <= 1`);
  for (const set of links) graph.minimize(sum(set, (i) => x[i][0]));
  const keys = (edges) => edges.map((edge) => edge.nodes.map((node) => nodes.indexOf(node)).join()).sort();
  return { graph, nodes, x, rows, keys };
}

const distinct = (sets: number[][]) => [...new Set(sets.map(String))].sort();
const row = ({ starts }, entries, i) => [...entries.subarray(starts[i], starts[i + 1])];

test('edges and neighbourhoods agree with their definitions', () => {
  fc.assert(
    fc.property(linkSets, vertices, fc.nat(3), (links, chosen, distance) => {
      const { graph, nodes, keys } = build(links);
      const selection = chosen.map((i) => nodes[i]);
      const within = (set) => links.filter((link) => link.every((i) => set.includes(i)));
      const touching = (set) => links.filter((link) => link.some((i) => set.includes(i)));
      expect(keys(graph.allEdges())).toEqual(distinct(links));
      expect(keys(graph.inducedEdges(selection))).toEqual(distinct(within(chosen)));
      const leaving = touching(chosen).filter((link) => !within(chosen).includes(link));
      expect(keys(graph.incidentEdges(selection))).toEqual(distinct(leaving));
      let near = chosen;
      for (let step = 0; step < distance; step++) near = [...new Set([...near, ...touching(near).flat()])].sort();
      expect(graph.neighborhood(selection, distance).map((node) => nodes.indexOf(node))).toEqual(near);
      expect(graph.expand(selection, distance).counts()).toMatchObject({
        nodes: near.length,
        links: within(near).length,
      });
    }),
  );
});

test('the three projections describe the same links', () => {
  fc.assert(
    fc.property(linkSets, (links) => {
      const { graph, nodes } = build(links);
      const [hyper, { graph: clique }, { graph: bipartite }] = [
        graph.hypergraph(),
        graph.cliqueGraph(),
        graph.bipartiteGraph(),
      ];
      hyper.edges.forEach((edge, e) => {
        const pins = edge.nodes.map(hyper.indexOf);
        const count = links.filter((link) => `${link}` === `${pins}`).length;
        expect([row(hyper.graph, hyper.graph.pins, e), row(bipartite, bipartite.neighbors, size + e)]).toEqual([
          pins,
          pins,
        ]);
        expect([hyper.graph.edgeWeights[e], edge.constraints.length]).toEqual([count, count]);
      });
      nodes.forEach((node, i) => {
        const weights = nodes.map(() => 0);
        for (const [k, j] of row(clique, clique.neighbors, i).entries())
          weights[j] = row(clique, clique.edgeWeights, i)[k];
        expect(weights).toEqual(
          nodes.map((_, j) => links.filter((link) => i !== j && link.includes(i) && link.includes(j)).length),
        );
        expect(row(bipartite, bipartite.neighbors, i)).toEqual(
          hyper.edges.flatMap((edge, e) => (edge.nodes.includes(node) ? [size + e] : [])),
        );
        expect(hyper.graph.vertexWeights[i]).toBe(1 + (i % 2));
      });
    }),
    { numRuns: 50 },
  );
});

test('nested partitions and aggregations keep the problem, with each link in the smallest part that holds it', () => {
  fc.assert(
    fc.property(linkSets, membership, membership, fc.nat(3), (links, outer, inner, depth) => {
      const { graph, nodes, x, rows } = build(links);
      const parted = graph.partition(outer, inner);
      const original = atStart(graph);
      for (const view of [
        parted,
        parted.aggregate(depth),
        parted.aggregate(depth).partition((h) => new Int32Array(h.vertexCount)),
      ]) {
        const result = atStart(view);
        expect([result.objective, result.value(x), result.value(rows)]).toEqual([
          original.objective,
          original.value(x),
          original.value(rows),
        ]);
        expect(paths(view.allConstraints()).sort()).toEqual(paths(rows).sort());
      }
      const compiled = parted.compile();
      links.forEach((link, k) => {
        const shared = (parts) => parts[link[0]] >= 0 && link.every((i) => parts[i] === parts[link[0]]);
        const expected = shared(outer)
          ? `part[${outer[link[0]]}]${shared(inner) ? `.part[${inner[link[0]]}]` : ''}`
          : 'graph';
        expect(compiled.blockNames[compiled.nlp.blocks?.constraintBlocks[compiled.indexOf(rows[k])] ?? 0]).toBe(
          expected,
        );
      });
      expect([graph.localSubgraphs().length, nodes.every((node) => node.graph === graph)]).toEqual([0, true]);
    }),
    { numRuns: 50 },
  );
});

test('a partitioner on a second level sees each part alone', () => {
  const { graph } = build([
    [0, 2],
    [0, 2],
    [0, 1],
    [2, 3, 4],
    [5, 7],
  ]);
  const seen = [];
  const parted = graph.partition([0, 1, 0, 1, 0, 1, -1, 1], ({ vertexCount, starts, pins, edgeWeights }) => {
    seen.push([vertexCount, [...starts], [...pins], [...edgeWeights]]);
    return Array.from({ length: vertexCount }, (_, i) => i >> 1);
  });
  expect(seen).toEqual([
    [3, [0, 2, 4], [0, 1, 1, 2], [2, 1]],
    [4, [0, 2], [2, 3], [1]],
  ]);
  expect(paths(parted.allNodes())).toEqual([6, 0, 2, 4, 1, 3, 5, 7].map((i) => `n[${i}]`));
});

test('aggregated subgraphs are nodes, and still blocks', () => {
  const { graph } = build([
    [0, 1],
    [1, 2],
    [3, 7],
    [2, 5],
  ]);
  const coarse = graph.partition([0, 0, 0, 0, 1, 1, 1, 1]).aggregate(1);
  const [first, second] = coarse.allNodes();
  expect([first.path, first.counts(), coarse.allEdges().length]).toEqual([
    'part[0]',
    { variables: 6, constraints: 2 },
    1,
  ]);
  expect(coarse.neighborhood(first)[1]).toBe(second);
  expect([...coarse.compile().nlp.blocks.parents]).toEqual([-1, 0, 0]);
  expect(graph.aggregate().compile().nlp.blocks).toBeUndefined();
});

test('views follow edits of the original', () => {
  const { graph, nodes, x } = build([[0, 1]]);
  const parted = graph.partition([0, 0, 0, 0, 1, 1, 1, 1]);
  const [pair, whole] = [graph.induce(nodes.slice(4, 6)), parted.aggregate()];
  expect([parted.allEdges().length, pair.counts().links]).toEqual([1, 0]);
  graph.link`${x[4][0]} == ${x[5][0]}`;
  graph.addNode('late').addVariable('z');
  graph.clearObjective();
  nodes[0].remove();
  const larger = new OptiGraph();
  larger.addNode().addVariables('filler', 100);
  larger.addSubgraph(graph);
  expect(parted.localSubgraphs().map((part) => part.localEdges().length)).toEqual([0, 1]);
  expect([parted.localNodes()[0].name, pair.counts().links, whole.counts().variables]).toEqual(['late', 1, 12]);
});
