import { ParseError } from '@optigraph/core';
import { decodeLabelled, type TextFileOptions } from '../files/decode.js';
import { type Cell, cellAt, cellError, isNumeric, readNumbers, readSheet, summaryLabel } from '../files/spreadsheet.js';

/** One scenario's gas demand over a day. */
export interface DemandProfile {
  readonly name?: string;
  /** Demand in 10⁴ standard m³/h, at evenly spaced times from the start of the day to its end. */
  readonly values: readonly number[];
}

type Row = readonly Cell[];

const cornerLabel = /^(scenarios?|hours?|time|names?|labels?|id)$/i;

const numberCount = (row: Row): number => row.filter(isNumeric).length;
const filledCount = (row: Row): number => row.filter((cell) => cell.text !== '').length;
/** A heading with its numbers blanked out, so that "hour 1" and "hour 2" read alike. */
const wording = (heading: string): string => heading.replace(/\d[\d.,:]*/g, '#');

/** Whether the cells count up in ones, from at most `highestStart`. */
function countsUp(cells: Row, highestStart: number): boolean {
  const start = Number(cells[0].text);
  return start <= highestStart && cells.every((cell, i) => /^\d+$/.test(cell.text) && Number(cell.text) === start + i);
}

/** Whether the cells could tell rows apart: all are different, and those that are numbers are whole. */
function areIdentifiers(cells: Row): boolean {
  const whole = cells.every((cell) => /^\d+$/.test(cell.text) || !isNumeric(cell));
  return whole && new Set(cells.map((cell) => cell.text)).size === cells.length;
}

/** Whether the first row of numbers names the hours. */
function namesHours(row: Row, next: Row | undefined): boolean {
  const numbers = row.filter(isNumeric);
  const corner = row[0].text;
  const labelled = next !== undefined && next[0].text !== '';
  const increasing = numbers.every((cell, i) => i === 0 || parseFloat(cell.text) >= parseFloat(numbers[i - 1].text));
  if (increasing && (cornerLabel.test(corner) || (corner === '' && labelled && Number(numbers[0].text) <= 1))) {
    return true;
  }
  const sorted = numbers.toSorted((a, b) => Number(a.text) - Number(b.text));
  if (!countsUp(sorted, 1)) return false;
  if (numbers.length > 3) return true;
  throw cellError(numbers[0], 'starts a row that may be hours or demands. Head the columns with text, such as "h1".');
}

/** The rows of demands, and the header above them if there is one. Titles above and notes below are passed over. */
function findTable(rows: readonly Row[]): { header?: Row; body: Row[] } {
  const widest = rows.reduce((most, row) => Math.max(most, numberCount(row)), 0);
  if (widest < 2) {
    throw new ParseError(
      'The demands file has no row with two or more numbers. Give one scenario a row, one hour a column.',
    );
  }
  // A row with a few numbers among many cells is damaged data, to be reported, and must not pass for a title.
  let first = rows.findIndex((row) => numberCount(row) > 1 || (numberCount(row) === 1 && filledCount(row) >= widest));
  const titles = rows.slice(0, first);
  const textHeader = titles.find((row) => filledCount(row) >= Math.max(2, widest - 1));
  const header = !textHeader && namesHours(rows[first], rows[first + 1]) ? rows[first++] : textHeader;
  const repeatsHeader = (row: Row): boolean => row.every((cell, i) => cell.text === header?.[i]?.text);
  const body = rows.slice(first).filter((row) => !repeatsHeader(row));
  if (body.length === 0) throw cellError(rows[first - 1][0], 'starts a header of hours, but no demands follow it.');
  const notes = body.findLastIndex((row) => filledCount(row) > 1) + 1;
  const setApart = notes > 0 && notes < body.length && body[notes][0].row > body[notes - 1][0].row + 1;
  return { header, body: setApart ? body.slice(0, notes) : body };
}

/** Without a header, only the numbers themselves can hint that a column numbers the scenarios. */
function refuseNumbering(cells: Row, columnCount: number): void {
  if (countsUp(cells, 1) || (columnCount === 25 && areIdentifiers(cells))) {
    throw cellError(
      cells[0],
      'starts a column that may number the scenarios or hold the first hour. Add a header row, such as "scenario,h1,h2,…".',
    );
  }
}

