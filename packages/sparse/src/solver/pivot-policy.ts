import type { Factorization } from '@optigraph/core';
import type { Factors, Outcome } from './factors.js';
import { GREATEST_THRESHOLD } from './options.js';

/** What a careful scaling costs for each entry of the matrix, in operations of the dense kernel. */
const CAREFUL_COST = 1000;
/** Delays may add this many times the planned cost, and this much besides, before the threshold gives way. */
const BEARABLE = { ratio: 10, fixed: 2e8 };
/** The factor on the threshold then. */
const RELAXATION = 1e-4;
/** After this many calls of `improve`, every factorization is careful. */
const ALWAYS_CAREFUL = 3;

/**
 * Chooses one solver's threshold and scaling. It tries the quick way first, and believes bad news only from the careful
 * one, whose scales the following quick factorizations start from.
 */
export class PivotPolicy {
  #threshold: number;
  #improvements = 0;
  #carefulNext = false;
  /** What delays cost in the latest careful factorization. Another can do little against about as many. */
  #unavoidable = 0;

  constructor(threshold: number) {
    this.#threshold = threshold;
  }

  improve(): boolean {
    if (this.#threshold >= GREATEST_THRESHOLD) return false;
    this.#threshold = Math.min(GREATEST_THRESHOLD, Math.max(100 * this.#threshold, 1e-8));
    this.#improvements++;
    this.#carefulNext = true;
    return true;
  }

  factorize(factors: Factors, values: Float64Array, maxNegative: number): Factorization['status'] {
    const attempt = (careful: boolean, delayBudget: number, threshold: number = this.#threshold): Outcome =>
      factors.factorize(values, { threshold, careful, delayBudget }, maxNegative);
    const { cost } = factors.analysis;
    const bearable = BEARABLE.fixed + BEARABLE.ratio * cost;
    const worthCare = Math.min(bearable, cost + CAREFUL_COST * values.length + 2 * this.#unavoidable);

    let outcome = this.#carefulNext ? undefined : attempt(false, worthCare);
    if (!outcome || outcome === 'singular' || outcome === 'tooManyDelays') {
      outcome = attempt(true, bearable);
      this.#unavoidable = factors.counts.delayCost;
      this.#carefulNext = this.#improvements >= ALWAYS_CAREFUL;
    }
    // Far more constraints than variables on a small regularization, say: refinement is cheaper than one dense front.
    if (outcome === 'tooManyDelays') outcome = attempt(false, Number.POSITIVE_INFINITY, RELAXATION * this.#threshold);
    return outcome as Factorization['status'];
  }
}
