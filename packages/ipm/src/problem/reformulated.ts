import {
  ModelError,
  type Nlp,
  type ParameterDerivative,
  type Reformulation,
  type Solution,
  type Violation,
} from '@optigraph/core';
import { Collective } from '../space/collective.js';
import { complementarityError } from './complementary.js';

/**
 * Solves one smooth model, from its `dualStart` too if `warm`. `note` is a line for the log. Iterations, history, time
 * and their limits run on from one round to the next.
 */
export type Round = (nlp: Nlp, warm: boolean, note: string | undefined) => Promise<Solution>;

interface Rates {
  readonly objective: number;
  readonly x: Float64Array;
  readonly duals: Float64Array;
}

/** After these, a closer approximation may end otherwise. */
const PROVISIONAL: readonly Solution['status'][] = ['optimal', 'acceptable', 'feasible', 'infeasible', 'failed'];
const FEASIBLE_ONLY = 'Feasible point found, not shown to be stationary. The method failed on its smooth equivalent.';
const LISTED_VIOLATIONS = 10;

/** The violated rows of the original, worst first. Those far below the worst are the method's own inaccuracy. */
function violationsOf(nlp: Nlp, x: Float64Array, values: Float64Array): Violation[] {
  const amounts = values.map((value, i) =>
    Number.isNaN(value)
      ? Infinity
      : Math.max(
          nlp.constraintLower[i] - value,
          value - nlp.constraintUpper[i],
          complementarityError(nlp, i, value, x),
        ),
  );
  const worst = amounts.reduce((most, amount) => Math.max(most, amount), 0);
  return [...amounts.keys()]
    .filter((i) => amounts[i] > 0 && amounts[i] >= 1e-6 * worst)
    .sort((a, b) => amounts[b] - amounts[a])
    .slice(0, LISTED_VIOLATIONS)
    .map((index) => ({ index, name: nlp.constraintName?.(index) ?? `c[${index}]`, amount: amounts[index] }));
}

/** The worst violations of all blocks, given this one's in order. */
export async function worstOfAll(across: Collective, own: readonly Violation[]): Promise<Violation[]> {
  const notes = await across.heaviest(own.map(({ index, name, amount }) => ({ index, text: name, weight: amount })));
  return notes.map(({ index, text, weight }) => ({ index, name: text, amount: weight }));
}

/** The solution of a reformulation as one of the original, with the original's own values. */
export async function restoreSolution(
  nlp: Nlp,
  inner: Solution,
  across: Collective = new Collective(),
): Promise<Solution> {
  const { variableCount: n, constraintCount: m } = nlp;
  const x = inner.x.slice(0, n);
  const constraintValues = new Float64Array(m);
  await nlp.constraints(x, constraintValues);
  const violations = await worstOfAll(across, violationsOf(nlp, x, constraintValues));
  const violation = violations[0]?.amount ?? 0;
  // Only a finished solve has shown that the approximation does not matter at its point.
  const finished = ['optimal', 'acceptable', 'feasible', 'unbounded'].includes(inner.status);
  const feasible = violation === 0 || (inner.feasible && (finished || violation <= inner.violation));
  // What the method could not satisfy may have been an added row.
  const isRefuted = feasible && (inner.status === 'failed' || inner.status === 'infeasible');
  return {
    ...inner,
    ...(isRefuted && { status: 'feasible', message: FEASIBLE_ONLY }),
    objective: await across.sum(await nlp.objective(x)),
    x,
    constraintValues,
    duals: inner.duals.slice(0, m),
    lowerBoundDuals: inner.lowerBoundDuals.slice(0, n),
    upperBoundDuals: inner.upperBoundDuals.slice(0, n),
    feasible,
    violation,
    violations: feasible ? [] : violations,
  };
}

/** Solves a reformulation again and again, each time from the solution before, until it is sharp enough. */
export async function solveUntilSharp(reformulation: Reformulation, warm: boolean, round: Round): Promise<Solution> {
  const { nlp, description } = reformulation;
  let solution = await round(nlp, warm, `Reformulated: ${description}.`);
  while (PROVISIONAL.includes(solution.status)) {
    const start = solution.x.slice();
    if (!(await reformulation.sharpen?.(start, solution.feasible))) break;
    const hasDuals = solution.status === 'optimal' || solution.status === 'acceptable';
    solution = await round({ ...nlp, start, dualStart: solution }, hasDuals, 'Going on with a closer approximation.');
  }
  return solution;
}

/** `head`, followed by what `whole` has beyond its length. */
function continued(head: Float64Array | undefined, length: number, whole: Float64Array): Float64Array {
  const result = whole.slice();
  if (head) result.set(head.subarray(0, length));
  return result;
}

/** Solves models through their reformulations, and keeps the last of those for warm starts and sensitivities. */
export class Reformulator {
  private reformulation?: Reformulation;
  private last?: { readonly nlp: Nlp; readonly inner: Solution };

  /** A model that needs no reformulation gets one round, as it is. */
  async solve(nlp: Nlp, warm: boolean, round: Round): Promise<Solution> {
    const [before, earlier] = [this.reformulation?.nlp, this.last?.inner];
    await this.dispose();
    this.reformulation = await nlp.reformulate?.(nlp);
    if (!this.reformulation) return round(nlp, warm, undefined);
    let posed = this.reformulation.nlp;
    const n = nlp.variableCount;
    // The original's duals do not tell how a kink shares its force among its sides, but the last solution does.
    if (warm && posed.jacobianPattern === before?.jacobianPattern && nlp.start.every((v, j) => v === earlier?.x[j])) {
      const { duals, lowerBoundDuals, upperBoundDuals } = earlier as Solution;
      const given = nlp.dualStart;
      const dualStart = {
        duals: continued(given?.duals, nlp.constraintCount, duals),
        lowerBoundDuals: continued(given?.lowerBoundDuals, n, lowerBoundDuals),
        upperBoundDuals: continued(given?.upperBoundDuals, n, upperBoundDuals),
      };
      posed = { ...posed, dualStart };
    }
    const reformulation = { ...this.reformulation, nlp: posed };
    const inner = await solveUntilSharp(
      reformulation,
      warm && (posed.dualStart !== undefined || !nlp.dualStart),
      round,
    );
    this.last = { nlp, inner };
    return restoreSolution(nlp, inner);
  }

  /** Sensitivities of the last solution. `differentiate` gives those of the last round. */
  async sensitivity(
    derivative: ParameterDerivative,
    differentiate: (derivative: ParameterDerivative) => Promise<Rates>,
  ): Promise<Rates> {
    const { reformulation, last } = this;
    if (!reformulation || !last) return differentiate(derivative);
    if (derivative.parameter === undefined || !reformulation.parameterDerivative) {
      throw new ModelError('This model was reformulated, so sensitivities need its own parameterDerivative().');
    }
    const multipliers = last.inner.duals.map((dual) => -dual);
    const rates = await differentiate(
      reformulation.parameterDerivative(derivative.parameter, last.inner.x, multipliers),
    );
    const { variableCount, constraintCount } = last.nlp;
    return { ...rates, x: rates.x.slice(0, variableCount), duals: rates.duals.slice(0, constraintCount) };
  }

  async dispose(): Promise<void> {
    const { reformulation } = this;
    [this.reformulation, this.last] = [undefined, undefined];
    await reformulation?.dispose?.();
  }
}
