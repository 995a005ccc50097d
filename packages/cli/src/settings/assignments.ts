import { OptionError } from '@optigraph/core';
import { aliases, catalogue } from './catalogue.js';
import { isIpoptName } from './ipopt-names.js';

/** One option as it was written. `source` says where, as a phrase that follows its name. */
export interface Assignment {
  readonly name: string;
  readonly text: string;
  readonly source: string;
  readonly inFile: boolean;
}

function assign(written: string, value: string, source: string, inFile: boolean): Assignment {
  const name = written.toLowerCase();
  return { name: aliases.get(name) ?? name, text: value.trim().replace(/^(["'])(.*)\1$/s, '$2'), source, inFile };
}

/** Reads `name=value` and `name value`, any number of them. Quotes protect blanks. */
export function parseText(text: string, source: string, inFile: boolean = false): Assignment[] {
  const pairs = text.matchAll(/([^\s=]+|=)\s*=?\s*("[^"]*"|'[^']*'|\S*)/g);
  return Array.from(pairs, ([, name, value]) => assign(name, value, source, inFile));
}

/** An argument may hold several assignments. But Pyomo passes a path with blanks as one argument, without quotes. */
export function parseWord(word: string): Assignment[] {
  if (!/^\s*[^\s=]+(\s*=|\s+\S)/.test(word))
    throw new OptionError(`Expected an option as name=value, but found "${word}".`);
  const [first, ...rest] = parseText(word, '');
  const isPath = catalogue.get(first.name)?.option.type === 'text';
  if (!isPath || rest.every(({ name, text }) => text && (catalogue.has(name) || isIpoptName(name))))
    return [first, ...rest];
  return [assign(first.name, word.replace(/^\s*[^\s=]+\s*=?/, ''), '', false)];
}

export function parseOptionFile(text: string, path: string): Assignment[] {
  return text
    .split('\n')
    .flatMap((line, index) =>
      parseText(line.replace(/("[^"]*")|#.*/g, '$1'), ` in line ${index + 1} of ${path}`, true),
    );
}
