import { ModelError, OptionError, ParseError } from '@optigraph/core';
import { add, equal, expr, mul, OptiGraph, sum } from '@optigraph/graph';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { atStart, paths } from './support.js';

function plant() {
  const graph = new OptiGraph('plant');
  const [a, b] = [graph.addNode('a'), graph.addNode('b')];
  const x = a.addVariable('x', { lower: 0, start: 3 });
  const y = b.addVariable('y', { start: 1 });
  a.minimize`(${x} - 1)^2`;
  b.minimize`exp(${y})`;
  const cap = b.subjectTo`${y}^2 <= 4`;
  const balance = graph.link`${x} + ${y} == 3`.named('balance');
  return { graph, a, b, x, y, cap, balance };
}

describe('building', () => {
  test('a graph compiles to its bounds, functions and names', () => {
    const { graph, x, cap, balance } = plant();
    const { nlp } = graph.compile();
    expect([...nlp.variableLower, ...nlp.constraintLower, ...nlp.constraintUpper]).toEqual([
      0,
      -Infinity,
      -Infinity,
      3,
      4,
      3,
    ]);
    expect([0, 1].map((i) => nlp.variableName(i))).toEqual(['a.x', 'b.y']);
    expect([0, 1].map((i) => nlp.constraintName(i))).toEqual(['b.constraint[0]', 'balance']);
    const result = atStart(graph);
    expect(result.objective).toBeCloseTo(4 + Math.E, 12);
    expect(result.value([x, cap, balance, mul(2, x), balance.body, 7])).toEqual([3, 1, 4, 6, 4, 7]);
  });

  test('arrays take numbers, lists and functions', () => {
    const node = new OptiGraph().addNode();
    const m = node.addVariables('m', [2, 3], { lower: -1, upper: [1, 2, 3, 4, 5, 6], start: (i, j) => 10 * i + j });
    expect(m.map((row) => row.map((v) => [v.upper, v.start]))[1]).toEqual([
      [4, 10],
      [5, 11],
      [6, 12],
    ]);
    expect(m[1][2].path).toBe('node[0].m[1][2]');
    expect(node.variable('m[0][1]').equals(m[0][1])).toBe(true);
    expect(node.variable('m[0][1]').equals(m[1][1])).toBe(false);
    expect(atStart(node).value(m)).toEqual([
      [0, 1, 2],
      [10, 11, 12],
    ]);
    expect(paths(node.addParameters('p', [1, 2]))).toEqual(['node[0].p[0]', 'node[0].p[1]']);
  });

  test('terms add up, and maximized ones are subtracted unless all are maximized', () => {
    const graph = new OptiGraph();
    const [a, b] = graph.addNodes('n', 2);
    const [x, y] = [a.addVariable('x', { start: 2 }), b.addVariable('y', { start: 5 })];
    a.maximize(x);
    a.maximize`10 * ${x}`;
    expect([graph.compile().nlp.maximize, atStart(graph).objective]).toEqual([true, 22]);
    graph.minimize`${x} * ${y}`;
    expect(graph.compile().nlp.maximize).toBeFalsy();
    expect([atStart(graph).objective, atStart(graph).value(graph.objective()), atStart(a).objective]).toEqual([
      -12, -12, 22,
    ]);
    a.clearObjective();
    expect(atStart(graph).objective).toBe(10);
  });

  test('local and all queries', () => {
    const { graph } = plant();
    const root = new OptiGraph('root');
    const z = root.addNode('top').addVariable('z');
    root.addSubgraph('site').addSubgraph(graph);
    root.link(equal(z, graph.allVariables()[0]));
    expect(paths(root.localNodes())).toEqual(['top']);
    expect(paths(root.allNodes())).toEqual(['top', 'site.plant.a', 'site.plant.b']);
    expect([paths(root.localSubgraphs()), paths(root.allSubgraphs())]).toEqual([['site'], ['site', 'plant']]);
    expect([paths(root.localVariables()), paths(root.localConstraints())]).toEqual([['top.z'], ['link[0]']]);
    expect(paths(root.allLinks())).toEqual(['link[0]', 'site.plant.balance']);
    expect(root.allSubgraphs()[1]).toBe(graph);
    expect([...root.membership()]).toEqual([-1, 0, 0]);
    expect(root.counts()).toEqual({ nodes: 3, subgraphs: 2, variables: 3, constraints: 3, links: 2 });
    expect(root.summary()).toMatch(/^root +3 +2 +3 +3 +2\n {2}site +2 +1 +2 +2 +1\n {4}plant/m);
  });

  test('handles and earlier results survive any order of joining graphs', () => {
    const pieces = fc.array(fc.record({ size: fc.integer({ min: 1, max: 9 }), parent: fc.nat(), when: fc.nat() }), {
      minLength: 2,
    });
    fc.assert(
      fc.property(pieces, (specs) => {
        const built = specs.map(({ size }, i) => {
          const graph = new OptiGraph(`g${i}`);
          const node = graph.addNode('n');
          const x = node.addVariables('x', size, { lower: -i, start: i + 1 });
          const p = graph.addParameter('p', i + 2);
          const row = node.subjectTo`${p} * ${sum(x)} <= ${i}`;
          x[0].fix(i + 1);
          return { graph, node, x, p, row, alone: atStart(graph) };
        });
        const order = [...specs.keys()].slice(1).sort((i, j) => specs[i].when - specs[j].when);
        for (const i of order) built[specs[i].parent % i].graph.addSubgraph(built[i].graph);
        const whole = atStart(built[0].graph);
        built.forEach(({ node, x, p, row, alone }, i) => {
          for (const result of [whole, alone]) {
            expect(result.value([x[0], p, row])).toEqual([i + 1, i + 2, (i + 2) * (i + 1) * x.length]);
          }
          expect([x[0].node === node, x[0].unfix().lower, row.upper, alone.variableName(0)]).toEqual([
            true,
            -i,
            i,
            'n.x[0]',
          ]);
          expect(() => alone.value(built[(i + 1) % built.length].x[0])).toThrow(ModelError);
        });
      }),
      { numRuns: 40 },
    );
  });

  test('like subgraphs get contiguous blocks with equal patterns, however their building was interleaved', () => {
    const graph = new OptiGraph();
    const nodes = [0, 1].map(() => graph.addSubgraph().addNodes('n', 2));
    const [x, y] = [0, 1].map((k) => nodes.map((pair) => pair[k].addVariable('v')));
    for (const s of [1, 0]) nodes[s][0].graph.link`${x[s]} * ${y[s]} == 1`;
    for (const s of [0, 1]) nodes[s][1].subjectTo`${y[s]} >= 0`;
    graph.link`${graph.addNode().addVariable('shared')} == ${x[0]}`;
    const { nlp, blockNames } = graph.compile();
    expect(blockNames).toEqual(['graph', 'subgraph[0]', 'subgraph[1]']);
    expect([...nlp.blocks.parents, ...nlp.blocks.variableBlocks, ...nlp.blocks.constraintBlocks]).toEqual([
      -1, 0, 0, 0, 1, 1, 2, 2, 0, 1, 1, 2, 2,
    ]);
    const { rows, columns } = nlp.jacobianPattern;
    const pattern = (first) =>
      [...rows].flatMap((row, k) =>
        row === first || row === first + 1 ? [`${row - first},${columns[k] - first}`] : [],
      );
    expect(pattern(1).sort()).toEqual(['0,1', '1,0', '1,1']);
    expect(pattern(3).sort()).toEqual(pattern(1).sort());
  });

  test('a hierarchy 20,000 levels deep overflows no stack', () => {
    const root = new OptiGraph();
    let graph = root;
    for (let i = 0; i < 20_000; i++) graph = graph.addSubgraph('g');
    graph.addNode().addVariable('x', { start: 4 });
    expect(root.compile().nlp.blocks.variableBlocks[0]).toBe(20_000);
    expect(atStart(root.aggregate()).x[0]).toBe(4);
  });
});

