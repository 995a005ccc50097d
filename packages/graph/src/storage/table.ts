import { Field, fullName, shortName, type Words } from './names.js';
import { Records } from './records.js';

const nextField = 4;
/** A part's items form a linked list. Links are stored as index + 1, so that a record of zeros is an empty list. */
const List = { first: 0, last: 1, added: 2 } as const;

/** Who owns each item of one kind, and what it is called. Indices are those of the expression store. */
export class Table {
  readonly records: Records = new Records(5);
  readonly #lists: Records = new Records(3);
  readonly #words: Words;
  readonly #parts: Records;

  constructor(words: Words, parts: Records) {
    this.#words = words;
    this.#parts = parts;
  }

  add(owner: number, word: string, element: number): number {
    const { records } = this;
    const lists = this.#lists;
    while (lists.length <= owner) lists.add();
    const index = records.add();
    records.set(index, Field.owner, owner);
    records.set(index, Field.word, this.#words.indexOf(word));
    records.set(index, Field.element, element);
    const last = lists.get(owner, List.last);
    if (last === 0) lists.set(owner, List.first, index + 1);
    else records.set(last - 1, nextField, index + 1);
    lists.set(owner, List.last, index + 1);
    lists.set(owner, List.added, lists.get(owner, List.added) + 1);
    return index;
  }

  /** How many items a part has been given, removed ones included: the number for the next unnamed one. */
  added(owner: number): number {
    return owner < this.#lists.length ? this.#lists.get(owner, List.added) : 0;
  }

  /** Appends a part's items to `out`, in the order in which they were added. */
  collect(owner: number, out: number[] = []): number[] {
    if (owner >= this.#lists.length) return out;
    for (let link = this.#lists.get(owner, List.first); link > 0; link = this.records.get(link - 1, nextField)) {
      if (!this.isRemoved(link - 1)) out.push(link - 1);
    }
    return out;
  }

  owner(index: number): number {
    return this.records.get(index, Field.owner);
  }

  isRemoved(index: number): boolean {
    return this.records.get(index, Field.removed) === 1;
  }

  remove(index: number): void {
    this.records.set(index, Field.removed, 1);
  }

  name(index: number): string {
    return shortName(this.#words.list, this.records, index);
  }

  path(index: number): string {
    return fullName(this.#words.list, this.#parts, this.records, index);
  }

  rename(index: number, word: string): void {
    this.records.rewrite(index, Field.word, this.#words.indexOf(word));
    this.records.rewrite(index, Field.element, -1);
  }

  /** The full names as they are now, whatever is renamed or moved later. */
  freezePaths(): (index: number) => string {
    const [words, parts, records] = [this.#words.list, this.#parts.snapshot(), this.records.snapshot()];
    return (index: number): string => fullName(words, parts, records, index);
  }

  /** Appends the items of another model's table, whose parts now start at `partOffset`. */
  absorb(other: Table, partOffset: number): void {
    for (let i = 0; i < other.records.length; i++) {
      const word = other.#words.list[other.records.get(i, Field.word)];
      const index = this.add(other.owner(i) + partOffset, word, other.records.get(i, Field.element));
      if (other.isRemoved(i)) this.remove(index);
    }
  }
}
