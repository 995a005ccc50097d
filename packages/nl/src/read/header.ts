import { BinaryScanner } from '../bytes/binary-scanner.js';
import { code, describeLetter, type Scanner } from '../bytes/scanner.js';
import { TextScanner } from '../bytes/text-scanner.js';

/** What is needed of the ten lines of text with which both formats start. */
export interface Header {
  readonly binary: boolean;
  readonly options: number[];
  readonly boundTolerance: number | undefined;
  readonly variables: number;
  readonly constraints: number;
  readonly objectives: number;
  readonly nonlinearConstraints: number;
  readonly logicalConstraints: number;
  readonly integerVariables: number;
  readonly jacobianEntries: number;
  readonly gradientEntries: number;
  readonly definedVariables: number;
}

const bigEndianArithmetic = 2;

/** Reads a line of counts, of which the first `required` must be there. The rest are 0 if missing. */
function readCounts(text: TextScanner, required: number, optional: number): number[] {
  text.record();
  return Array.from({ length: required + optional }, (_, k) => {
    const count = k < required || text.hasField() ? text.integer() : 0;
    if (count < 0) throw text.error(`the count ${count} is negative`);
    return count;
  });
}

/** Reads the header, and returns it with a scanner for the rest. Counts that the file cannot hold are refused. */
export function readHeader(bytes: Uint8Array): [Header, Scanner] {
  const text = new TextScanner(bytes, '.nl');
  if (!text.nextRecord()) throw text.error('the file is empty');
  const letter = text.letter();
  const binary = (letter | 32) === code('b');
  if (!binary && (letter | 32) !== code('g')) {
    throw text.error(`an .nl file starts with "g" for text or "b" for binary, not with ${describeLetter(letter)}`);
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
  readCounts(text, 2, 1);
  const arithmetic = readCounts(text, 2, 2)[2];
  if (binary && arithmetic > bigEndianArithmetic) throw text.error('the numbers are not in IEEE format');
  const integerVariables = readCounts(text, 2, 3).reduce((a, b) => a + b);
  const [jacobianEntries, gradientEntries] = readCounts(text, 2, 0);
  reserve(jacobianEntries, 4, 'entries of the Jacobian');
  reserve(gradientEntries, 4, 'entries of gradients');
  readCounts(text, 2, 0);
  const definedVariables = readCounts(text, 5, 0).reduce((a, b) => a + b);
  reserve(definedVariables, 9, 'defined variables');

  const counts = { variables, constraints, objectives, nonlinearConstraints, integerVariables, definedVariables };
  return [
    { binary, options, boundTolerance, ...counts, logicalConstraints, jacobianEntries, gradientEntries },
    binary ? new BinaryScanner(bytes, text.skipLine(true), arithmetic !== bigEndianArithmetic) : text,
  ];
}
