import { checkOptionNames, OptionError } from '@optigraph/core';
import { type BlockModel, declareBlocks, OptiGraph, type Variable } from '@optigraph/graph';
import { checkSize, checkWhole } from '../options.js';
import { checkDemands, resample, studyDemands } from './demands.js';
import { compressorCount, type Grid, pipeLengths } from './physics.js';
import type { DemandProfile } from './read-demands.js';
import { addScenario, type GasScenario } from './scenario.js';

/** The size and data of the gas network. */
export interface GasOptions {
  /** How many scenarios to take, from the first. By default 1 of the study's 150, or all of `demands`. */
  readonly scenarios?: number;
  /** Points from the start of the day to its end. By default as many as the demands have: 24 in the study. */
  readonly timePoints?: number;
  /** Points along each pipe. Default 10. */
  readonly spacePoints?: number;
  /** Demands of your own, such as from `readDemands`. They are interpolated to the time points. */
  readonly demands?: readonly DemandProfile[];
  /** Called after each scenario is built. */
  readonly onProgress?: (done: number, total: number) => void;
  /** Stops the build between scenarios, rejecting with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** The gas network and the handles for reading a result. */
export interface GasModel {
  readonly graph: OptiGraph;
  /** The time points, from 0 to 24. */
  readonly hours: readonly number[];
  /** The power in kW of each compressor at each time: the decisions that all scenarios share. */
  readonly policy: readonly (readonly Variable[])[];
  readonly scenarios: readonly GasScenario[];
}

const millisecondsBetweenYields = 50;

/** Not written into the `new URL`, where a bundler for browsers would take it for an asset. */
const builderModule = './gas-builder.js';

/** The limit on size is for what is built in one piece: the `whole` model, or one scenario. */
function settle(options: GasOptions, whole: boolean): { grid: Grid; profiles: readonly DemandProfile[] } {
  checkOptionNames('buildGas', options, ['scenarios', 'timePoints', 'spacePoints', 'demands', 'onProgress', 'signal']);
  const { demands = studyDemands() } = options;
  checkDemands(demands);
  const { scenarios = options.demands?.length ?? 1, timePoints = demands[0].values.length, spacePoints = 10 } = options;
  if (scenarios > demands.length) {
    const source = options.demands ? 'the demands hold' : 'without demands of your own there are';
    throw new OptionError(`Option "scenarios" is ${scenarios}, but ${source} only ${demands.length}.`);
  }
  checkWhole('scenarios', scenarios, 1, demands.length);
  checkWhole('timePoints', timePoints, 2, 10_000);
  checkWhole('spacePoints', spacePoints, 2, 10_000);
  const perTime = 3 * spacePoints * pipeLengths.length + 6 * compressorCount + pipeLengths.length + 5;
  checkSize(
    ((whole ? scenarios : 1) * perTime + compressorCount) * timePoints,
    '"scenarios", "timePoints" or "spacePoints"',
  );
  return { grid: { timePoints, spacePoints, dt: 86_400 / (timePoints - 1) }, profiles: demands.slice(0, scenarios) };
}

/**
 * The stochastic gas network of Cole, Shin and Zavala, "A Julia Framework for Graph-Structured Nonlinear Optimization",
 * section 4: one schedule of compressor power must serve every scenario of demand along 1,700 km of pipe.
 */
export async function buildGas(options: GasOptions = {}): Promise<GasModel> {
  const { grid, profiles } = settle(options, true);
  const graph = new OptiGraph('gas');
  const policy = graph.addNode('master').addVariables('power', [compressorCount, grid.timePoints]);
  const scenarios: GasScenario[] = [];
  let lastYield = Date.now();
  for (const [s, { name, values }] of profiles.entries()) {
    options.signal?.throwIfAborted();
    const subgraph = graph.addSubgraph(name || `scenario[${s}]`);
    const [scenario, powers] = addScenario(subgraph, grid, resample(values, grid.timePoints));
    for (let c = 0; c < compressorCount; c++) {
      for (let t = 0; t < grid.timePoints; t++) graph.link`${powers[c][t]} == ${policy[c][t]}`;
    }
    options.onProgress?.(scenarios.length + 1, profiles.length);
    scenarios.push(scenario);
    if (Date.now() - lastYield > millisecondsBetweenYields) {
      // Signals and messages arrive only while the event loop turns.
      await new Promise((resolve) => setTimeout(resolve));
      lastYield = Date.now();
    }
  }
  const hours = Array.from({ length: grid.timePoints }, (_, t) => (t * grid.dt) / 3600);
  return { graph, hours, policy, scenarios };
}

/** As `buildGas`, but each scenario is built by the worker that solves it. The solve takes the `signal`. */
export function declareGas(options: Omit<GasOptions, 'signal'> = {}): {
  model: BlockModel;
  policy: GasModel['policy'];
} {
  const { grid, profiles } = settle(options, false);
  const graph = new OptiGraph('gas');
  const policy = graph.addNode('master').addVariables('power', [compressorCount, grid.timePoints]);
  const taken = new Set<string>();
  const blocks = profiles.map(({ name: given, values }, s) => {
    let name = given || `scenario[${s}]`;
    while (taken.has(name)) name += `[${s}]`;
    taken.add(name);
    return { name, data: { grid, demand: resample(values, grid.timePoints) } };
  });
  const builder = new URL(builderModule, import.meta.url);
  return { model: declareBlocks(graph, { builder, shared: policy, blocks, onProgress: options.onProgress }), policy };
}
