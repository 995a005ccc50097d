import type { Kind, Model } from '../storage/model.js';

/** A node as a hierarchy knows it. Each is a `NodeView`. */
export interface Member {
  readonly model: Model;
  readonly name: string;
  readonly path: string;
  readonly isAggregate: boolean;
  /** Appends the node's items to `out`. */
  collect(kind: Kind, out: number[]): void;
}

/** One level of a hierarchy: a graph as it was built, or as a partition or an aggregation shows it. */
export interface Structure {
  readonly model: Model;
  readonly name: string;
  /** The `GraphView` of this level, once it has been asked for. */
  view?: object;
  nodes(): readonly Member[];
  children(): readonly Structure[];
  /** Appends the level's own links, terms or parameters to `out`. */
  collect(kind: Kind, out: number[]): void;
}

/** A hierarchy's levels, each followed by all that lie beneath it, and the index of each one's parent. */
export function walk(root: Structure): { levels: Structure[]; parents: number[] } {
  const levels: Structure[] = [];
  const parents: number[] = [];
  const pending: [Structure, number][] = [[root, -1]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const children = next[0].children();
    for (let i = children.length - 1; i >= 0; i--) pending.push([children[i], levels.length]);
    levels.push(next[0]);
    parents.push(next[1]);
  }
  return { levels, parents };
}

/** The nodes of all levels. */
export function allNodes(root: Structure): Member[] {
  const nodes: Member[] = [];
  for (const level of walk(root).levels) for (const node of level.nodes()) nodes.push(node);
  return nodes;
}

/** The items of some levels and of their own nodes. */
export function itemsOf(levels: readonly Structure[], kind: Kind, out: number[] = []): number[] {
  for (const level of levels) {
    for (const node of level.nodes()) node.collect(kind, out);
    level.collect(kind, out);
  }
  return out;
}

/** The items that some levels hold themselves, outside any node. */
export function ownItemsOf(levels: readonly Structure[], kind: Kind): number[] {
  const items: number[] = [];
  for (const level of levels) level.collect(kind, items);
  return items;
}

/** For each variable of the model, one more than its node's position in `nodes`, or 0 if it is on none of them. */
export function locateVariables(model: Model, nodes: readonly Member[]): Int32Array {
  const places = new Int32Array(model.store.variableCount);
  const variables: number[] = [];
  let done = 0;
  nodes.forEach((node, position) => {
    node.collect('variables', variables);
    while (done < variables.length) places[variables[done++]] = position + 1;
  });
  return places;
}

/** A level that holds one node and nothing else. */
export function around(node: Member): Structure {
  return {
    get model(): Model {
      return node.model;
    },
    name: node.name,
    nodes: (): Member[] => [node],
    children: (): Structure[] => [],
    collect: (): void => {},
  };
}
