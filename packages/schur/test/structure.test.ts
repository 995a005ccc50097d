import { createPool } from '@optigraph/pool';
import { auto, type SchurOptions, schur } from '@optigraph/schur';
import { afterAll, describe, expect, test } from 'vitest';
import { flat, horizon, Kkt, type Matrix, trySolver, twoStage } from './matrices.js';
import { asRanks } from './solvers.js';

const pool = createPool(1);
afterAll(() => pool.dispose());

async function reportOn(matrix: Matrix, options?: SchurOptions) {
  const { error, report } = await trySolver(schur(options), matrix);
  expect(error).toBeLessThan(1e-7);
  return report;
}

describe('from subgraphs', () => {
  test.each([1, 2, 7])('only the first stage is in the border of %i scenarios', async (scenarios) => {
    expect(await reportOn(twoStage(scenarios, 6, 4).build())).toMatchObject({ blockCount: scenarios, borderSize: 6 });
  });

  test('a first stage that lies in a subgraph of its own is found', async () => {
    const kkt = twoStage(5, 6, 4);
    const block = kkt.block();
    for (const variable of kkt.variables.slice(0, 6)) variable.block = block;
    expect(await reportOn(kkt.build())).toMatchObject({ blockCount: 5, borderSize: 6 });
  });

  test('constraints go to the block of their variables, whoever owns them', async () => {
    const kkt = twoStage(3, 2, 4);
    for (const constraint of kkt.constraints) constraint.block = 2;
    expect(await reportOn(kkt.build())).toMatchObject({ blockCount: 3, borderSize: 2 });
  });

  test('a variable in the objective of all blocks is the whole border', async () => {
    const kkt = new Kkt();
    const [hub, ...others] = Array.from({ length: 6 }, () => kkt.variable(kkt.block()));
    for (const other of others) kkt.products.push([hub, other, 0.1]);
    expect(await reportOn(kkt.build())).toMatchObject({ blockCount: 5, borderSize: 1 });
  });

  test('empty subgraphs, wrappers and an empty border make no difference', async () => {
    const kkt = new Kkt();
    kkt.block();
    const all = kkt.block();
    for (const block of [kkt.block(all), kkt.block(all)]) kkt.trajectory(() => block, 5);
    kkt.block(all);
    expect(await reportOn(kkt.build())).toMatchObject({ blockCount: 2, borderSize: 0 });
    expect(await reportOn(new Kkt().build())).toMatchObject({ blockCount: 0, borderSize: 0 });
  });

  test('thousands of tiny subgraphs are batched', async () => {
    const { blockCount } = await reportOn(horizon(5000, 5000).build());
    expect(blockCount).toBeGreaterThan(200);
    expect(blockCount).toBeLessThanOrEqual(256);
  });

  test('the part of a large root that touches no block is a block', async () => {
    const kkt = twoStage(2, 1, 4);
    kkt.constraint(0, [0, kkt.trajectory(() => 0, 500)[0]]);
    expect(await reportOn(kkt.build())).toMatchObject({ blockCount: 3, borderSize: 1 });
  });

  function threeStage(width: number) {
    const kkt = new Kkt();
    const first = kkt.variable(0);
    for (const middle of [kkt.block(), kkt.block()]) {
      const second = Array.from({ length: width }, () => kkt.variable(middle));
      kkt.constraint(0, [first, second[0]]);
      for (const last of [kkt.block(middle), kkt.block(middle), kkt.block(middle)]) {
        for (const v of second) kkt.constraint(middle, [v, kkt.variable(last)]);
      }
    }
    return kkt.build();
  }

  test('nested subgraphs are followed while the inner borders are thin, or to the given depth', async () => {
    const nested = await reportOn(threeStage(3));
    expect(nested).toMatchObject({ blockCount: 6, borderSize: 1 });
    expect(nested.summary).toContain('nested 2 deep');
    expect(await reportOn(threeStage(3), { depth: 1 })).toMatchObject({ blockCount: 2 });
    expect(await reportOn(threeStage(60))).toMatchObject({ blockCount: 2 });
    expect(await reportOn(threeStage(60), { depth: 2 })).toMatchObject({ blockCount: 6 });
  });
});

describe('from a flat matrix', () => {
  test.each([
    [4, undefined, 4],
    [9, undefined, 9],
    [6, 3, 3],
  ])('the first stage of %i scenarios is found, with parts = %s', async (scenarios, parts, blockCount) => {
    const matrix = flat(twoStage(scenarios, 12, 30).build());
    expect(await reportOn(matrix, { parts })).toMatchObject({ blockCount, borderSize: 12 });
  });

  test('constraints across all scenarios are found', async () => {
    const kkt = new Kkt();
    const scenarios = Array.from({ length: 8 }, () => kkt.trajectory(() => 0, 60));
    for (const t of [10, 30, 50])
      kkt.constraint(
        0,
        scenarios.map((states) => states[t]),
      );
    expect(await reportOn(kkt.build())).toMatchObject({ blockCount: 8, borderSize: 3 });
  });

  test('parameters of every time step join the cuts of a horizon', async () => {
    const { blockCount, borderSize } = await reportOn(flat(horizon(600, 1, 2).build()), { parts: 4 });
    expect(blockCount).toBe(4);
    expect(borderSize).toBeLessThanOrEqual(2 + 3 + 2);
  });

  test("a user's border is kept as it is", async () => {
    const matrix = twoStage(3, 2, 4).build();
    const blocks = matrix.hints.blocks?.owners.map((owner) => owner - 1);
    expect(await reportOn(matrix, { blocks })).toMatchObject({ blockCount: 3, borderSize: 2 + 3 * 2 });
  });
});

describe('auto', () => {
  async function choice(matrix: Matrix, workers: number) {
    const { ranks, calls } = asRanks(pool, workers);
    const { report, error } = await trySolver(auto(), matrix, { pool: ranks });
    expect(error).toBeLessThan(1e-7);
    expect(calls.length > 0).toBe(report.name === 'schur' && workers > 1);
    return `${report.name}: ${report.summary}`;
  }

  test('leaves small and unstructured matrices whole', async () => {
    expect(await choice(twoStage(4, 3, 10).build(), 2)).toMatch(/^ldl.*the matrix is small/);
    expect(await choice(flat(horizon(22_000, 1).build()), 2)).toMatch(/^ldl.*no few unknowns/);
  });

  test('decomposes scenarios, labelled or not', async () => {
    const matrix = twoStage(6, 4, 1400).build();
    expect(await choice(matrix, 2)).toMatch(/^schur: 6 blocks by ldl on 2 workers, dense border of 4/);
    expect(await choice(flat(matrix), 1)).toMatch(/^schur: 6 blocks/);
  });

  test('leaves a matrix whole if one block is most of it, or the border is wide', async () => {
    const lopsided = twoStage(3, 2, 5);
    lopsided.trajectory(() => 1, 7000);
    expect(await choice(lopsided.build(), 2)).toMatch(/^ldl.*most of it is one block/);
    expect(await choice(twoStage(2, 1800, 3).build(), 2)).toMatch(/^ldl.*share too many/);
  });
});
