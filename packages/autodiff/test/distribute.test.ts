import { defineFunction, expr, ModelStore, relation, sum } from '@optigraph/autodiff';
import type { Pool } from '@optigraph/core';
import { createPool } from '@optigraph/pool';
import { describe, expect, it } from 'vitest';
import { evaluateAll, expectClose, variables } from './support.js';

const count = 24_000;
const store = new ModelStore();
const x = variables(store, count, (k) => 1.5 + Math.sin(k));
const common = store.addVariable({ start: 0.7 });
const p = store.addParameter(1.25);
const cube = defineFunction({
  name: 'cube',
  value: (a) => a ** 3,
  gradient: (a) => [3 * a * a],
  hessian: (a) => [[6 * a]],
});
const rowsOf = (k: number) => {
  const next = x[(k + 1) % count];
  if (k % 5000 === 2500) return relation`sqrt(${sum(x.slice(k, k + 30))}) <= 9`;
  return k === 23_000
    ? relation`${cube}(${next}) <= 1`
    : relation`${x[k]} * ${next}^${p} + exp(${common}) / ${k + 1} == 1`;
};
for (let k = 0; k < count; k++) store.addTerm(expr`${p} * log(${x[k]} + ${common})^2`);
for (let k = 0; k < count; k++) store.addRow(rowsOf(k));
const y = Float64Array.from(x, (_, k) => Math.cos(k));

const shared = (length: number) => new Float64Array(new SharedArrayBuffer(8 * length));
const bits = (all: Awaited<ReturnType<typeof evaluateAll>>) =>
  Buffer.concat(
    Object.values(all).map(
      (part) => new Uint8Array(Float64Array.from(typeof part === 'number' ? [part] : part).buffer),
    ),
  );

/** Lends a pool's workers, and notes what they are asked to evaluate. */
function watch(pool: Pool, size: number, sharesMemory: boolean) {
  const runs = new Array<number>(size).fill(0);
  const watched: Pool = {
    size,
    sharesMemory,
    dispose: () => pool.dispose(),
    async start(worker, url, argument) {
      const remote = await pool.start(worker, url, argument);
      return {
        dispose: () => remote.dispose(),
        call(method, ...args) {
          if (method === 'run') runs[worker]++;
          return remote.call(method, ...args);
        },
      };
    },
  };
  return { watched, runs };
}

it('computes a model of many pieces as its expressions say', async () => {
  const nlp = store.compile();
  const { objective, constraints } = await evaluateAll(nlp);
  const sample = Array.from({ length: 48 }, (_, k) => 500 * k);
  expectClose(
    sample.map((k) => constraints[k]),
    sample.map((k) => nlp.evaluate(rowsOf(k).body, nlp.start)),
    1e-14,
  );
  const logs = [...nlp.start.subarray(0, count)].map((value) => Math.log(value + 0.7) ** 2);
  const total = logs.reduce((a, b) => a + b);
  const derivative = nlp.parameterDerivative(p, nlp.start, y);
  const [a, b] = nlp.start.subarray(20_000);
  expectClose([objective / 1.25, derivative.objective], [total, total], 1e-12);
  expectClose([derivative.constraints[20_000]], [a * b ** 1.25 * Math.log(b)], 1e-14);
});

describe.each([true, false])('on a pool whose sharesMemory is %s', (sharesMemory) => {
  it('gives the same bits for any number of workers, and follows parameters', async () => {
    const pool = createPool(3);
    try {
      const nlp = store.compile();
      for (const size of [1, 2, 3]) {
        const { watched, runs } = watch(pool, size, sharesMemory);
        const distributed = await nlp.distribute(watched);
        for (const allocate of [undefined, shared]) {
          const point = allocate?.(count + 1) ?? new Float64Array(count + 1);
          point.set(nlp.start);
          nlp.setParameter(p, nlp.parameterValue(p) + 0.1);
          const result = await evaluateAll(distributed, point, y, 0.5, allocate);
          expect(bits(result).equals(bits(await evaluateAll(nlp, point, y, 0.5)))).toBe(true);
          expect(result.hessian.every(Number.isFinite)).toBe(true);
        }
        expect(runs.slice(1).every((calls) => calls > 0)).toBe(true);
        await distributed.dispose();
      }
    } finally {
      await pool.dispose();
    }
  });
});

it('fails when its pool has gone, and leaves the compiled model usable', async () => {
  const pool = createPool(2);
  const nlp = store.compile();
  const distributed = await nlp.distribute(pool);
  await pool.dispose();
  await expect(distributed.constraints(nlp.start, new Float64Array(count))).rejects.toMatchObject({
    name: 'WorkerError',
  });
  await distributed.dispose();
  expect(nlp.objective(nlp.start)).toBeGreaterThan(0);
});

it('lends its workers to a reformulation, which gives the same bits there', async () => {
  const terms = [...x.keys(), store.addTerm(expr`abs(${common} - ${p}) + sqrt(${x[1]}^2 + ${x[2]}^2)`)];
  const nlp = store.compile({ terms, rows: [] });
  const pool = createPool(2);
  try {
    const { watched, runs } = watch(pool, 2, true);
    const spread = await nlp.distribute(watched);
    nlp.setParameter(p, 2);
    const [here, there] = [await nlp.reformulate(nlp), await spread.reformulate(spread)];
    expect(bits(await evaluateAll(there.nlp)).equals(bits(await evaluateAll(here.nlp)))).toBe(true);
    expect(runs[1]).toBeGreaterThan(0);
    await there.dispose();
    await spread.dispose();
    await expect(there.nlp.objective(there.nlp.start)).rejects.toThrow(/disposed of/);
  } finally {
    await pool.dispose();
  }
});