/** Hours out of order may be shuffled columns, or a day that starts in the morning. A last hour 0 is midnight. */
function refuseDisorder(headings: Row): void {
  const hours = headings.map((cell) => Number(/^\D*(\d+)(?::00)*\D*$/.exec(cell.text)?.[1]));
  if (hours.some(Number.isNaN) || headings.some((cell) => /[ap]\.?m\.?$/i.test(cell.text))) return;
  const wrong = hours.findIndex((hour, i) => hour <= hours[i - 1] && !(hour === 0 && i === hours.length - 1));
  if (wrong >= 0)
    throw cellError(headings[wrong], 'is no later than the hour before it. Sort or renumber the columns.');
}

/** Sorts the columns into the labels and the hours. Empty columns at the edges and columns of notes are neither. */
function findColumns(header: Row | undefined, body: readonly Row[]): { label?: number; hours: number[] } {
  const width = body.reduce((most, row) => Math.max(most, row.length), header?.length ?? 0);
  const column = (index: number): Cell[] => body.map((row) => cellAt(row, index));
  const heading = (index: number): string => header?.[index]?.text ?? '';
  const all = Array.from({ length: width }, (_, index) => index);
  const namesHour = (index: number): boolean => /\d/.test(heading(index));
  const headed = all.filter(namesHour).length > 1;
  const hasNumbers = (index: number): boolean => body.some((row) => isNumeric(cellAt(row, index)));
  const holdsData = (index: number): boolean => hasNumbers(index) || (headed && namesHour(index) && index > 0);
  let [first, last] = [all.findIndex(holdsData), all.findLastIndex(holdsData)];
  let label = all.slice(0, first).findLast((index) => filledCount(column(index)) > 0);

  const unlikeHours = headed && wording(heading(first)) !== wording(heading(first + 1));
  const numbering = namesHour(first) ? countsUp(column(first), Infinity) : areIdentifiers(column(first));
  if (cornerLabel.test(heading(first)) || (unlikeHours && (numbering || heading(first) === ''))) label = first++;
  else if (!headed && label === undefined) refuseNumbering(column(first), last - first + 1);
  if (header && label !== undefined && /^(hours?|time)$/i.test(heading(label)) && !isNumeric(cellAt(header, first))) {
    throw cellError(header[label], 'suggests one hour a row. Give one scenario a row and one hour a column.');
  }
  const stray = all.slice(last + 1).find((index) => !header && filledCount(column(index)) > 0);
  if (stray !== undefined) last = stray;
  const hours = all.slice(first, last + 1).filter((index) => heading(index) !== '' || hasNumbers(index) || !header);
  const unnamed = hours.find((index) => (headed && !namesHour(index)) || summaryLabel.test(heading(index)));
  if (header && unnamed !== undefined) {
    throw cellError(cellAt(header, unnamed), 'heads a column of numbers, but names no hour. Name it or remove it.');
  }
  if (header) refuseDisorder(hours.map((index) => cellAt(header, index)));
  if (hours.length < 2) throw cellError(body[0][0], 'starts a row with fewer than two demands.');
  return { label, hours };
}

/**
 * Reads gas demands from a CSV file of at most 8 MiB and a million cells: one scenario a row, one hour a column. The
 * encoding, separator and decimal mark are detected, as are titles, a header, a column of labels and empty rows.
 * @throws ParseError naming the cell that is wrong or ambiguous.
 */
export function readDemands(file: Uint8Array | string, options: TextFileOptions = {}): DemandProfile[] {
  const { text, checkLabels } = decodeLabelled(file, 'demands file', 8, options);
  const { rows, separator } = readSheet(text);
  const { header, body } = findTable(rows);
  const { label, hours } = findColumns(header, body);
  const names = body.map((row) => (label === undefined ? '' : cellAt(row, label).text));
  checkLabels(names);
  const block = body.map((row) => {
    const summary = row.find((cell) => summaryLabel.test(cell.text));
    if (summary) throw cellError(summary, 'labels a row that may be a scenario or a summary. Rename it or remove it.');
    const missing = hours.find((index) => index >= row.length);
    if (missing !== undefined) throw cellError(cellAt(row, missing), 'is missing: its row is shorter than another.');
    return hours.map((index) => row[index]);
  });
  return readNumbers(block, separator).map((values, i) => {
    const negative = values.findIndex((value) => value < 0);
    if (negative >= 0) throw cellError(block[i][negative], 'is a negative demand.');
    return names[i] === '' ? { values } : { name: names[i], values };
  });
}
