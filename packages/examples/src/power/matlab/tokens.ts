import { ParseError } from '@optigraph/core';
import { quote } from '../../files/decode.js';

/** A number, a name, a string with its quotes, or a sign. A line end is `\n`, and the end of the file is empty. */
export interface Token {
  readonly text: string;
  readonly line: number;
  /** Whether a space comes before it, which within brackets can start a new entry. */
  readonly spaced: boolean;
}

const longestLine = 1_000_000;
const pattern = new RegExp(
  [
    /(?:\d+(?:\.(?![.*/^'])\d*)?|\.\d+)(?:[eEdD][-+]?\d+)?/,
    /[A-Za-z]\w*/,
    /[%#].*|\.\.\..*/,
    /(?<![\w\]})'.])'(?:[^']|'')*'|"(?:[^"]|"")*"/,
    /\.[*/^']|[=~<>]=|\S/,
  ]
    .map((part) => part.source)
    .join('|'),
  'gs',
);

/** An error at a line of the case file. */
export function lineError(line: number, problem: string): ParseError {
  return new ParseError(`Line ${line}: ${problem}`, { line });
}

/** The error for what may be good MATLAB, but is more than data and arithmetic. */
export function refusal(line: number, what: string): ParseError {
  return lineError(line, `${what}. Code is not run: load the case in MATPOWER, and save it with savecase.`);
}

export function isName(text: string): boolean {
  return /^[A-Za-z]/.test(text);
}

function* tokenize(text: string): Generator<Token, never> {
  let commentDepth = 0;
  let line = 0;
  for (const source of text.split('\n')) {
    line++;
    if (/^\s*[%#]\{\s*$/.test(source)) commentDepth++;
    if (commentDepth > 0) {
      if (/^\s*[%#]\}\s*$/.test(source)) commentDepth--;
      continue;
    }
    if (source.length > longestLine)
      throw lineError(line, `the line is longer than the limit, ${longestLine} characters.`);
    let [continued, end] = [false, -1];
    for (const { 0: token, index } of source.replaceAll('−', '-').matchAll(pattern)) {
      if (token.startsWith('...')) continued = true;
      else if (token[0] !== '%' && token[0] !== '#') yield { text: token, line, spaced: index > end };
      end = index + token.length;
    }
    if (!continued) yield { text: '\n', line, spaced: true };
  }
  for (;;) yield { text: '', line, spaced: true };
}

/** The tokens of a file, without comments and continuations. */
export class Tokens {
  readonly #rest: Generator<Token, never>;
  #ahead: Token[] = [];
  #at: number = 0;

  constructor(text: string) {
    this.#rest = tokenize(text);
  }

  get current(): Token {
    return this.peek(0);
  }

  peek(distance: number): Token {
    while (this.#at + distance >= this.#ahead.length) this.#ahead.push(this.#rest.next().value);
    return this.#ahead[this.#at + distance];
  }

  take(): Token {
    const taken = this.peek(0);
    this.#at++;
    if (this.#at > 1000 && 2 * this.#at > this.#ahead.length)
      [this.#ahead, this.#at] = [this.#ahead.slice(this.#at), 0];
    return taken;
  }

  /** Takes the current token if it is `text`. */
  skip(text: string): boolean {
    if (this.current.text !== text) return false;
    this.take();
    return true;
  }

  expect(text: string): void {
    if (!this.skip(text)) throw this.unexpected();
  }

  name(): string {
    if (!isName(this.current.text)) throw this.unexpected();
    return this.take().text;
  }

  unexpected(): ParseError {
    const { text, line } = this.current;
    if (text.trim() === '') return lineError(line, 'the statement is not complete.');
    return refusal(line, `${quote(text)} is not understood here`);
  }
}
