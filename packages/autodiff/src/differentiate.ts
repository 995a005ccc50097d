import { ModelError } from '@optigraph/core';
import type { Operand, Variable } from './expressions/expression.js';
import { ModelStore } from './model/store.js';

/** A function's value and derivatives at a point. */
export interface Derivatives {
  readonly value: number;
  readonly gradient: number[];
  /** By rows, both triangles. Missing if a user's function has no second derivatives. */
  readonly hessian?: number[][];
}

/** Compiles a function of a few variables, with dense derivatives. For many variables, use a `ModelStore`. */
export function differentiate(
  variableCount: number,
  build: (variables: Variable[]) => Operand,
): (point: ArrayLike<number>) => Derivatives {
  if (!Number.isInteger(variableCount) || variableCount < 0 || variableCount > 5000) {
    throw new ModelError(
      `differentiate() takes up to 5000 variables, not ${variableCount}. For more, use a ModelStore.`,
    );
  }
  const store = new ModelStore();
  store.addTerm(build(Array.from({ length: variableCount }, () => store.addVariable())));
  const nlp = store.compile();
  return (point) => {
    if (point?.length !== variableCount) throw new ModelError(`The point must hold ${variableCount} numbers.`);
    const x = Float64Array.from(point);
    const slopes = new Float64Array(variableCount);
    const value = nlp.objective(x);
    nlp.gradient(x, slopes);
    const gradient = [...slopes];
    if (!nlp.hessian || !nlp.hessianPattern) return { value, gradient };
    const { rows, columns } = nlp.hessianPattern;
    const entries = new Float64Array(rows.length);
    nlp.hessian(x, 1, new Float64Array(0), entries);
    const hessian = gradient.map(() => gradient.map(() => 0));
    for (let k = 0; k < entries.length; k++) {
      hessian[rows[k]][columns[k]] += entries[k];
      hessian[columns[k]][rows[k]] = hessian[rows[k]][columns[k]];
    }
    return { value, gradient, hessian };
  };
}
