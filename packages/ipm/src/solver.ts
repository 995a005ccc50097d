import {
  ModelError,
  type Nlp,
  OptiGraphError,
  OptionError,
  type ParameterDerivative,
  type Solution,
} from '@optigraph/core';
import { buildProblem, runAttempt } from './attempt.js';
import { KktMatrix } from './kkt/matrix.js';
import { buildStructure, sameStructure } from './kkt/structure.js';
import { Model } from './problem/model/model.js';
import type { Stopwatch } from './problem/model/stopwatch.js';
import { validateNlp } from './problem/model/validate.js';
import type { ScaledProblem } from './problem/scaled-problem.js';
import { describeProblem, describeSolution } from './report/log.js';
import { Monitor } from './report/monitor.js';
import { Progress } from './report/progress.js';
import { type NlpSensitivity, SensitivityAnalysis } from './sensitivity.js';
import { resolveSettings } from './settings/option-table.js';
import type { IpmOptions, IpmResources } from './settings/options.js';
import { Space } from './space/space.js';
import { strategies, wantsRetry } from './strategies.js';
import type { Certificate } from './verdict/certificate.js';
import type { Ending } from './verdict/ending.js';
import { reachVerdict } from './verdict/verdict.js';

/**
 * An interior-point solver that keeps its linear solver's symbolic analysis from one solve to the next, for as long as
 * the models have the same structure. It runs one call at a time; for solves side by side, make one solver for each.
 */
export class InteriorPointSolver {
  private readonly resources: IpmResources;
  private space?: Space;
  private kept?: { problem: ScaledProblem; matrix: KktMatrix };
  private analysis?: SensitivityAnalysis;
  private state: 'idle' | 'busy' | 'disposed' = 'idle';

  constructor(resources: IpmResources) {
    if (typeof resources?.linearSolver?.create !== 'function') {
      throw new OptionError('Option "linearSolver" must be a linear solver factory, such as ldl().');
    }
    this.resources = resources;
  }

  /** Solves a model. Bad input is thrown; every other end, good or bad, is a `Solution` with its status. */
  solve(nlp: Nlp, options: IpmOptions = {}): Promise<Solution> {
    return this.exclusively(() => this.runStrategies(nlp, options));
  }

  /**
   * Differentiates the last solve's solution by a parameter. The model must still be as it was solved.
   * Throws a `ModelError` where the derivative does not exist, or if that solve found no optimum.
   */
  sensitivity(derivative: ParameterDerivative): Promise<NlpSensitivity> {
    return this.exclusively(() => {
      if (!this.analysis) throw new ModelError('Sensitivities need a solve that ended at an optimal point.');
      return this.analysis.differentiate(derivative);
    });
  }

  /** Frees the linear solver. */
  async dispose(): Promise<void> {
    this.state = 'disposed';
    await this.release();
  }

  private async exclusively<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.state !== 'idle') throw new OptiGraphError(`This solver is ${this.state}.`);
    this.state = 'busy';
    try {
      return await work();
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
    await Promise.all([this.releaseMatrix(), space?.dispose()]);
  }

  private async releaseMatrix(): Promise<void> {
    const solver = this.kept?.matrix.solver;
    this.kept = undefined;
    this.analysis = undefined;
    await solver?.dispose();
  }

  private async spaceFor({ variableCount, constraintCount }: Nlp): Promise<Space> {
    if (this.space && this.space.size !== variableCount + constraintCount) await this.release();
    this.space ??= new Space(variableCount + constraintCount, this.resources.pool);
    return this.space;
  }

  private async matrixFor(problem: ScaledProblem, stopwatch: Stopwatch): Promise<KktMatrix> {
    if (this.kept && !sameStructure(this.kept.problem, problem)) await this.releaseMatrix();
    const { linearSolver, pool } = this.resources;
    const matrix =
      this.kept?.matrix ??
      new KktMatrix(problem.space, buildStructure(problem), linearSolver.create({ pool }), stopwatch);
    matrix.stopwatch = stopwatch;
    this.kept = { problem, matrix };
    return matrix;
  }

  private async runStrategies(nlp: Nlp, options: IpmOptions): Promise<Solution> {
    validateNlp(nlp);
    const settings = resolveSettings(options, nlp.variableCount);
    this.analysis = undefined;
    const monitor = new Monitor(nlp.maximize ? -1 : 1, settings, options);
    const space = await this.spaceFor(nlp);
    const model = new Model(nlp, monitor.stopwatch, space);
    const endings: Ending[] = [];
    let best: Certificate | undefined;
    for (const strategy of strategies(settings, () => monitor.best.hasFeasible)) {
      const problem = await buildProblem(model, strategy.settings, this.kept?.problem);
      const matrix = await this.matrixFor(problem, monitor.stopwatch);
      monitor.log(() =>
        endings.length === 0 ? describeProblem(problem) : [`Starting again with ${strategy.description}.`],
      );
      monitor.progress = endings.length < settings.retries ? new Progress(model.sense) : undefined;
      const ending = await runAttempt({ settings: strategy.settings, problem, matrix, monitor }, strategy);
      monitor.progress = undefined;
      endings.push(ending);
      if (ending.point?.problem === problem && !ending.doubtful)
        this.analysis = new SensitivityAnalysis(problem, ending.point, matrix);
      if (ending.certificate) monitor.best.offer(ending.certificate);
      const done = !wantsRetry(endings) || monitor.limitReached() !== undefined;
      best = done && ending.point ? ending.certificate : await monitor.best.settle();
      if (done) break;
    }
    const linearSolver = this.kept?.matrix.solver.report?.() ?? { name: this.resources.linearSolver.name };
    const solution: Solution = Object.assign(reachVerdict(model, settings, endings, best as Certificate), {
      iterations: monitor.iterations,
      history: monitor.history,
      linearSolver,
      seconds: monitor.stopwatch.read(),
    });
    monitor.log(() => describeSolution(solution));
    return Object.freeze(solution);
  }
}

/** Solves one model and frees the linear solver. */
export async function solveNlp(nlp: Nlp, options: IpmOptions & IpmResources): Promise<Solution> {
  const { linearSolver, pool, ...rest } = options ?? {};
  const solver = new InteriorPointSolver({ linearSolver, pool });
  try {
    return await solver.solve(nlp, rest);
  } finally {
    await solver.dispose();
  }
}
