import { expr, ModelStore, relation } from '@optigraph/autodiff';
import fc from 'fast-check';
import { expect, it } from 'vitest';

function compile(define, { pressure = { lower: 1 }, objective = ({ w }) => w } = {}) {
  const store = new ModelStore();
  const [w, p, f] = [{ lower: 0 }, pressure, {}].map((bounds) => store.addVariable(bounds));
  const c = store.addParameter(2);
  store.addTerm(objective({ w, f }));
  store.addRow(define({ w, p, f, c }));
  return { nlp: store.compile(), c };
}

const isImplied = (nlp) => nlp.impliedLowerBounds(nlp)?.[0] === 1;
const friction = ({ w, p, f, c }) => relation`${w} * ${p} == ${c} * ${f}^2`;

it.each([
  ['a product', friction],
  ['a quotient', ({ w, p, f }) => relation`${f} * ${f} / ${p} == ${w}`],
  ['a scaled row', ({ w, p, f }) => relation`-0.01 * (${w} - ${f}^4 - (${p} - 2)^2) == 0`],
  ['an epigraph', ({ w, f }) => relation`${f}^2 <= ${w}`],
])('finds the bound that %s implies', (_, define) => {
  expect([...compile(define).nlp.impliedLowerBounds()]).toEqual([1, 0, 0]);
});

it('keeps a bound that a function needs, or that no longer follows', () => {
  expect(isImplied(compile(friction, { objective: ({ w }) => expr`sqrt(${w})` }).nlp)).toBe(false);
  expect(isImplied(compile(friction, { pressure: { lower: 0 } }).nlp)).toBe(false);
  const { nlp, c } = compile(friction);
  expect(isImplied({ ...nlp, constraintLower: Float64Array.of(-1) })).toBe(false);
  expect(isImplied({ ...nlp, constraints: () => {} })).toBe(false);
  nlp.setParameter(c, -2);
  expect(isImplied(nlp)).toBe(false);
});

it('marks a bound only if every sampled point below it violates the constraint', () => {
  const terms = [
    ({ w }) => w,
    ({ w, p }) => expr`${w} * ${p}`,
    ({ w, p }) => expr`${w} / ${p}`,
    ({ w, f }) => expr`${w} * ${f}`,
    ({ f }) => expr`${f}^2`,
    ({ f, p }) => expr`${p} * (${f} - 1)^2`,
    ({ f }) => expr`${f}^3`,
    ({ p }) => p,
    ({ c }) => c,
  ];
  const addend = fc.tuple(fc.constantFrom(-2, 0.5), fc.nat(terms.length - 1));
  const pressures = fc.constantFrom({ lower: 1, upper: 3 }, { lower: -3, upper: -1 }, { lower: -1, upper: 2 });
  const senses = [(e) => relation`${e} == 0`, (e) => relation`${e} >= 0`, (e) => relation`${e} <= 0`];
  let marked = 0;
  fc.assert(
    fc.property(fc.array(addend, { minLength: 2, maxLength: 3 }), pressures, fc.nat(2), (addends, pressure, sense) => {
      const sumOf = (leaves) =>
        addends.map(([weight, k]) => expr`${weight} * ${terms[k](leaves)}`).reduce((a, b) => expr`${a} + ${b}`);
      const { nlp } = compile((leaves) => senses[sense](sumOf(leaves)), { pressure });
      if (!isImplied(nlp)) return;
      marked++;
      const value = new Float64Array(1);
      const sides = new Set();
      for (const w of [-1e-3, -50])
        for (const p of [pressure.lower, pressure.upper])
          for (const f of [-9, -0.5, 0, 1, 9]) {
            nlp.constraints(Float64Array.of(w, p, f), value);
            sides.add(value[0] < nlp.constraintLower[0] ? 'below' : value[0] > nlp.constraintUpper[0] ? 'above' : 'in');
          }
      // With points on both sides, one between them would satisfy it.
      expect(sides.size === 1 && !sides.has('in')).toBe(true);
    }),
    { seed: 1, numRuns: 3000 },
  );
  expect(marked).toBeGreaterThan(30);
});

it.each([
  [2, [1, 0, 0]],
  [-2, undefined],
])('looks through a parameter of %d that multiplies or divides a sum of squares', (value, marks) => {
  for (const divides of [false, true]) {
    const store = new ModelStore();
    const [w, x, y] = [{ lower: 0 }, {}, {}].map((options) => store.addVariable(options));
    const k = store.addParameter(value);
    store.addRow(divides ? relation`${w} == (${x}^2 + ${y}^2) / ${k}` : relation`${w} == ${k} * (${x}^2 + ${y}^2)`);
    const nlp = store.compile();
    const found = nlp.impliedLowerBounds(nlp);
    expect(found && [...found]).toEqual(marks);
  }
});
