import { dot, expr, relation, sum } from '@optigraph/autodiff';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectClose, hs71, model, solve } from './support.js';

const range = (count) => Array.from({ length: count }, (_, i) => i);
const once = (nlp, options = {}) => solve(nlp, { retries: 0, ...options });

function expectOptimum({ status, objective }, right, share = 1e-6) {
  expect(status).toBe('optimal');
  expect(Math.abs(objective / right - 1), `${objective} is not ${right}`).toBeLessThan(share);
}

/**
 * Least squares with a planted optimum: the noise is made orthogonal to the curve's derivatives at the true parameters,
 * so that those are stationary and the optimum is the noise's sum of squares.
 */
function plantedFit({ times, truth, starts, curve, value, noise }) {
  const inner = (a, b) => a.reduce((total, entry, k) => total + entry * b[k], 0);
  const without = (vector, axis) =>
    vector.map((entry, k) => entry - (axis[k] * inner(vector, axis)) / inner(axis, axis));
  const axes = [];
  for (const [j, p] of truth.entries()) {
    const shifted = (t, share) => value(t, ...truth.with(j, p * (1 + share)));
    const slopes = times.map((t) => shifted(t, 1e-7) - shifted(t, -1e-7));
    axes.push(axes.reduce(without, axes.reduce(without, slopes)));
  }
  const errors = axes.reduce(
    without,
    times.map((_, k) => noise * Math.sin(k * k)),
  );
  const variables = Object.fromEntries(starts.map((start, j) => [`p${j}`, { start }]));
  const nlp = model(variables, (p) => [
    sum(times.map((t, k) => expr`(${curve(t, ...Object.values(p))} - ${value(t, ...truth) + errors[k]})^2`)),
  ]);
  return [nlp, inner(errors, errors)];
}

describe('large and small numbers', () => {
  test.each([
    [
      'a spectral line in counts',
      {
        times: range(41).map((i) => 585 + i / 5),
        truth: [3e5, 589.3, 0.9],
        starts: [2.5e5, 589, 1.1],
        noise: 0.4,
        curve: (t, a, c, w) => expr`${a} * exp(-((${t} - ${c}) / ${w})^2)`,
        value: (t, a, c, w) => a * Math.exp(-(((t - c) / w) ** 2)),
      },
    ],
    [
      'a decay in counts',
      {
        times: range(40),
        truth: [5e6, 6.1, 800],
        starts: [3e6, 4, 100],
        noise: 0.4,
        curve: (t, a, tau, b) => expr`${a} * exp(-${t} / ${tau}) + ${b}`,
        value: (t, a, tau, b) => a * Math.exp(-t / tau) + b,
      },
    ],
    [
      'a current in amperes',
      {
        times: range(20).map((i) => (i + 1) / 10),
        truth: [7e-9, 0.8],
        starts: [1e-9, 2],
        noise: 1e-11,
        curve: (t, a, tau) => expr`${a} * (1 - exp(-${t} / ${tau}))`,
        value: (t, a, tau) => a * (1 - Math.exp(-t / tau)),
      },
    ],
    [
      'three decays, measured closely',
      {
        times: range(25).map((i) => i / 20),
        truth: [0.1, 1, 0.9, 3, 1.5, 5],
        starts: [0.5, 0.7, 3.6, 4.2, 4, 6.3],
        noise: 1e-7,
        curve: (t, a, p, b, q, c, r) =>
          expr`${a} * exp(-${p} * ${t}) + ${b} * exp(-${q} * ${t}) + ${c} * exp(-${r} * ${t})`,
        value: (t, a, p, b, q, c, r) => a * Math.exp(-p * t) + b * Math.exp(-q * t) + c * Math.exp(-r * t),
      },
    ],
  ])('%s', async (_, spec) => {
    const [nlp, right] = plantedFit(spec);
    expectOptimum(await once(nlp), right, 1e-5);
  });

  test('a saturation curve in mol per litre, from a start at 0', async () => {
    const rate = (s, v, k) => expr`${v} * ${s} / (${k} + ${s})`;
    const misfit = ({ v, k }) =>
      sum([1e-6, 2e-6, 5e-6, 2e-5, 5e-5], (s) => expr`(${rate(s, v, k)} - ${(3e-9 * s) / (7e-6 + s)})^2`);
    const { status, x } = await once(model({ v: { lower: 0 }, k: { lower: 0 } }, (p) => [misfit(p)]));
    expect(status).toBe('optimal');
    expectClose([x[0] / 3e-9, x[1] / 7e-6], [1, 1]);
  });

  test('a beam in metres', async () => {
    const side = { lower: 1e-3, upper: 1, start: 0.01 };
    const nlp = model({ b: side, h: side }, ({ b, h }) => [
      expr`2700 * ${b} * ${h}`,
      relation`${b} * ${h}^3 / 12 >= 2e-10`,
      relation`${h} <= 3 * ${b}`,
    ]);
    expectOptimum(await once(nlp), (2700 * Math.sqrt(36 * 2e-10)) / 3);
  });

  test('a budget in dollars, with its dual', async () => {
    const define = ({ x, y }) => [expr`0.4 * log(${x}) + 0.6 * log(${y})`, relation`${x} + ${y} <= 5e10`];
    const result = await once(
      model({ x: { lower: 1, start: 1 }, y: { lower: 1, start: 1 } }, define, { maximize: true }),
    );
    expectOptimum(result, 0.4 * Math.log(2e10) + 0.6 * Math.log(3e10));
    expectClose(result.duals[0] * 5e10, 1, 1e-5);
    expect(result.violation).toBe(0);
  });

  test('a huge optimum in a box is not unboundedness', async () => {
    const nlp = model({ x: { lower: 1, upper: 70, start: 2 } }, ({ x }) => [expr`exp(${x})`], { maximize: true });
    expectOptimum(await once(nlp), Math.exp(70));
  });

  test('many small products of gap and multiplier do not add up to an error', async () => {
    const variables = Object.fromEntries(range(1500).map((i) => [`x${i}`, { lower: 1, start: 2 }]));
    expectOptimum(await once(model(variables, (x) => [sum(Object.values(x), (v) => expr`1e-7 * ${v}`)])), 1.5e-4);
  });

  test('bounds that are far too wide do not set the units', async () => {
    const wide = { lower: -1e9, upper: 1e9 };
    const nlp = model({ x: wide, y: wide }, ({ x, y }) => [
      expr`3 * ${x} + 4 * ${y}`,
      relation`${x}^2 + ${y}^2 <= 4e-6`,
    ]);
    expectOptimum(await once(nlp), -0.01);
  });

  test('a start on the tails of a bell curve does not set them either', async () => {
    const n = 2500;
    const starts = range(n - 1).map((i) => [
      `u${i}`,
      { lower: 0, start: 1e-3 * Math.exp(-200 * ((i + 1) / n - 0.5) ** 2) },
    ]);
    const nlp = model(Object.fromEntries(starts), (handles) => {
      const u = [0, ...Object.values(handles), 0];
      return [sum(range(n).map((i) => expr`${n / 2} * (${u[i + 1]} - ${u[i]})^2 - ${0.012 / n} * ${u[i]}`))];
    });
    // A string under the even load q sags until its energy is −q²/24.
    expectOptimum(await once(nlp, { maxIterations: 30 }), -(0.012 ** 2) / 24);
  });

  test('a right-hand side that rounding has left of 0 does not set them either', async () => {
    const times = range(21).map((i) => Math.cos((Math.PI * i) / 20));
    const slacks = Object.fromEntries(times.map((_, i) => [`e${i}`, {}]));
    const nlp = model({ a: {}, b: {}, worst: {}, ...slacks }, ({ a, b, worst, ...e }) => [
      worst,
      ...times.flatMap((t, i) => [
        relation`${e[`e${i}`]} == ${a} + ${b} * ${t * t} - ${t ** 4}`,
        relation`${e[`e${i}`]} <= ${worst}`,
        relation`-${e[`e${i}`]} <= ${worst}`,
      ]),
    ]);
    expectOptimum(await once(nlp), 0.125);
  });
});

