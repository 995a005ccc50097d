import { ParseError } from '@optigraph/core';
import { dsvFormat } from 'd3-dsv';
import { quote } from './decode.js';

/** A cell's trimmed text and its place, counted from 1 as a spreadsheet shows it. */
export interface Cell {
  readonly text: string;
  readonly row: number;
  readonly column: number;
}

/** The rows of a CSV file that are neither empty nor comments. */
export interface Sheet {
  readonly separator: string;
  readonly rows: Cell[][];
}

type DecimalMark = '.' | ',';

/** What a row or column of totals is called. */
export const summaryLabel: RegExp = /^((grand |sub)?totals?|summe?|gesamt|average|avg|mean):?$/i;

const mostCells = 1_000_000;

const notations: Record<DecimalMark, RegExp> = {
  '.': /^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:[,' ]\d{3})+)(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i,
  ',': /^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:[.' ]\d{3})+)(?:,\d*)?|,\d+)(?:e[-+]?\d+)?$/i,
};

/** An error that names a cell as a spreadsheet does, such as C4. */
export function cellError(cell: Cell, problem: string): ParseError {
  let letters = '';
  for (let rest = cell.column; rest > 0; rest = Math.floor((rest - 1) / 26)) {
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  }
  const content = cell.text === '' ? '' : ` ${quote(cell.text)}`;
  const place = `Cell ${letters}${cell.row} (row ${cell.row}, column ${cell.column})`;
  return new ParseError(`${place}${content} ${problem}`, { line: cell.row, column: cell.column });
}

/** A row's cell by its index from 0, which is empty past the row's end. */
export function cellAt(row: readonly Cell[], index: number): Cell {
  return row[index] ?? { text: '', row: row[0].row, column: index + 1 };
}

/** Whether a cell holds a number in either notation. */
export function isNumeric({ text }: Pick<Cell, 'text'>): boolean {
  return notations['.'].test(text) || notations[','].test(text);
}

function split(text: string, separator: string): string[][] {
  const spaced = separator === ' ' ? text.replace(/^ +/gm, '').replace(/ +/g, ' ') : text;
  return checkArea(dsvFormat(separator).parseRows(spaced)).map((row) =>
    row.map((cell) => cell.replace(/\s/g, ' ').replaceAll('\u200b', '').replaceAll('−', '-').trim()),
  );
}

/** The separator that yields the most numbers. Earlier ones win ties, as "1,5;2,5" has two numbers either way. */
function detectSeparator(text: string): string {
  const sample = text.slice(0, 200_000);
  const separators = ['\t', ';', '|', ',', ' '];
  const counts = separators.map((separator) =>
    split(sample, separator).reduce((count, row) => {
      const numbers = row.filter((cell) => isNumeric({ text: cell })).length;
      // "1, 2, 3" is a list with commas, though "1," passes for a number.
      return count + (numbers > 1 && !(separator === ' ' && row.some((cell) => cell.endsWith(','))) ? numbers : 0);
    }, 0),
  );
  const most = Math.max(...counts);
  return most === 0 ? ',' : separators[counts.indexOf(most)];
}

function checkArea(rows: string[][]): string[][] {
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  if (rows.length * width <= mostCells) return rows;
  throw new ParseError(
    `The file has ${rows.length} rows of up to ${width} cells, and the limit is ${mostCells} cells.`,
  );
}

/** Splits a CSV file's text into cells, whatever its separator. */
export function readSheet(text: string): Sheet {
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  const body = declared ? text.slice(declared[0].length) : text;
  const separator = declared?.[1] ?? detectSeparator(body);
  const rows = split(body, separator)
    .map((row, i) => row.map((cell, j): Cell => ({ text: cell, row: i + 1, column: j + 1 })))
    .filter((row) => row.some((cell) => cell.text !== ''))
    .filter((row) => !row[0].text.startsWith('#') || row.filter(isNumeric).length > 1);
  return { separator, rows };
}

/** One notation holds for a whole file: a cell that fits only one settles it, or else the separator's convention. */
function decimalMark(cells: readonly Cell[], separator: string): DecimalMark {
  const point = cells.find((cell) => !notations[','].test(cell.text));
  const comma = cells.find((cell) => !notations['.'].test(cell.text));
  if (point && comma) {
    const [first, second] = cells.indexOf(point) < cells.indexOf(comma) ? [point, comma] : [comma, point];
    throw cellError(second, `has another decimal mark than ${quote(first.text)} in row ${first.row}. Use one of them.`);
  }
  if (point || comma) return point ? '.' : ',';
  const [usual, other] = separator === ';' ? ([',', '.'] as const) : (['.', ','] as const);
  const doubtful = cells.find((cell) => cell.text.includes(other));
  if (doubtful) {
    throw cellError(
      doubtful,
      `is ambiguous: "${other}" may mark decimals or thousands. Save the numbers without thousands separators, and with more or fewer than three decimals.`,
    );
  }
  return usual;
}

/** The values of a block of cells, each of which must hold a finite number. */
export function readNumbers(block: readonly (readonly Cell[])[], separator: string): number[][] {
  const cells = block.flat();
  const wrong = cells.find((cell) => !isNumeric(cell));
  if (wrong) throw cellError(wrong, wrong.text === '' ? 'is empty, but needs a number.' : 'is not a number.');
  const grouping = decimalMark(cells, separator) === '.' ? /[,' ]/g : /[.' ]/g;
  return block.map((row) =>
    row.map((cell) => {
      const value = Number(cell.text.replace(grouping, '').replace(',', '.'));
      if (!Number.isFinite(value)) throw cellError(cell, 'is too large a number.');
      return value;
    }),
  );
}
