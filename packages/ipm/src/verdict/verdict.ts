import type { Solution, Status, Violation } from '@optigraph/core';
import type { Model } from '../problem/model/model.js';
import type { Settings } from '../settings/option-table.js';
import { type Certificate, worstViolations } from './certificate.js';
import type { Ending } from './ending.js';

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

export function isLimit(status: Status): boolean {
  return status === 'iterationLimit' || status === 'timeLimit' || status === 'interrupted';
}

function explain(status: Status, reason: string | undefined, feasible: boolean, violations: Violation[]): string {
  const sentences = [HEADLINES[status]];
  if (status === 'undefined') sentences.push(`At the start and at every point tried near it, ${reason}.`);
  else if (reason) sentences.push(`The method stopped because ${reason}.`);
  if (isLimit(status)) sentences.push(`The best point so far is ${feasible ? 'feasible' : 'not feasible'}.`);
  if (violations.length > 0 && status !== 'undefined') {
    const worst = violations.slice(0, 3).map(({ name, amount }) => `"${name}" by ${amount.toPrecision(3)}`);
    sentences.push(`Most violated: ${worst.join(', ')}.`);
  }
  return sentences.join(' ');
}

/** Settles what a solve may claim, and at which point, from how its attempts ended and the best point that they saw. */
export function reachVerdict(
  model: Model,
  settings: Settings,
  endings: readonly Ending[],
  best: Certificate,
): Omit<Solution, 'iterations' | 'history' | 'linearSolver' | 'seconds'> {
  const last = endings[endings.length - 1];
  let ending: Ending = last;
  const merit = ({ certificate }: Ending): number => model.sense * (certificate?.objective ?? 0);
  const [doubtful] = endings.filter((other) => other.doubtful).sort((a, b) => merit(a) - merit(b));
  if (doubtful && (last.doubtful || !['optimal', 'acceptable', 'unbounded'].includes(last.status))) ending = doubtful;
  else if (
    last.status === 'failed' ||
    last.status === 'infeasible' ||
    (last.status === 'undefined' && endings.length > 1)
  ) {
    const failure = endings.find(({ status }) => status === 'failed');
    const [infeasible] = endings
      .filter(({ status }) => status === 'infeasible')
      .sort((a, b) => (a.certificate?.violation ?? 0) - (b.certificate?.violation ?? 0));
    if (best.relativeViolation <= settings.constraintTolerance)
      ending = { status: 'feasible', reason: failure?.reason };
    else ending = infeasible ?? failure ?? last;
  }
  const { status, reason } = ending;
  const point = ending.certificate ?? best;
  const tolerance = Math.max(
    settings.constraintTolerance,
    status === 'acceptable' ? settings.acceptableConstraintTolerance : 0,
  );
  const feasible = point.relativeViolation <= tolerance;
  const violations = feasible ? [] : worstViolations(model, point.constraintValues, tolerance);
  const message = explain(status, reason, feasible, violations);
  const { objective, x, constraintValues, duals, lowerBoundDuals, upperBoundDuals, violation, optimality } = point;
  return {
    status,
    message,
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
  };
}
