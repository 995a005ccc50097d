import { ModelStore } from '@optigraph/autodiff';
import { ldl } from '@optigraph/sparse';
import { expect } from 'vitest';
import { solveNlp } from '../src/index.js';

/** Builds a model from its variables' options by name, and a function that gives its objective and constraints. */
export function model(variables, define, options = {}) {
  const store = new ModelStore();
  const handles = Object.fromEntries(
    Object.entries(variables).map(([name, spec]) => [name, store.addVariable({ ...spec, name })]),
  );
  const [objective, ...constraints] = define(handles, store);
  store.addTerm(objective);
  for (const constraint of constraints) store.addRow(constraint);
  return store.compile({ variableName: (index) => Object.keys(variables)[index], ...options });
}

export const solve = (nlp, options = {}) => solveNlp(nlp, { linearSolver: ldl(), ...options });

export function expectClose(actual, expected, tolerance = 1e-6) {
  const [values, wanted] = [actual, expected].map((given) => (typeof given === 'number' ? [given] : [...given]));
  expect(values.length).toBe(wanted.length);
  values.forEach((value, i) => {
    expect(Math.abs(value - wanted[i]), `entry ${i} is ${value}, not ${wanted[i]}`).toBeLessThanOrEqual(
      tolerance * Math.max(1, Math.abs(wanted[i])),
    );
  });
}

/** Problem 71 of Hock and Schittkowski, with derivatives written out. */
export function hs71() {
  return {
    variableCount: 4,
    constraintCount: 2,
    variableLower: new Float64Array(4).fill(1),
    variableUpper: new Float64Array(4).fill(5),
    constraintLower: Float64Array.of(25, 40),
    constraintUpper: Float64Array.of(Infinity, 40),
    start: Float64Array.of(1, 5, 5, 1),
    jacobianPattern: { rows: Int32Array.of(0, 0, 0, 0, 1, 1, 1, 1), columns: Int32Array.of(0, 1, 2, 3, 0, 1, 2, 3) },
    hessianPattern: {
      rows: Int32Array.of(0, 1, 1, 2, 2, 2, 3, 3, 3, 3),
      columns: Int32Array.of(0, 0, 1, 0, 1, 2, 0, 1, 2, 3),
    },
    objective: ([a, b, c, d]) => a * d * (a + b + c) + c,
    gradient: ([a, b, c, d], out) => out.set([d * (2 * a + b + c), a * d, a * d + 1, a * (a + b + c)]),
    constraints: ([a, b, c, d], out) => out.set([a * b * c * d, a * a + b * b + c * c + d * d]),
    jacobian: ([a, b, c, d], out) => out.set([b * c * d, a * c * d, a * b * d, a * b * c, 2 * a, 2 * b, 2 * c, 2 * d]),
    hessian: ([a, b, c, d], w, [p, q], out) =>
      out.set([
        2 * w * d + 2 * q,
        w * d + p * c * d,
        2 * q,
        w * d + p * b * d,
        p * a * d,
        2 * q,
        w * (2 * a + b + c) + p * b * c,
        w * a + p * a * c,
        w * a + p * a * b,
        2 * q,
      ]),
  };
}

export const HS71_OPTIMUM = 17.0140173;

/** `ldl` as a solver that cannot count eigenvalues. */
export const withoutInertia = {
  name: 'blind',
  create() {
    const inner = ldl().create();
    return {
      analyze: (pattern) => inner.analyze(pattern),
      factorize: async (values) => ({ status: (await inner.factorize(values)).status }),
      solve: (rhs) => inner.solve(rhs),
      dispose: () => inner.dispose(),
    };
  },
};
