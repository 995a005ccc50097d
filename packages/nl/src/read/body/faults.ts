import { ModelError, ParseError, ResourceError } from '@optigraph/core';
import { decode } from '../../bytes/encoding.js';
import { describeLetter, longestWord, TextScanner } from '../../bytes/text-scanner.js';
import { refusedOperators } from '../../opcodes.js';
import type { Header } from '../header.js';
import { Counted, Fault } from './codes.js';

const nouns: readonly string[] = ['variable', 'constraint', 'objective', 'problem', 'variable'];

/** Words the faults of a file's body. An offset gives the line of a text file. */
export class Faults {
  readonly #bytes: Uint8Array;
  readonly #header: Header;
  readonly #constraintName: ((index: number) => string) | undefined;

  constructor(bytes: Uint8Array, header: Header, constraintName: ((index: number) => string) | undefined) {
    this.#bytes = bytes;
    this.#header = header;
    this.#constraintName = constraintName;
  }

  malformed(offset: number, problem: string): ParseError {
    if (!this.#header.binary) return this.#textAt(offset).error(problem);
    return new ParseError(`Byte offset ${offset} of the .nl file: ${problem}.`, { offset });
  }

  nameAt(offset: number, length: number): string {
    return decode(this.#bytes.subarray(offset, offset + Math.min(length, longestWord)));
  }

  error(fault: Fault, offset: number, first: number, second: number): Error {
    const expected = (what: string): ParseError =>
      this.#header.binary ? this.malformed(offset, `expected ${what}`) : this.#textAt(offset).unexpected(what);
    if (fault === Fault.notWhole) return expected('a whole number');
    if (fault === Fault.tooLarge) return expected('a whole number below 2^31');
    if (fault === Fault.noName) return expected('a name');
    if (fault === Fault.tooManyOperands)
      return new ResourceError('An expression can have about 130 million unfinished operands at most.');
    const refused = this.#refused(fault, first, second);
    if (!refused) return this.malformed(offset, this.#problem(fault, first, second) as string);
    const place = this.#header.binary ? `byte offset ${offset}` : `line ${this.#textAt(offset).line}`;
    return new ModelError(`The model has ${refused}, which is not supported (${place} of the .nl file).`);
  }

  #textAt(offset: number): TextScanner {
    return new TextScanner(this.#bytes, '.nl', offset);
  }

  /** What a well-formed file asks for, and an `Nlp` cannot state. */
  #refused(fault: Fault, first: number, second: number): string | undefined {
    if (fault === Fault.importedFunction) return `the imported function "${this.nameAt(first, second)}"`;
    if (fault === Fault.noOperator && refusedOperators[first]) return `the operator "${refusedOperators[first]}"`;
    if (fault !== Fault.logicalConstraint) return undefined;
    const row = this.#header.constraints + first;
    const name = this.#constraintName?.(row);
    return `the logical constraint ${name ? `"${name}"` : row}`;
  }

  #problem(fault: Fault, first: number, counted: Counted): string | undefined {
    const { variables, constraints, objectives, definedVariables } = this.#header;
    const declared = [variables, constraints, objectives, 1, variables + definedVariables][counted];
    const noun = nouns[counted];
    // The position and the letter share a number.
    const bounded = `${noun} ${Math.floor(first / 256)}, 0 to ${counted === Counted.constraint ? 5 : 4}`;
    const problems: Partial<Record<Fault, string>> = {
      [Fault.endsTooSoon]: 'the file ends too soon',
      [Fault.notANumber]: 'expected a number, but found NaN',
      [Fault.notFinite]: `expected a finite number, but found ${first}`,
      [Fault.nameLength]: `a name cannot have the length ${first}`,
      [Fault.noSuchIndex]: `there is no ${noun} ${first}; the header declares ${declared}`,
      [Fault.negativeCount]: `the count ${first} is negative`,
      [Fault.tooShort]: `the file is too short for the ${first} items announced here`,
      [Fault.noSegment]: `expected the start of a segment, but found ${describeLetter(first)}`,
      [Fault.givenTwice]: `${noun} ${first} is given twice`,
      [Fault.linearPartTwice]: `the linear part of ${noun} ${first} is given twice`,
      [Fault.boundKind]: `expected the kind of the bounds of ${bounded}, but found ${describeLetter(first % 256)}`,
      [Fault.notDefinable]: `variable ${first} is an unknown of the model, and cannot be defined`,
      [Fault.definedTwice]: `variable ${first} is defined twice`,
      [Fault.notYetDefined]: `variable ${first} is used before its definition`,
      [Fault.noOperand]: `expected an operator (o), a variable (v) or a number (n), but found ${describeLetter(first)}`,
      [Fault.noOperator]: `there is no operator ${first}`,
      [Fault.noOperands]: 'the operator has no operands',
    };
    return problems[fault];
  }
}
