import type { Nlp, Solution } from '@optigraph/core';
import { csvFormatRows } from 'd3-dsv';

/** Where names come from: an `Nlp` or a `Result`. What has none is called `x[i]` or `c[i]`. */
export type ModelNames = Pick<Nlp, 'variableName' | 'constraintName'>;

type Values = Pick<Solution, 'x' | 'lowerBoundDuals' | 'upperBoundDuals' | 'constraintValues' | 'duals'>;

/** Some of a solution's variables and constraints, with their names. */
export type SolutionPart = Values & ModelNames;

type List = 'variables' | 'constraints';
const lists: readonly List[] = ['variables', 'constraints'];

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

/** The pieces of a file. `first` tells whether a list has had no row yet. */
interface Format {
  head(solution: Solution): string;
  open(list: List): string;
  rows(list: List, values: Values, names: ModelNames, first: boolean): Generator<string>;
  readonly close: string;
  readonly end: string;
}

const csv: Format = {
  head: ({ status, objective }: Solution): string =>
    `kind,name,value,dual,lowerBoundDual,upperBoundDual\nobjective,${status},${objective},,,\n`,
  open: (): string => '',
  *rows(list: List, values: Values, names: ModelNames): Generator<string> {
    const { x, lowerBoundDuals, upperBoundDuals, constraintValues, duals } = values;
    const row = (i: number): string[] =>
      list === 'variables'
        ? ['variable', asText(variableName(names, i)), `${x[i]}`, '', `${lowerBoundDuals[i]}`, `${upperBoundDuals[i]}`]
        : ['constraint', asText(constraintName(names, i)), `${constraintValues[i]}`, `${duals[i]}`, '', ''];
    for (const rows of inChunks((list === 'variables' ? x : duals).length, row)) yield `${csvFormatRows(rows)}\n`;
  },
  close: '',
  end: '',
};

const json: Format = {
  head: ({ status, message, objective, feasible, violation, violations, iterations, search }: Solution): string =>
    JSON.stringify({ status, message, objective, feasible, violation, violations, iterations, search }).slice(0, -1),
  open: (list: List): string => `,\n"${list}":[`,
  *rows(list: List, values: Values, names: ModelNames, first: boolean): Generator<string> {
    const { x, lowerBoundDuals, upperBoundDuals, constraintValues, duals } = values;
    const record = (i: number): object =>
      list === 'variables'
        ? {
            name: variableName(names, i),
            value: x[i],
            lowerBoundDual: lowerBoundDuals[i],
            upperBoundDual: upperBoundDuals[i],
          }
        : { name: constraintName(names, i), value: constraintValues[i], dual: duals[i] };
    let separator = first ? '\n' : ',\n';
    for (const lines of inChunks((list === 'variables' ? x : duals).length, (i) => JSON.stringify(record(i)))) {
      yield separator + lines.join(',\n');
      separator = ',\n';
    }
  },
  close: '\n]',
  end: '}\n',
};

function* chunks(format: Format, solution: Solution, names: ModelNames): Generator<string> {
  yield format.head(solution);
  for (const list of lists) {
    if (format.open(list)) yield format.open(list);
    yield* format.rows(list, solution, names, true);
    if (format.close) yield format.close;
  }
  if (format.end) yield format.end;
}

/**
 * A solution as CSV, in pieces to be written in order: a row for the objective, then one for each variable and each
 * constraint. The columns are `kind`, `name`, `value`, `dual`, `lowerBoundDual` and `upperBoundDual`. The objective's
 * row has the status as its name.
 */
export function csvChunks(solution: Solution, names: ModelNames = {}): Generator<string> {
  return chunks(csv, solution, names);
}

/**
 * A solution as one JSON object, in pieces to be written in order: the status and other figures, then the lists
 * `variables` and `constraints`. A number that is not finite becomes `null`.
 */
export function jsonChunks(solution: Solution, names: ModelNames = {}): Generator<string> {
  return chunks(json, solution, names);
}

/** As `csvChunks` or `jsonChunks`, for values that come in `parts`. It goes through them twice, holding one at a time. */
export async function* chunksOfParts(
  kind: 'csv' | 'json',
  solution: Solution,
  parts: () => AsyncIterable<SolutionPart>,
): AsyncGenerator<string> {
  const format = kind === 'csv' ? csv : json;
  yield format.head(solution);
  for (const list of lists) {
    yield format.open(list);
    let first = true;
    for await (const part of parts()) {
      for (const chunk of format.rows(list, part, part, first)) {
        yield chunk;
        first = false;
      }
    }
    yield format.close;
  }
  yield format.end;
}
