import { type Expression, mul, sum } from '@optigraph/autodiff';
import type { Model } from '../storage/model.js';

/** Terms that are all maximized make a maximization. In any other mix, the maximized ones are subtracted. */
export function combineTerms(model: Model, terms: readonly number[]): { maximize: boolean; weights: number[] } {
  const weights = terms.map((term): number => (model.terms.name(term) === 'maximize' ? -1 : 1));
  const maximize = terms.length > 0 && !weights.includes(1);
  return { maximize, weights: maximize ? weights.fill(1) : weights };
}

/** The function that a solve of these terms optimizes. */
export function objectiveOf(model: Model, terms: readonly number[]): Expression {
  const { weights } = combineTerms(model, terms);
  return sum(terms, (term, i) => mul(weights[i], model.store.termExpression(term)));
}
