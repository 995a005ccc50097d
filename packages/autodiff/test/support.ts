import * as ad from '@optigraph/autodiff';
import type { Nlp, TripletPattern } from '@optigraph/core';
import fc from 'fast-check';
import { expect } from 'vitest';

export function variables(store: ad.ModelStore, count: number, start = (_: number) => 0) {
  return Array.from({ length: count }, (_, k) => store.addVariable({ start: start(k) }));
}

/** Every callback's result, from arrays that were full of NaN. */
export async function evaluateAll(
  nlp: Nlp,
  x: Float64Array = nlp.start,
  y: Float64Array = new Float64Array(nlp.constraintCount).fill(1),
  weight = 1,
  allocate = (length: number): Float64Array => new Float64Array(length),
) {
  const [gradient, constraints, jacobian, hessian] = [
    nlp.variableCount,
    nlp.constraintCount,
    nlp.jacobianPattern.rows.length,
    nlp.hessianPattern?.rows.length ?? 0,
  ].map((length) => allocate(length).fill(NaN));
  await nlp.hessian?.(x, weight, y, hessian);
  await nlp.gradient(x, gradient);
  await nlp.constraints(x, constraints);
  await nlp.jacobian(x, jacobian);
  return { objective: await nlp.objective(x), gradient, constraints, jacobian, hessian };
}

function dense(pattern: TripletPattern, values: Float64Array, height: number, width: number, mirror: boolean) {
  const matrix = Array.from({ length: height }, () => new Array<number>(width).fill(0));
  values.forEach((value, k) => {
    const [i, j] = [pattern.rows[k], pattern.columns[k]];
    matrix[i][j] += value;
    if (mirror && i !== j) matrix[j][i] += value;
  });
  return matrix;
}

export async function evaluateDense(nlp: Nlp, x?: Float64Array, y?: Float64Array, weight?: number) {
  const all = await evaluateAll(nlp, x, y, weight);
  const n = nlp.variableCount;
  return {
    objective: all.objective,
    gradient: [...all.gradient],
    constraints: [...all.constraints],
    jacobian: dense(nlp.jacobianPattern, all.jacobian, nlp.constraintCount, n, false),
    hessian: dense(nlp.hessianPattern as TripletPattern, all.hessian, n, n, true),
  };
}

/** Central differences of fourth order, by t at 0. */
export async function slopes(f: (t: number) => number[] | Promise<number[]>, h = 1e-4) {
  const [a, b, c, d] = [await f(-2 * h), await f(-h), await f(h), await f(2 * h)];
  return a.map((_, k) => (a[k] - d[k] + 8 * (c[k] - b[k])) / (12 * h));
}

export function expectClose(actual: ArrayLike<number>, expected: ArrayLike<number>, tolerance = 1e-6) {
  expect(actual.length).toBe(expected.length);
  let scale = 1;
  let error = 0;
  for (let k = 0; k < actual.length; k++) {
    scale = Math.max(scale, Math.abs(expected[k]));
    error = Math.max(error, Math.abs(actual[k] - expected[k]));
  }
  expect(error / scale).toBeLessThanOrEqual(tolerance);
}

export function lagrangianGradient(at: Awaited<ReturnType<typeof evaluateDense>>, y: Float64Array, weight = 1) {
  return at.gradient.map((slope, j) => at.jacobian.reduce((sum, row, i) => sum + y[i] * row[j], weight * slope));
}

const { expr } = ad;
const hypotenuse = ad.defineFunction({
  name: 'hypotenuse',
  value: (a, b) => Math.hypot(1, a, b) - 1,
  gradient: (a, b) => [a, b].map((v) => v / Math.hypot(1, a, b)),
  hessian: (a, b) => [[1 + b * b], [-a * b, 1 + a * a]].map((row) => row.map((v) => v / Math.hypot(1, a, b) ** 3)),
});

type Step = (a: ad.Operand, b: ad.Operand, all: ad.Operand[]) => ad.Operand;

