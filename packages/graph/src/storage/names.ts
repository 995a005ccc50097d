import { ModelError } from '@optigraph/core';
import type { Records } from './records.js';

/**
 * The fields with which every record starts. `owner` is a part, or −1. The short name is the word numbered `word`,
 * followed by `[element]` unless that is −1.
 */
export const Field = { owner: 0, word: 1, element: 2, removed: 3 } as const;

/** Each distinct name once, so that a million variables called "p" hold one string. */
export class Words {
  readonly list: string[] = [];
  readonly #indices: Map<string, number> = new Map();

  indexOf(word: string): number {
    let index = this.#indices.get(word);
    if (index === undefined) {
      index = this.list.push(word) - 1;
      this.#indices.set(word, index);
    }
    return index;
  }
}

/** Throws unless `name` can name a `kind` of thing. */
export function checkName(name: string, kind: string): void {
  if (typeof name === 'string' && name !== '') return;
  throw new ModelError(`The name of a ${kind} must be a string that is not empty, not ${name === '' ? '""' : name}.`);
}

/** A record's own name, such as `x[3]`. */
export function shortName(words: readonly string[], records: Records, index: number): string {
  const word = words[records.get(index, Field.word)];
  const element = records.get(index, Field.element);
  return element < 0 ? word : `${word}[${element}]`;
}

/** A record's name behind those of the parts that hold it, such as `plant.tank.x[3]`. The root graph is left out. */
export function fullName(words: readonly string[], parts: Records, records: Records, index: number): string {
  let name = shortName(words, records, index);
  let part = records.get(index, Field.owner);
  for (; part >= 0 && parts.get(part, Field.owner) >= 0; part = parts.get(part, Field.owner)) {
    name = `${shortName(words, parts, part)}.${name}`;
  }
  return name;
}
