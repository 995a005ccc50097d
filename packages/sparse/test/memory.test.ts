import { execFileSync } from 'node:child_process';
import { ResourceError } from '@optigraph/core';
import { denseLdl, ldl } from '@optigraph/sparse';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Heap } from '../src/kernel/heap.js';
import { threadKernel } from '../src/kernel/kernel.js';
import { build, grid, indefinite, randomSource, randomVector, solveOnce } from './matrices.js';

const { heap } = threadKernel(true);

test('blocks never overlap, and all memory comes back', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.boolean(), fc.nat(5000)), { size: 'large' }), (steps) => {
      const fresh = new Heap(100, 0, 2 ** 30, () => true);
      const [empty, owner] = [fresh.top, new Map<number, number>()];
      for (const [frees, number] of steps.slice(0, 200)) {
        if (frees && owner.size > 0) fresh.free([...owner.keys()][number % owner.size]);
        else expect(owner.get(fresh.allocate(number, owner))).toBeGreaterThanOrEqual(number);
      }
      const blocks = [...owner].sort((a, b) => a[0] - b[0]);
      expect(blocks.every(([start, size], i) => start + size <= (blocks[i + 1]?.[0] ?? fresh.top))).toBe(true);
      fresh.freeAll(owner);
      expect(fresh.top).toBe(empty);
    }),
    { numRuns: 30 },
  );
});

test('memory is flat over 10,000 factorizations, and is given back', () => {
  const empty = heap.top;
  const random = randomSource(1);
  const matrix = indefinite(30, 0.1, random);
  const cycle = Array.from({ length: 10 }, () => matrix.values.map((value) => value * random() ** 9));
  const solver = ldl({ pivotThreshold: 0.1 }).create();
  solver.analyze(matrix);
  const after = (rounds: number) => {
    for (let round = 0; round < rounds; round++) solver.factorize(cycle[round % 10]);
    return heap.top;
  };
  const warm = after(10);
  expect(warm).toBeGreaterThan(empty);
  expect(after(10_000)).toBe(warm);
  solver.dispose();
  expect(heap.top).toBe(empty);
});

test('solvers share an analysis, and each still gives the bits that it gives alone', () => {
  const random = randomSource(2);
  const base = indefinite(300, 0.01, random);
  const matrices = [0, 1, 2, 3].map(() => ({ ...base, values: base.values.map((value) => value * (0.1 + random())) }));
  const hints = [base, base, base, matrices[3]].map(({ values }) => ({ values }));
  const alone = matrices.map((matrix, i) => solveOnce(ldl(), matrix, hints[i]).x);

  const tops = [heap.top];
  const solvers = matrices.map((matrix, i) => {
    const solver = ldl().create();
    solver.analyze(structuredClone(matrix), hints[i]);
    tops.push(heap.top);
    return solver;
  });
  expect(tops[3] - tops[1]).toBeLessThan((tops[1] - tops[0]) / 10);
  for (const solver of solvers) solver.factorize(base.values);
  for (const [i, solver] of solvers.entries()) solver.factorize(matrices[i].values);
  for (const [i, solver] of solvers.entries()) {
    const x = randomVector(base.size, randomSource(1));
    solver.solve(x);
    expect(x).toEqual(alone[i]);
    solver.dispose();
  }
});

test('works across and above 2 GiB, and says what to try when memory runs out', () => {
  const matrix = indefinite(400, 0.02, randomSource(3));
  const expected = solveOnce(ldl(), matrix).x;
  const empty = heap.top;
  const ballast = new Map();
  const fillTo = (address: number) => heap.allocate(address - heap.top, ballast);
  for (const address of [2 ** 31 - 2 ** 19, 2 ** 31 - 2 ** 17, 3 * 2 ** 30]) {
    fillTo(address);
    expect(solveOnce(ldl(), matrix).x).toEqual(expected);
  }
  // Each failure comes at a later stage, from the analysis to the factorization.
  for (const room of [2 ** 10, 2 ** 16, 2 ** 18, 2 ** 19]) {
    heap.freeAll(ballast);
    fillTo(2 ** 32 - 2 ** 16 - room);
    expect(() => solveOnce(ldl(), matrix)).toThrow(ResourceError);
    expect(() => solveOnce(ldl(), matrix)).toThrow(/Try Schur/);
  }
  heap.freeAll(ballast);
  expect(heap.top).toBe(empty);
  expect(solveOnce(ldl(), matrix).x).toEqual(expected);
});

test('a front that can never fit is refused by the analysis', () => {
  const solver = ldl().createPartial();
  expect(() => solver.analyze(build(70_000, []), 70_000)).toThrow(ResourceError);
});

test('factors that cannot fit are refused by the analysis, with their size', () => {
  // In its natural order, a full first column fills all the others.
  const arrow = build(
    30_000,
    Array.from({ length: 30_000 }, (_, i) => [i, 0, 1]),
  );
  expect(() => denseLdl().create().analyze(arrow)).toThrow(/needs 10\d\d\d MiB more/);
});

test('the memory of plain JavaScript grows too', () => {
  solveOnce(ldl({ webAssembly: false }), grid(2, 2));
  const { memory } = threadKernel(false).exports;
  const before = memory.buffer.byteLength;
  expect(solveOnce(ldl({ webAssembly: false }), grid(110, 2)).error).toBeLessThan(1e-13);
  expect(memory.buffer.byteLength).toBeGreaterThan(before);
});

const program = `
  import { fromTriplets, ldl } from '@optigraph/sparse';
  const matrix = fromTriplets(2, [1], [0], [2]);
  const solver = ldl().create();
  solver.analyze(matrix);
  solver.factorize(matrix.values);
  const x = Float64Array.of(2, 6);
  solver.solve(x);
  console.log(x.join(), solver.report().summary);`;
const options = { cwd: import.meta.dirname, encoding: 'utf8', stdio: 'pipe' } as const;

test('falls back to plain JavaScript where there is no WebAssembly', () => {
  const removal = 'data:text/javascript,delete globalThis.WebAssembly';
  const output = execFileSync(process.execPath, ['--import', removal, '--input-type=module', '-e', program], options);
  expect(output).toMatch(/^3,1 .*plain JavaScript/);
});

test.runIf(process.platform === 'linux')('runs under a limit on address space', () => {
  const command = 'ulimit -v 4000000 && "$0" --input-type=module -e "$1"';
  expect(execFileSync('sh', ['-c', command, process.execPath, program], options)).toMatch(/^3,1 /);
});
