import { checkOptionNames, ModelError, type Solution, type Status } from '@optigraph/core';
import { repeat, Sink } from '../bytes/sink.js';
import type { NlModel } from '../read/read-nl.js';
import { realValued, type Suffix, sparseSuffix, suffixTargets } from '../suffix.js';

/** What goes into a .sol file. A `Solution` serves; a solve that never began has only a status and a message. */
export type SolAnswer = Pick<Solution, 'status' | 'message'> &
  Partial<Pick<Solution, 'x' | 'duals' | 'lowerBoundDuals' | 'upperBoundDuals'>>;

/** How to write a .sol file. */
export interface SolOptions {
  /** What the modelling tool shows to its user. The default is the answer's message. Some tools need one line. */
  readonly message?: string;
}

const codes: Record<Status, number> = {
  optimal: 0,
  acceptable: 1,
  infeasible: 200,
  unbounded: 300,
  iterationLimit: 400,
  timeLimit: 401,
  interrupted: 402,
  failed: 500,
  // Modelling tools report the codes from 100 to 199 as solved.
  feasible: 510,
  undefined: 550,
};

/** AMPL's `solve_result_num` for a status. */
export function solveCode(status: Status): number {
  if (Object.hasOwn(codes, status)) return codes[status];
  throw new ModelError(`"${status}" is not the status of a solve.`);
}

/** An empty line ends the message, and some readers take any line with the word "Options" for its end. */
function messageLines(message: string): string[] {
  const lines = message.replaceAll('Options', 'options').split(/[\r\n]+/);
  return message.trim() ? lines.filter((line) => line.trim()) : ['OptiGraph'];
}

/** Pyomo's `appsi_ipopt` needs both, in this order, even if they are empty. */
function boundSuffixes({ nlp }: NlModel, { lowerBoundDuals, upperBoundDuals }: SolAnswer): Suffix[] {
  const none = new Float64Array(0);
  const sides = [
    ['ipopt_zU_out', upperBoundDuals ?? none, nlp.variableUpper],
    ['ipopt_zL_out', lowerBoundDuals ?? none, nlp.variableLower],
  ] as const;
  return sides.map(([name, duals, bounds]) =>
    sparseSuffix(name, 'variables', duals, (k) => duals[k] !== 0 || Number.isFinite(bounds[k])),
  );
}

function* solChunks(model: NlModel, answer: SolAnswer, message: string, code: number): Generator<Uint8Array> {
  const { nlp, boundTolerance } = model;
  const { x = [], duals = [] } = answer;
  const sink = new Sink(false);
  const options = model.options.length > 0 ? model.options : [1, 1, 0];
  // AMPL announces its bound tolerance by counting two options more than there are.
  const tail = options[1] === 3 ? [boundTolerance ?? 0] : [];
  const counts = [nlp.constraintCount, duals.length, nlp.variableCount, x.length];
  // Pyomo's `appsi_ipopt` counts lines: it takes the second for the message, and the thirteenth for the first dual.
  for (const line of [' ', ...messageLines(message), '', 'Options']) sink.line(line);
  for (const values of [[options.length + 2 * tail.length, ...options, ...counts, ...tail], duals, x]) {
    yield* repeat(sink, values.length, (k) => sink.real(values[k]).end());
  }
  sink.line(`objno ${model.objectiveIndex} ${code}`);
  for (const { name, target, indices, values } of answer.x ? boundSuffixes(model, answer) : []) {
    sink.line(`suffix ${suffixTargets.indexOf(target) + realValued} ${indices.length} ${name.length + 1} 0 0\n${name}`);
    yield* repeat(sink, indices.length, (k) => sink.integer(indices[k]).real(values[k]).end());
  }
  yield* sink.finish();
}

/** The bytes of a text .sol file, with the bounds' duals as the suffixes `ipopt_zL_out` and `ipopt_zU_out`. */
export function writeSol(model: NlModel, answer: SolAnswer, options: SolOptions = {}): Iterable<Uint8Array> {
  checkOptionNames('writeSol', options, ['message']);
  for (const part of ['x', 'duals', 'lowerBoundDuals', 'upperBoundDuals'] as const) {
    const expected = part === 'duals' ? model.nlp.constraintCount : model.nlp.variableCount;
    const length = answer[part]?.length ?? expected;
    if (length !== expected) throw new ModelError(`"${part}" has ${length} numbers, but the model needs ${expected}.`);
  }
  const code = solveCode(answer.status);
  const message = String(options.message ?? answer.message);
  return { [Symbol.iterator]: (): Iterator<Uint8Array> => solChunks(model, answer, message, code) };
}
