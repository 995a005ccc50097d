/**
 * Runs the predictive controller in a closed loop, in rounds that visit five targets. It compares the warm re-solves of
 * each round with building and solving the same problems anew, and then watches memory over a long run.
 *
 * Usage: tsx --expose-gc bench/resolve.ts [RE-SOLVES = 10000] [HORIZON = 50]
 */
import { buildMpc, type MpcModel } from '@optigraph/examples';
import { type PreparedSolver, prepare, type Result, solve } from 'optigraph';

/** One step's problem and its optimum. */
interface Visit {
  readonly plant: readonly number[];
  readonly target: number;
  readonly objective: number;
}

/** Means for one solve. */
interface Cost {
  readonly wall: number;
  readonly cpu: number;
  readonly iterations: number;
}

const [resolves = 10_000, horizon = 50]: number[] = process.argv.slice(2).map(Number);
const targets: readonly number[] = [0.8, -0.4, 0.3, -0.8, 0];
const stepsPerTarget = 50;
/** Long enough for each side to pay for collecting its own garbage. */
const roundLength = 1000;
/** The first rounds let the JavaScript engine compile both sides, and are not counted. */
const [warmUpRounds, countedRounds]: number[] = [2, 7];

const model: MpcModel = buildMpc({ horizon });
const solver: PreparedSolver = prepare(model.graph);
const visits: Visit[] = [];
let latest: Result = await solver.solve();

function pose({ state, target }: MpcModel, visit: Omit<Visit, 'objective'>): void {
  state[0].setValue(visit.plant[0]);
  state[1].setValue(visit.plant[1]);
  target.setValue(visit.target);
}

async function resolveWarm(step: number): Promise<Result> {
  // A gust at every step, so that the plan never simply comes true.
  const force = latest.value(model.input) + 0.1 * Math.sin(0.7 * step);
  const plant = model.step([model.state[0].value, model.state[1].value], force);
  const target = targets[Math.floor(step / stepsPerTarget) % targets.length];
  pose(model, { plant, target });
  latest = await solver.solve({ from: latest, shift: model.series });
  visits[step] = { plant, target, objective: latest.objective };
  return latest;
}

async function solveAnew(step: number): Promise<Result> {
  const fresh = buildMpc({ horizon });
  pose(fresh, visits[step]);
  const result = await solve(fresh.graph);
  if (Math.abs(result.objective - visits[step].objective) > 1e-6) throw new Error(`The optima differ at step ${step}.`);
  return result;
}

async function runRound(solveStep: (step: number) => Promise<Result>): Promise<Cost> {
  const [wallStart, cpuStart] = [performance.now(), process.cpuUsage()];
  let iterations = 0;
  for (let step = 0; step < roundLength; step++) {
    const result = await solveStep(step);
    if (result.status !== 'optimal') throw new Error(result.message);
    iterations += result.iterations;
  }
  const [wall, { user, system }] = [performance.now() - wallStart, process.cpuUsage(cpuStart)];
  return { wall: wall / roundLength, cpu: (user + system) / 1000 / roundLength, iterations: iterations / roundLength };
}

function medians(costs: readonly Cost[]): number[] {
  const counted = costs.slice(warmUpRounds);
  const middle = (key: keyof Cost): number =>
    counted.map((cost) => cost[key]).sort((a, b) => a - b)[counted.length >> 1];
  return [middle('wall'), middle('cpu'), middle('iterations')];
}

function printRow(label: string | number, figures: readonly number[]): void {
  console.log(`| ${label} | ${figures.map((figure) => figure.toFixed(2)).join(' | ')} |`);
}

function liveMiB(): number[] {
  if (!globalThis.gc) throw new Error('Run this with --expose-gc.');
  globalThis.gc();
  const { heapUsed, external, rss } = process.memoryUsage();
  return [heapUsed, external, rss].map((bytes) => bytes / 2 ** 20);
}

const [warmRounds, anewRounds]: Cost[][] = [[], []];
for (let round = 0; round < warmUpRounds + countedRounds; round++) {
  warmRounds.push(await runRound(resolveWarm));
  anewRounds.push(await runRound(solveAnew));
}
const [warm, anew]: number[][] = [warmRounds, anewRounds].map(medians);
console.log(`| Horizon ${horizon}, each solve | Wall, ms | CPU, ms | Iterations |\n| --- | --- | --- | --- |`);
printRow('Build and solve anew', anew);
printRow('Warm re-solve', warm);
printRow(
  'Ratio',
  anew.map((figure, i) => figure / warm[i]),
);

console.log('\n| Re-solves | Heap, MiB | Buffers, MiB | Resident, MiB |\n| --- | --- | --- | --- |');
for (let done = roundLength; done <= resolves; done += roundLength) {
  await runRound(resolveWarm);
  if (done === roundLength || done % 2000 === 0) printRow(done, liveMiB());
}
await solver.dispose();