/** Smooth steps that take numbers in [−1, 1] to [−1, 1] with modest slopes, so that differences can be trusted. */
export const smoothSteps: Step[] = [
  (a, b) => expr`(${a} + ${b}) / 2`,
  (a, b) => expr`0.5 * (${a} - ${b})`,
  (a, b) => ad.mul(a, b),
  (a, b) => expr`${a} / (2.5 + ${b})`,
  (a, b) => expr`(2 + ${a}) ^ ${b} / 3`,
  (a, b) => expr`atan2(${a}, 2 + ${b})`,
  (a) => ad.neg(a),
  (a) => expr`${a}^2`,
  (a) => expr`${a}^3 / 2`,
  (a) => expr`(${a} + 2)^-1.5`,
  (a) => expr`(${a} + 2)^0.3 - 1`,
  (a) => expr`2^${a} - 1`,
  (a) => expr`sqrt(${a} + 2) - cbrt(${a} + 2)`,
  (a) => expr`(exp(${a}) + expm1(${a})) / 5`,
  (a) => expr`(log(${a} + 2) + log1p(${a} / 2) + log2(${a} + 2) + log10(${a} + 2)) / 4`,
  (a, b) => expr`sin(${a}) * cos(${b})`,
  (a) => expr`tan(${a} / 2)`,
  (a, b) => expr`(asin(${a} / 2) + acos(${b} / 2) + atan(${a})) / 4`,
  (a, b) => expr`(sinh(${a}) + cosh(${b}) + tanh(${a})) / 4`,
  (a, b) => expr`(asinh(${a}) + acosh(${b} + 3) + atanh(${a} / 2)) / 4`,
  (a, b) => expr`${a} > -2 && !(${b} >= 2) ? ${b} * ${a} : log(${a} - 5)`,
  (a, b) => expr`${a} == 7 || ${b} < -3 ? sqrt(${a} - 5) : sin(${b})`,
  (a, b) => expr`(min(${a}, ${b} + 3) + max(${a} - 3, ${b}) + abs(${a} - 2)) / 5`,
  (a, b) => expr`sign(${a} + 2) * ${b} / 2 + floor(${a} / 4 + 0.5) + ceil(${b} / 4 - 0.5)`,
  (a, b) => expr`logistic(2 * ${a}) + signpow(${a} - 2, 1.5 + ${b} / 4) / 8`,
  (a, b) => expr`mod(${a} / 4 - 7, 3 + ${b} / 8) / 2`,
  (_a, _b, all) => ad.div(ad.sum(all), all.length),
  (_a, _b, all) => ad.product(all.slice(-30).map((item) => expr`1 - ${item}^2 / 30`)),
  (a, b) => expr`${hypotenuse}(${a}, ${b})`,
];

const unit = fc.integer({ min: -100, max: 100 }).map((k) => k / 100);

/** Models in which each step may use any earlier result, so that they share subexpressions in every way. */
export function randomModels(steps = smoothSteps) {
  const step = fc.tuple(fc.nat(steps.length - 1), fc.nat(8), fc.nat(40));
  return fc
    .record({
      point: fc.array(unit, { minLength: 1, maxLength: 5 }),
      numbers: fc.tuple(unit, unit),
      program: fc.array(step, { minLength: 1, maxLength: 30, size: 'max' }),
      outputs: fc.array(fc.tuple(fc.nat(10), unit), { minLength: 2, maxLength: 6 }),
    })
    .map(({ point, numbers, program, outputs }) => {
      const store = new ad.ModelStore();
      const x = variables(store, point.length, (k) => point[k]);
      const parameter = store.addParameter(numbers[0]);
      const all: ad.Operand[] = [numbers[1], parameter, ...x];
      const back = (distance: number) => all[all.length - 1 - (distance % all.length)];
      for (const [kind, a, b] of program) all.push(steps[kind](back(a), back(b), all));
      const [first, second, ...rows] = outputs.map(([distance]) => back(distance));
      store.addTerm(first);
      store.addTerm(second);
      for (const row of rows) store.addRow(ad.equal(row, 0));
      const y = Float64Array.from(outputs.slice(2), ([, multiplier]) => multiplier);
      return { store, x, parameter, objective: ad.add(first, second), rows, y, weight: outputs[0][1] };
    });
}
