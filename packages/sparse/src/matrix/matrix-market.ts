/** The Matrix Market exchange format (Boisvert, Pozo and Remington 1996), for real symmetric matrices. */
import { ParseError } from '@optigraph/core';
import { checkLength, checkPattern } from './check.js';
import { fromTriplets, type SymmetricMatrix } from './symmetric-matrix.js';

/** Sizes beyond this are refused unless the file is at least as long, so that a header cannot exhaust memory. */
const GREATEST_UNBACKED_SIZE = 10_000_000;
const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)([ed][-+]?\d+)?$/i;
const NOT_FINITE = /^[-+]?(nan|inf|infinity)$/i;

function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const littleEndian = (first === 0xff && second === 0xfe) || second === 0;
  const bigEndian = (first === 0xfe && second === 0xff) || first === 0;
  return new TextDecoder(littleEndian ? 'utf-16le' : bigEndian ? 'utf-16be' : 'utf-8').decode(bytes);
}

/** Walks over the lines that are not blank. */
class Lines {
  #number = 0;
  readonly #lines: Iterator<RegExpMatchArray>;

  constructor(text: string) {
    this.#lines = text.matchAll(/([^\r\n]*)(?:\r*\n|\r|$)/g);
  }

  next(skipComments: boolean = true): string[] | undefined {
    for (let line = this.#lines.next(); !line.done && line.value[0] !== ''; line = this.#lines.next()) {
      this.#number++;
      const content = line.value[1].replaceAll('\x1a', '').trim();
      if (content !== '' && !(skipComments && content.startsWith('%'))) return content.split(/\s+/);
    }
    return undefined;
  }

  expect(count: number, what: string): string[] {
    const words = this.next() ?? this.fail(`the file ends where ${what} should follow`);
    if (words.length !== count) this.fail(`expected ${what}, but found "${words.join(' ').slice(0, 60)}"`);
    return words;
  }

  integer(word: string, least: number, most: number, what: string): number {
    const value = /^\+?\d+$/.test(word) ? Number(word) : Number.NaN;
    if (value >= least && value <= most) return value;
    return this.fail(`${what} must be a whole number from ${least} to ${most}, not "${word.slice(0, 30)}"`);
  }

  real(word: string): number {
    if (NUMBER.test(word)) return Number(word.replace(/d/i, 'e'));
    if (NOT_FINITE.test(word)) return Number(word.replace(/inf.*/i, 'Infinity'));
    return this.fail(`"${word.slice(0, 30)}" is not a number`);
  }

  fail(problem: string): never {
    const line = Math.max(1, this.#number);
    throw new ParseError(`Line ${line} of the Matrix Market file: ${problem}.`, { line });
  }
}

interface Header {
  readonly dense: boolean;
  readonly hasValues: boolean;
  readonly general: boolean;
}

function readHeader(lines: Lines): Header {
  const words = (lines.next(false) ?? []).map((word) => word.toLowerCase());
  if (words[0] !== '%%matrixmarket') lines.fail('the file must begin with "%%MatrixMarket"');
  const choices = [
    ['matrix'],
    ['coordinate', 'array'],
    ['real', 'double', 'integer', 'pattern'],
    ['symmetric', 'general'],
  ];
  choices.forEach((known, i) => {
    if (!known.includes(words[i + 1])) {
      lines.fail(`the header has "${words[i + 1]?.slice(0, 30) ?? ''}" where only ${known.join(' or ')} can be read`);
    }
  });
  return { dense: words[2] === 'array', hasValues: words[3] !== 'pattern', general: words[4] === 'general' };
}

type Triplets = [rows: number[], columns: number[], values: number[]];

/** Fails unless the strict triangles mirror each other. An entry that is left out counts as zero. */
function checkMirrored(lines: Lines, size: number, lower: Triplets, upper: Triplets): void {
  const { columnStarts, rowIndices, values } = fromTriplets(
    size,
    lower[0].concat(upper[0]),
    lower[1].concat(upper[1]),
    lower[2].concat(upper[2].map((value) => -value)),
  );
  for (let j = 0; j < size; j++) {
    for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) {
      const i = rowIndices[k];
      if (i !== j && values[k] !== 0) {
        lines.fail(`the matrix is not symmetric, as entries (${i + 1}, ${j + 1}) and (${j + 1}, ${i + 1}) differ`);
      }
    }
  }
}

/**
 * Reads a real, integer or pattern matrix in coordinate or array form. It must be marked `symmetric`, or be `general`
 * and exactly symmetric. Repeated entries add up, and a pattern's values are 1. Throws a `ParseError` with the line.
 */
export function readMatrixMarket(file: string | Uint8Array): SymmetricMatrix {
  const text = typeof file === 'string' ? file : decode(file);
  const lines = new Lines(text);
  const { dense, hasValues, general } = readHeader(lines);
  const sizes = dense ? lines.expect(2, 'the rows and columns') : lines.expect(3, 'the rows, columns and entries');
  const size = lines.integer(sizes[0], 0, Math.max(GREATEST_UNBACKED_SIZE, text.length), 'the number of rows');
  if (Number(sizes[1]) !== size) lines.fail(`the matrix must be square, not ${size} by ${sizes[1].slice(0, 30)}`);
  const denseCount = general ? size * size : (size * (size + 1)) / 2;
  const count = dense ? denseCount : lines.integer(sizes[2], 0, 2 ** 31 - 1, 'the number of entries');

  const lower: Triplets = [[], [], []];
  const upper: Triplets = [[], [], []];
  let [row, column] = [0, 0];
  let offDiagonalSide = 0;
  for (let k = 0; k < count; k++) {
    const words = lines.expect(dense ? 1 : hasValues ? 3 : 2, `entry ${k + 1} of ${count}`);
    if (!dense) [row, column] = [0, 1].map((i) => lines.integer(words[i], 1, size, 'an index') - 1);
    const side = Math.sign(row - column);
    if (!general && side * offDiagonalSide < 0) lines.fail('a symmetric file must list only one triangle');
    offDiagonalSide ||= side;
    const [rows, columns, values] = general && side < 0 ? upper : lower;
    rows.push(row);
    columns.push(column);
    values.push(hasValues ? lines.real(words[words.length - 1]) : 1);
    if (dense && ++row === size) [row, column] = [general ? 0 : column + 1, column + 1];
  }
  if (lines.next()) lines.fail(`there are more entries than the ${count} that were announced`);
  if (general) checkMirrored(lines, size, lower, upper);
  return fromTriplets(size, ...lower);
}

/** The text of a `coordinate real symmetric` file, from which every value reads back exactly. */
export function writeMatrixMarket(matrix: SymmetricMatrix): string {
  checkPattern(matrix);
  const { size, columnStarts, rowIndices, values } = matrix;
  checkLength('values', values, rowIndices.length);
  const lines = ['%%MatrixMarket matrix coordinate real symmetric', `${size} ${size} ${values.length}`];
  for (let j = 0; j < size; j++) {
    for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++)
      lines.push(`${rowIndices[k] + 1} ${j + 1} ${values[k]}`);
  }
  return `${lines.join('\n')}\n`;
}
