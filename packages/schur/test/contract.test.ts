import { conformanceChecks } from '@optigraph/core/conformance';
import { createPool } from '@optigraph/pool';
import { auto, schur, schwarz } from '@optigraph/schur';
import { ldl } from '@optigraph/sparse';
import { afterAll, describe, expect, test } from 'vitest';
import { horizon, trySolver } from './matrices.js';
import { plainLdl } from './solvers.js';

const pool = createPool(2);
afterAll(() => pool.dispose());

describe.each([
  ['schur', schur(), undefined],
  ['schur on threads', schur(), pool],
  ['schur by columns', schur({ blockSolver: plainLdl() }), undefined],
  ['schwarz', schwarz(), undefined],
  ['schwarz on threads', schwarz(), pool],
  ['schwarz by Richardson iteration', schwarz({ iteration: 'richardson' }), undefined],
  ['auto', auto(), pool],
])('%s', (_, factory, workers) => {
  for (const { name, run } of conformanceChecks(factory, { pool: workers })) test(name, run);
});

const fault = (name: string, text: string) => ({ name, message: expect.stringContaining(text) });

test.each([
  [schur, { part: 2 }, 'Did you mean "parts"?'],
  [schur, { parts: 1.5 }, '"parts"'],
  [schur, { depth: 0 }, '"depth"'],
  [schur, { blockSolver: ldl }, '"blockSolver"'],
  [schur, { borderSolver: 'ldl' }, '"borderSolver"'],
  [schur, { blocks: [0, Number.NaN] }, 'blocks[1]'],
  [schur, { blocks: [0], parts: 2 }, 'not both'],
  [schwarz, { overlap: -1 }, '"overlap"'],
  [schwarz, { iteration: 'cg' }, '"iteration"'],
  [schwarz, { tolerance: 0 }, '"tolerance"'],
  [auto, { blockSolver: null }, '"blockSolver"'],
])('bad option %# is refused by name', (factory, options, text) => {
  expect(() => factory(options as never)).toThrow(expect.objectContaining(fault('OptionError', text)));
});

describe.each([schur, schwarz])('bad input', (factory) => {
  const matrix = horizon(6, 2).build();
  const { pattern, values } = matrix;

  test('a vector, pattern or tree that does not fit', async () => {
    await expect(trySolver(factory({ blocks: [0, 1] }), matrix)).rejects.toMatchObject(fault('OptionError', '2 elem'));
    const upper = { ...pattern, rowIndices: pattern.rowIndices.with(pattern.columnStarts[3], 0) };
    await expect(factory().create().analyze(upper)).rejects.toMatchObject({ name: 'ModelError' });
    const blocks = { parents: Int32Array.of(-1, 2, 1), owners: new Int32Array(pattern.size) };
    await expect(factory().create().analyze(pattern, { blocks })).rejects.toMatchObject(fault('ModelError', 'Block 1'));
  });

  test('calls out of order', async () => {
    const solver = factory().create();
    await expect(solver.factorize(values)).rejects.toMatchObject(fault('ModelError', 'analyze()'));
    await solver.analyze(pattern);
    await expect(solver.factorize(values.subarray(1))).rejects.toMatchObject(fault('ModelError', 'values'));
    await expect(solver.solve(new Float64Array(pattern.size))).rejects.toMatchObject(fault('ModelError', '"ok"'));
    await solver.dispose();
    await expect(solver.factorize(values)).rejects.toMatchObject(fault('ModelError', 'disposed'));
  });

  test('a block solver whose module is missing', async () => {
    const blockSolver = { ...ldl(), module: { url: new URL('./missing.js', import.meta.url).href } };
    await expect(trySolver(factory({ blockSolver }), matrix, { pool })).rejects.toThrow('missing.js');
  });
});