test('a constraint tolerance that the user sets is an absolute cap', async () => {
  const nlp = model({ x: { start: 3e4 } }, ({ x }) => [0, relation`${x}^3 == 1e12`]);
  const [loose, capped] = [
    await once(nlp, { tolerance: 1e-2 }),
    await once(nlp, { tolerance: 1e-2, constraintTolerance: 1e-2 }),
  ];
  expect(loose.violation).toBeGreaterThan(1e-2);
  expect(capped.status).toBe('optimal');
  expect(capped.violation).toBeLessThanOrEqual(1e-2);
});

test('fixed variables change nothing', async () => {
  const run = (count) => {
    const padding = Object.fromEntries(range(count).map((i) => [`f${i}`, { lower: 1, upper: 1 }]));
    const side = { lower: -3, upper: 3, start: 0.5 };
    return once(model({ x: side, y: side, ...padding }, ({ x, y }) => [expr`${x} * ${y} + ${x}`]));
  };
  expect((await run(2500)).history).toEqual((await run(0)).history);
});

/** The model with x = units·x', each row times its factor, and the objective times a weight. */
function inUnits(nlp, units, factors, weight) {
  const own = (x) => x.map((value, j) => value * units[j]);
  const times = (out, factor) => out.set(out.map((value, k) => value * factor(k)));
  const [jacobian, hessian] = [nlp.jacobianPattern, nlp.hessianPattern];
  return {
    variableCount: nlp.variableCount,
    constraintCount: nlp.constraintCount,
    linearConstraints: nlp.linearConstraints,
    variableLower: nlp.variableLower.map((value, j) => value / units[j]),
    variableUpper: nlp.variableUpper.map((value, j) => value / units[j]),
    start: nlp.start.map((value, j) => value / units[j]),
    constraintLower: nlp.constraintLower.map((value, i) => value * factors[i]),
    constraintUpper: nlp.constraintUpper.map((value, i) => value * factors[i]),
    jacobianPattern: jacobian,
    hessianPattern: hessian,
    objective: (x) => weight * nlp.objective(own(x)),
    gradient(x, out) {
      nlp.gradient(own(x), out);
      times(out, (j) => weight * units[j]);
    },
    constraints(x, out) {
      nlp.constraints(own(x), out);
      times(out, (i) => factors[i]);
    },
    jacobian(x, out) {
      nlp.jacobian(own(x), out);
      times(out, (k) => factors[jacobian.rows[k]] * units[jacobian.columns[k]]);
    },
    hessian(x, objectiveWeight, y, out) {
      nlp.hessian(
        own(x),
        weight * objectiveWeight,
        y.map((value, i) => value * factors[i]),
        out,
      );
      times(out, (k) => units[hessian.rows[k]] * units[hessian.columns[k]]);
    },
  };
}

