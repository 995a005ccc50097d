import { expr, relation } from '@optigraph/autodiff';
import { ldl } from '@optigraph/sparse';
import { afterEach, expect, test, vi } from 'vitest';
import { apart, beam, charges, circles, transport } from './shapes.js';
import { expectClose, model, solve } from './support.js';

const { off, switchable } = vi.hoisted(() => {
  const off = new Set();
  const switchable = (name) => async (load) => {
    const original = await load();
    const tactic = new Proxy(original[name], {
      get: (target, key) => (off.has(name) ? undefined : target[key]),
      apply: (target, _, args) => (off.has(name) ? (name === 'findEscape' ? undefined : {}) : target(...args)),
      construct: (target, args) => (off.has(name) ? {} : new target(...args)),
    });
    return { ...original, [name]: tactic };
  };
  return { off, switchable };
});
vi.mock('../src/tactics/bad-trades.js', switchable('badTrades'));
vi.mock('../src/tactics/correctors.js', switchable('centralityCorrectors'));
vi.mock('../src/tactics/flat-damping.js', switchable('FlatDamping'));
vi.mock('../src/tactics/jam.js', switchable('Jam'));
vi.mock('../src/tactics/misfit.js', switchable('Misfit'));
vi.mock('../src/tactics/narrowing.js', switchable('narrowing'));
vi.mock('../src/tactics/objective-unit.js', switchable('objectiveUnit'));
vi.mock('../src/tactics/predictor-corrector.js', switchable('PredictorCorrector'));
vi.mock('../src/tactics/reweighting.js', switchable('reweigh'));
vi.mock('../src/tactics/ridge.js', switchable('Ridge'));
vi.mock('../src/tactics/rough-steps.js', switchable('roughSteps'));
vi.mock('../src/tactics/saddle-escape.js', switchable('findEscape'));
vi.mock('../src/tactics/wandering.js', switchable('Wandering'));

afterEach(() => off.clear());

/** Solves in one attempt with a tactic, and then without it. */
async function withAndWithout(name, nlp, options = {}) {
  const run = () => solve(nlp, { retries: 0, ...options });
  const helped = await run();
  off.add(name);
  return [helped, await run()];
}

async function expectNeeded(name, nlp, maxIterations, status, options = {}) {
  const [helped, unaided] = await withAndWithout(name, nlp, { maxIterations, ...options });
  expect([helped.status, unaided.status]).toEqual([status, 'iterationLimit']);
  return helped;
}

test('refusing bad trades keeps charges on their sphere', async () => {
  await expectNeeded('badTrades', charges(30, 800), 60, 'optimal');
});

test('a thorough restoration ends the wandering of an infeasible model', async () => {
  await expectNeeded('Wandering', apart(7, -9, 28, 1), 150, 'infeasible');
});

test('units that were fitted to traces are given up early', async () => {
  // An acid splits into two ions, whose mole fractions start at next to nothing. Equilibrium is linear in logarithms.
  const nlp = model(
    {
      ion: { start: 0, lower: 0, upper: 1000 },
      acid: { start: 10, lower: 0, upper: 1000 },
      ionShare: { start: 1e-20, lower: 1e-20, upper: 1.001 },
      acidShare: { start: 1, lower: 1e-20, upper: 1.001 },
      ionLog: { start: -36, lower: -50 },
      acidLog: { start: 10, lower: -50 },
    },
    ({ ion, acid, ionShare, acidShare, ionLog, acidLog }) => [
      expr`0`,
      relation`${ionShare} * (2 * ${ion} + ${acid}) == ${ion}`,
      relation`${acidShare} * (2 * ${ion} + ${acid}) == ${acid}`,
      relation`exp(${ionLog}) == 20000 * ${ionShare}`,
      relation`exp(${acidLog}) == 20000 * ${acidShare}`,
      relation`${ion} + ${acid} == 10`,
      relation`2 * ${ionLog} - ${acidLog} == ${Math.log(200)}`,
    ],
  );
  const [helped, unaided] = await withAndWithout('Misfit', nlp, { retries: 1, maxIterations: 100 });
  expect([helped.status, unaided.status]).toEqual(['optimal', 'iterationLimit']);
  expectClose(helped.x[0], 10 / Math.sqrt(101));
});

