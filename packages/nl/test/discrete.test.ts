import { expr, ModelStore, relation } from '@optigraph/autodiff';
import { concatenate, readNl, writeNl } from '@optigraph/nl';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { variables } from '../../autodiff/test/support.js';
import { bytesOf, fileOf, nlText, textOf } from './support.js';

const free = (count: number) => `b${'; 3'.repeat(count)}`;
const setsOf = ({ specialOrderedSets }) =>
  specialOrderedSets?.map(({ type, variables, weights }) => [type, [...variables], [...weights]]);

it.each([
  ['4 7 2', '1 1 1 1 2', '0101011011'],
  ['4 2 2', '0 2 0 1 0', '0001000011'],
  // Those in objectives alone before those in constraints alone.
  ['6 4 2', '1 0 0 1 1', '0001010001'],
])('finds the integers for the counts %s and %s', (nonlinear, discrete, expected) => {
  const { nlp, warnings } = readNl(bytesOf(nlText('10 0 0', free(10), { nonlinear, discrete })));
  expect([nlp.integers?.join(''), warnings]).toEqual([expected, []]);
});

it("finds the integers by JuMP's counts, in which the last group leaves out the one before it", () => {
  const records = `C0; o2; v0; v1; O0 0; o54; 4; v0; v2; v3; v4; r; 3; ${free(6)}`;
  const { nlp } = readNl(bytesOf(nlText('6 1 1', records, { nonlinear: '2 4 1', discrete: '0 0 0 0 1' })));
  expect(nlp.integers?.join('')).toBe('000010');
});

it('gives a continuous model no integers, sets or complements', () => {
  const { nlp } = readNl(bytesOf(nlText('1 1 0', `r; 3; ${free(1)}`)));
  expect([nlp.integers, nlp.specialOrderedSets, nlp.complements]).toEqual([undefined, undefined, undefined]);
});

it('reads sets from sosno and ref, where a missing weight is 0', () => {
  const suffixes = 'S0 5 sosno; 0 -1; 1 -1; 2 -1; 3 7; 5 7; S4 4 ref; 0 2.5; 2 -1; 3 9; 5 4';
  const { nlp, warnings } = readNl(bytesOf(nlText('6 0 0', `${suffixes}; ${free(6)}`)));
  expect(setsOf(nlp)).toEqual([
    [2, [2, 1, 0], [-1, 0, 2.5]],
    [1, [5, 3], [4, 9]],
  ]);
  expect(warnings).toEqual([]);
});

it("reads AMPL's own sets from sos and sosref, without its binary variables", () => {
  const suffixes = 'S0 7 sos; 0 17; 1 17; 2 17; 3 32; 4 32; 5 18; 6 18; S4 4 sosref; 1 1; 2 2; 3 6; 4 5';
  expect(setsOf(readNl(bytesOf(nlText('7 0 0', `${suffixes}; ${free(7)}`))).nlp)).toEqual([
    [2, [0, 1, 2], [0, 1, 2]],
    [1, [4, 3], [5, 6]],
  ]);
});

it('warns where the weights leave the order of an SOS2 open', () => {
  const file = bytesOf(nlText('3 0 0', `S0 3 sosno; 2 -1; 1 -1; 0 -1; ${free(3)}`));
  const { nlp, warnings } = readNl(file, { columnNames: bytesOf('a\nb\nc\n') });
  expect([setsOf(nlp), warnings]).toEqual([[[2, [0, 1, 2], [1, 2, 3]]], [expect.stringMatching(/SOS2.* of a,/)]]);
});

it('reads complementarities, and holds a constraint to its sign at a bound that takes no part', () => {
  const { nlp } = readNl(bytesOf(nlText('3 4 0', 'r; 5 1 3; 4 1; 5 3 1; 5 1 2; b; 0 -1 1; 0 0 9; 2 0')));
  expect([...nlp.complements]).toEqual([2, -1, 0, 1]);
  expect([...nlp.constraintLower]).toEqual([-Infinity, 1, -Infinity, 0]);
  expect([...nlp.constraintUpper]).toEqual([Infinity, 1, Infinity, Infinity]);
  const text = textOf(writeNl(nlp).chunks());
  expect(text).toContain('\n 0 0 3 0 1 0\t');
  expect(text).toContain('\nr\n5 1 3\n4 1\n5 3 1\n5 1 2\n');
});

it('writes integers, sets and complements that read back on the same variables', () => {
  const variable = fc.record({
    inRow: fc.boolean(),
    inObjective: fc.boolean(),
    integer: fc.boolean(),
    upper: fc.constantFrom(1, 5),
    set: fc.nat(2),
  });
  fc.assert(
    fc.property(fc.array(variable, { minLength: 1 }), fc.constantFrom('text', 'binary'), (specs, format) => {
      const store = new ModelStore();
      for (const [j, { inRow, inObjective, upper }] of specs.entries()) {
        const x = store.addVariable({ lower: 0, upper, start: j });
        store.addRow(inRow ? relation`${x}^2 <= ${Infinity}` : relation`${x} <= ${Infinity}`);
        store.addTerm(inObjective ? expr`exp(${x})` : x);
      }
      const specialOrderedSets = ([1, 2] as const)
        .map((type) => ({ type, members: [...specs.keys()].filter((j) => specs[j].set === type).reverse() }))
        .filter(({ members }) => members.length > 0)
        .map(({ type, members }) => ({
          type,
          variables: Int32Array.from(members),
          weights: Float64Array.from(members, (j) => 0.5 - j),
        }));
      const integers = Uint8Array.from(specs, ({ integer }) => Number(integer));
      const complements = Int32Array.from(specs, (_, j) => (j + 1) % specs.length);
      const files = writeNl(store.compile({ integers, specialOrderedSets, complements }), { format });
      const copy = readNl(concatenate(files.chunks())).nlp;
      // A variable's start is its index in the model.
      expect(Array.from(copy.start, (_, k) => copy.integers?.[k] ?? 0)).toEqual(
        [...copy.start].map((j) => integers[j]),
      );
      expect(Array.from(copy.complements, (k) => copy.start[k])).toEqual(
        Array.from(files.constraintOrder, (row) => complements[row]),
      );
      const sets = (copy.specialOrderedSets ?? []).map((set) => ({
        ...set,
        variables: set.variables.map((k) => copy.start[k]),
      }));
      expect(sets.sort((a, b) => a.type - b.type)).toEqual(specialOrderedSets);
    }),
  );
});

it('refuses by name to write a variable that is in two sets', () => {
  const store = new ModelStore();
  variables(store, 3);
  const specialOrderedSets = [Int32Array.of(0, 1), Int32Array.of(1, 2)].map((members) => ({
    type: 1 as const,
    variables: members,
    weights: Float64Array.of(1, 2),
  }));
  expect(() => fileOf(store.compile({ specialOrderedSets }), 'text')).toThrow(/x\[1\] is in two special ordered sets/);
});
