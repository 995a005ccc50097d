import { csvChunks, jsonChunks, OptiGraph } from '@optigraph/graph';
import { csvParse } from 'd3-dsv';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { atStart, solutionAt } from './support.js';

function named(name: string) {
  const graph = new OptiGraph();
  const x = graph.addNode(name).addVariable('x', { start: -0.1 });
  graph.link`${x} <= 1`.named(name);
  return atStart(graph);
}

test('any name survives CSV and JSON', () => {
  const unit = fc.constantFrom(...'a",\n\r é😀\\<');
  fc.assert(
    fc.property(fc.string({ unit }), (tail) => {
      const name = `n${tail}`;
      const [, variable, constraint] = csvParse(named(name).toCsv());
      expect(variable).toMatchObject({
        name: `${name}.x`,
        value: '-0.1',
        lowerBoundDual: '200',
        upperBoundDual: '-300',
      });
      expect(constraint).toMatchObject({ kind: 'constraint', name, dual: '100' });
      expect(JSON.parse(named(name).toJson()).constraints).toEqual([{ name, value: -0.1, dual: 100 }]);
    }),
  );
});

test.each(['=1+1', '+1', '-1', '@SUM(A1)', '\t=1', '\r=1', ' =1'])(
  'the name %j stays text in a spreadsheet',
  (name) => {
    expect(csvParse(named(name).toCsv())[2].name[0]).toBe("'");
    expect(JSON.parse(named(name).toJson()).constraints[0].name).toBe(name);
  },
);

test('no formula starts after a semicolon either', () => {
  expect(csvParse(named('a;=1').toCsv())[2].name).toBe("a;'=1");
});

test('a bare solution is written in several pieces, with default names', () => {
  const node = new OptiGraph().addNode();
  node.addVariables('v', 9000, { start: (i) => i });
  const solution = { ...solutionAt(node.compile().nlp), objective: Number.NaN };
  const json = JSON.parse([...jsonChunks(solution)].join(''));
  expect([json.objective, json.variables.length, json.constraints]).toEqual([null, 9000, []]);
  const pieces = [...csvChunks(solution)];
  expect(pieces.length).toBeGreaterThan(2);
  expect(csvParse(pieces.join(''))[9000]).toMatchObject({ name: 'x[8999]', value: '8999' });
});
