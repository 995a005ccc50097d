import {
  ModelError,
  type Nlp,
  OptiGraphError,
  OptionError,
  type ParameterDerivative,
  type Solution,
} from '@optigraph/core';
import { buildProblem } from './attempt.js';
import { runAttempts } from './attempts.js';
import { KktMatrix } from './kkt/matrix.js';
import { buildStructure, sameStructure } from './kkt/structure.js';
import { meanOfWorkers, solveAmongPeers } from './problem/among-peers.js';
import { smoothComplementarity } from './problem/complementary.js';
import { Model } from './problem/model/model.js';
import type { Stopwatch } from './problem/model/stopwatch.js';
import { validateNlp } from './problem/model/validate.js';
import { Reformulator, type Round, restoreSolution, solveUntilSharp } from './problem/reformulated.js';
import type { ScaledProblem } from './problem/scaled-problem.js';
import { Checkpoints } from './report/checkpoints.js';
import { describeSolution } from './report/log.js';
import { Monitor } from './report/monitor.js';
import { type NlpSensitivity, SensitivityAnalysis } from './sensitivity.js';
import { ipmOptions, resolveSettings, type Settings } from './settings/option-table.js';
import type { IpmOptions, IpmResources } from './settings/options.js';
import { Collective } from './space/collective.js';
import { Space } from './space/space.js';

/** A warm start from the solution of a nearly equal model needs next to no room. */
const CLOSE_START = {
  warmStartBoundPush: 1e-9,
  warmStartBoundFraction: 1e-9,
  warmStartDualPush: 1e-9,
  barrierStart: undefined,
};

/**
 * An interior-point solver that keeps its linear solver's symbolic analysis from one solve to the next, for as long as
 * the models have the same structure. It runs one call at a time; for solves side by side, make one solver for each.
 */
export class InteriorPointSolver {
  private readonly resources: IpmResources;
  private readonly reformulator: Reformulator = new Reformulator();
  private readonly across: Collective;
  private space?: Space;
  private kept?: { problem: ScaledProblem; matrix: KktMatrix };
  private analysis?: SensitivityAnalysis;
  private monitor?: Monitor;
  /** Settles when the call under way has ended. */
  private running: Promise<unknown> = Promise.resolve();
  private state: 'idle' | 'busy' | 'disposed' = 'idle';

  constructor(resources: IpmResources) {
    if (typeof resources?.linearSolver?.create !== 'function') {
      throw new OptionError('Option "linearSolver" must be a linear solver factory, such as ldl().');
    }
    this.resources = resources;
    this.across = new Collective(resources.peers);
  }

  /** Solves a model. Bad input is thrown; every other end, good or bad, is a `Solution` with its status. */
  solve(nlp: Nlp, options: IpmOptions = {}): Promise<Solution> {
    return this.exclusively(() => this.run(nlp, options));
  }

  /**
   * Differentiates the last solve's solution by a parameter. The model must still be as it was solved.
   * Throws a `ModelError` where the derivative does not exist, or if that solve found no optimum.
   */
  sensitivity(derivative: ParameterDerivative): Promise<NlpSensitivity> {
    return this.exclusively(() => {
      const { analysis } = this;
      if (!analysis) throw new ModelError('Sensitivities need a solve that ended at an optimal point.');
      return this.reformulator.sensitivity(derivative, (inner) => analysis.differentiate(inner));
    });
  }

  /**
   * Frees the linear solver. A solve that is under way ends as `interrupted` first. From within that solve's
   * `onIteration`, the solver is freed once the solve has ended.
   */
  async dispose(): Promise<void> {
    this.state = 'disposed';
    this.monitor?.stop();
    const freed = this.running.then(() => Promise.all([this.release(), this.reformulator.dispose()]));
    if (this.monitor?.inCallback) freed.catch(() => undefined);
    else await freed;
  }

