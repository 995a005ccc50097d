import { describe, expect, test } from 'vitest';
import { eigensystem, solveByEigensystem } from '../src/conformance/eigen.js';
import { conformanceChecks } from '../src/conformance.js';
import type { LinearSolver, LinearSolverFactory, PartialSolver, SymmetricPattern } from '../src/index.js';

/** Dense elimination with complete pivoting among the first `interior` unknowns (Bunch and Parlett). */
function densePartial(): PartialSolver {
  let pattern: SymmetricPattern;
  let interior = 0;
  let steps: { pivot: number; target: number; factor: number }[] = [];
  let pivots: number[][] = [];
  let rest: number[] = [];
  let a: Float64Array[] = [];
  const inverse = ([p, q]: number[], u: number, v: number) => {
    if (q === undefined) return [u / a[p][p]];
    const determinant = a[p][p] * a[q][q] - a[p][q] ** 2;
    return [(a[q][q] * u - a[p][q] * v) / determinant, (a[p][p] * v - a[p][q] * u) / determinant];
  };
  return {
    analyze(given, border) {
      [pattern, interior] = [given, given.size - border];
    },
    factorize(values) {
      const { size, columnStarts, rowIndices } = pattern;
      a = Array.from({ length: size }, () => new Float64Array(size));
      for (let j = 0; j < size; j++) {
        for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++)
          a[j][rowIndices[k]] = a[rowIndices[k]][j] = values[k];
      }
      let open = [...Array(interior).keys()];
      const border = [...Array(size).keys()].slice(interior);
      const inertia = { positive: 0, negative: 0, zero: 0 };
      [steps, pivots] = [[], []];
      for (;;) {
        let [block, best] = [[] as number[], 1e-15];
        for (const i of open) {
          for (const j of open) {
            const weight = Math.abs(a[i][j]) * (i === j ? 1 : 0.64);
            if (weight > best) [block, best] = [i === j ? [i] : [i, j], weight];
          }
        }
        if (block.length === 0) break;
        open = open.filter((i) => !block.includes(i));
        if (block.length === 2 || a[block[0]][block[0]] > 0) inertia.positive++;
        if (block.length === 2 || a[block[0]][block[0]] < 0) inertia.negative++;
        pivots.push(block);
        for (const target of [...open, ...border]) {
          inverse(block, a[target][block[0]], a[target][block[1]]).forEach((factor, k) => {
            if (factor === 0) return;
            steps.push({ pivot: block[k], target, factor });
            for (let j = 0; j < size; j++) a[target][j] -= factor * a[block[k]][j];
          });
        }
      }
      rest = [...border, ...open];
      const complement = Float64Array.from(rest.flatMap((j, k) => rest.slice(k).map((i) => a[i][j])));
      return { status: 'ok', inertia, delayed: open.length, complement };
    },
    forward(rhs, reduced) {
      for (const { pivot, target, factor } of steps) rhs[target] -= factor * rhs[pivot];
      reduced.set(rest.map((i) => rhs[i]));
    },
    backward(rhs, reduced) {
      for (const block of pivots) {
        for (const [k, value] of inverse(block, rhs[block[0]], rhs[block[1]]).entries()) rhs[block[k]] = value;
      }
      for (const [k, i] of rest.entries()) rhs[i] = reduced[k];
      for (const { pivot, target, factor } of steps.toReversed()) rhs[pivot] -= factor * rhs[target];
    },
    dispose() {},
  };
}

function dense(): LinearSolver {
  const partial = densePartial();
  return {
    analyze: (pattern) => partial.analyze(pattern, 0),
    async factorize(values) {
      const { delayed, inertia } = await partial.factorize(values);
      return delayed ? { status: 'singular' } : { status: 'ok', inertia };
    },
    async solve(rhs) {
      const none = new Float64Array(rhs.length);
      await partial.forward(rhs, none);
      await partial.backward(rhs, none);
    },
    dispose() {},
  };
}

const altered = (change: (sound: LinearSolver) => Partial<LinearSolver>): LinearSolverFactory => ({
  name: 'altered',
  create() {
    const sound = dense();
    return { ...sound, ...change(sound) };
  },
});

const alteredPartial = (change: (sound: PartialSolver) => Partial<PartialSolver>): LinearSolverFactory => ({
  name: 'altered',
  create: dense,
  createPartial() {
    const sound = densePartial();
    return { ...sound, ...change(sound) };
  },
});

const runCheck = (factory: LinearSolverFactory, name: string) =>
  conformanceChecks(factory)
    .find((check) => check.name.includes(name))
    ?.run();

describe('a sound solver', () => {
  test.each(conformanceChecks(alteredPartial(() => ({}))))('$name', ({ run }) => run());
});

test('a solver with no inertia need not see singularity', async () => {
  const blind = altered((sound) => ({
    async factorize(values) {
      await sound.factorize(values);
      return { status: 'ok' };
    },
  }));
  await expect(runCheck(blind, 'singular matrix')).resolves.toBeUndefined();
});

