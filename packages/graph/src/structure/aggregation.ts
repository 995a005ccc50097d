import { NodeView } from '../node-view.js';
import type { Kind, Model } from '../storage/model.js';
import { around, itemsOf, type Member, type Structure, walk } from './structure.js';

/** A graph seen as one node: its links count as constraints, and its objectives as one. */
class AggregateNode extends NodeView {
  readonly #source: Structure;
  readonly #prefix: string;

  constructor(source: Structure, prefix: string) {
    super();
    this.#source = source;
    this.#prefix = prefix;
  }

  get model(): Model {
    return this.#source.model;
  }

  get name(): string {
    return this.#source.name;
  }

  get path(): string {
    return this.#prefix + this.name;
  }

  get isAggregate(): boolean {
    return true;
  }

  collect(kind: Kind, out: number[]): void {
    itemsOf(walk(this.#source).levels, kind, out);
  }
}

/** A graph whose subgraphs `depth` levels down are seen as nodes. */
class AggregateLevel implements Structure {
  readonly #source: Structure;
  readonly #depth: number;
  readonly #prefix: string;
  /** What stands for each subgraph, kept so that every query gives the same objects. */
  readonly #nodes: WeakMap<Structure, NodeView> = new WeakMap();
  readonly #levels: WeakMap<Structure, Structure> = new WeakMap();

  constructor(source: Structure, depth: number, prefix: string) {
    this.#source = source;
    this.#depth = depth;
    this.#prefix = prefix;
  }

  get model(): Model {
    return this.#source.model;
  }

  get name(): string {
    return this.#source.name;
  }

  nodes(): readonly Member[] {
    if (this.#depth > 1) return this.#source.nodes();
    return this.#source.nodes().concat(this.#standIns(this.#nodes, (child) => new AggregateNode(child, this.#prefix)));
  }

  children(): readonly Structure[] {
    if (this.#depth === 1) return [];
    const prefix = this.#prefix;
    return this.#standIns(
      this.#levels,
      (child) => new AggregateLevel(child, this.#depth - 1, `${prefix}${child.name}.`),
    );
  }

  collect(kind: Kind, out: number[]): void {
    this.#source.collect(kind, out);
  }

  #standIns<T>(known: WeakMap<Structure, T>, create: (child: Structure) => T): T[] {
    return this.#source.children().map((child) => {
      const standIn = known.get(child) ?? create(child);
      known.set(child, standIn);
      return standIn;
    });
  }
}

/** The hierarchy with each graph at `depth` as one node. Depth 0 is the root itself. */
export function aggregate(source: Structure, depth: number): Structure {
  return depth === 0 ? around(new AggregateNode(source, '')) : new AggregateLevel(source, depth, '');
}
