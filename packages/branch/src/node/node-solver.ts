import type { Nlp, Solution, Status } from '@optigraph/core';
import type { ContinuousOptions, ContinuousSolver, Helper } from '../contracts.js';
import { clampToBox, Problem } from '../model/problem.js';
import { largestFraction } from '../model/rounding.js';
import { DualBound } from './dual-bound.js';
import type { NodeOutcome, NodeRequest } from './messages.js';
import { NodeModel } from './node-model.js';

export const DEFAULT_TOLERANCE = 1e-6;

/** A neighbour's solution lies on bounds that the node may have to leave, so the start keeps well clear of them. */
const WARM: ContinuousOptions = {
  warmStart: true,
  warmStartBoundPush: 1e-2,
  warmStartBoundFraction: 1e-2,
  warmStartDualPush: 1e-2,
  maxIterations: 100,
};
const COLD: ContinuousOptions = { warmStart: false, maxIterations: 300 };
/** An iterate stands for the relaxation's solution only if it is this feasible, and this far from whole numbers. */
const ROUGH_VIOLATION = 1e-4;
const ROUGH_FRACTION = 0.1;

const VERDICTS: Partial<Record<Status, NodeOutcome['status']>> = {
  optimal: 'solved',
  acceptable: 'solved',
  infeasible: 'infeasible',
  unbounded: 'unbounded',
  timeLimit: 'stopped',
  interrupted: 'stopped',
};

/** Solves relaxations, one at a time. */
export class NodeSolver {
  private readonly problem: Problem;
  private readonly solver: ContinuousSolver;
  private readonly tolerance: number;
  private readonly model: NodeModel;
  private readonly dual: DualBound;

  constructor(problem: Problem, solver: ContinuousSolver, tolerance: number) {
    this.problem = problem;
    this.solver = solver;
    this.tolerance = tolerance;
    this.model = new NodeModel(problem);
    this.dual = new DualBound(problem, this.model);
  }

  /** A warm start can mislead the solver. So unless it ends in a solution or a proof, a cold one follows. */
  async solve(request: NodeRequest): Promise<NodeOutcome> {
    const { x } = request.start;
    const nlp = await this.model.pose(request, this.tolerance);
    if (!nlp) return { status: 'infeasible', objective: Infinity, bound: Infinity, x, iterations: 0 };
    if (request.box.lower.every((value, j) => value === request.box.upper[j])) {
      const objective = await nlp.objective(nlp.start);
      if (!Number.isFinite(objective)) return { status: 'failed', objective, bound: -Infinity, x, iterations: 0 };
      return { status: 'solved', objective, bound: objective, x: request.box.lower.slice(), iterations: 0 };
    }
    if (this.problem.nlp.reformulate && !request.target) return this.solveAsGiven(request);
    const started = performance.now();
    const options = { presolve: false, maxSeconds: request.seconds, ...(request.persist ? {} : { retries: 0 }) };
    if (!nlp.dualStart) return this.attempt(request, nlp, request.persist ? options : { ...options, ...COLD });
    const warm = await this.attempt(request, nlp, { ...options, ...WARM });
    if (warm.status !== 'failed' && (warm.status !== 'infeasible' || warm.bound === Infinity)) return warm;
    const maxSeconds = Math.max(0, request.seconds - (performance.now() - started) / 1000);
    const cold = await this.attempt(request, nlp, { ...options, ...COLD, maxSeconds });
    return { ...cold, bound: Math.max(warm.bound, cold.bound), iterations: warm.iterations + cold.iterations };
  }

  /** The solver reformulates only a model that has its own functions, so this one cannot keep the tree's pattern. */
  private async solveAsGiven({ box, start, seconds, persist }: NodeRequest): Promise<NodeOutcome> {
    const { nlp, sense } = this.problem;
    const posed = {
      ...nlp,
      variableLower: box.lower,
      variableUpper: box.upper,
      start: clampToBox(start.x, box),
      dualStart: undefined,
    };
    const solution = await this.solver.solve(posed, { maxSeconds: seconds, ...(!persist && { retries: 0 }) });
    const [status, objective] = [VERDICTS[solution.status] ?? 'failed', sense * solution.objective];
    const bound = status === 'solved' ? objective : -Infinity;
    return { status, objective, bound, x: clampToBox(solution.x, box), iterations: solution.iterations };
  }

  private async attempt(request: NodeRequest, nlp: Nlp, options: ContinuousOptions): Promise<NodeOutcome> {
    const { model, dual } = this;
    const { box, signs } = request;
    let early: Omit<NodeOutcome, 'iterations'> | undefined;
    let shown = -Infinity;
    model.onMultipliers = (weight, multipliers): void => {
      if (early || !signs || !dual.measure(box, signs, weight, multipliers, this.tolerance)) return;
      shown = Math.max(shown, dual.bound);
      early = this.endEarly(request);
    };
    const solution = await this.solver.solve(nlp, { ...options, onIteration: () => !early });
    const { iterations } = solution;
    const converged = VERDICTS[solution.status] === 'solved';
    return early && !converged ? { ...early, iterations } : this.read(request, solution, shown);
  }

  /** The outcome, if the latest multipliers settle it. */
  private endEarly({ box, cutoff, slack = 0 }: NodeRequest): Omit<NodeOutcome, 'iterations'> | undefined {
    const { problem, model, dual } = this;
    const { bound } = dual;
    const [objective] = model.objective.values;
    if (dual.infeasible)
      return { status: 'infeasible', objective: Infinity, bound: Infinity, x: clampToBox(model.x, box) };
    if (bound >= cutoff) return { status: 'cutoff', objective: bound, bound, x: clampToBox(model.x, box) };
    if (!(Math.abs(objective - bound) < slack && objective < cutoff)) return undefined;
    const { values } = model.constraints;
    for (let i = 0; i < problem.m; i++) {
      if (!model.isDead[i] && problem.rowViolation(i, values[i]) > ROUGH_VIOLATION) return undefined;
    }
    if (largestFraction(problem, model.x) < ROUGH_FRACTION) return undefined;
    const [multipliers, reducedCosts] = [dual.multipliers.slice(), dual.reducedCosts.slice()];
    return { status: 'solved', objective, bound, x: clampToBox(model.x, box), multipliers, reducedCosts, rough: true };
  }

  private read({ box }: NodeRequest, solution: Solution, shown: number): NodeOutcome {
    const { objective, iterations, duals, lowerBoundDuals, upperBoundDuals } = solution;
    const status = VERDICTS[solution.status] ?? 'failed';
    const x = clampToBox(this.model.place(solution.x), box);
    if (status !== 'solved') return { status, objective, bound: shown, x, iterations };
    const multipliers = duals.map((dual) => -dual);
    const reducedCosts = lowerBoundDuals.map((dual, j) => dual + upperBoundDuals[j]);
    const finite = multipliers.every(Number.isFinite) && reducedCosts.every(Number.isFinite);
    return { status, objective, bound: objective, x, iterations, ...(finite && { multipliers, reducedCosts }) };
  }
}

/** What a worker needs to hold to solve nodes of a model. See `SearchResources.hire`. */
export async function createHelper(
  nlp: Nlp,
  solver: ContinuousSolver,
  constraintTolerance: number = DEFAULT_TOLERANCE,
): Promise<Helper> {
  const nodes = new NodeSolver(await Problem.read({ ...nlp, reformulate: undefined }), solver, constraintTolerance);
  return { solve: (request) => nodes.solve(request as NodeRequest) };
}
