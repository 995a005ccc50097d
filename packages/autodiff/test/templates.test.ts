import { between, dot, evaluate, expr, leavesOf, ModelStore, mul, relation, sum } from '@optigraph/autodiff';
import { ModelError, ParseError } from '@optigraph/core';
import { expect, it } from 'vitest';

const store = new ModelStore();
const x = store.addVariable({ start: 2, name: 'x' });
const y = store.addVariable({ start: 3, name: 'y' });
const p = store.addParameter(10, 'p');

function failure(action: () => unknown) {
  try {
    action();
  } catch (error) {
    return error as ParseError;
  }
  throw new Error('It did not throw.');
}

it('follows the precedence of mathematics', () => {
  const cases = [
    [expr`-${x}^2`, -4],
    [expr`${x}^${y}^2`, 512],
    [expr`${x} ** -1 * ${y}`, 1.5],
    [expr`${p} - ${x} - ${y}`, 5],
    [expr`12 / ${x} / ${y} + 1e1 * .5`, 7],
    [expr`${x} > ${y} ? 1 : ${x} != 2 ? 2 : 3`, 3],
    [expr`${x} == 2 || ${y} == 0 && ${p} == 0`, 1],
    [expr`max(1, ${y}, ${x}) + min(${x}, ${Infinity}) + sum(${x}, ${y}, 1_000) + cos(pi)`, 1009],
    [dot([x, y], [p, 2]), 26],
  ] as const;
  expect(cases.map(([expression]) => evaluate(expression))).toEqual(cases.map(([, value]) => value));
  expect(evaluate(expr`${x} * ${p}`, (leaf) => (leaf === x ? 5 : 7))).toBe(35);
  expect(leavesOf(expr`${y} * ${mul(p, y)} + ${x}`).map(String)).toEqual(['y', 'p', 'x']);
});

it('makes numbers into bounds, and subtracts any other right-hand side', () => {
  const cases = [
    [relation`${x} + 1 == ${2} * 3`, 3, 6, 6],
    [relation`${x} <= ${y}`, -1, -Infinity, 0],
    [relation`${x} ≥ ${p}`, -8, 0, Infinity],
    [relation`1 <= ${x}`, 2, 1, Infinity],
    [relation`${p} <= ${x}`, -8, 0, Infinity],
    [relation`-1 <= ${x} * ${y} <= ${Infinity}`, 6, -1, Infinity],
    [relation`5 >= ${y} >= -${4}`, 3, -4, 5],
    [relation`${sum([])} <= 1`, 0, -Infinity, 1],
  ] as const;
  for (const [{ body, lower, upper }, ...expected] of cases) expect([evaluate(body), lower, upper]).toEqual(expected);
});

it('points at the column of a syntax error', () => {
  const cases: [() => unknown, number, RegExp][] = [
    [() => expr`1 + * ${x}`, 5, /Expected a value/],
    [() => expr`(${x} + 1`, 10, /Expected "\)" but found the end/],
    [() => expr`2 ${x}`, 3, /Expected an operator/],
    [() => expr`1 + sqr(${x})`, 5, /did you mean "sqrt"/],
    [() => expr`2 * x`, 5, /Unknown name "x"/],
    [() => expr`constructor(1)`, 1, /Unknown function/],
    [() => expr`exp(1, 2)`, 1, /takes one argument/],
    [() => relation`${x} = 1`, 6, /Equality is written ==/],
    [() => relation`${x} < 1`, 6, /not </],
    [() => relation`0 <= ${x} >= 1`, 11, /A range/],
    [() => relation`${x} + 1`, 9, /Expected ==/],
  ];
  for (const [action, column, message] of cases) {
    const error = failure(action);
    expect(error).toBeInstanceOf(ParseError);
    expect(error.message).toMatch(message);
    expect(error.location).toEqual({ line: 1, column });
    expect(error.message.split('\n').at(-1)).toBe(`${' '.repeat(column + 1)}^`);
  }
  const twoLines = () => expr`1 +
    ) 2`;
  expect(failure(twoLines).location).toEqual({ line: 2, column: 5 });
});

it('names data that are not numbers', () => {
  const cases: [() => unknown, RegExp][] = [
    [() => expr`${x} * ${NaN}`, /Hole 2 of .* is NaN/],
    [() => expr`${x} * ${Infinity}`, /Hole 2 of .* is Infinity/],
    [() => relation`${x} <= ${undefined as never}`, /Hole 2 of .* is undefined/],
    [() => relation`${x} <= sqrt(${-1})`, /give NaN/],
    [() => expr`${'3' as never} + ${x}`, /the text "3"/],
    [() => expr`${[x] as never}`, /use sum/],
    [() => expr`${x}(${y} + 1)`, /To multiply/],
    [() => expr('x + 1' as never), /backticks/],
    [() => sum([x, NaN]), /Operand 2 of sum\(\) is NaN/],
    [() => between(p as never, x, 1), /two constraints/],
    [() => dot([x], [1, 2]), /1 and 2/],
    [() => (x as never as number) * 2, /operators do not work on x/],
  ];
  for (const [action, message] of cases) {
    expect(action).toThrow(ModelError);
    expect(action).toThrow(message);
  }
});