describe('editing', () => {
  test('a result keeps its values, parameters and names', () => {
    const { graph, a, b, x, y, balance } = plant();
    const p = a.addParameter('p', 2);
    const result = atStart(graph);
    const csv = result.toCsv();
    p.setValue(9);
    x.setStart(8);
    balance.named('other');
    b.remove();
    new OptiGraph().addSubgraph(graph);
    expect(result.value([expr`${p} * ${x}`, y])).toEqual([6, 1]);
    expect([result.dual(balance), result.lowerBoundDual(y), result.upperBoundDual(x)]).toEqual([101, 201, -300]);
    expect(result.toCsv()).toBe(csv);
    expect(() => result.value(a.addVariable('late'))).toThrow(/"plant.a.late" was not part/);
    expect(() => result.value(a.addParameter('q', 1))).toThrow(/"plant.a.q" was not part/);
    expect(Object.isFrozen(result)).toBe(true);
  });

  test('fixing twice and releasing restores the bounds', () => {
    const { graph, x } = plant();
    x.fix(2).fix(-5);
    expect([graph.compile().nlp.variableLower[0], graph.compile().nlp.variableUpper[0]]).toEqual([-5, -5]);
    expect([x.unfix().lower, x.upper]).toEqual([0, Infinity]);
  });

  test('removing a node or subgraph removes the links to it, and nothing else', () => {
    const { graph, a, x, y } = plant();
    const root = new OptiGraph('root');
    root.addSubgraph(graph);
    const z = root.addNode('top').addVariable('z');
    root.link`${z} == ${x}`.named('zx');
    root.link`${z} == ${y}`.named('zy');
    a.remove();
    expect(paths(root.allConstraints())).toEqual(['zy', 'plant.b.constraint[0]']);
    graph.remove();
    expect([root.counts().constraints, graph.counts().constraints, y.path]).toEqual([0, 1, 'b.y']);
    expect(() => root.link`${z} == ${y}`).toThrow(/"b.y", which lies outside/);
    root.addSubgraph(graph);
    expect(atStart(root).objective).toBe(Math.E);
  });

  test('a snapshot takes new numbers on request, but no new structure', () => {
    const { graph, a, x, cap } = plant();
    const p = a.addParameter('p', 0);
    a.minimize(p);
    const compiled = graph.compile();
    const { nlp } = compiled;
    const state = () => [nlp.variableLower[0], nlp.start[0], nlp.constraintUpper[0], nlp.parameterValue(p)];
    x.setBounds(1, 9).setStart(2);
    cap.setBounds(0, 7);
    p.setValue(5);
    expect(state()).toEqual([0, 3, 4, 0]);
    expect([compiled.refresh(), ...state()]).toEqual([true, 1, 2, 7, 5]);
    cap.remove();
    expect(compiled.refresh()).toBe(false);
  });

  test('a start from an earlier result is matched by handle', () => {
    const { graph, a, x, cap } = plant();
    const before = atStart(graph);
    x.setStart(0);
    cap.remove();
    a.addVariable('new', { start: 7 });
    const { start, duals, lowerBoundDuals } = graph.compile().startFrom(before);
    expect([[...start], [...duals], [...lowerBoundDuals]]).toEqual([[3, 7, 1], [101], [200, 0, 201]]);
    expect(() => plant().graph.compile().startFrom(before)).toThrow(/same model/);
  });
});

