import type { AdjacencyGraph, Hypergraph } from '@optigraph/core';
import { Separator } from './dissection/separator.js';
import { graphScheme } from './graph/scheme.js';
import { weighGraph } from './graph/weighted-graph.js';
import { hypergraphScheme } from './hypergraph/scheme.js';
import { weighHypergraph } from './hypergraph/weighted-hypergraph.js';
import { checkGraph, checkHypergraph } from './input/check.js';
import { type PartitionOptions, partitionSettings, type SeparatorOptions, separatorSettings } from './input/options.js';
import { type Level, weighParts } from './multilevel/level.js';
import { Partitioner, partLimit } from './multilevel/partitioner.js';
import { Random } from './multilevel/random.js';
import type { Scheme } from './multilevel/scheme.js';

/** A division of the vertices into parts. */
export interface Partitioning {
  /** The part of each vertex, from 0. No part is empty unless there are more parts than vertices. */
  readonly membership: Int32Array;
  /** The sum over the edges of their weight times one less than the number of parts that they touch. */
  readonly cut: number;
  /** The weight of the vertices in each part. */
  readonly partWeights: Int32Array;
  /** Whether every part keeps to the tolerance. Only vertices heavier than the tolerance can prevent that. */
  readonly balanced: boolean;
}

/** Two sides that no edge joins, and the vertices between them. */
export interface Separation {
  /** For each vertex: its side, 0 or 1, or 2 if it is in the separator. */
  readonly membership: Int32Array;
  /** The weight of the separator's vertices. */
  readonly weight: number;
}

function partition<L extends Level>(
  scheme: Scheme<L>,
  level: L,
  settings: Required<PartitionOptions>,
  runs: number,
): Partitioning {
  const { parts, imbalance, seed } = settings;
  const { membership, cut } = new Partitioner(scheme, level.size, new Random(seed)).partition(
    level,
    parts,
    imbalance,
    runs,
  );
  const partWeights = weighParts(level.vertexWeights, membership, parts);
  const limit = partLimit(level.totalWeight / parts, imbalance);
  return { membership, cut, partWeights, balanced: partWeights.every((weight) => weight <= limit) };
}

/** Divides a graph into parts of about equal weight, cutting as little edge weight as it can. */
export function partitionGraph(graph: AdjacencyGraph, options: PartitionOptions): Partitioning {
  const settings = partitionSettings('partitionGraph', options);
  checkGraph(graph);
  return partition(graphScheme, weighGraph(graph), settings, 1);
}

/** Divides a hypergraph into parts of about equal weight. An edge that touches λ parts costs λ − 1 times its weight. */
export function partitionHypergraph(hypergraph: Hypergraph, options: PartitionOptions): Partitioning {
  const settings = partitionSettings('partitionHypergraph', options);
  checkHypergraph(hypergraph, settings.parts);
  // The hypergraphs of models are irregular, so runs differ more than on meshes, and small ones can afford several.
  const runs = Math.min(4, Math.ceil(500_000 / (hypergraph.pins.length + hypergraph.vertexCount + 1)));
  return partition(hypergraphScheme, weighHypergraph(hypergraph), settings, runs);
}

/** Finds a light set of vertices whose removal leaves two sides of similar weight. Edge weights play no part. */
export function vertexSeparator(graph: AdjacencyGraph, options: SeparatorOptions = {}): Separation {
  const { imbalance, seed } = separatorSettings(options);
  checkGraph(graph);
  const membership = new Separator(graph.starts.length - 1, imbalance, new Random(seed)).find(graph, 5);
  const vertexWeights = graph.vertexWeights ?? new Int32Array(membership.length).fill(1);
  return { membership, weight: weighParts(vertexWeights, membership, 3)[2] };
}
