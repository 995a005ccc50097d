import { type Hypergraph, ModelError, type Nlp } from '@optigraph/core';
import type { GraphView } from '@optigraph/graph';

/** A graph or subgraph. Its own vertices are `first … localEnd − 1`, and those of its subgraphs follow up to `end`. */
export interface Part {
  readonly name: string;
  readonly parent: Part | undefined;
  readonly children: Part[];
  readonly first: number;
  readonly localEnd: number;
  end: number;
  /** The edges that lie within this part, but within none of its children. */
  readonly edges: number[];
}

/** A hierarchical hypergraph as integers: all that a picture of structure needs. */
export interface Outline {
  readonly hypergraph: Hypergraph;
  /** Each part before its children; the root first. */
  readonly parts: readonly Part[];
  /** What a vertex is: a node of a graph, or a variable of a bare program. */
  readonly noun: 'node' | 'variable';
  name(vertex: number): string;
}

/** Throws a `ModelError` unless this is a graph. */
export function checkGraph(owner: string, graph: GraphView): void {
  if (typeof graph?.hypergraph !== 'function') throw new ModelError(`${owner} takes an OptiGraph or a view of one.`);
}

/** The vertices of an edge. */
export function pinsOf({ starts, pins }: Hypergraph, edge: number): Int32Array {
  return pins.subarray(starts[edge], starts[edge + 1]);
}

/** The outline of a graph. Its vertices are `allNodes()`. */
export function outlineGraph(graph: GraphView): Outline {
  const { graph: hypergraph, nodes } = graph.hypergraph();
  const parts: Part[] = [];
  const owners = new Int32Array(nodes.length);
  const pending: [GraphView, Part | undefined][] = [[graph, undefined]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [view, parent] = next;
    const first = parts.at(-1)?.localEnd ?? 0;
    const localEnd = first + view.localNodes().length;
    const part: Part = { name: view.name, parent, children: [], first, localEnd, end: localEnd, edges: [] };
    owners.fill(parts.length, first, localEnd);
    parts.push(part);
    parent?.children.push(part);
    for (const child of view.localSubgraphs().reverse()) pending.push([child, part]);
  }
  for (const part of parts.toReversed()) part.end = part.children.at(-1)?.end ?? part.localEnd;
  const { starts, pins } = hypergraph;
  for (let edge = 0; edge + 1 < starts.length; edge++) {
    let [low, high] = [nodes.length, 0];
    for (let p = starts[edge]; p < starts[edge + 1]; p++) {
      low = Math.min(low, pins[p]);
      high = Math.max(high, pins[p]);
    }
    if (low >= high) continue;
    let part = parts[owners[low]];
    while (part.end <= high && part.parent) part = part.parent;
    part.edges.push(edge);
  }
  return { hypergraph, parts, noun: 'node', name: (vertex: number): string => nodes[vertex].name };
}

/** The name of a program's variable, given or not. */
export function variableName(nlp: Nlp, index: number): string {
  return nlp.variableName?.(index) ?? `x[${index}]`;
}

/** The outline of a bare program: its variables, joined by its constraints. */
export function outlineNlp(nlp: Nlp, name: string): Outline {
  const {
    variableCount,
    constraintCount,
    jacobianPattern: { rows, columns },
  } = nlp;
  const starts = new Int32Array(constraintCount + 1);
  for (const row of rows) starts[row]++;
  for (let row = 0; row < constraintCount; row++) starts[row + 1] += starts[row];
  const pins = new Int32Array(rows.length);
  for (let k = 0; k < rows.length; k++) pins[--starts[rows[k]]] = columns[k];
  const edges = Array.from({ length: constraintCount }, (_, row) => row);
  const root: Part = {
    name,
    parent: undefined,
    children: [],
    first: 0,
    localEnd: variableCount,
    end: variableCount,
    edges,
  };
  const hypergraph = { vertexCount: variableCount, starts, pins };
  return { hypergraph, parts: [root], noun: 'variable', name: (vertex: number): string => variableName(nlp, vertex) };
}
