export type { AdjacencyGraph, Hypergraph, Ordering } from '@optigraph/core';
export { nestedDissection } from './dissection/nested-dissection.js';
export { readMetisGraph, writeMetisPartition } from './input/metis.js';
export type { PartitionOptions, SeparatorOptions } from './input/options.js';
export type { Partitioning, Separation } from './partition.js';
export { partitionGraph, partitionHypergraph, vertexSeparator } from './partition.js';
