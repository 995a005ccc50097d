import { buildGas, declareGas, type GasModel, type GasOptions, gasCharts, readDemands } from '@optigraph/examples';
import type { Result } from '@optigraph/graph';
import type { ExampleFlags } from '../flags.js';
import { parseFile } from '../io/files.js';
import { warn } from '../io/terminal.js';
import { deliver, type Highlight } from '../results.js';
import type { Session } from '../session/session.js';
import type { Example } from './example-kind.js';

function gasOptions({ scenarios, timePoints, spacePoints, demands }: ExampleFlags, session: Session): GasOptions {
  const reading = { encoding: session.settings.command.encoding, onWarning: warn };
  return {
    scenarios,
    timePoints,
    spacePoints,
    demands: demands === undefined ? undefined : parseFile(demands, (bytes) => readDemands(bytes, reading)),
    onProgress: (done, count) => session.progress(done, count),
  };
}

function titleOf(scenarios: number): string {
  return `Gas network, ${scenarios} scenario${scenarios === 1 ? '' : 's'}`;
}

function meanPowers(policy: GasModel['policy'], { value }: Pick<Result, 'value'>): Highlight[] {
  return policy.map((powers, k) => [
    `mean power of compressor ${k + 1} (kW)`,
    value(powers).reduce((sum, power) => sum + power, 0) / powers.length,
  ]);
}

/** The network in one piece. */
export async function gas(flags: ExampleFlags, session: Session): Promise<Example> {
  const model = await buildGas({ ...gasOptions(flags, session), signal: session.signal });
  return {
    title: titleOf(model.scenarios.length),
    graph: model.graph,
    charts: (result) => gasCharts(model, result),
    highlights: (result) => meanPowers(model.policy, result),
  };
}

/** Whether there may be several scenarios, and each can stay on its worker. */
export function suitsBlocks(flags: ExampleFlags, session: Session): boolean {
  const several = flags.scenarios === undefined ? flags.demands !== undefined : flags.scenarios > 1;
  return several && flags.aggregate === undefined && session.allowsBlocks;
}

/** Solves the network with each scenario built where it is solved, and returns the exit code. */
export async function solveGasInBlocks(flags: ExampleFlags, session: Session): Promise<number> {
  const { model, policy } = declareGas(gasOptions(flags, session));
  session.log.note(`${titleOf(model.blocks.length)}, each built on the worker that solves it`);
  const result = await session.solveBlocks(model);
  try {
    const { buildSeconds } = result;
    const highlights = meanPowers(policy, result);
    return await deliver(flags, { nlp: result, solution: result, streams: result, buildSeconds, highlights });
  } finally {
    await result.dispose();
  }
}