test('a shifted start moves values and duals one step earlier', () => {
  const node = new OptiGraph().addNode('n');
  const x = node.addVariables('x', 3, { start: [5, 6, 7] });
  const rows = x.map((variable) => node.subjectTo`${variable} >= 0`);
  const shifted = (shift) => node.compile().startFrom(atStart(node), shift);
  const { start, duals, upperBoundDuals } = shifted([x, rows]);
  expect([...start, ...duals, ...upperBoundDuals]).toEqual([6, 7, 7, 101, 102, 102, -301, -302, -302]);
  expect(() => shifted([[x[0], rows[1]]])).toThrow(/"n.constraint\[1\]" cannot be shifted/);
  expect(() => shifted(x)).toThrow(/list of lists/);
});

describe('bad input names its culprit and leaves the model as it was', () => {
  const foreign = new OptiGraph().addNode('far').addVariable('w');
  test.each([
    [({ a }) => a.addVariable('v', { lower: 2, upper: 1.9 }), ModelError, /"a.v" has crossed bounds/],
    [({ a }) => a.addVariable('v', { start: Number.NaN }), ModelError, /"a.v".*NaN/],
    [({ a }) => a.addVariable('v', { lower: '0' }), ModelError, /"a.v".*"0"/],
    [({ a }) => a.addVariable('v', { lowr: 0 }), OptionError, /"lowr".*"lower"/],
    [({ a }) => a.addVariable({ lower: 0 }), ModelError, /name of a variable/],
    [({ a }) => a.addVariables('v', 3, { upper: [1, 2, Number.NaN] }), ModelError, /"a.v\[2\]"/],
    [({ a }) => a.addVariables('v', 3, { upper: [1, 2] }), ModelError, /"upper" of "a.v".*2 values/],
    [({ a }) => a.addVariables('v', 1e12), ModelError, /size of "v"/],
    [({ a }) => a.addVariables('v', [1e7, 1e7, 0]), ModelError, /size of "v"/],
    [({ graph }) => graph.addNodes('n', 1.5), ModelError, /size of "n"/],
    [({ a }) => a.addParameters('p', [1, Infinity]), ModelError, /"a.p\[1\]"/],
    [({ a, x }) => a.subjectTo`${x} <= ${Number.NaN}`, ModelError, /constraint of "a".*NaN/],
    [({ a, x }) => a.subjectTo`2 <= ${x} <= 1`, ModelError, /constraint of "a"/],
    [({ a, x }) => a.subjectTo`${x} + * 2 == 0`, ParseError, /column/i],
    [({ a }) => a.subjectTo('x <= 1'), ModelError, /template or one relation/],
    [({ a, x, y }) => a.subjectTo`${x} == ${y}`, ModelError, /"b.y".*link/],
    [({ a, y }) => a.minimize(y), ModelError, /objective of "a".*"b.y"/],
    [({ a, x }) => a.minimize(x, x), ModelError, /one expression/],
    [({ graph, x }) => graph.link`${x} == ${foreign}`, ModelError, /far\.w/],
    [({ graph, x }) => graph.minimize(add(x, foreign)), ModelError, /far\.w/],
    [({ graph }) => graph.addSubgraph(graph), ModelError, /"plant".*itself/],
    [({ graph }) => graph.addSubgraph(graph.aggregate()), ModelError, /name or an OptiGraph/],
    [({ x }) => x.setBounds(1, 0), ModelError, /"a.x" has crossed/],
    [({ x }) => x.fix(Number.NaN), ModelError, /"a.x"/],
    [({ x }) => x.remove(), ModelError, /"a.x".*constraint "balance"/],
    [({ cap }) => cap.setBounds(Number.NaN, 1), ModelError, /"b.constraint\[0\]"/],
    [({ a }) => a.variable('q'), ModelError, /no variables called "q"/],
    [({ graph }) => graph.partition([0]), ModelError, /each of 2 nodes/],
    [({ graph }) => graph.partition([0, 0.5]), ModelError, /node "b"/],
    [({ graph }) => graph.partition(() => [0, 0, 0]), ModelError, /each of 2 nodes/],
    [({ graph }) => graph.aggregate(-1), OptionError, /depth/],
    [({ graph }) => graph.induce([foreign.node]), ModelError, /"far" is not a node of "plant"/],
    [({ graph, x }) => atStart(graph).dual(x), ModelError, /Expected a constraint, not a.x/],
    [({ a, y }) => atStart(a).value(y), ModelError, /"b.y" was not part/],
  ])('%s', (misuse, kind, message) => {
    const model = plant();
    expect(() => misuse(model)).toThrow(kind);
    expect(() => misuse(model)).toThrow(message);
    expect(atStart(model.graph).toJson()).toBe(atStart(plant().graph).toJson());
  });

  test('cycles, second parents and removed parts', () => {
    const { graph, a, x, y } = plant();
    const inner = graph.addSubgraph('middle').addSubgraph('inner');
    expect(() => inner.addSubgraph(graph)).toThrow(/lies within it/);
    expect(() => new OptiGraph().addSubgraph(inner)).toThrow(/one of "middle" already/);
    graph.minimize`${x} * ${y}`;
    expect(() => a.remove()).toThrow(/objective of "plant"/);
    expect(graph.counts().links).toBe(1);
    graph.clearObjective();
    a.remove();
    for (const use of [() => a.addVariable('v'), () => graph.link`${x} == 1`, () => x.fix(1), () => a.compile()]) {
      expect(use).toThrow(/has been removed/);
    }
  });
});
