import { partitionGraph, readMetisGraph, writeMetisPartition } from '@optigraph/partition';
import type { PartitionFlags } from '../flags.js';
import { checkOutputs, parseFile, writeWhole } from '../io/files.js';
import { plain, print, warn } from '../io/terminal.js';
import { exitCodes } from '../outcome.js';

export function runPartition(path: string, { json, ...options }: PartitionFlags): number {
  const graph = parseFile(path, readMetisGraph);
  const file = `${path}.part.${options.parts}`;
  checkOutputs([file], [path]);
  const start = performance.now();
  const { membership, cut, partWeights, balanced } = partitionGraph(graph, options);
  const seconds = (performance.now() - start) / 1000;
  writeWhole(file, writeMetisPartition(membership));

  let [total, heaviest] = [0, 0];
  for (const weight of partWeights) [total, heaviest] = [total + weight, Math.max(heaviest, weight)];
  const balance = total > 0 ? (heaviest * options.parts) / total : 1;
  const [vertices, edges, parts] = [membership.length, graph.neighbors.length / 2, options.parts];
  if (!balanced) warn('No partition within the balance tolerance was found.');
  if (json) print(JSON.stringify({ vertices, edges, parts, cut, balance, balanced, file, seconds }));
  else {
    print(`Partitioned ${vertices} vertices and ${edges} edges into ${parts} parts in ${seconds.toFixed(3)} s.`);
    print(`Edge cut: ${cut}\nBalance: ${balance.toFixed(3)} (heaviest part over the mean)\nWrote ${plain(file)}`);
  }
  return exitCodes.solved;
}
