import { ParseError } from '@optigraph/core';
import { quote } from '../files/decode.js';

/** A matrix's row as written, and the line on which it starts. */
export interface MatrixRow {
  readonly line: number;
  readonly entries: string[];
}

/** A field of the case's struct. A single number or string is a matrix of one entry. */
export interface Field {
  readonly line: number;
  readonly rows: MatrixRow[];
}

interface Token {
  readonly text: string;
  readonly line: number;
}

const longestLine = 1_000_000;

/** An error at a line of the case file. */
export function lineError(line: number, problem: string): ParseError {
  return new ParseError(`Line ${line}: ${problem}`, { line });
}

/** Strings, punctuation and words, with `\n` for each line end that `...` does not continue. */
function* tokenize(text: string): Generator<Token> {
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
    let continued = false;
    const pattern = /[%#].*|\.\.\..*|(?<![\w\]})])'(?:[^']|'')*'|"[^"]*"|[[\]{}=;,]|(?:(?!\.\.\.)[^\s[\]{}=;,%#])+/g;
    for (const token of source.match(pattern) ?? []) {
      if (token.startsWith('...')) continued = true;
      else if (token[0] !== '%' && token[0] !== '#') yield { text: token, line };
    }
    if (!continued) yield { text: '\n', line };
  }
}

/** Splits at the semicolons and line ends that lie outside brackets. */
function* statements(text: string): Generator<Token[]> {
  let statement: Token[] = [];
  let depth = 0;
  for (const token of tokenize(text)) {
    if (token.text === '[' || token.text === '{') depth++;
    if (token.text === ']' || token.text === '}') depth--;
    if (depth > 0 && token.text === '=') break;
    if (depth > 0 || (token.text !== ';' && token.text !== '\n')) statement.push(token);
    else if (statement.length > 0) {
      yield statement;
      statement = [];
    }
  }
  if (depth > 0) throw lineError(statement[0].line, `the bracket of ${quote(statement[0].text)} is never closed.`);
  if (statement.length > 0) yield statement;
}

function readRows(tokens: readonly Token[]): MatrixRow[] {
  const rows: MatrixRow[] = [];
  let row: MatrixRow | undefined;
  for (const { text, line } of tokens) {
    if (text === ';' || text === '\n') row = undefined;
    else if (text !== ',') {
      if (!row) {
        row = { line, entries: [] };
        rows.push(row);
      }
      row.entries.push(text);
    }
  }
  return rows;
}

/**
 * The fields that a MATLAB function assigns literal values to. Any other statement is refused, since it may change the
 * data, as the unit conversions at the end of some cases do.
 */
export function readFields(text: string): Map<string, Field> {
  const fields = new Map<string, Field>();
  for (const statement of statements(text)) {
    const [{ text: target, line }, equals, ...value] = statement;
    if (target === 'function' && equals?.text === '[' && value[1]?.text !== ']') {
      throw lineError(line, 'this is a case in format version 1. Convert it to version 2 with loadcase and savecase.');
    }
    if (target === 'function' || /^(end|endfunction|return|define_constants)$/.test(target)) continue;
    const name = /^\w+\.(\w+(?:\.\w+)*)$/.exec(target)?.[1];
    const bracketed = ['[]', '{}'].includes(`${value[0]?.text}${value.at(-1)?.text}`);
    if (!name || equals?.text !== '=' || !(bracketed || value.length === 1)) {
      const start = statement.slice(0, 12).map((token) => token.text);
      throw lineError(
        line,
        `${quote(start.join(' '))} is not a field set to plain data. Code is not run: save the case with savecase.`,
      );
    }
    fields.set(name, { line, rows: readRows(bracketed ? value.slice(1, -1) : value) });
  }
  return fields;
}
