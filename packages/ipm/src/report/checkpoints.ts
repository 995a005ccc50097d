import { ModelError, type Nlp } from '@optigraph/core';
import { constraintName } from '../problem/model/validate.js';
import type { Point } from '../problem/point.js';
import { restoreIterate, saveIterate } from '../problem/saved-iterate.js';
import type { ScaledProblem } from '../problem/scaled-problem.js';
import type { Walk } from '../search/walk.js';
import type { Journal } from '../settings/options.js';

/** The numbers at the head of a record. `docs/clusters.md` has the layout. */
const HEAD = 9;
/** A function has changed if its value has, by more than this share of its terms. */
const ROUNDING = 1e-11;

/** FNV-1a over the sense and the bounds, a word at a time. */
function digestOf(nlp: Nlp): number {
  let mixed = nlp.maximize ? 1 : 0;
  for (const bounds of [nlp.variableLower, nlp.variableUpper, nlp.constraintLower, nlp.constraintUpper]) {
    // Adding 0 turns −0 into 0.
    for (const word of new Int32Array(Float64Array.from(bounds, (bound) => bound + 0).buffer))
      mixed = Math.imul(mixed ^ word, 0x01000193) ^ (mixed >>> 15);
  }
  return mixed;
}

/** The constraints' values, and then the objective's. */
async function valuesAt(nlp: Nlp, x: Float64Array): Promise<Float64Array> {
  const values = new Float64Array(nlp.constraintCount + 1);
  await nlp.constraints(x, values.subarray(0, -1));
  values[nlp.constraintCount] = await nlp.objective(x);
  return values;
}

/** Names the first function whose value at `x` is not the saved one. */
async function findChange(nlp: Nlp, x: Float64Array, saved: Float64Array): Promise<string | undefined> {
  const { rows, columns } = nlp.jacobianPattern;
  const values = await valuesAt(nlp, x);
  const [jacobian, gradient, terms] = [new Float64Array(rows.length), new Float64Array(x.length), saved.map(Math.abs)];
  await nlp.jacobian(x, jacobian);
  await nlp.gradient(x, gradient);
  const size = (term: number): number => (Number.isFinite(term) ? Math.abs(term) : 0);
  for (let k = 0; k < rows.length; k++) terms[rows[k]] += size(jacobian[k] * x[columns[k]]);
  for (let j = 0; j < x.length; j++) terms[nlp.constraintCount] += size(gradient[j] * x[j]);
  const i = values.findIndex(
    (value, i) => !Object.is(value, saved[i]) && !(Math.abs(value - saved[i]) <= ROUNDING * terms[i]),
  );
  if (i < 0) return undefined;
  return i < nlp.constraintCount ? `constraint "${constraintName(nlp, i)}"` : 'the objective';
}

/** Turns the iterates of one solve into a journal's records, and a record back into an iterate of the same model. */
export class Checkpoints {
  readonly journal: Journal;
  /** The user's, which a reformulation leaves as it is. */
  private readonly nlp: Nlp;
  private pending: Journal['saved'];
  private earlierIterations = 0;

  constructor(journal: Journal, nlp: Nlp) {
    this.journal = journal;
    this.nlp = nlp;
    this.pending = journal.saved;
  }

  async save(problem: ScaledProblem, { point, barrier }: Walk, iterations: number): Promise<void> {
    const { nlp, journal } = this;
    if (!journal.save) return;
    const saved = saveIterate(problem, point, barrier.mu);
    const { x, multipliers, slacks, lower, upper } = saved;
    const values = await valuesAt(nlp, x.subarray(0, nlp.variableCount));
    const head = [nlp.variableCount, nlp.constraintCount, x.length, multipliers.length, digestOf(nlp)];
    head.push(this.earlierIterations + iterations, saved.barrier, saved.relaxation, saved.objectiveFactor);
    const parts = [head, values, x, multipliers, slacks, lower, upper];
    const record = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
    let at = 0;
    for (const part of parts) {
      record.set(part, at);
      at += part.length;
    }
    await journal.save(record);
  }

  /** Moves the first attempt's point to the saved one, if there is one. It returns μ there, and a line for the log. */
  async resume(problem: ScaledProblem, point: Point): Promise<{ mu: number; note: string } | undefined> {
    const { nlp, pending } = this;
    this.pending = undefined;
    if (!pending) return undefined;
    const { name, record } = pending;
    const { across } = problem.space;
    let at = 0;
    const take = (length: number): Float64Array => {
      at += length;
      return record.subarray(at - length, at);
    };
    const [variables, constraints, n, m, digest, iterations, barrier, relaxation, objectiveFactor] = take(HEAD);
    const [values, x, multipliers, slacks, lower, upper] = [constraints + 1, n, m, m, n + m, n + m].map(take);
    const findDifference = async (): Promise<string | undefined> => {
      if (variables !== nlp.variableCount || constraints !== nlp.constraintCount)
        return `it has ${variables} variables and ${constraints} constraints, not ${nlp.variableCount} and ${nlp.constraintCount}`;
      if (n !== problem.model.x.length || m !== problem.model.constraints.length || at !== record.length)
        return 'it was reformulated in another way';
      const changed = await findChange(nlp, x.subarray(0, variables), values);
      return changed
        ? `${changed} differs`
        : digest === digestOf(nlp)
          ? undefined
          : 'a bound or right-hand side differs';
    };
    const own = await findDifference();
    const [difference] = await across.first(own ? [across.peers ? `in "${across.peers.name}", ${own}` : own] : []);
    if (difference) throw new ModelError(`The checkpoint ${name} is of another model: ${difference}.`);
    const mu = restoreIterate(problem, point, {
      barrier,
      relaxation,
      objectiveFactor,
      x,
      multipliers,
      slacks,
      lower,
      upper,
    });
    if (!(await point.refresh()))
      throw new ModelError(`The model is undefined at the point of the checkpoint ${name}.`);
    this.earlierIterations = iterations;
    return { mu, note: `Resuming from ${name}, which was saved after ${iterations} iterations.` };
  }
}
