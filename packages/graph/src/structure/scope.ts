import type { Kind, Model, Part } from '../storage/model.js';
import type { Member, Structure } from './structure.js';

/** A graph as it was built. */
export class Scope implements Structure, Part {
  model: Model;
  id: number;
  view?: object;
  readonly ownNodes: Member[] = [];
  readonly ownChildren: Scope[] = [];
  /** How many nodes and subgraphs have been given a number for want of a name. */
  readonly unnamed: { node: number; subgraph: number } = { node: 0, subgraph: 0 };
  anonymous: boolean;

  constructor(model: Model, name: string | undefined) {
    this.model = model;
    this.id = model.addPart(this, -1, name ?? 'graph', -1);
    this.anonymous = name === undefined;
  }

  get name(): string {
    return this.model.partName(this.id);
  }

  nodes(): readonly Member[] {
    return this.ownNodes;
  }

  children(): readonly Scope[] {
    return this.ownChildren;
  }

  collect(kind: Kind, out: number[]): void {
    this.model[kind].collect(this.id, out);
  }
}
