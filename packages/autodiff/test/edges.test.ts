import * as ad from '@optigraph/autodiff';
import { describe, expect, it } from 'vitest';
import { evaluateDense, expectClose, slopes } from './support.js';

const { expr, differentiate, ModelStore } = ad;

describe('a curve fitted through t = 0', () => {
  const long = (t, a, b) => ad.sum(Array.from({ length: 12 }, (_, k) => expr`${t} * sin(${k} * ${a} + ${b})^2`));
  const curves = {
    'power law': (t, a, b) => expr`${a} * ${t}^${b}`,
    Weibull: (t, a, b) => expr`1 - exp(-(${t} / ${a})^${b})`,
    Hill: (t, a, b) => expr`${t}^${b} / (${a}^${b} + ${t}^${b})`,
    'Hill, upside down': (t, a, b) => expr`${a} / (1 + (${a} / ${t})^${b})`,
    diffusion: (t, a, b) => expr`${b} * sqrt(${a} * ${t}) + cbrt(${b} * ${t}) + (${a} * ${t})^0.5`,
    front: (t, a, b) => expr`${b} * tanh(${a} / sqrt(${b} * ${t})) + atan(${a} / ${t})`,
    Arrhenius: (t, a, b) => expr`${a} + ${a} * exp(-${b} / ${t})`,
    'log-logistic': (t, a, b) => expr`${a} * logistic(${b} * (log(${t}) - log(${a}))) + exp(${b} * log10(${t} * ${a}))`,
    arcs: (t, a, b) => expr`${b} * acos(1 - ${a} * ${t}) + asin(${t} * ${b} - 1) + acosh(1 + ${t} * ${a})`,
    'signed power': (t, a, b) => expr`${a} + signpow(${t} * ${a}, ${b})`,
    'steep sigmoid': (t, a, b) => expr`${a} + ${a} / (1 + exp(${b} * (2000 - ${t}))) + 1 / cosh(2000 * ${b})`,
    'root of a long sum': (t, a, b) => expr`${a} + ${long(t, a, b)}^${b}`,
    'nested branches': (t, a, b) => expr`${a} < 0 ? abs(log(-${a})) + max(sqrt(-${b}), ${t}) : ${a} * ${b}`,
  };
  it.each(Object.entries(curves))('has the derivatives of finite differences: %s', async (_, curve) => {
    for (const asParameter of [false, true]) {
      const store = new ModelStore();
      const [a, b] = [1.3, 0.7].map((start) => store.addVariable({ start }));
      store.addTerm(expr`(${curve(asParameter ? store.addParameter(0) : 0, a, b)} - 3)^2 + ${a} * ${b}`);
      const nlp = store.compile();
      const at = await evaluateDense(nlp);
      for (const j of [0, 1]) {
        const expected = await slopes(async (h) => {
          const near = await evaluateDense(nlp, nlp.start.with(j, nlp.start[j] + h));
          return [near.objective, ...near.gradient];
        });
        expectClose([at.gradient[j], ...at.hessian[j]], expected, 1e-8);
      }
    }
  });
});

describe('a variable at the edge of its domain', () => {
  const none = 'none';
  // At (x, y) = (0, 1.5): the slopes by x and y, and the second derivatives by xx, xy and yy.
  const cases = {
    'x √x': [(x) => expr`${x} * sqrt(${x})`, [0, 0, none, 0, 0]],
    'x (y + √x)': [(x, y) => expr`${x} * (${y} + sqrt(${x}))`, [1.5, 0, none, 1, 0]],
    'x² √x': [(x, y) => expr`${y} * ${x}^2 * sqrt(${x})`, [0, 0, 0, 0, 0]],
    'x ^ y': [(x, y) => expr`${x}^${y}`, [0, 0, none, 0, 0]],
    'x ^ 2y': [(x, y) => expr`${x}^(2 * ${y})`, [0, 0, 0, 0, 0]],
    '√(x y)': [(x, y) => expr`sqrt(${x} * ${y})`, [none, 0, none, none, 0]],
    '|x|²': [(x) => expr`abs(${x})^2`, [0, 0, 2, 0, 0]],
    'a norm squared': [(x, y) => expr`sqrt(${x}^2 + (${y} - 1.5)^2)^2`, [0, 0, 2, 0, 2]],
    'a norm cubed': [(x, y) => expr`(${x}^2 + (${y} - 1.5)^2)^1.5`, [0, 0, 0, 0, 0]],
    'exp(−y/x)': [(x, y) => expr`exp(-${y} / ${x})`, [0, 0, 0, 0, 0]],
    'a norm': [(x, y) => expr`sqrt(${x}^2 + (${y} - 1.5)^2)`, [none, none, none, none, none]],
    '∛(x³)': [(x) => expr`cbrt(${x}^3)`, [none, 0, none, 0, 0]],
    '√(x^1.5 √x)': [(x) => expr`sqrt(${x}^1.5 * sqrt(${x}))`, [none, 0, none, 0, 0]],
  };
  it.each(Object.entries(cases))('has the derivatives that exist, and no others: %s', (_, [f, expected]) => {
    const { gradient, hessian } = differentiate(2, ([x, y]) => f(x, y))([0, 1.5]);
    const found = [...gradient, hessian[0][0], hessian[1][0], hessian[1][1]];
    expect(found.map((value) => (Number.isFinite(value) ? value + 0 : none))).toEqual(expected);
  });

  it('does not make the origin a stationary point of √(x y)', () => {
    expect(differentiate(2, ([x, y]) => expr`sqrt(${x} * ${y})`)([0, 0]).gradient.some(Number.isFinite)).toBe(false);
  });
});
