import { describeLetter, TextScanner } from '../bytes/text-scanner.js';

/** The bytes of the fields in which the binary formats differ. */
export interface FieldSizes {
  readonly opcode: 2 | 4;
  /** For counts and indices. */
  readonly integer: 4 | 8;
}

/** What is needed of the ten lines of text with which both formats start. */
export interface Header {
  readonly binary: boolean;
  readonly fieldSizes: FieldSizes | undefined;
  readonly bigEndian: boolean;
  /** The offset of the body or, in a text file, of a place in the line before it. */
  readonly end: number;
  readonly options: number[];
  readonly boundTolerance: number | undefined;
  readonly variables: number;
  readonly constraints: number;
  readonly objectives: number;
  readonly nonlinearConstraints: number;
  readonly logicalConstraints: number;
  /** The variables that are nonlinear in both constraints and objectives, in constraints, and in objectives. */
  readonly nonlinearVariables: readonly number[];
  /** The integers in each of those groups, and among the linear variables. */
  readonly integerCounts: readonly number[];
  readonly integerLine: number;
  readonly jacobianEntries: number;
  readonly gradientEntries: number;
  readonly definedVariables: number;
}

const bigEndianArithmetic = 2;

/** The binary formats, by their first letter. */
const binaryFormats: Readonly<Record<string, FieldSizes | undefined>> = {
  b: { opcode: 4, integer: 4 },
  z: { opcode: 2, integer: 4 },
  h: { opcode: 2, integer: 8 },
};

/** Reads a line of counts, of which the first `required` must be there. The rest are 0 if missing. */
function readCounts(text: TextScanner, required: number, optional: number): number[] {
  text.record();
  return Array.from({ length: required + optional }, (_, k) => {
    const count = k < required || text.hasField() ? text.integer() : 0;
    if (count < 0) throw text.error(`the count ${count} is negative`);
    return count;
  });
}

/** Reads the header. Counts that the file cannot hold are refused. */
export function readHeader(bytes: Uint8Array): Header {
  const text = new TextScanner(bytes, '.nl');
  if (!text.nextRecord()) throw text.error('the file is empty');
  const letter = text.letter();
  const sizes = binaryFormats[String.fromCharCode(letter | 32)];
  const binary = sizes !== undefined;
  if (!binary && String.fromCharCode(letter | 32) !== 'g') {
    const found = describeLetter(letter);
    throw text.error(`an .nl file starts with "g" for text or "b", "z" or "h" for binary, not with ${found}`);
  }
  const optionCount = text.hasField() ? text.integer() : 0;
  if (optionCount < 0 || optionCount > 9) throw text.error(`there can be up to 9 options, not ${optionCount}`);
  const options = Array.from({ length: optionCount }, () => (text.hasField() ? text.integer() : 0));
  const boundTolerance = options[1] === 3 && text.hasField() ? text.real() : undefined;

  let leastBytes = 0;
  const reserve = (count: number, bytesEach: number, what: string): void => {
    leastBytes += count * bytesEach;
    if (leastBytes <= bytes.length) return;
    throw text.error(`the file has only ${bytes.length} bytes, too few for the ${count} ${what} declared here`);
  };
  const [variables, constraints, objectives, , , logicalConstraints] = readCounts(text, 3, 3);
  reserve(variables, 1, 'variables');
  reserve(constraints, 1, 'constraints');
  reserve(objectives, 7, 'objectives');
  const [nonlinearConstraints] = readCounts(text, 2, 4);
  readCounts(text, 2, 0);
  const [inConstraints, inObjectives, inBoth] = readCounts(text, 2, 1);
  const arithmetic = readCounts(text, 2, 2)[2];
  if (binary && arithmetic > bigEndianArithmetic) throw text.error('the numbers are not in IEEE format');
  const [binaries, otherIntegers, ...nonlinearIntegers] = readCounts(text, 2, 3);
  const discrete = {
    nonlinearVariables: [inBoth, inConstraints, inObjectives],
    integerCounts: [...nonlinearIntegers, binaries + otherIntegers],
    integerLine: text.line,
  };
  const [jacobianEntries, gradientEntries] = readCounts(text, 2, 0);
  reserve(jacobianEntries, 4, 'entries of the Jacobian');
  reserve(gradientEntries, 4, 'entries of gradients');
  readCounts(text, 2, 0);
  const definedVariables = readCounts(text, 5, 0).reduce((a, b) => a + b);
  reserve(definedVariables, 9, 'defined variables');

  const counts = { variables, constraints, objectives, nonlinearConstraints, definedVariables };
  const format = { binary, fieldSizes: sizes, bigEndian: arithmetic === bigEndianArithmetic };
  const end = binary ? text.skipLine(true) : text.offset;
  return {
    ...format,
    end,
    options,
    boundTolerance,
    ...counts,
    ...discrete,
    logicalConstraints,
    jacobianEntries,
    gradientEntries,
  };
}
