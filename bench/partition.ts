/**
 * The partitioner beside gpmetis, at 3% imbalance.
 *
 *     tsx bench/partition.ts [FOLDER] [GPMETIS]
 *
 * FOLDER holds 4elt.graph, copter2.graph and mdual.graph; by default it is where Debian's libmetis-doc puts them.
 */
import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildGas, buildPid } from '@optigraph/examples';
import type { GraphView } from '@optigraph/graph';
import {
  type AdjacencyGraph,
  type Hypergraph,
  partitionGraph,
  partitionHypergraph,
  readMetisGraph,
} from '@optigraph/partition';
import { inScratchFolder, printRow } from './harness.js';

const [source = '/usr/share/doc/libmetis-dev/examples/graphs', gpmetis = 'gpmetis'] = process.argv.slice(2);
const COMMAND: string = fileURLToPath(new URL('../packages/cli/bin/optigraph.js', import.meta.url));
const PARTS = [2, 8, 64];
const REPEATS = 3;

/** The shortest of several runs, in milliseconds. */
function fastest(run: () => unknown, clock: () => number = (): number => performance.now()): number {
  const once = (): number => {
    const started = clock();
    run();
    return clock() - started;
  };
  return Math.min(...Array.from({ length: REPEATS }, once));
}

/** Processor time, which is what gpmetis reports. Ours includes the compiler's and the garbage collector's threads. */
function processorTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Returns the milliseconds that gpmetis reports for partitioning alone. */
function runMetis(file: string, parts: number): number {
  const output = execFileSync(gpmetis, ['-ufactor=30', file, String(parts)], { encoding: 'utf8' });
  return 1000 * Number(/Partitioning:\s+([\d.]+)/.exec(output)?.[1]);
}

function readParts(file: string, parts: number): number[] {
  return readFileSync(`${file}.part.${parts}`, 'utf8').trim().split('\n').map(Number);
}

function edgeCut({ starts, neighbors }: AdjacencyGraph, membership: number[]): number {
  const leaving = (v: number): number =>
    neighbors.subarray(starts[v], starts[v + 1]).filter((u) => membership[u] !== membership[v]).length;
  return membership.reduce((sum, _, v) => sum + leaving(v), 0) / 2;
}

function connectivity({ starts, pins, edgeWeights }: Hypergraph, membership: ArrayLike<number>): number {
  const spans = (edge: number): number =>
    new Set(Array.from(pins.subarray(starts[edge], starts[edge + 1]), (v) => membership[v])).size;
  return starts.subarray(1).reduce((sum, _, edge) => sum + (spans(edge) - 1) * (edgeWeights?.[edge] ?? 1), 0);
}

/** The heaviest part over the mean. */
function balance(membership: ArrayLike<number>, parts: number, weights?: Int32Array): string {
  const sums = new Float64Array(parts);
  for (let v = 0; v < membership.length; v++) sums[membership[v]] += weights?.[v] ?? 1;
  return ((parts * Math.max(...sums)) / sums.reduce((a, b) => a + b)).toFixed(3);
}

function geometricMean(ratios: number[]): string {
  return Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length).toFixed(3);
}

function compareOnMeshes(folder: string): void {
  printRow(
    ['graph', 'parts', 'balance', 'cut: ours / gpmetis', 'partitioning, warm, CPU ms', 'whole process, ms'],
    true,
  );
  const rows: [ours: number, theirs: number][][] = [];
  for (const name of ['4elt', 'copter2', 'mdual']) {
    const file = join(folder, `${name}.graph`);
    copyFileSync(join(source, `${name}.graph`), file);
    const graph = readMetisGraph(readFileSync(file));
    for (const parts of PARTS) {
      const reported: number[] = [];
      const theirProcess = fastest(() => reported.push(runMetis(file, parts)));
      const theirCut = edgeCut(graph, readParts(file, parts));
      const ourProcess = fastest(() =>
        execFileSync(process.execPath, [COMMAND, 'partition', file, '--parts', String(parts)]),
      );
      const ours = readParts(file, parts);
      const row: [number, number][] = [
        [edgeCut(graph, ours), theirCut],
        [fastest(() => partitionGraph(graph, { parts }), processorTime), Math.min(...reported)],
        [ourProcess, theirProcess],
      ];
      rows.push(row);
      printRow([name, parts, balance(ours, parts), ...row.map((pair) => pair.map(Math.round).join(' / '))]);
    }
  }
  const columns = [0, 1, 2].map((i) => rows.map((row) => row[i]));
  const total = (pairs: number[][], side: number): number => pairs.reduce((sum, pair) => sum + pair[side], 0);
  printRow([
    'geometric mean of ratios',
    '',
    '',
    ...columns.map((pairs) => geometricMean(pairs.map(([a, b]) => a / b))),
  ]);
  printRow(['ratio of totals', '', '', ...columns.map((pairs) => (total(pairs, 0) / total(pairs, 1)).toFixed(3))]);
  console.log(`\nNode alone starts in ${Math.round(fastest(() => execFileSync(process.execPath, ['-e', '0'])))} ms.\n`);
}

function metisText({ starts, neighbors, vertexWeights, edgeWeights }: AdjacencyGraph): string {
  const lines = Array.from(starts.subarray(1), (end, v) => {
    const edges = Array.from(
      neighbors.subarray(starts[v], end),
      (u, i) => `${u + 1} ${edgeWeights?.[starts[v] + i] ?? 1}`,
    );
    return [vertexWeights?.[v] ?? 1, ...edges].join(' ');
  });
  return `${lines.length} ${neighbors.length / 2} 011\n${lines.join('\n')}\n`;
}

function compareOnModels(folder: string, models: Record<string, GraphView>): void {
  printRow(['model', 'parts', 'balance: ours / gpmetis', 'connectivity: ours / gpmetis on the cliques'], true);
  const file = join(folder, 'cliques.graph');
  const ratios: number[] = [];
  for (const [name, model] of Object.entries(models)) {
    const hypergraph = model.hypergraph().graph;
    writeFileSync(file, metisText(model.cliqueGraph().graph));
    for (const parts of [2, 4, 5, 8, 16, 64]) {
      runMetis(file, parts);
      const both = [partitionHypergraph(hypergraph, { parts }).membership, readParts(file, parts)];
      const cuts = both.map((membership) => connectivity(hypergraph, membership));
      ratios.push(cuts[0] / cuts[1]);
      printRow([
        name,
        parts,
        both.map((membership) => balance(membership, parts, hypergraph.vertexWeights)).join(' / '),
        cuts.join(' / '),
      ]);
    }
  }
  printRow(['geometric mean of ratios', '', '', geometricMean(ratios)]);
}

const models: Record<string, GraphView> = {
  pid: buildPid().graph,
  'gas, 1 scenario': (await buildGas({ scenarios: 1 })).graph,
  'gas, 5 scenarios': (await buildGas({ scenarios: 5 })).graph,
};
inScratchFolder((folder) => {
  compareOnMeshes(folder);
  compareOnModels(folder, models);
});
