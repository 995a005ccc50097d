import { type Awaitable, intern, type Nlp } from '@optigraph/core';
import type { Space } from '../../space/space.js';
import type { Stopwatch } from './stopwatch.js';
import { constraintName, variableName } from './validate.js';

/** Modelling tools write a missing bound as a huge number. From this size on, an inequality's bound is none. */
const NO_BOUND = 1e19;

function withInfinities(space: Space, lower: Float64Array, upper: Float64Array): [Float64Array, Float64Array] {
  const [low, high] = [space.reals(lower.length), space.reals(upper.length)];
  low.set(lower);
  high.set(upper);
  for (let i = 0; i < low.length; i++) {
    if (low[i] === high[i]) continue;
    if (low[i] <= -NO_BOUND) low[i] = -Infinity;
    if (high[i] >= NO_BOUND) high[i] = Infinity;
  }
  return [intern(low), intern(high)];
}

class Place {
  private readonly x: Float64Array;
  private known = false;

  constructor(x: Float64Array) {
    this.x = x;
  }

  /** Tells whether `x` is a new place. */
  moveTo(x: Float64Array): boolean {
    let j = 0;
    while (j < x.length && x[j] === this.x[j]) j++;
    if (j === x.length && this.known) return false;
    this.x.set(x);
    this.known = true;
    return true;
  }
}

/** The user's model, with its values at one point `x`. Every call into the model goes through here and is timed. */
export class Model {
  readonly nlp: Nlp;
  readonly space: Space;
  /** 1 when minimizing and −1 when maximizing. */
  readonly sense: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly constraintLower: Float64Array;
  readonly constraintUpper: Float64Array;
  /** Where the attempt under way starts. */
  start: Float64Array;
  readonly x: Float64Array;
  /** For the Hessian. */
  readonly multipliers: Float64Array;
  objective: number = Number.NaN;
  readonly constraints: Float64Array;
  readonly gradient: Float64Array;
  readonly jacobian: Float64Array;
  readonly hessian: Float64Array;
  /** Whether all constraints are known to be linear. */
  readonly isLinear: boolean;
  private hasConstantJacobian = false;
  private readonly stopwatch: Stopwatch;
  /** Where the values and the first derivatives were last taken. */
  private readonly evaluatedAt: Place;
  private readonly differentiatedAt: Place;

  constructor(nlp: Nlp, stopwatch: Stopwatch, space: Space) {
    this.nlp = nlp;
    this.space = space;
    this.stopwatch = stopwatch;
    this.start = nlp.start;
    this.sense = nlp.maximize ? -1 : 1;
    this.isLinear = nlp.linearConstraints?.includes(0) === false;
    [this.lower, this.upper] = withInfinities(space, nlp.variableLower, nlp.variableUpper);
    [this.constraintLower, this.constraintUpper] = withInfinities(space, nlp.constraintLower, nlp.constraintUpper);
    this.x = space.named('model x', nlp.variableCount, 'exposed');
    this.evaluatedAt = new Place(space.named('model evaluatedAt', nlp.variableCount));
    this.differentiatedAt = new Place(space.named('model differentiatedAt', nlp.variableCount));
    this.constraints = space.named('model constraints', nlp.constraintCount, 'exposed');
    this.multipliers = space.named('model multipliers', nlp.constraintCount, 'exposed');
    this.gradient = space.named('model gradient', nlp.variableCount, 'exposed');
    this.jacobian = space.named('model jacobian', nlp.jacobianPattern.rows.length, 'exposed');
    this.hessian = space.named('model hessian', nlp.hessianPattern?.rows.length ?? 0, 'exposed');
  }

  async evaluate(): Promise<void> {
    if (!this.evaluatedAt.moveTo(this.x)) return;
    await this.stopwatch.time('evaluation', async () => {
      this.objective = await this.nlp.objective(this.x);
      await this.nlp.constraints(this.x, this.constraints);
    });
  }

  async differentiate(): Promise<void> {
    if (!this.differentiatedAt.moveTo(this.x)) return;
    await this.stopwatch.time('evaluation', async () => {
      await this.nlp.gradient(this.x, this.gradient);
      if (!this.hasConstantJacobian) await this.nlp.jacobian(this.x, this.jacobian);
      this.hasConstantJacobian = this.isLinear;
    });
  }

  differentiateTwice(objectiveWeight: number): Awaitable<void> {
    const work = (): Awaitable<void> => this.nlp.hessian?.(this.x, objectiveWeight, this.multipliers, this.hessian);
    return this.stopwatch.time('evaluation', work);
  }

  /** Says which value or first derivative is not finite at `x`, and through which operation. */
  async explainUndefined(): Promise<string> {
    await this.evaluate();
    await this.differentiate();
    const own = this.findUndefined();
    return (await this.space.across.first(own ? [own] : []))[0] ?? 'the scaled functions overflow';
  }

  private findUndefined(): string | undefined {
    const { nlp } = this;
    const { peers } = this.space.across;
    const objective = peers ? `the objective of "${peers.name}"` : 'the objective';
    const { rows, columns } = nlp.jacobianPattern;
    const describe = (row: number, variable = -1): string => {
      const owner = row < 0 ? objective : `constraint "${constraintName(nlp, row)}"`;
      const subject = variable < 0 ? owner : `the derivative of ${owner} by "${variableName(nlp, variable)}"`;
      const cause = nlp.explainUndefined?.(this.x, row);
      return `${subject} is not finite${cause ? `: ${cause}` : ''}`;
    };
    const isUndefined = (value: number): boolean => !Number.isFinite(value);
    const isFree = (variable: number): boolean => this.lower[variable] < this.upper[variable];
    if (isUndefined(this.objective)) return describe(-1);
    const row = this.constraints.findIndex(isUndefined);
    if (row >= 0) return describe(row);
    const variable = this.gradient.findIndex((value, j) => isUndefined(value) && isFree(j));
    if (variable >= 0) return describe(-1, variable);
    const entry = this.jacobian.findIndex((value, k) => isUndefined(value) && isFree(columns[k]));
    return entry >= 0 ? describe(rows[entry], columns[entry]) : undefined;
  }
}
