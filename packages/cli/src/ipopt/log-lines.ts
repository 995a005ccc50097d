/** The parts of Ipopt's log that ours lacks, to the column: tools read them with fixed patterns. */
import type { Nlp, Solution } from '@optigraph/core';
import { plain } from '../io/terminal.js';
import { residualsOf } from './residuals.js';

const labelWidth: number = 53;

function countLine(label: string, count: number): string {
  return `${label}:${String(count).padStart(9)}`;
}

function total(label: string, count: number): string {
  return countLine(label.padEnd(labelWidth, '.'), count);
}

function boundLines(noun: string, lower: Float64Array, upper: Float64Array, skipEqual: boolean): string[] {
  const counts = [0, 0, 0, 0];
  for (let k = 0; k < lower.length; k++) {
    if (!skipEqual || lower[k] !== upper[k]) counts[Number(lower[k] > -Infinity) + 2 * Number(upper[k] < Infinity)]++;
  }
  const line = (kind: string, count: number): string =>
    countLine(`${noun} with ${kind} bounds`.padStart(labelWidth), count);
  return [line('only lower', counts[1]), line('lower and upper', counts[3]), line('only upper', counts[2])];
}

/** What stands in Ipopt's log for a line of ours that gives a size of the model. Any other line stays. */
export function sizeLines(line: string, nlp: Nlp): string[] {
  const { constraintLower: lower, constraintUpper: upper } = nlp;
  if (line.startsWith('Number of nonzeros in constraint Jacobian')) {
    const { rows } = nlp.jacobianPattern;
    const inEqualities = rows.reduce((count, i) => count + Number(lower[i] === upper[i]), 0);
    return [
      total('Number of nonzeros in equality constraint Jacobian', inEqualities),
      total('Number of nonzeros in inequality constraint Jacobian', rows.length - inEqualities),
    ];
  }
  if (line.startsWith('Total number of variables'))
    return ['', line, ...boundLines('variables', nlp.variableLower, nlp.variableUpper, false)];
  if (line.startsWith('Total number of inequality'))
    return [line, ...boundLines('inequality constraints', lower, upper, true)];
  return [line];
}

/** As C's `%24.16e`. */
function figure(value: number): string {
  const text = Number.isFinite(value) ? value.toExponential(16) : String(value).toLowerCase().replace('inity', '');
  return text.replace(/e([+-])(\d)$/, 'e$10$2').padStart(24);
}

/** The summary. Our scaling is not Ipopt's, so both columns are in the model's own units. */
export async function summaryLines(nlp: Nlp, solution: Solution, splitTime: boolean): Promise<string[]> {
  const { objective, violation, seconds, linearSolver } = solution;
  const { dual, bounds, complementarity } = await residualsOf(nlp, solution);
  const row = (label: string, value: number): string => `${label.padEnd(24, '.')}: ${figure(value)}  ${figure(value)}`;
  const time = (label: string, value: number): string =>
    `Total seconds in ${label}`.padEnd(labelWidth).concat('= ', value.toFixed(3).padStart(10));
  return [
    `Number of Iterations....: ${solution.iterations}`,
    '',
    `${'(scaled)'.padStart(43)}${'(unscaled)'.padStart(27)}`,
    row('Objective', objective),
    row('Dual infeasibility', dual),
    row('Constraint violation', violation),
    row('Variable bound violation', bounds),
    row('Complementarity', complementarity),
    row('Overall NLP error', Math.max(dual, violation, complementarity)),
    '',
    `Linear solver...........: ${[linearSolver.name, linearSolver.summary].filter(Boolean).join(': ')}`,
    ...(splitTime
      ? [
          time('IPOPT (w/o function evaluations)', seconds.total - seconds.evaluation),
          time('NLP function evaluations', seconds.evaluation),
        ]
      : [time('IPOPT', seconds.total)]),
    '',
    `EXIT: ${plain(solution.message)}`,
  ];
}