test('a higher barrier frees a beam that is jammed against its bounds', async () => {
  const { objective } = await expectNeeded('Jam', beam(1000), 160, 'optimal', { barrierStrategy: 'monotone' });
  expectClose(objective, 344.87614);
});

test('predictor and corrector solve a linear program in fewer steps', async () => {
  await expectNeeded('PredictorCorrector', transport(50), 11, 'optimal');
});

test('pairs that block the predictor do not throw the corrector off', async () => {
  const { status, objective } = await solve(beam(1000), { retries: 0, maxIterations: 30 });
  expect(status).toBe('optimal');
  expectClose(objective, 344.87614);
});

test('centrality correctors solve a linear program in fewer steps', async () => {
  await expectNeeded('centralityCorrectors', transport(50), 20, 'optimal', { barrierStrategy: 'monotone' });
});

test('new weights get a packing out of a local minimum of its violation', async () => {
  const results = await withAndWithout('reweigh', circles(5, 4.85, 4.85, 1));
  expect(results.map(({ status }) => status)).toEqual(['optimal', 'infeasible']);
});

test('damped steps settle on a flat optimum: problem 5 of Polak', async () => {
  const nlp = model({ x: { start: 0.1 }, y: { start: 0.1 }, u: {} }, ({ x, y, u }) => [
    u,
    ...[-1, 1].map((side) => relation`3 * ${x}^2 + 50 * (${x} - ${y}^4 + ${side})^2 <= ${u}`),
  ]);
  expectClose((await expectNeeded('FlatDamping', nlp, 25, 'optimal')).objective, 50);
});

test('a step off a ridge saves the crawl to its saddle', async () => {
  const nlp = model({ x: {}, y: { start: 1 } }, ({ x, y }) => [expr`100 * (${x}^2 - 1)^2 + ${y}^2`]);
  await expectNeeded('Ridge', nlp, 30, 'optimal');
});

test('a start on a saddle is left', async () => {
  const nlp = model({ x: {}, y: {} }, ({ x, y }) => [expr`(${x}^2 - 1)^2 + ${y}^2`]);
  const [helped, unaided] = await withAndWithout('findEscape', nlp);
  expectClose([helped.objective, unaided.objective], [0, 1]);
});

test('the objective is measured anew after a start far up an exponential', async () => {
  const nlp = model({ x: { start: 80 }, y: { lower: 0, start: 1 } }, ({ x, y }) => [
    expr`exp(${x}) + exp(-${x}) + ${y}`,
  ]);
  const [helped, unaided] = await withAndWithout('objectiveUnit', nlp);
  expect(helped.status).toBe('optimal');
  expectClose(helped.objective, 2);
  expect(unaided.objective).toBeGreaterThan(3);
});

test('narrowed bounds do not show in the result', async () => {
  const nlp = model({ x: { lower: 0 }, y: { lower: 0, upper: 4e8 } }, ({ x, y }) => [
    expr`-${x} - 2 * ${y}`,
    relation`${x} + ${y} <= 1e9`,
  ]);
  const [helped, unaided] = await withAndWithout('narrowing', nlp);
  expect(helped.violation).toBe(0);
  expect(Math.abs(helped.objective + 1.4e9)).toBeLessThan(0.1);
  expect(Math.abs(unaided.objective + 1.4e9)).toBeGreaterThan(1);
});

test('rough steps save the substitutions of a solver with eight digits', async () => {
  const counts = [];
  const create = () => {
    const inner = ldl().create();
    const run = counts.push(0) - 1;
    return {
      analyze: (pattern, hints) => inner.analyze(pattern, hints),
      factorize: (values) => inner.factorize(values),
      async solve(rhs) {
        counts[run]++;
        await inner.solve(rhs);
        rhs.set(rhs.map((value) => value * (1 + 1e-8)));
      },
      dispose: () => inner.dispose(),
    };
  };
  const results = await withAndWithout('roughSteps', transport(50), { linearSolver: { name: 'inexact', create } });
  expect(results.map(({ status }) => status)).toEqual(['optimal', 'optimal']);
  expect(counts[0]).toBeLessThan(counts[1]);
});
