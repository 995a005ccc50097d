import { ModelError, OptionError, ResourceError } from '@optigraph/core';
import { conformanceChecks } from '@optigraph/core/conformance';
import { mumps } from '@optigraph/mumps';
import { createPool } from '@optigraph/pool';
import { describe, expect, test } from 'vitest';
import { identify, structureBytes } from '../src/layout.js';
import { hasMumps } from './available.js';

/** The five-point pattern of a grid, whose points alternate in colour. */
function grid(side: number, diagonal: number) {
  const [columnStarts, rows, values] = [[0], [] as number[], [] as number[]];
  for (let j = 0; j < side * side; j++) {
    for (const i of [j, (j + 1) % side ? j + 1 : -1, j + side]) {
      if (i < 0 || i >= side * side) continue;
      rows.push(i);
      values.push(i === j ? diagonal : i === j + 1 ? 1 : 0.37);
    }
    columnStarts.push(rows.length);
  }
  const pattern = { size: side * side, columnStarts: Int32Array.from(columnStarts), rowIndices: Int32Array.from(rows) };
  return { pattern, values: Float64Array.from(values) };
}

describe.runIf(hasMumps)('with MUMPS installed', () => {
  test.for(hasMumps ? conformanceChecks(mumps()) : [])('$name', ({ run }) => run());

  test.each(['amd', 'qamd'] as const)('conforms with the ordering %s', async (ordering) => {
    for (const { run } of conformanceChecks(mumps({ ordering }), { seed: 2 })) await run();
  });

  test('enlarges its workspace when delayed pivots outgrow the estimate', async () => {
    const solver = mumps({ extraWorkspace: 0, pivotThreshold: 0.5 }).create();
    await solver.analyze(grid(60, 4).pattern);
    await solver.factorize(grid(60, 4).values);
    // With no diagonal, a two-coloured graph's eigenvalues come in pairs ±λ.
    expect((await solver.factorize(grid(60, 0).values)).inertia).toEqual({ positive: 1800, negative: 1800, zero: 0 });
    expect(solver.report?.().summary).toMatch(/ [1-9]\d+% extra workspace/);
    await solver.dispose();
  });

  test('keeps bad input away from the native code', async () => {
    const { pattern, values } = grid(3, 4);
    const solver = mumps().create();
    expect(() => solver.factorize(values)).toThrow('analyze() first');
    expect(() => solver.analyze({ ...pattern, rowIndices: pattern.rowIndices.map((i) => i + 1) })).toThrow(ModelError);
    await solver.analyze(pattern);
    expect(() => solver.solve(new Float64Array(9))).toThrow('no factorization');
    expect(() => solver.factorize(values.subarray(1))).toThrow(ModelError);
    expect((await solver.factorize(values.with(2, Number.NaN))).status).toBe('singular');
    expect((await solver.factorize(values)).status).toBe('ok');
    expect(() => solver.solve(new Float64Array(8))).toThrow(ModelError);
    await solver.dispose();
    await solver.dispose();
  });

  test('gives on four threads at once exactly what it gives alone', async () => {
    const source = `import mumps from '${mumps().module?.url}';
      export default () => ({ run({ pattern, values }, repeats) {
        const sums = new Set();
        for (let k = 0; k < repeats; k++) {
          const solver = mumps().create();
          const rhs = new Float64Array(pattern.size).fill(1);
          solver.analyze(pattern); solver.factorize(values); solver.solve(rhs); solver.dispose();
          sums.add(rhs.reduce((a, b) => a + b));
        }
        return [...sums];
      } });`;
    const pool = createPool(4);
    const url = `data:text/javascript,${encodeURIComponent(source)}`;
    const remotes = await Promise.all([0, 1, 2, 3].map((worker) => pool.start(worker, url)));
    const matrices = remotes.map((_, worker) => grid(20 + 2 * worker, 0.5));
    const alone = await Promise.all(matrices.map((matrix) => remotes[0].call('run', matrix, 1)));
    expect(await Promise.all(remotes.map((remote, worker) => remote.call('run', matrices[worker], 100)))).toEqual(
      alone,
    );
    await pool.dispose();
  });
});

test('says what to install when the library is missing', () => {
  expect(() => mumps({ library: '/absent/libdmumps_seq.so' })).toThrow(/apt install libmumps-seq-dev/);
});

test('refuses other versions and layouts', () => {
  const structure = (version: string, offset: number) => {
    const bytes = Buffer.alloc(structureBytes);
    bytes.write(version, offset);
    return bytes;
  };
  expect(() => identify(structure('4.10.0', 1500), 'lib')).toThrow('MUMPS 4.10.0, which is not supported');
  expect(() => identify(structure('5.5.1', 9000), 'lib')).toThrow('another data layout');
  expect(() => identify(structure('', 0), 'lib')).toThrow(ResourceError);
});

test('refuses bad options', () => {
  for (const options of [{ pivotThreshold: 2 }, { ordering: 'best' }, { extraWorkspace: -1 }, { orderin: 'amd' }]) {
    expect(() => mumps(options as never)).toThrow(OptionError);
  }
});
