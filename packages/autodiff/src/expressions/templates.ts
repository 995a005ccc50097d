import { ModelError } from '@optigraph/core';
import { type FunctionDefinition, Op } from '../operators.js';
import { describe, type Expression, isOperand, type Operand, Operation, operandError } from './expression.js';
import { evaluateFormula } from './fold.js';
import { type Formula, parseExpression, parseRelation, type RelationFormula } from './parser.js';
import { between, compare, type Relation } from './relation.js';
import { templateText } from './tokens.js';
import { definitionOf, type UserFunction } from './user-function.js';

/** What may stand in a template's `${…}`. A function must be followed by its arguments in parentheses. */
export type Hole = Operand | UserFunction;

// JavaScript passes the same array of strings each time that a call site runs.
const expressions = new WeakMap<TemplateStringsArray, Formula>();
const relations = new WeakMap<TemplateStringsArray, RelationFormula>();

function parseOnce<Parsed>(
  cache: WeakMap<TemplateStringsArray, Parsed>,
  strings: TemplateStringsArray,
  parse: (strings: readonly string[]) => Parsed,
): Parsed {
  let parsed = cache.get(strings);
  if (parsed) return parsed;
  if (!Array.isArray(strings)) {
    throw new ModelError(`Expected a template, in backticks without parentheses, but got ${describe(strings)}.`);
  }
  parsed = parse(strings.raw ?? strings);
  cache.set(strings, parsed);
  return parsed;
}

function holeName(strings: TemplateStringsArray, hole: number): string {
  return `Hole ${hole + 1} of \`${templateText(strings)}\``;
}

function withFunctions(formula: Formula, strings: TemplateStringsArray, holes: Hole[]): Formula {
  const functions = formula.calledHoles.map((hole): FunctionDefinition => {
    const definition = definitionOf(holes[hole]);
    if (definition) return definition;
    throw new ModelError(
      `${holeName(strings, hole)} is followed by "(", but is not from defineFunction(). To multiply, write "*".`,
    );
  });
  return { ...formula, functions };
}

/** Fills a formula's holes. Where they are all numbers, the result is a number. */
function fill(parsed: Formula, strings: TemplateStringsArray, holes: Hole[]): Operand {
  const formula = parsed.calledHoles.length > 0 ? withFunctions(parsed, strings, holes) : parsed;
  const count = formula.holes.length;
  if (count === 0 && formula.steps.length === 2) return formula.numbers[0];
  let numbers = 0;
  let infinite = -1;
  for (let k = 0; k < count; k++) {
    const value = holes[formula.holes[k]];
    if (!isOperand(value, true)) throw operandError(holeName(strings, formula.holes[k]), value);
    if (typeof value === 'number') {
      numbers++;
      if (!Number.isFinite(value)) infinite = formula.holes[k];
    }
  }
  if (formula.steps.length === 2) return holes[formula.holes[0]] as Operand;
  const operands = (count === holes.length ? holes : formula.holes.map((hole) => holes[hole])) as Operand[];
  if (numbers === count) {
    const value = evaluateFormula(formula, [...operands] as number[]);
    if (Number.isNaN(value)) throw new ModelError(`The numbers in \`${templateText(strings)}\` give NaN.`);
    return value;
  }
  if (infinite >= 0 && !formula.takesInfinity) throw operandError(holeName(strings, infinite), holes[infinite]);
  return new Operation(formula, operands);
}

/**
 * An expression from a template, such as ``expr`(${x} - 1)^2 + exp(${y})` ``. It takes `+ - * / ^`, numbers, `pi`,
 * functions by name, and `condition ? a : b` with `< <= > >= == != && || !`.
 */
export function expr(strings: TemplateStringsArray, ...holes: Hole[]): Expression {
  const filled = fill(parseOnce(expressions, strings, parseExpression), strings, holes);
  if (!isOperand(filled, false)) throw operandError(`\`${templateText(strings)}\``, filled);
  return typeof filled === 'number' ? new Operation(Op.sum, [filled]) : filled;
}

/** A relation from a template: `a == b`, `a <= b`, `a >= b`, or a range `a <= e <= b` whose ends are numbers. */
export function relation(strings: TemplateStringsArray, ...holes: Hole[]): Relation {
  const { sides, comparison } = parseOnce(relations, strings, parseRelation);
  const first = fill(sides[0], strings, holes);
  const second = fill(sides[1], strings, holes);
  if (sides.length === 2) return compare(first, comparison, second);
  const ends = [first, fill(sides[2], strings, holes)] as number[];
  return comparison === '<=' ? between(ends[0], second, ends[1]) : between(ends[1], second, ends[0]);
}
