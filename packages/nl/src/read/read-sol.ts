import { decodeFile } from '@optigraph/core/text';
import { plainBytes } from '../bytes/encoding.js';
import { TextScanner } from '../bytes/text-scanner.js';
import { type Suffix, suffixTargets } from '../suffix.js';

/** What a .sol file holds, in the order of its .nl file. */
export interface SolFile {
  readonly message: string;
  readonly options: readonly number[];
  /** Missing if the solver gave none. */
  readonly x?: Float64Array;
  readonly duals?: Float64Array;
  readonly objectiveIndex?: number;
  /** AMPL's `solve_result_num`: below 100 for a solution. */
  readonly code?: number;
  readonly suffixes: readonly Suffix[];
}

/** The solver's own words, which may be in any code page. */
function readMessage(text: TextScanner, bytes: Uint8Array): string {
  let end = 0;
  while (text.restOfLine() !== 'Options') {
    if (text.remaining === 0) throw text.error('the file ends without the line "Options"');
    end = text.offset;
  }
  const lines = decodeFile(bytes.subarray(0, end), 'the .sol file').text.split('\n');
  return lines
    .map((line) => line.trimEnd())
    .filter(Boolean)
    .join('\n');
}

function readValues(text: TextScanner, count: number, expected: number, what: string): Float64Array | undefined {
  if (count === 0 && expected > 0) return undefined;
  if (count !== expected) throw text.error(`there are ${count} values for ${expected} ${what}`);
  return new Float64Array(count).map(() => {
    text.record();
    return text.anyReal();
  });
}

function readSuffix(text: TextScanner, sizes: number[]): Suffix {
  const kind = text.integer() & 3;
  const count = text.count();
  const [, , tableLines] = [text.integer(), text.integer(), text.count()];
  text.record();
  const name = text.name();
  for (let k = 0; k < tableLines; k++) text.record();
  const indices = new Int32Array(count);
  const values = new Float64Array(count);
  for (let k = 0; k < count; k++) {
    text.record();
    indices[k] = text.integer();
    const size = sizes[kind] ?? Infinity;
    if (indices[k] < 0 || indices[k] >= size)
      throw text.error(`there is no index ${indices[k]}; the header declares ${size}`);
    values[k] = text.anyReal();
  }
  return { name, target: suffixTargets[kind], indices, values };
}

/** Reads a text .sol file. A malformed one raises a `ParseError` with its line. */
export function readSol(file: Uint8Array): SolFile {
  const bytes = plainBytes(file, 'the .sol file');
  const text = new TextScanner(bytes, '.sol');
  if (String.fromCharCode(...bytes.subarray(4, 10)) === 'binary' && bytes.subarray(0, 4).includes(0)) {
    throw text.error('the file is binary. Give the solver a text .nl file, and it will answer in text');
  }
  const message = readMessage(text, bytes);
  const next = (): number => {
    text.record();
    return text.integer();
  };
  const announced = next();
  if (announced < 0 || announced > 11) throw text.error(`there can be up to 9 options, not ${announced}`);
  const options: number[] = [];
  while (options.length < announced - (options[1] === 3 ? 2 : 0)) options.push(next());
  const [constraintCount, dualCount, variableCount, valueCount] = [next(), next(), next(), next()];
  if (Math.min(dualCount, valueCount) < 0 || dualCount + valueCount > text.remaining) {
    throw text.error(`the file cannot hold the ${dualCount} duals and ${valueCount} values that it announces`);
  }
  if (options[1] === 3) text.record();
  const duals = readValues(text, dualCount, constraintCount, 'constraints');
  const x = readValues(text, valueCount, variableCount, 'variables');

  const suffixes: Suffix[] = [];
  let objectiveIndex: number | undefined;
  let code: number | undefined;
  while (text.nextRecord()) {
    const keyword = text.name();
    if (keyword === 'objno') [objectiveIndex, code] = [text.integer(), text.hasField() ? text.integer() : undefined];
    else if (keyword === 'suffix') suffixes.push(readSuffix(text, [variableCount, constraintCount]));
    else throw text.error(`expected "objno" or "suffix", but found ${JSON.stringify(keyword.slice(0, 40))}`);
  }
  return { message, options, x, duals, objectiveIndex, code, suffixes };
}
