/**
 * Prints how much faster several threads factorize and solve than one, on a model's first KKT matrix.
 *
 *     npx tsx bench/threads.ts MODEL.nl [THREADS]
 */
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { AnalysisHints, LinearSolver, SymmetricPattern } from '@optigraph/core';
import { readNl } from '@optigraph/nl';
import { availableThreads, createPool } from '@optigraph/pool';
import { ldl, solve } from 'optigraph';
import { printRow } from './harness.js';

const ROUNDS = 15;
const [file, threads = availableThreads()] = process.argv.slice(2);

async function firstMatrix(): Promise<[SymmetricPattern, AnalysisHints & { values: Float64Array }]> {
  let found: Awaited<ReturnType<typeof firstMatrix>> | undefined;
  const create = (): LinearSolver => {
    const solver = ldl().create();
    const analyze = solver.analyze.bind(solver);
    solver.analyze = (pattern, hints = {}): ReturnType<typeof analyze> => {
      found ??= [pattern, { ...hints, maxNegative: undefined, values: Float64Array.from(hints.values ?? []) }];
      return analyze(pattern, hints);
    };
    return solver;
  };
  await solve(readNl(readFileSync(file)).nlp, { linearSolver: { name: 'ldl', create }, maxIterations: 1, threads: 1 });
  if (!found) throw new Error(`${file} was solved without a factorization.`);
  return found;
}

async function milliseconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function median(times: number[]): number {
  return times.toSorted((a, b) => a - b)[times.length >> 1];
}

const [pattern, hints] = await firstMatrix();
const pool = createPool(Number(threads));
const runs = [{}, { pool }].map((context) => ({
  solver: ldl().create(context),
  factorizations: [] as number[],
  solves: [] as number[],
  x: new Float64Array(pattern.size),
}));
for (const { solver } of runs) await solver.analyze(pattern, hints);
await sleep(500);
// In turns, so that both meet the same machine.
for (let round = 0; round < ROUNDS; round++) {
  for (const { solver, factorizations, solves, x } of runs) {
    factorizations.push(await milliseconds(() => solver.factorize(hints.values)));
    x.fill(1);
    solves.push(await milliseconds(() => solver.solve(x)));
  }
}
const [one, several] = runs;
console.log(several.solver.report?.().summary);
printRow(['Median of', 'One thread, ms', `${threads} threads, ms`, 'Speed-up'], true);
for (const kind of ['factorizations', 'solves'] as const) {
  const [alone, together] = [median(one[kind]), median(several[kind])];
  printRow([`${ROUNDS} ${kind}`, alone.toFixed(1), together.toFixed(1), (alone / together).toFixed(2)]);
}
await pool.dispose();
if (one.x.some((value, i) => value !== several.x[i])) throw new Error('The solutions differ.');
