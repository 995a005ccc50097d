/**
 * Times building and solving a long timeline, and counts how often the kinetics fit's 95% intervals hold the truth.
 * It fails if they do so in under 90% or over 99% of the data sets.
 *
 * Usage: tsx bench/dynamics.ts [build|coverage] [ELEMENTS = 100000 | DATA SETS = 200]
 */
import { addTimeline, fitStatistics } from '@optigraph/dynamics';
import { buildKinetics, simulateExperiments } from '@optigraph/examples';
import { expr, OptiGraph, prepare, relation, solve } from 'optigraph';
import { printRow } from './harness.js';

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function brysonDenham(elements: number): OptiGraph {
  const graph = new OptiGraph();
  const time = addTimeline(graph, 'flight', { duration: 1, elements });
  const x = time.addState('x', { initial: 0, final: 0, upper: 1 / 9 });
  const v = time.addState('v', { initial: 1, final: -1 });
  const u = time.addControl('u');
  time.subjectTo((t) => relation`${x.rate(t)} == ${v.at(t)}`);
  time.subjectTo((t) => relation`${v.rate(t)} == ${u.at(t)}`);
  graph.minimize(time.integral((t) => expr`0.5 * ${u.at(t)}^2`));
  return graph;
}

async function build(most: number): Promise<void> {
  printRow(['Elements', 'Build and compile, CPU s', 'µs an element', 'Solve, CPU s', 'Iterations', 'Objective'], true);
  for (const elements of [most / 10, most / 2, most].map(Math.ceil)) {
    const started = cpuSeconds();
    const { nlp } = brysonDenham(elements).compile();
    const built = cpuSeconds() - started;
    const cells: (string | number)[] = [elements, built.toFixed(2), Math.round((1e6 * built) / elements)];
    if (elements === most) {
      const { status, iterations, objective } = await solve(nlp, { threads: 1 });
      cells.push((cpuSeconds() - started - built).toFixed(2), iterations, `${objective.toFixed(6)}, ${status}`);
    }
    printRow(cells);
  }
}

async function coverage(sets: number): Promise<void> {
  const truths = [0.7, 0.25];
  const held = [0, 0];
  for (let seed = 1; seed <= sets; seed++) {
    const { graph, parameters, residuals } = buildKinetics({ experiments: simulateExperiments(seed) });
    const { estimates } = await fitStatistics(graph, await solve(graph), { parameters, residuals, prepare });
    for (const [j, truth] of truths.entries()) {
      const [lower, upper] = estimates[j].interval;
      if (lower <= truth && truth <= upper && upper < Infinity) held[j]++;
    }
  }
  printRow(['Data sets', 'k1 covered', 'k2 covered'], true);
  printRow([sets, ...held.map((count) => `${((100 * count) / sets).toFixed(1)}%`)]);
  if (held.some((count) => count < 0.9 * sets || count > 0.99 * sets)) process.exitCode = 1;
}

const [part, size]: (string | undefined)[] = process.argv.slice(2);
if (part !== 'coverage') await build(Number(size ?? 100_000));
if (part !== 'build') await coverage(Number(size ?? 200));
