import type { IterationRecord, Solution, TripletPattern } from '@optigraph/core';
import type { ScaledProblem } from '../problem/scaled-problem.js';
import { runStarts } from '../space/vectors.js';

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

/** The number of positions that a pattern fills, whose entries may repeat. Of a symmetric one, in one triangle. */
function countPositions({ rows, columns }: TripletPattern, size: number, symmetric: boolean): number {
  const keys = symmetric ? columns.map((column, k) => Math.min(column, rows[k])) : columns;
  const next = runStarts(keys, size);
  const sorted = new Int32Array(rows.length);
  let greatest = 0;
  for (let k = 0; k < rows.length; k++) {
    const row = symmetric ? Math.max(rows[k], columns[k]) : rows[k];
    sorted[next[keys[k]]++] = row;
    greatest = Math.max(greatest, row);
  }
  const lastColumn = new Int32Array(greatest + 1).fill(-1);
  let count = 0;
  for (let k = 0, column = 0; k < sorted.length; k++) {
    while (k >= next[column]) column++;
    if (lastColumn[sorted[k]] !== column) count++;
    lastColumn[sorted[k]] = column;
  }
  return count;
}

export async function describeProblem({ model, coreSize, constraintCount, shared }: ScaledProblem): Promise<string[]> {
  const { across } = model.space;
  const copies = (places?: Int32Array): number => (across.isRoot ? 0 : (places?.length ?? 0));
  const { variableCount, jacobianPattern, hessianPattern } = model.nlp;
  const equalities = model.constraintLower.reduce(
    (count, lower, i) => count + Number(lower === model.constraintUpper[i]),
    0,
  );
  const line = async (label: string, count: number): Promise<string> =>
    `${label.padEnd(53, '.')}: ${String(await across.sum(count)).padStart(8)}`;
  return [
    await line('Number of nonzeros in constraint Jacobian', countPositions(jacobianPattern, variableCount, false)),
    await line(
      'Number of nonzeros in Lagrangian Hessian',
      hessianPattern ? countPositions(hessianPattern, variableCount, true) : 0,
    ),
    await line('Total number of variables', variableCount - copies(across.shared)),
    await line('Total number of equality constraints', equalities),
    await line('Total number of inequality constraints', model.constraints.length - equalities),
    await line('Variables left after presolve', coreSize - copies(shared)),
    await line('Constraints left after presolve', constraintCount),
    ...(model.nlp.hessian
      ? []
      : ['The model gives no exact Hessian, so a limited-memory approximation takes its place.']),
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