const shared = dense();
const faults: [fault: string, check: string, complaint: RegExp, factory: LinearSolverFactory][] = [
  ['does nothing', 'diagonal', /off by/, altered(() => ({ solve() {} }))],
  ['gives NaN', 'diagonal', /off by NaN/, altered(() => ({ solve: (rhs) => void rhs.fill(Number.NaN) }))],
  [
    'ignores the offset of a view',
    'convex',
    /off by/,
    altered((sound) => ({ solve: (rhs) => sound.solve(new Float64Array(rhs.buffer, 0, rhs.length)) })),
  ],
  [
    'works in single precision',
    'convex',
    /off by/,
    altered((sound) => ({ factorize: (values) => sound.factorize(values.map(Math.fround)) })),
  ],
  [
    'perturbs zero pivots',
    'pivots around',
    /off by/,
    altered((sound) => ({ factorize: (values) => sound.factorize(values.map((value) => value || 1e-6)) })),
  ],
  [
    'assumes the inertia of a convex problem',
    'nonconvex',
    /inertia is/,
    altered((sound) => {
      let inertia = { positive: 0, negative: 0, zero: 0 };
      return {
        analyze(pattern, { primalCount = 0 } = {}) {
          inertia = { positive: primalCount, negative: pattern.size - primalCount, zero: 0 };
          return sound.analyze(pattern);
        },
        factorize: async (values) => ({ ...(await sound.factorize(values)), inertia }),
      };
    }),
  ],
  [
    'factorizes only once',
    'new values',
    /inertia is/,
    altered((sound) => {
      let first: ReturnType<LinearSolver['factorize']> | undefined;
      return { factorize: (values) => (first ??= sound.factorize(values)) };
    }),
  ],
  [
    'overwrites the values',
    'convex',
    /changed the values/,
    altered((sound) => ({
      factorize: (values) => Promise.resolve(sound.factorize(values)).finally(() => values.fill(0)),
    })),
  ],
  [
    'renumbers the pattern from 1',
    'convex',
    /changed the pattern/,
    altered((sound) => ({
      analyze(pattern) {
        sound.analyze(structuredClone(pattern));
        pattern.rowIndices.set(pattern.rowIndices.map((row) => row + 1));
      },
    })),
  ],
  [
    'hides singularity',
    'singular matrix',
    /row of zeros was "ok"/,
    altered((sound) => ({
      factorize: async (values) => ({
        inertia: { positive: 1, negative: 1, zero: 0 },
        ...(await sound.factorize(values)),
        status: 'ok',
      }),
    })),
  ],
  [
    'drops relatively small entries',
    'badly scaled',
    /singular|residual/,
    altered((sound) => ({
      factorize: (values) => sound.factorize(values.map((v) => (Math.abs(v) < 1e-9 * Math.max(...values) ? 0 : v))),
    })),
  ],
  [
    'stops early without cause',
    'maxNegative',
    /tooManyNegative/,
    altered(() => ({ factorize: () => ({ status: 'tooManyNegative' }) })),
  ],
  ['improves for ever', 'improves', /for ever/, altered(() => ({ improve: () => true }))],
  ['keeps global state', 'shares no state', /inertia|off by|status/, { name: 'global', create: () => shared }],
  [
    'has the wrong module',
    'module',
    /named "other"/,
    { name: 'dense', create: dense, module: { url: 'data:text/javascript,export default () => ({ name: "other" })' } },
  ],
  [
    'negates the complement',
    'leaves the border',
    /inertia|off by/,
    alteredPartial((sound) => ({
      async factorize(values) {
        const outcome = await sound.factorize(values);
        return { ...outcome, complement: outcome.complement.map((value) => -value) };
      },
    })),
  ],
  [
    'gives up on a singular interior',
    'singular interior',
    /was "singular"/,
    alteredPartial((sound) => ({
      async factorize(values) {
        const outcome = await sound.factorize(values);
        return outcome.delayed ? { ...outcome, status: 'singular' } : outcome;
      },
    })),
  ],
];

test.each(faults)('catches a solver that %s', async (_, check, complaint, factory) => {
  await expect(runCheck(factory, check)).rejects.toThrow(complaint);
});

test("the suite's own dense method solves [0 2; 2 3]", () => {
  const system = eigensystem(Float64Array.of(0, 2, 3), 2);
  expect(system.values.toSorted((a, b) => a - b)).toEqual([expect.closeTo(-1, 12), expect.closeTo(4, 12)]);
  expect([...solveByEigensystem(system, Float64Array.of(4, 8))]).toEqual([
    expect.closeTo(1, 12),
    expect.closeTo(2, 12),
  ]);
});

test('refuses bad options', () => {
  expect(() =>
    conformanceChecks(
      altered(() => ({})),
      { tolerance: 1 },
    ),
  ).toThrow('"tolerance"');
  expect(() => conformanceChecks(dense as never)).toThrow('takes a factory');
});