const powers = (count) =>
  fc.array(
    fc.integer({ min: -6, max: 6 }).map((power) => 10 ** power),
    { minLength: count, maxLength: count },
  );

test('in any units, the iterates are the same and the duals are the user’s', async () => {
  const plain = await once(hs71());
  const property = fc.asyncProperty(powers(4), powers(2), powers(1), async (units, factors, [weight]) => {
    const { history, duals } = await once(inUnits(hs71(), units, factors, weight));
    const objectives = (records, unit) => records.slice(0, plain.iterations).map(({ objective }) => objective / unit);
    expectClose(objectives(history, weight), objectives(plain.history, 1), 1e-9);
    expectClose(
      duals.map((dual, i) => (dual * factors[i]) / weight),
      plain.duals,
    );
  });
  await fc.assert(property, { numRuns: 20 });
});

test('random models, convex or not, feasible or not, end alike in any units', async () => {
  const number = fc.integer({ min: -300, max: 300 }).map((hundredths) => hundredths / 100 + 0.003);
  const four = (item) => fc.array(item, { minLength: 4, maxLength: 4 });
  const variable = fc.record({
    lower: fc.constantFrom(-Infinity, -4, 0),
    upper: fc.constantFrom(Infinity, 5),
    start: fc.oneof(fc.constant(0), number),
  });
  const models = fc.record({ specs: four(variable), targets: four(number), factors: four(number), rest: four(number) });
  const statuses = new Set();
  const property = fc.asyncProperty(
    models,
    powers(4),
    powers(3),
    powers(1),
    async (given, units, factors, [weight]) => {
      const [cross, level, ratio, radius] = given.rest;
      const nlp = model({ ...given.specs }, (handles) => {
        const x = Object.values(handles);
        return [
          expr`${sum(x.map((v, j) => expr`(${v} - ${given.targets[j]})^2`))} + ${cross} * ${x[0]} * ${x[1]} + 1`,
          relation`${dot(given.factors, x)} >= ${3 * level}`,
          relation`${x[2]} == ${ratio} * ${x[3]}`,
          relation`${sum(x, (v) => expr`${v}^2`)} <= ${1 + radius ** 2}`,
        ];
      });
      const [plain, other] = [await solve(nlp), await solve(inUnits(nlp, units, factors, weight))];
      statuses.add(plain.status);
      expect(other.status).toBe(plain.status);
      if (plain.feasible) expectClose(other.objective / weight, plain.objective);
    },
  );
  await fc.assert(property, { numRuns: 100 });
  expect(statuses).toEqual(new Set(['optimal', 'infeasible']));
});

test.each([1e-9, 1e-11])('opens a side stream that an earlier solution left at %d', async (residue) => {
  const starts = { main: 10, side: residue, share: 0.4, load: 0.4 * residue, rest: 0.6 * residue };
  const all = { ...starts, product: 0.4 * residue, heat: 0.16 * residue ** 2 };
  const nlp = model(
    Object.fromEntries(Object.entries(all).map(([name, start]) => [name, { start, lower: 0, upper: 100 }])),
    ({ main, side, share, load, rest, product, heat }) => [
      expr`1 + (${main} - 6)^2 + (${share} - 0.5)^2 + (${product} - ${Math.log(3)})^2`,
      relation`${main} + ${side} == 10`,
      relation`${load} == ${side} * ${share}`,
      relation`${load} + ${rest} == ${side}`,
      relation`${product} == log1p(${load})`,
      relation`${heat} == ${load} * ${product}`,
    ],
  );
  expectOptimum(await once(nlp), 1);
});

test.each([1e9, 1e12])('keeps six digits of the objective beside idle limits of %d', async (limit) => {
  const flow = { lower: 0 };
  const nlp = model({ a: flow, b: flow, c: flow, d: flow }, ({ a, b, c, d }) => [
    expr`21 + ${a}^2 + ${b}^2 + ${c}^2 + ${d}^2`,
    relation`${a} + ${b} <= ${limit}`,
    relation`${b} + ${c} <= ${limit}`,
    relation`${c} + ${d} <= 0`,
    relation`${d} + ${a} <= 0`,
    relation`${a} + ${b} + ${c} + ${d} >= 4`,
  ]);
  expectOptimum(await solve(nlp), 37);
});
