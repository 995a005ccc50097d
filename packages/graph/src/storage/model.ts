import { ModelStore } from '@optigraph/autodiff';
import { Field, fullName, shortName, Words } from './names.js';
import { Records } from './records.js';
import { Table } from './table.js';

/** The kinds of item that parts own. Rows are constraints, and terms add up to objectives. */
export type Kind = 'variables' | 'parameters' | 'rows' | 'terms';

/** A node or a graph as the model knows it. Joining two models updates both fields. */
export interface Part {
  model: Model;
  id: number;
}

const kinds: readonly Kind[] = ['variables', 'parameters', 'rows', 'terms'];

/**
 * All that a graph and its subgraphs hold. A graph built alone has a model of its own until it is added to another;
 * then the smaller model moves into the larger, and stays behind only to tell old handles where their items went.
 */
export class Model {
  readonly store: ModelStore = new ModelStore();
  readonly parts: Part[] = [];
  readonly #words: Words = new Words();
  readonly #partRecords: Records = new Records(4);
  readonly variables: Table = new Table(this.#words, this.#partRecords);
  readonly parameters: Table = new Table(this.#words, this.#partRecords);
  readonly rows: Table = new Table(this.#words, this.#partRecords);
  /** A term's name is its sense, `minimize` or `maximize`. */
  readonly terms: Table = new Table(this.#words, this.#partRecords);
  /** The bounds that each fixed variable gets back when it is released. */
  readonly releasedBounds: Map<number, readonly [number, number]> = new Map();
  /** Grows with every change of structure, also through a join, so that what is derived knows when it is stale. */
  revision: number = 0;
  #successor?: { readonly model: Model; readonly offsets: Readonly<Record<Kind, number>> };

  /** This model, or the one that it has moved into. */
  get current(): Model {
    let model: Model = this;
    while (model.#successor) model = model.#successor.model;
    return model;
  }

  /** What to add to an index in this model to get the index in `current`. */
  offset(kind: Kind): number {
    let offset = 0;
    for (let step = this.#successor; step; step = step.model.#successor) offset += step.offsets[kind];
    return offset;
  }

  addPart(part: Part, parent: number, word: string, element: number): number {
    const id = this.#partRecords.add();
    this.#partRecords.set(id, Field.owner, parent);
    this.#partRecords.set(id, Field.word, this.#words.indexOf(word));
    this.#partRecords.set(id, Field.element, element);
    this.parts.push(part);
    this.revision++;
    return id;
  }

  /** The graph that holds a part, or −1. */
  parent(id: number): number {
    return this.#partRecords.get(id, Field.owner);
  }

  setParent(id: number, parent: number): void {
    this.#partRecords.rewrite(id, Field.owner, parent);
    this.revision++;
  }

  /** Whether `id` is the part `ancestor` or lies within it. */
  contains(ancestor: number, id: number): boolean {
    let part = id;
    while (part >= 0 && part !== ancestor) part = this.parent(part);
    return part >= 0;
  }

  partName(id: number): string {
    return shortName(this.#words.list, this.#partRecords, id);
  }

  partPath(id: number): string {
    return fullName(this.#words.list, this.#partRecords, this.#partRecords, id);
  }

  renamePart(id: number, word: string): void {
    this.#partRecords.rewrite(id, Field.word, this.#words.indexOf(word));
  }

  isPartRemoved(id: number): boolean {
    return this.#partRecords.get(id, Field.removed) === 1;
  }

  /** Removes a node with all that it owns. */
  removePart(id: number): void {
    for (const kind of kinds) for (const index of this[kind].collect(id)) this[kind].remove(index);
    this.#partRecords.set(id, Field.removed, 1);
    this.revision++;
  }

  remove(kind: Kind, index: number): void {
    this[kind].remove(index);
    this.revision++;
  }

  /** The variables of a row or a term. */
  variablesOf(kind: 'rows' | 'terms', index: number): number[] {
    return kind === 'rows' ? this.store.rowVariables(index) : this.store.termVariables(index);
  }

  /** Makes one model of two. Moving the smaller keeps any sequence of joins within n log n. */
  join(other: Model): void {
    if (other === this) return;
    if (other.#size() > this.#size()) other.#absorb(this);
    else this.#absorb(other);
  }

  #size(): number {
    return kinds.reduce((size, kind) => size + this[kind].records.length, this.parts.length);
  }

  #absorb(other: Model): void {
    const offsets = this.store.absorb(other.store);
    const partOffset = this.parts.length;
    const records = other.#partRecords;
    other.parts.forEach((part, id) => {
      const parent = other.parent(id) < 0 ? -1 : other.parent(id) + partOffset;
      const word = other.#words.list[records.get(id, Field.word)];
      part.model = this;
      part.id = this.addPart(part, parent, word, records.get(id, Field.element));
      this.#partRecords.set(part.id, Field.removed, records.get(id, Field.removed));
    });
    for (const kind of kinds) this[kind].absorb(other[kind], partOffset);
    for (const [index, bounds] of other.releasedBounds) this.releasedBounds.set(index + offsets.variables, bounds);
    this.revision += other.revision + 1;
    other.#successor = { model: this, offsets };
  }
}
