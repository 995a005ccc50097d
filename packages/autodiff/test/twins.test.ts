import { expr, ModelStore, relation } from '@optigraph/autodiff';
import { expect, it } from 'vitest';

function build() {
  const store = new ModelStore();
  const [x, y] = [store.addVariable(), store.addVariable()];
  const terms = Array.from({ length: 1500 }, (_, k) => expr`sin(${k + 1} * ${x}) * exp(${y}) + cos(${x} * ${y})`);
  for (const term of terms) store.addRow(relation`${term} <= 0`);
  return { store, terms, x, nlp: store.compile() };
}

function valuesOf(nlp) {
  const out = new Float64Array(nlp.constraintCount);
  nlp.constraints(Float64Array.of(0.3, 0.7), out);
  return out;
}

it('keeps one copy of what equal models have in common, and lets each go its own way', () => {
  const [first, second] = [build(), build()];
  const codeOf = ({ nlp }) => nlp.problem.tape.code.values;
  expect(codeOf(second)).toBe(codeOf(first));
  expect(second.nlp.jacobianPattern.columns).toBe(first.nlp.jacobianPattern.columns);
  const [code, values] = [codeOf(first).slice(), valuesOf(first.nlp)];

  second.store.addRow(relation`${second.terms[0]} * ${second.x} <= 0`);
  first.store.addRow(relation`${first.x}^2 <= 0`);
  expect(codeOf(first).subarray(0, code.length)).toEqual(code);
  expect([...valuesOf(second.store.compile())]).toEqual([...values, values[0] * 0.3]);
  expect([...valuesOf(first.store.compile())]).toEqual([...values, 0.3 ** 2]);
});
