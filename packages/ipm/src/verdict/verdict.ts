import type { Solution, Status, Violation } from '@optigraph/core';
import type { Model } from '../problem/model/model.js';
import type { Settings } from '../settings/option-table.js';
import { type Certificate, isFeasible, worstViolations } from './certificate.js';
import { type Ending, isClaim, isLimit } from './ending.js';
import { acceptableStandard, optimalStandard } from './standards.js';

/** The first sentence of each message. Where Ipopt has the status, the words are those that tools look for. */
const HEADLINES: Record<Status, string> = {
  optimal: 'Optimal Solution Found.',
  acceptable: 'Solved To Acceptable Level.',
  feasible: 'Feasible point found, not shown to be stationary.',
  infeasible: 'Converged to a point of local infeasibility. Problem may be infeasible.',
  unbounded: 'Iterates diverging; problem might be unbounded.',
  iterationLimit: 'Maximum Number of Iterations Exceeded.',
  timeLimit: 'Maximum wallclock time exceeded.',
  interrupted: 'Stopping optimization at current point as requested by user.',
  undefined: 'Invalid number in NLP function or derivative detected.',
  failed: 'No feasible point found.',
};

function explain({ status, reason, firstOrder }: Ending, feasible: boolean, violations: Violation[]): string[] {
  const sentences = [HEADLINES[status]];
  if (status === 'undefined') sentences.push(`At the start and at every point tried near it, ${reason}.`);
  else if (reason) sentences.push(`The method stopped because ${reason}.`);
  if (firstOrder) sentences.push(`Only first-order conditions were shown, because ${firstOrder}.`);
  if (isLimit(status)) sentences.push(`The best point so far is ${feasible ? 'feasible' : 'not feasible'}.`);
  if (violations.length > 0 && status !== 'undefined') {
    const worst = violations.slice(0, 3).map(({ name, amount }) => `"${name}" by ${amount.toPrecision(3)}`);
    sentences.push(`Most violated: ${worst.join(', ')}.`);
  }
  return sentences;
}

/** The best of the endings that claim a stationary point. A doubtful one counts only if there is no other. */
export function bestClaim(endings: readonly Ending[], sense: number): Ending | undefined {
  const merit = ({ certificate }: Ending): number => sense * (certificate?.objective ?? 0);
  const doubt = ({ doubtful }: Ending): number => Number(doubtful ?? false);
  return endings.filter(isClaim).sort((a, b) => doubt(a) - doubt(b) || merit(a) - merit(b))[0];
}

/** Settles which of the attempts' endings speaks for the solve. `feasible` tells whether any point was. */
export function chooseEnding(endings: readonly Ending[], sense: number, feasible: boolean): Ending {
  const last = endings[endings.length - 1];
  if (last.status === 'unbounded') return last;
  const claim = bestClaim(endings, sense);
  if (claim) return claim;
  if (isLimit(last.status) || (last.status === 'undefined' && endings.length === 1)) return last;
  const failure = endings.find(({ status }) => status === 'failed');
  if (feasible) return { status: 'feasible', reason: failure?.reason };
  const [infeasible] = endings
    .filter(({ status }) => status === 'infeasible')
    .sort((a, b) => (a.certificate?.relativeViolation ?? 0) - (b.certificate?.relativeViolation ?? 0));
  return infeasible ?? failure ?? last;
}

/** What a solve reports of an ending. `best` is the best point that it saw, and `beaten` whether that beats the ending. */
export async function reachVerdict(
  model: Model,
  settings: Settings,
  ending: Ending,
  best: Certificate,
  beaten: boolean,
): Promise<Omit<Solution, 'iterations' | 'history' | 'linearSolver' | 'seconds'>> {
  const { status } = ending;
  const point = ending.certificate ?? best;
  const limits = (status === 'acceptable' ? acceptableStandard : optimalStandard)(settings).feasibility;
  const feasible = isFeasible(point, limits);
  const violations = feasible ? [] : await worstViolations(model, point, limits);
  const sentences = explain(ending, feasible, violations);
  if (beaten)
    sentences.push(`It is only a local optimum: a feasible point on the way had the objective ${best.objective}.`);
  const { objective, x, constraintValues, duals, lowerBoundDuals, upperBoundDuals, violation, optimality } = point;
  return {
    status,
    message: sentences.join(' '),
    objective,
    x,
    constraintValues,
    duals,
    lowerBoundDuals,
    upperBoundDuals,
    violation,
    optimality,
    feasible,
    violations,
    secondOrder: isClaim(ending) && ending.firstOrder === undefined,
  };
}
