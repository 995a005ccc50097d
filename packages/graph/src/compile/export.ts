import type { Nlp, Solution } from '@optigraph/core';
import { csvFormatRows } from 'd3-dsv';

/** Where names come from: an `Nlp` or a `Result`. What has none is called `x[i]` or `c[i]`. */
export type ModelNames = Pick<Nlp, 'variableName' | 'constraintName'>;

const rowsPerChunk = 4096;

function* inChunks<Row>(count: number, row: (index: number) => Row): Generator<Row[]> {
  for (let first = 0; first < count; first += rowsPerChunk) {
    yield Array.from({ length: Math.min(rowsPerChunk, count - first) }, (_, i) => row(first + i));
  }
}

const variableName = (names: ModelNames, i: number): string => names.variableName?.(i) ?? `x[${i}]`;
const constraintName = (names: ModelNames, i: number): string => names.constraintName?.(i) ?? `c[${i}]`;

/**
 * A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. One that splits at semicolons
 * or tabs would start a cell after those too.
 */
function asText(name: string): string {
  return name.replace(/(^|[;\t\r\n])(?=[ "]*[-+=@＝＋－＠])/g, "$1'").replace(/^[\t\r]/, "'$&");
}

/**
 * A solution as CSV, in pieces to be written in order: a row for the objective, then one for each variable and each
 * constraint. The columns are `kind`, `name`, `value`, `dual`, `lowerBoundDual` and `upperBoundDual`. The objective's
 * row has the status as its name.
 */
export function* csvChunks(solution: Solution, names: ModelNames = {}): Generator<string> {
  const { x, lowerBoundDuals, upperBoundDuals, constraintValues, duals } = solution;
  const format = (rows: string[][]): string => `${csvFormatRows(rows)}\n`;
  yield format([
    ['kind', 'name', 'value', 'dual', 'lowerBoundDual', 'upperBoundDual'],
    ['objective', solution.status, `${solution.objective}`, '', '', ''],
  ]);
  const variableRow = (i: number): string[] => {
    return [
      'variable',
      asText(variableName(names, i)),
      `${x[i]}`,
      '',
      `${lowerBoundDuals[i]}`,
      `${upperBoundDuals[i]}`,
    ];
  };
  const constraintRow = (i: number): string[] => {
    return ['constraint', asText(constraintName(names, i)), `${constraintValues[i]}`, `${duals[i]}`, '', ''];
  };
  for (const rows of inChunks(x.length, variableRow)) yield format(rows);
  for (const rows of inChunks(duals.length, constraintRow)) yield format(rows);
}

function* jsonList(key: string, count: number, record: (index: number) => object): Generator<string> {
  yield `,\n"${key}":[`;
  let separator = '\n';
  for (const lines of inChunks(count, (i) => JSON.stringify(record(i)))) {
    yield separator + lines.join(',\n');
    separator = ',\n';
  }
  yield '\n]';
}

/**
 * A solution as one JSON object, in pieces to be written in order: the status and other figures, then the lists
 * `variables` and `constraints`. A number that is not finite becomes `null`.
 */
export function* jsonChunks(solution: Solution, names: ModelNames = {}): Generator<string> {
  const { status, message, objective, feasible, violation, violations, iterations } = solution;
  const { search } = solution;
  yield JSON.stringify({ status, message, objective, feasible, violation, violations, iterations, search }).slice(
    0,
    -1,
  );
  yield* jsonList('variables', solution.x.length, (i) => ({
    name: variableName(names, i),
    value: solution.x[i],
    lowerBoundDual: solution.lowerBoundDuals[i],
    upperBoundDual: solution.upperBoundDuals[i],
  }));
  yield* jsonList('constraints', solution.duals.length, (i) => ({
    name: constraintName(names, i),
    value: solution.constraintValues[i],
    dual: solution.duals[i],
  }));
  yield '}\n';
}
