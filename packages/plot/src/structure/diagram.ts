import { partitionHypergraph } from '@optigraph/partition';
import { counted } from '../svg/markup.js';
import { colorAt, colorKinds, colorSubgraphs, INK, type Swatch } from '../svg/palette.js';
import { type Outline, type Part, pinsOf } from './outline.js';

/** One circle of a picture. */
export interface Vertex {
  readonly label: string;
  /** The number of the outline's vertices that it stands for. */
  readonly count: number;
  readonly color: string;
  /** The index of the drawn part's child that holds it, or −1. */
  readonly child: number;
}

/** What a picture of a graph shows, before it is laid out. */
export interface Diagram {
  readonly noun: string;
  readonly vertices: readonly Vertex[];
  /** Distinct sets of two or more vertices, the smallest first. */
  readonly edges: readonly (readonly number[])[];
  readonly legend: readonly Swatch[];
  readonly notes: readonly string[];
}

/** The vertices of one picture, and for each of the part's own, from `first` on, the one that stands for it. */
interface Grouping {
  readonly vertices: Vertex[];
  readonly map: Int32Array;
  /** The edges of the outline that may join different groups. */
  readonly edges: number[];
}

/** The most groups into which a graph is merged when its subgraphs do not make it small enough. */
const MAX_CLUSTERS = 150;
/** Past this size, partitioning would delay the picture by seconds, and vertices are grouped in their own order. */
const MAX_PARTITIONED = 200_000;
/** The most ends of edges to draw for each vertex allowed. */
const PINS_PER_VERTEX = 12;

/** The number of circles when the parts at each depth, from 0, are drawn as one. The last entry merges nothing. */
function sizesByDepth(root: Part): number[] {
  const sizes: number[] = [];
  for (let level = [root], above = 0; ; level = level.flatMap(({ children }) => children)) {
    sizes.push(above + level.length);
    if (level.length === 0) return sizes;
    for (const part of level) above += part.localEnd - part.first;
  }
}

function groupAtDepth(outline: Outline, root: Part, depth: number, colors: string[]): Grouping {
  const grouping: Grouping = { vertices: [], map: new Int32Array(root.end - root.first), edges: [] };
  const { vertices, map, edges } = grouping;
  const pending = [{ part: root, level: 0, child: -1, prefix: '' }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { part, level, child, prefix } = next;
    const color = child >= 0 ? colors[child] : root.children.length > 0 ? INK : colorAt(0);
    if (level === depth) {
      map.fill(vertices.length, part.first - root.first, part.end - root.first);
      vertices.push({ label: prefix + part.name, count: part.end - part.first, color, child });
      continue;
    }
    const path = level > 0 ? `${prefix}${part.name}.` : '';
    for (let v = part.first; v < part.localEnd; v++) {
      map[v - root.first] = vertices.length;
      vertices.push({ label: path + outline.name(v), count: 1, color, child });
    }
    for (const edge of part.edges) edges.push(edge);
    for (let i = part.children.length - 1; i >= 0; i--) {
      pending.push({ part: part.children[i], level: level + 1, child: level === 0 ? i : child, prefix: path });
    }
  }
  return grouping;
}

/** The distinct sets of two or more that edges become under a map of their vertices. */
function mergeEdges(count: number, pins: (edge: number) => Iterable<number>, map: (v: number) => number): number[][] {
  const merged = new Map<string, number[]>();
  for (let edge = 0; edge < count; edge++) {
    const ends = new Set<number>();
    for (const v of pins(edge)) ends.add(map(v));
    if (ends.size < 2) continue;
    const sorted = [...ends].sort((a, b) => a - b);
    merged.set(sorted.join(), sorted);
  }
  return [...merged.values()];
}

function partitionVertices(vertexCount: number, edges: readonly number[][], parts: number): Int32Array {
  const starts = new Int32Array(edges.length + 1);
  for (let edge = 0; edge < edges.length; edge++) starts[edge + 1] = starts[edge] + edges[edge].length;
  return partitionHypergraph({ vertexCount, starts, pins: Int32Array.from(edges.flat()) }, { parts, imbalance: 0.2 })
    .membership;
}

