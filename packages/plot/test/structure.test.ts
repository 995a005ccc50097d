import { ModelError, OptionError } from '@optigraph/core';
import { buildPid } from '@optigraph/examples';
import { OptiGraph, sum } from '@optigraph/graph';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { plotGraph, plotMatrix, toDot, toGraphology } from '../src/index.js';
import { circlesOf, HOSTILE, star, textOf } from './models.js';

type Point = { x: number; y: number };
const distance = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);

function triangle() {
  const graph = new OptiGraph('a "b"');
  const inner = graph.addSubgraph('outer').addSubgraph('inner');
  const nodes = [graph.addNode('p\\'), inner.addNode('q'), graph.addSubgraph('other').addNode('r')];
  const [x, y, z] = nodes.map((node) => node.addVariable('x'));
  graph.link`${x} + ${y} + ${z} == 1`;
  graph.link`${x} <= ${y}`;
  graph.link`${x} * ${y} <= 2`;
  return graph;
}

describe('plotGraph', () => {
  it('shows PID as a star by scenario and as a chain by time', () => {
    const pid = buildPid({ steps: 20 });
    const [master, ...scenarios] = [...circlesOf(plotGraph(pid.graph, { depth: 1 }))]
      .sort()
      .map(([, circle]) => circle);
    const angles = scenarios.map(({ x, y }) => Math.atan2(y - master.y, x - master.x)).sort((a, b) => a - b);
    expect(angles).toHaveLength(5);
    for (let i = 1; i < 5; i++) expect(angles[i] - angles[i - 1]).toBeCloseTo((2 * Math.PI) / 5, 0);

    const spans = [...circlesOf(plotGraph(pid.byTime(), { depth: 1 }))].sort().map(([, circle]) => circle);
    expect(spans).toHaveLength(4);
    expect(distance(spans[0], spans[3])).toBeGreaterThan(2.7 * distance(spans[0], spans[1]));
  });

  it('draws every node of any graph inside the picture, apart from the others, and always alike', () => {
    const links = fc.array(fc.uniqueArray(fc.nat(24), { minLength: 1, maxLength: 15 }), { maxLength: 20 });
    fc.assert(
      fc.property(fc.array(fc.nat(3), { minLength: 1, maxLength: 25 }), links, (places, edges) => {
        const graph = new OptiGraph('g');
        const first = graph.addSubgraph('first');
        const levels = [graph, first, first.addSubgraph('inner'), graph.addSubgraph('second')];
        const xs = places.map((place, i) => levels[place].addNode(`n${i}`).addVariable('x'));
        for (const edge of edges) graph.link`${sum(edge.map((i) => xs[i % xs.length]))} == 0`;
        const svg = plotGraph(graph, { height: 400 });
        const circles = [...circlesOf(svg).values()];
        expect(circles).toHaveLength(places.length);
        expect(circles.filter(({ x, y, r }) => !(x > r && x < 560 - r && y > r && y < 400 - r))).toEqual([]);
        expect(circles.filter((a) => circles.some((b) => a !== b && distance(a, b) < a.r + b.r))).toEqual([]);
        expect(plotGraph(graph, { height: 400 })).toBe(svg);
      }),
      { numRuns: 30 },
    );
  });

  it('aggregates a large graph by its subgraphs, or else by its links, and says so', () => {
    const nested = plotGraph(star(3, 40), { maxNodes: 100 });
    expect([...circlesOf(nested).keys()].sort()).toEqual([
      'arm[0]: 40 nodes',
      'arm[1]: 40 nodes',
      'arm[2]: 40 nodes',
      'hub',
    ]);
    expect(textOf(nested)).toContain('121 nodes are too many to draw, so the graph is aggregated');
    const flat = plotGraph(star(1, 300).localSubgraphs()[0], { maxNodes: 10 });
    expect(circlesOf(flat).size).toBe(10);
    expect(textOf(flat)).toContain('aggregated: each circle is a group');
    expect(textOf(plotGraph(star(3, 4)))).not.toMatch(/aggregated/i);
  });

  it('marks hyperedges, and takes an empty graph', () => {
    expect(textOf(plotGraph(triangle()))).toContain('hyperedge');
    expect(textOf(plotGraph(star(2, 2)))).not.toContain('hyperedge');
    expect(textOf(plotGraph(new OptiGraph('empty')))).toContain('There are no nodes');
  });

  it('keeps names as text', () => {
    const graph = star(1, 2, () => `${HOSTILE}\u0001`);
    for (const svg of [plotGraph(graph, { depth: 1, title: HOSTILE }), plotMatrix(graph)]) {
      expect(svg).not.toContain('<script');
      expect(svg).not.toContain('\u0001');
      expect(svg).toContain('&lt;script&gt;');
    }
  });

  it('refuses what is not a graph, and bad options', () => {
    expect(() => plotGraph({} as never)).toThrow(ModelError);
    expect(() => plotMatrix(null as never)).toThrow(ModelError);
    expect(() => plotGraph(star(1, 1), { width: Number.NaN })).toThrow(OptionError);
    expect(() => plotGraph(star(1, 1), { maxNode: 5 } as never)).toThrow('Did you mean "maxNodes"');
  });
});

it('draws the matrix with a block for each subgraph and the links between them last', () => {
  const svg = plotMatrix(star(2, 2));
  const paths = [...svg.matchAll(/<path d="([^"]*)" stroke="[^"]*" transform/g)].map(([, d]) => d);
  expect(paths).toEqual(['M0 0.5h2', 'M2 1.5h2', 'M0 2.5h1M4 2.5h1M2 3.5h1M4 3.5h1']);
  expect(plotMatrix(new OptiGraph('empty'))).not.toMatch(/NaN|Infinity/);
});

it('writes DOT with nested clusters, hyperedges and quoted names', () => {
  expect(
    toDot(triangle())
      .replace(/node \[color.*\n/g, '')
      .split('\n'),
  ).toEqual([
    'graph "a \\"b\\"" {',
    'n0 [label="p\\\\"];',
    ...[
      'subgraph cluster_1 {',
      'label="outer";',
      'subgraph cluster_2 {',
      'label="inner";',
      'n1 [label="q"];',
      '}',
      '}',
    ],
    ...['subgraph cluster_3 {', 'label="other";', 'n2 [label="r"];', '}'],
    'e0 [shape=point]; e0 -- {n0 n1 n2};',
    'n0 -- n1;',
    '}',
    '',
  ]);
});

it('exports to graphology', () => {
  const exported = toGraphology(triangle());
  expect(exported.neighbors('e0')).toEqual(['n0', 'n1', 'n2']);
  expect(exported.getEdgeAttribute('n0', 'n1', 'weight')).toBe(2);
  expect(exported.getNodeAttributes('n1')).toMatchObject({ label: 'outer.inner.q', subgraph: 0, variables: 1 });
});
