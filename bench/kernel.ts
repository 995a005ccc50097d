/**
 * Prints the speed of the dense kernels, and of the sparse factorization on any Matrix Market files that are given.
 *
 *     npx tsx bench/kernel.ts [FILE.mtx …]
 */
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { LinearSolver } from '@optigraph/core';
import { denseLdl, fromTriplets, ldl, readMatrixMarket, type SymmetricMatrix } from '@optigraph/sparse';

const MILLISECONDS_EACH = 700;

/** A full first column and a diagonal. It fills in completely, so nearly all of the time is dense arithmetic. */
function arrow(size: number): SymmetricMatrix {
  const indices = Array.from({ length: size }, (_, i) => i);
  const values = [...indices.map((i) => 1 / (2 + (i % 7))), ...indices.map(() => size)];
  return fromTriplets(size, [...indices, ...indices], [...indices.map(() => 0), ...indices], values);
}

/** Reports the best of many factorizations, which leaves out compilation and other processes. */
async function measure(label: string, solver: LinearSolver, values: Float64Array): Promise<void> {
  let best = Number.POSITIVE_INFINITY;
  let runs = 0;
  for (const end = performance.now() + MILLISECONDS_EACH; runs < 3 || performance.now() < end; runs++) {
    const start = performance.now();
    const { status } = await solver.factorize(values);
    best = Math.min(best, performance.now() - start);
    if (status !== 'ok') throw new Error(`${label}: the factorization ended as "${status}".`);
  }
  const megaflops = (solver.report?.().flops ?? 0) / runs / 1e6;
  const cells = [megaflops, best, megaflops / best].map((figure) => figure.toFixed(1));
  console.log(`| ${label} | ${cells.join(' | ')} |`);
  await solver.dispose();
}

console.log('| Factorization | MFlop | ms | GFlop/s |\n| --- | --- | --- | --- |');
for (const [size, webAssembly] of [
  [256, true],
  [1024, true],
  [2048, true],
  [512, false],
] as const) {
  const matrix = arrow(size);
  const solver = denseLdl({ webAssembly }).create();
  await solver.analyze(matrix);
  await measure(
    `Dense, order ${size}, ${webAssembly ? 'WebAssembly SIMD' : 'plain JavaScript'}`,
    solver,
    matrix.values,
  );
}
for (const path of process.argv.slice(2)) {
  const matrix = readMatrixMarket(readFileSync(path));
  const solver = ldl().create();
  await solver.analyze(matrix, { values: matrix.values });
  await measure(`${basename(path)}, order ${matrix.size}`, solver, matrix.values);
}