function mergeVertices(vertices: readonly Vertex[], membership: Int32Array, count: number): Vertex[] {
  const groups = Array.from({ length: count }, (): Vertex[] => []);
  for (let v = 0; v < vertices.length; v++) groups[membership[v]].push(vertices[v]);
  return groups.map(([first, ...others]) => ({
    label: others.length > 0 ? `${first.label} and ${counted(others.length)} more` : first.label,
    count: others.reduce((sum, vertex) => sum + vertex.count, first.count),
    color: first.color,
    child: others.every(({ child }) => child === first.child) ? first.child : -1,
  }));
}

/** The smallest edges, as many as have `limit` ends in all. */
function smallestEdges(edges: number[][], limit: number): number[][] {
  let left = limit;
  return edges
    .toSorted((a, b) => a.length - b.length)
    .filter(({ length }) => {
      left -= length;
      return left >= 0;
    });
}

/** A part with its subgraphs at `depth` as single vertices, and merged further if it has more than `maxNodes`. */
export function diagramOf(outline: Outline, root: Part, depth: number, maxNodes: number): Diagram {
  const { noun, hypergraph } = outline;
  const sizes = sizesByDepth(root);
  const asked = Math.min(depth, sizes.length - 1);
  let shown = asked;
  // Once the detail is lost, a picture with far fewer circles than the limit is the clearer one.
  while (shown > 1 && sizes[shown] > (shown === asked ? maxNodes : maxNodes / 8)) shown--;
  const { colors, legend } = colorSubgraphs(root.children.map(({ name }) => name));
  const grouping = groupAtDepth(outline, root, shown, colors);
  let { vertices, map } = grouping;
  const join = (): number[][] =>
    mergeEdges(
      grouping.edges.length,
      (i) => pinsOf(hypergraph, grouping.edges[i]),
      (v) => map[v - root.first],
    );

  const notes: string[] = [];
  const tooLarge = `${counted(root.end - root.first, noun)} are too many to draw, so the graph is aggregated:`;
  if (vertices.length > maxNodes) {
    const [size, count] = [vertices.length, Math.min(MAX_CLUSTERS, Math.floor(maxNodes))];
    const inOrder = size > MAX_PARTITIONED;
    const membership = inOrder
      ? new Int32Array(size).map((_, v) => (v * count) / size)
      : partitionVertices(size, join(), count);
    vertices = mergeVertices(vertices, membership, count);
    map = map.map((v) => membership[v]);
    notes.push(`${tooLarge} each circle is a group of ${inOrder ? 'consecutive' : 'closely linked'} ${noun}s.`);
  } else if (shown < asked) {
    notes.push(`${tooLarge} subgraphs ${counted(shown, 'level')} down are single circles.`);
  } else if (shown < sizes.length - 1) {
    notes.push(
      `Aggregated: ${shown === 0 ? 'the graph is' : `each subgraph${shown > 1 ? ` ${shown} levels down` : ''} is`} one circle.`,
    );
  }
  if (legend.length === 0 && colors.length > 0)
    notes.push(`Colours repeat among the ${counted(colors.length)} subgraphs.`);
  const allEdges = join();
  const edges = smallestEdges(allEdges, PINS_PER_VERTEX * Math.max(maxNodes, 500));
  if (edges.length < allEdges.length)
    notes.push(
      `The largest ${counted(allEdges.length - edges.length)} of ${counted(allEdges.length)} edges are left out.`,
    );
  const own = legend.length > 0 && root.localEnd > root.first ? [{ label: 'in no subgraph', color: INK }] : [];
  const kinds = root.children.length === 0 && notes.length === 0 && colorKinds(vertices.map(({ label }) => label));
  if (kinds)
    return {
      noun,
      vertices: vertices.map((vertex, v) => ({ ...vertex, color: kinds.colors[v] })),
      edges,
      legend: kinds.legend,
      notes,
    };
  return { noun, vertices, edges, legend: shown === 0 ? [] : [...legend, ...own], notes };
}
