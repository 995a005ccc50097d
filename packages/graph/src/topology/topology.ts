import { type Hypergraph, ModelError } from '@optigraph/core';
import { show } from '../handles/checks.js';
import { NodeView } from '../node-view.js';
import type { Model } from '../storage/model.js';
import { allNodes, locateVariables, type Member, ownItemsOf, type Structure, walk } from '../structure/structure.js';

/** Lists in one array: list i is `entries[starts[i] … starts[i + 1] − 1]`. */
export interface Lists {
  readonly starts: Int32Array;
  readonly entries: Int32Array;
}

/** List i of several. */
export function listAt({ starts, entries }: Lists, i: number): Int32Array {
  return entries.subarray(starts[i], starts[i + 1]);
}

/** Sorts `values` into `count` lists by their `keys`, keeping their order. */
export function groupBy(keys: ArrayLike<number>, values: ArrayLike<number>, count: number): Lists {
  const starts = new Int32Array(count + 1);
  for (let k = 0; k < keys.length; k++) starts[keys[k] + 1]++;
  for (let i = 0; i < count; i++) starts[i + 1] += starts[i];
  const free = starts.slice(0, count);
  const entries = new Int32Array(keys.length);
  for (let k = 0; k < keys.length; k++) entries[free[keys[k]]++] = values[k];
  return { starts, entries };
}

/** A hierarchy's nodes and edges as integers, at one revision. The links of a level on the same nodes are one edge. */
export class Topology {
  readonly model: Model;
  readonly revision: number;
  readonly name: string;
  readonly nodes: readonly Member[];
  /** Each edge's nodes, increasing. */
  readonly pins: Lists;
  /** Each edge's rows. */
  readonly links: Lists;
  readonly edgeLevels: Structure[] = [];
  readonly #variableCounts: Int32Array;
  #positions?: Map<Member, number>;
  #incidence?: Lists;

  constructor(root: Structure) {
    const { model } = root;
    [this.model, this.revision, this.name] = [model, model.revision, root.name];
    this.nodes = allNodes(root);
    const places = locateVariables(model, this.nodes);
    this.#variableCounts = new Int32Array(this.nodes.length);
    for (const place of places) if (place > 0) this.#variableCounts[place - 1]++;

    const [starts, pins, rows, rowEdges]: number[][] = [[0], [], [], []];
    for (const level of walk(root).levels) {
      const known = new Map<string, number>();
      for (const row of ownItemsOf([level], 'rows')) {
        const touched = model.variablesOf('rows', row).map((variable) => places[variable] - 1);
        const vertices = touched.sort((a, b) => a - b).filter((vertex, i) => i === 0 || vertex !== touched[i - 1]);
        if (vertices.length === 0) continue;
        const key = vertices.join();
        const edge = known.get(key) ?? this.edgeLevels.length;
        if (edge === this.edgeLevels.length) {
          known.set(key, edge);
          this.edgeLevels.push(level);
          for (const vertex of vertices) pins.push(vertex);
          starts.push(pins.length);
        }
        rows.push(row);
        rowEdges.push(edge);
      }
    }
    this.pins = { starts: Int32Array.from(starts), entries: Int32Array.from(pins) };
    this.links = groupBy(rowEdges, rows, this.edgeLevels.length);
  }

  /** Each node's edges, increasing. */
  get incidence(): Lists {
    if (!this.#incidence) {
      const { starts, entries } = this.pins;
      const pinEdges = new Int32Array(entries.length);
      for (let edge = 0; edge + 1 < starts.length; edge++) pinEdges.fill(edge, starts[edge], starts[edge + 1]);
      this.#incidence = groupBy(entries, pinEdges, this.nodes.length);
    }
    return this.#incidence;
  }

  /** A node's position, or −1. */
  indexOf(node: NodeView): number {
    this.#positions ??= new Map(this.nodes.map((known, i) => [known, i]));
    return this.#positions.get(node) ?? -1;
  }

  /** The positions of nodes, all of which must be in the graph. */
  vertices(nodes: Iterable<NodeView>): Set<number> {
    const vertices = new Set<number>();
    for (const node of nodes) {
      const vertex = this.indexOf(node);
      const culprit = node instanceof NodeView ? `"${node.path}"` : show(node);
      if (vertex < 0) throw new ModelError(`${culprit} is not a node of "${this.name}".`);
      vertices.add(vertex);
    }
    return vertices;
  }

  /** In arrays of its own. A vertex weighs its number of variables, at least 1, and an edge its number of links. */
  hypergraph(): Required<Hypergraph> {
    const { starts } = this.links;
    return {
      vertexCount: this.nodes.length,
      starts: this.pins.starts.slice(),
      pins: this.pins.entries.slice(),
      vertexWeights: this.#variableCounts.map((count) => Math.max(1, count)),
      edgeWeights: starts.subarray(1).map((end, edge) => end - starts[edge]),
    };
  }

  /** The edges at some vertices, increasing: those wholly `within` them, or else those that lead out. */
  edgesAt(vertices: ReadonlySet<number>, within: boolean): number[] {
    const edges = new Set<number>();
    for (const vertex of vertices) for (const edge of listAt(this.incidence, vertex)) edges.add(edge);
    const isWithin = (edge: number): boolean => listAt(this.pins, edge).every((pin) => vertices.has(pin));
    return [...edges].filter((edge) => isWithin(edge) === within).sort((a, b) => a - b);
  }

  /** The vertices at most `distance` edges from some of these, increasing. */
  neighborhood(vertices: ReadonlySet<number>, distance: number): number[] {
    const reached = new Set(vertices);
    const crossed = new Set<number>();
    let frontier = [...vertices];
    for (let step = 0; step < distance && frontier.length > 0; step++) {
      const next: number[] = [];
      for (const edge of frontier.flatMap((vertex) => [...listAt(this.incidence, vertex)])) {
        if (crossed.has(edge)) continue;
        crossed.add(edge);
        for (const pin of listAt(this.pins, edge)) {
          if (!reached.has(pin)) next.push(pin);
          reached.add(pin);
        }
      }
      frontier = next;
    }
    return [...reached].sort((a, b) => a - b);
  }
}
