import type { IterationRecord, Solution } from '@optigraph/core';
import type { ScaledProblem } from '../problem/scaled-problem.js';

/** Tools take any line that starts with a digit for an iteration, so no other line does. */
export const TABLE_HEAD = 'iter    objective    inf_pr   inf_du lg(mu)  ||d||  lg(rg) alpha_du alpha_pr  ls';

/** As C's `%.*e`, with two digits or more in the exponent. */
function scientific(value: number, digits: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
  return value.toExponential(digits).replace(/e([+-])(\d)$/, 'e$10$2');
}

export function tableRow(record: IterationRecord): string {
  const short = (value: number): string => scientific(value, 2).padStart(8);
  const logarithm = (value: number): string => (value > 0 ? Math.log10(value).toFixed(1) : '-  ').padStart(5);
  return [
    `${String(record.iteration).padStart(4)}${record.restoration ? 'r' : ' '}${scientific(record.objective, 7).padStart(14)}`,
    short(record.primalInfeasibility),
    short(record.dualInfeasibility),
    logarithm(record.barrier),
    short(record.stepNorm),
    logarithm(record.regularization),
    short(record.dualStepLength),
    short(record.primalStepLength),
    String(record.lineSearchTrials).padStart(3),
  ].join(' ');
}

export function describeProblem({ model, coreSize, constraintCount }: ScaledProblem): string[] {
  const { variableCount, jacobianPattern, hessianPattern } = model.nlp;
  const equalities = model.constraintLower.reduce(
    (count, lower, i) => count + Number(lower === model.constraintUpper[i]),
    0,
  );
  const line = (label: string, count: number): string => `${label.padEnd(53, '.')}: ${String(count).padStart(8)}`;
  return [
    line('Number of nonzeros in constraint Jacobian', jacobianPattern.rows.length),
    line('Number of nonzeros in Lagrangian Hessian', hessianPattern?.rows.length ?? 0),
    line('Total number of variables', variableCount),
    line('Total number of equality constraints', equalities),
    line('Total number of inequality constraints', model.constraints.length - equalities),
    line('Variables left after presolve', coreSize),
    line('Constraints left after presolve', constraintCount),
    '',
  ];
}

/** A name in a message may hold line breaks, and must not start a line of its own. */
export function oneLine(text: string): string {
  return text.replace(/\s*[\r\n]\s*/g, ' ');
}

export function describeSolution(solution: Solution): string[] {
  const { seconds } = solution;
  const figure = (label: string, value: number): string =>
    `${label.padEnd(24, '.')}: ${scientific(value, 16).padStart(24)}`;
  const time = (label: string, value: number): string => `${label.padEnd(44)} = ${value.toFixed(3).padStart(10)}`;
  return [
    '',
    `Number of Iterations....: ${solution.iterations}`,
    '',
    `Linear solver...........: ${[solution.linearSolver.name, solution.linearSolver.summary].filter(Boolean).join(': ')}`,
    figure('Objective', solution.objective),
    figure('Constraint violation', solution.violation),
    figure('Relative optimality', solution.optimality),
    '',
    time('Total seconds in function evaluations', seconds.evaluation),
    time('Total seconds in symbolic analysis', seconds.analysis),
    time('Total seconds in factorization', seconds.factorization),
    time('Total seconds in substitution', seconds.substitution),
    time('Total seconds in OptiGraph', seconds.total),
    '',
    `EXIT: ${oneLine(solution.message)}`,
  ];
}
