import { ParseError } from '@optigraph/core';

export interface Token {
  readonly kind: 'number' | 'name' | 'symbol' | 'hole' | 'end';
  readonly text: string;
  /** Where it starts in the template's `text`. */
  readonly offset: number;
}

/** How a hole appears in messages: a tag never sees the code inside it. */
const holeText = `\${…}`;
const tokenPattern =
  /\s*(?:((?:\d[\d_]*\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)|([\p{L}_][\p{L}\w.]*)|(\*\*|[=!]==?|[<>]=|&&|\|\||\S))/uy;
const synonyms: Record<string, string> = {
  '**': '^',
  '===': '==',
  '!==': '!=',
  '≤': '<=',
  '≥': '>=',
  '≠': '!=',
  '−': '-',
  '·': '*',
  '×': '*',
};

export function templateText(strings: readonly string[]): string {
  return strings.join(holeText);
}

export function tokenize(strings: readonly string[]): Token[] {
  const tokens: Token[] = [];
  let base = 0;
  strings.forEach((part, index) => {
    tokenPattern.lastIndex = 0;
    for (let match = tokenPattern.exec(part); match; match = tokenPattern.exec(part)) {
      const text = match[1] ?? match[2] ?? match[3];
      const offset = base + tokenPattern.lastIndex - text.length;
      if (match[3]) tokens.push({ kind: 'symbol', text: synonyms[text] ?? text, offset });
      else tokens.push({ kind: match[1] ? 'number' : 'name', text, offset });
    }
    base += part.length;
    const last = index === strings.length - 1;
    tokens.push({ kind: last ? 'end' : 'hole', text: last ? '' : holeText, offset: base });
    base += holeText.length;
  });
  return tokens;
}

/** An error that shows the template's line, with a caret under `offset`. */
export function syntaxError(problem: string, text: string, offset: number): ParseError {
  const before = text.slice(0, offset).split('\n');
  const line = before.length;
  const column = before[line - 1].length + 1;
  const place = text.includes('\n') ? `line ${line}, column ${column}` : `column ${column}`;
  const picture = `  ${text.split('\n')[line - 1].replaceAll('\t', ' ')}\n  ${' '.repeat(column - 1)}^`;
  return new ParseError(`${problem}, at ${place} of the template:\n${picture}`, { line, column });
}
