/**
 * Runs the predictive controller in a closed loop. It compares a warm re-solve with building and solving anew on the
 * same states, and then watches memory over a long run.
 *
 * Usage: tsx --expose-gc bench/resolve.ts [RE-SOLVES = 10000] [HORIZON = 50]
 */
import { buildMpc, type MpcModel } from '@optigraph/examples';
import { prepare, type Result, solve } from 'optigraph';

const [resolves = 10_000, horizon = 50]: number[] = process.argv.slice(2).map(Number);
const comparedSteps = 1000;
const targets: readonly number[] = [0.8, -0.4, 0.3, -0.8, 0];
const stepsPerTarget = 60;

function measure(model: MpcModel, plant: readonly number[], step: number): MpcModel {
  model.state[0].setValue(plant[0]);
  model.state[1].setValue(plant[1]);
  model.target.setValue(targets[Math.floor(step / stepsPerTarget) % targets.length]);
  return model;
}

interface Tally {
  milliseconds: number;
  iterations: number;
}

async function timed(tally: Tally, run: () => Promise<Result>): Promise<Result> {
  const start = performance.now();
  const result = await run();
  tally.milliseconds += performance.now() - start;
  tally.iterations += result.iterations;
  if (result.status !== 'optimal') throw new Error(result.message);
  return result;
}

function liveMiB(): string {
  if (!globalThis.gc) throw new Error('Run this with --expose-gc.');
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external, rss } = process.memoryUsage();
  return [heapUsed, external, rss].map((bytes) => (bytes / 2 ** 20).toFixed(1)).join(' | ');
}

const model: MpcModel = buildMpc({ horizon });
const solver = prepare(model.graph);
let result: Result = await solver.solve();
let plant: readonly number[] = [0, 0];

/** Applies the last result's force to the plant, and solves for the state that follows. */
async function control(step: number, tally: Tally): Promise<void> {
  // A gust at every step, so that no problem is the same as the one before it.
  plant = model.step(plant, result.value(model.input) + 0.1 * Math.sin(0.7 * step));
  result = await timed(tally, () => {
    measure(model, plant, step);
    return solver.solve({ from: result, shift: model.series });
  });
}

async function compare(steps: number): Promise<[Tally, Tally]> {
  const [warm, anew] = [0, 1].map((): Tally => ({ milliseconds: 0, iterations: 0 }));
  for (let step = 0; step < steps; step++) {
    await control(step, warm);
    const fresh = await timed(anew, () => solve(measure(buildMpc({ horizon }), plant, step).graph));
    if (Math.abs(fresh.objective - result.objective) > 1e-6) throw new Error(`The optima differ at step ${step}.`);
  }
  return [warm, anew];
}

await compare(comparedSteps / 5);
const [warm, anew] = await compare(comparedSteps);
const row = ({ milliseconds, iterations }: Tally): string =>
  `${(milliseconds / comparedSteps).toFixed(2)} | ${(iterations / comparedSteps).toFixed(1)}`;
console.log(`| Horizon ${horizon}, mean of ${comparedSteps} steps | ms | Iterations |\n| --- | --- | --- |`);
console.log(`| Build and solve anew | ${row(anew)} |\n| Warm re-solve | ${row(warm)} |`);
console.log(`\nA warm re-solve is ${(anew.milliseconds / warm.milliseconds).toFixed(1)} times faster.\n`);

console.log('| Re-solves | Heap, MiB | Buffers, MiB | Resident, MiB |\n| --- | --- | --- | --- |');
for (let step = 0; step <= resolves; step++) {
  if (step % Math.ceil(resolves / 5) === 0) console.log(`| ${step} | ${liveMiB()} |`);
  await control(step, warm);
}
await solver.dispose();
