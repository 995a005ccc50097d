import {
  checkOptionNames,
  type LinearSolverFactory,
  ModelError,
  OptionError,
  type Peers,
  resolveSearchSettings,
  type Solution,
} from '@optigraph/core';
import type { BlockModel, CompiledGraph } from '@optigraph/graph';
import { type IpmOptions, ipmOptions, type Journal, solveNlp } from '@optigraph/ipm';
import { availableThreads, createPool } from '@optigraph/pool';
import { schurAmongPeers } from '@optigraph/schur';
import type { Checkpointing } from '../checkpoint/checkpointing.js';
import { checkWorkers, METHOD_OPTION_NAMES, type SolveOptions } from '../engine.js';
import { resolveLinearSolver } from '../linear-solvers.js';
import { plainNlp } from '../nlp-changes.js';
import { ldlWithDissection } from '../sparse-solver.js';
import { refuseIntegers, type SharedData } from './block.js';
import type { Routine } from './lockstep.js';
import { type BlockResult, createBlockResult } from './result.js';
import { Team } from './team.js';

const OPTION_NAMES: readonly string[] = [...METHOD_OPTION_NAMES, 'linearSolver', 'threads', 'pool'];

/** The solver of each block, unless it is the default. */
function blockSolverOf({ linearSolver = 'auto' }: SolveOptions): LinearSolverFactory | undefined {
  if (linearSolver === 'auto' || linearSolver === 'schur' || linearSolver === 'ldl') return undefined;
  const factory = resolveLinearSolver(linearSolver);
  if (factory?.module) return factory;
  throw new OptionError(
    'For declared blocks, option "linearSolver" factorizes each block on its worker. It must be a direct solver with a module, such as ldl() or mumps().',
  );
}

function describeShared({ shared, sharedShape, graph }: BlockModel, compiled: CompiledGraph): SharedData {
  const stranger = shared.find((variable) => compiled.indexOf(variable) < 0);
  if (stranger) throw new ModelError(`The shared variable "${stranger}" is not one of "${graph.name}".`);
  const [lower, upper, start] = (['lower', 'upper', 'start'] as const).map((key) =>
    shared.map((variable) => variable[key]),
  );
  return { shape: sharedShape, names: shared.map(({ path }) => path), lower, upper, start };
}

/** A worker that imported the running script would solve it again, or wait for it for ever. */
function refuseOwnScript({ builder }: BlockModel): void {
  const script = process.argv[1];
  if (script && builder === process.getBuiltinModule('node:url').pathToFileURL(script).href)
    throw new ModelError('The builder must be in a module of its own, and not in the script that solves.');
}

/** Hands each block its record of the checkpoint to resume from, and returns the root's journal. */
async function openJournal(checkpointing: Checkpointing, team: Team): Promise<(reduce: Peers['reduce']) => Journal> {
  let saved: Journal['saved'];
  let index = -1;
  for (const each of checkpointing.saved()) {
    if (index < 0) saved = each;
    else await team.call(index, 'resume', each);
    index++;
  }
  return (reduce) => {
    const save = async (record: Float64Array): Promise<void> => {
      await reduce('checkpoint', { greatest: [], sums: [] }, async (total) => {
        await checkpointing.save(record, team.records());
        return total;
      });
    };
    return { saved, isDue: () => checkpointing.isDue(), save: checkpointing.saves ? save : undefined };
  };
}

/** Builds each block on a worker, and solves them all in lockstep with the first stage, which stays in this thread. */
export async function solveBlocks(
  model: BlockModel,
  options: SolveOptions,
  checkpointing: Checkpointing,
): Promise<BlockResult> {
  const began = performance.now();
  if (typeof process === 'undefined')
    throw new ModelError('Declared blocks need Node. In a browser, build the model as one graph.');
  checkOptionNames('solve', options, OPTION_NAMES);
  checkWorkers(options);
  refuseOwnScript(model);
  const { relaxIntegrality = false, linearSolver: _, threads, pool, ...rest } = options;
  const { gap, maxNodes, maxTreeMiB, convex, outerApproximation, ...method } = rest;
  resolveSearchSettings({ gap, maxNodes, maxTreeMiB, convex, outerApproximation });
  const { log, onIteration, signal, maxSeconds = Infinity, ...settings }: IpmOptions = method;
  if (settings.hessian === 'limited-memory') throw new OptionError('Declared blocks need the exact Hessian.');
  if (!ipmOptions.maxSeconds.accepts(maxSeconds))
    throw new OptionError(`Option "maxSeconds" must be ${ipmOptions.maxSeconds.range}, not ${maxSeconds}.`);
  const blockSolver = blockSolverOf(options);
  const { graph, blocks } = model;
  const compiled = graph.compile();
  const nlp = { ...plainNlp(compiled.nlp), blocks: undefined };
  if (!relaxIntegrality) refuseIntegers(nlp, graph.name);
  const shared = describeShared(model, compiled);
  checkpointing.open(blocks.length, log);

  const team = new Team(model, pool ?? createPool(Math.min(threads ?? availableThreads(), blocks.length)), !pool);
  try {
    await team.start({ shared, solver: blockSolver?.module, relaxIntegrality });
    const facts = await team.build(signal);
    const minimizes = async (): Promise<boolean> =>
      (!nlp.maximize && graph.objective().hasVariables) || team.minimizes();
    const maximize = [nlp, ...facts].some((each) => each.maximize) && !(await minimizes());
    const journalFor = await openJournal(checkpointing, team);
    const buildSeconds = (performance.now() - began) / 1000;
    log?.(
      `Built ${blocks.length} block${blocks.length > 1 ? 's' : ''} on ${team.size} worker${team.size > 1 ? 's' : ''} in ${buildSeconds.toFixed(2)} s.`,
    );

    let solution = undefined as unknown as Solution;
    const root: Routine = async (line) => {
      const places = Int32Array.from(model.shared, (variable) => compiled.indexOf(variable));
      const peers: Peers = { block: -1, name: graph.name, workers: team.size, shared: places, maximize, ...line };
      solution = await solveNlp(nlp, {
        ...method,
        maxSeconds: Math.max(0, maxSeconds - buildSeconds),
        linearSolver: schurAmongPeers(peers, blockSolver ?? ldlWithDissection()),
        peers,
        journal: journalFor(line.reduce),
      });
    };
    const busySeconds = await team.solve({ settings, maximize, saves: checkpointing.saves }, root);
    const result = compiled.result(solution);
    return createBlockResult(
      result,
      blocks.map(({ name }) => name),
      team,
      {
        variableCount: facts.reduce((count, { variables }) => count + variables, nlp.variableCount),
        constraintCount: facts.reduce((count, { constraints }) => count + constraints, nlp.constraintCount),
        buildSeconds,
        busySeconds,
      },
    );
  } catch (error) {
    await team.dispose();
    throw error;
  }
}
