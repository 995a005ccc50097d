import { OptionError } from '@optigraph/core';
import { readInput } from '../io/files.js';

/** One option as it was written. `source` says where, as a phrase that follows its name. */
export interface Assignment {
  readonly name: string;
  readonly text: string;
  readonly source: string;
}

function unquote(text: string): string {
  return text.trim().replace(/^(["'])(.*)\1$/s, '$2');
}

/** Reads `name=value` and `name value`, any number of them. Quotes protect blanks. */
function parseText(text: string, source: string): Assignment[] {
  const pairs = text.matchAll(/([^\s=]+|=)\s*=?\s*("[^"]*"|'[^']*'|\S*)/g);
  return Array.from(pairs, ([, name, value]) => ({ name: name.toLowerCase(), text: unquote(value), source }));
}

/** The shell has already split the words, so all that follows a word's first `=` is its value. */
function parseWords(words: readonly string[]): Assignment[] {
  return words.flatMap((word) => {
    const [, name, value] = /^([^\s=]+)=(.*)$/s.exec(word) ?? [];
    if (!name) throw new OptionError(`Expected an option as name=value, but found "${word}".`);
    return { name: name.toLowerCase(), text: unquote(value), source: '' };
  });
}

function decode(bytes: Uint8Array): string {
  const bigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  if (!bigEndian && bytes[0] !== 0xff && bytes[1] !== 0) return new TextDecoder().decode(bytes);
  const even = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  return new TextDecoder('utf-16le').decode(bigEndian ? even.swap16() : even);
}

function parseOptionFile(path: string): Assignment[] {
  const lines = decode(readInput(path))
    .replaceAll('\x1a', '')
    .split(/\r\n|\r|\n/);
  return lines.flatMap((line, index) => {
    const uncommented = line.replace(/("[^"]*")|#.*/g, '$1');
    return parseText(uncommented, ` in line ${index + 1} of ${path}`);
  });
}

/** The options in force. The command line overrides `optigraph_options`, and both override the option file. */
export function gatherAssignments(words: readonly string[]): Assignment[] {
  const direct = [...parseText(process.env.optigraph_options ?? '', ' in optigraph_options'), ...parseWords(words)];
  const file = direct.findLast(({ name }) => name === 'option_file_name')?.text;
  const all = [...(file ? parseOptionFile(file) : []), ...direct];
  return [...new Map(all.map((assignment) => [assignment.name, assignment])).values()];
}