  private async exclusively<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.state !== 'idle') throw new OptiGraphError(`This solver is ${this.state}.`);
    this.state = 'busy';
    try {
      const result = work();
      this.running = result.catch(() => undefined);
      return await result;
    } catch (error) {
      // Anything else came from a callback or a worker, and may have left the linear solver in the middle of a call.
      if (!(error instanceof ModelError || error instanceof OptionError)) await this.release();
      throw error;
    } finally {
      if (this.state === 'busy') this.state = 'idle';
    }
  }

  private async release(): Promise<void> {
    const { space } = this;
    this.space = undefined;
    this.analysis = undefined;
    await Promise.all([this.releaseMatrix(), space?.dispose()]);
  }

  private async releaseMatrix(): Promise<void> {
    const solver = this.kept?.matrix.solver;
    this.kept = undefined;
    await solver?.dispose();
  }

  private async spaceFor({ variableCount, constraintCount }: Nlp): Promise<Space> {
    if (this.space && this.space.size !== variableCount + constraintCount) await this.release();
    this.space ??= new Space(variableCount + constraintCount, this.resources.pool, this.across);
    return this.space;
  }

  private async matrixFor(problem: ScaledProblem, stopwatch: Stopwatch): Promise<KktMatrix> {
    if (this.kept && (await this.across.any(!sameStructure(this.kept.problem, problem)))) await this.releaseMatrix();
    const { linearSolver, pool } = this.resources;
    const matrix =
      this.kept?.matrix ??
      new KktMatrix(problem.space, buildStructure(problem), linearSolver.create({ pool }), stopwatch);
    matrix.stopwatch = stopwatch;
    this.kept = { problem, matrix };
    return matrix;
  }

  private async run(nlp: Nlp, options: IpmOptions): Promise<Solution> {
    validateNlp(nlp);
    const settings = resolveSettings(options);
    const { across } = this;
    const monitor = new Monitor((across.peers ?? nlp).maximize ? -1 : 1, nlp.variableCount, settings, options, across);
    if (this.resources.journal) monitor.checkpoints = new Checkpoints(this.resources.journal, nlp);
    this.monitor = monitor;
    const round = (posed: Nlp, warmStart: boolean, note: string | undefined, penalized = false): Promise<Solution> => {
      if (note) monitor.log(() => [note]);
      const cold = { warmStart, barrierStart: options.barrierStart ?? ipmOptions.barrierStart.default };
      const start = !warmStart ? cold : monitor.history.length > 0 ? { warmStart, ...CLOSE_START } : {};
      return this.solveSmooth(posed, { ...settings, ...start, penalized }, monitor);
    };
    const smoothRound: Round = async (posed, warm, note) => {
      const products = posed.complements && (await smoothComplementarity(posed, settings.tolerance));
      if (!products) return round(posed, warm, note);
      if (note) monitor.log(() => [note]);
      return restoreSolution(posed, await solveUntilSharp(products, warm, (...given) => round(...given, true)));
    };
    const solution = await (across.peers
      ? solveAmongPeers(nlp, across, settings.warmStart, round)
      : this.reformulator.solve(nlp, settings.warmStart, smoothRound));
    monitor.log(() => describeSolution(solution));
    return Object.freeze(solution);
  }

  private async solveSmooth(nlp: Nlp, settings: Settings, monitor: Monitor): Promise<Solution> {
    this.analysis = undefined;
    monitor.forgetBest();
    const { stopwatch } = monitor;
    const model = new Model(nlp, stopwatch, await this.spaceFor(nlp));
    const { verdict, ending } = await runAttempts(model, settings, monitor, async (chosen) => {
      const problem = await buildProblem(model, chosen, this.kept?.problem);
      return { problem, matrix: await this.matrixFor(problem, stopwatch) };
    });
    const { iterate } = ending;
    if (iterate) this.analysis = new SensitivityAnalysis(iterate, () => this.matrixFor(iterate.problem, stopwatch));
    return Object.assign(verdict, {
      iterations: monitor.iterations,
      history: monitor.history,
      linearSolver: this.kept?.matrix.solver.report?.() ?? { name: this.resources.linearSolver.name },
      seconds: await meanOfWorkers(stopwatch.read(), this.across),
    });
  }
}

/** Solves one model and frees the linear solver. */
export async function solveNlp(nlp: Nlp, options: IpmOptions & IpmResources): Promise<Solution> {
  const { linearSolver, pool, peers, journal, ...rest } = options ?? {};
  const solver = new InteriorPointSolver({ linearSolver, pool, peers, journal });
  try {
    return await solver.solve(nlp, rest);
  } finally {
    await solver.dispose();
  }
}
