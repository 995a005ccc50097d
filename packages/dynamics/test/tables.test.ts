import { differentiate } from '@optigraph/autodiff';
import { OptiGraph } from '@optigraph/graph';
import { concatenate, readNl, writeNl } from '@optigraph/nl';
import fc from 'fast-check';
import { createPool, solve } from 'optigraph';
import { expect, test } from 'vitest';
import { interpolate, type Table } from '../src/index.js';

const number = (min: number, max: number) => fc.integer({ min: 100 * min, max: 100 * max }).map((n) => n / 100);
const running = (steps: number[]) => steps.reduce((list, step) => list.concat(list[list.length - 1] + step), [0]);
const axis = (least: number, most: number) =>
  fc.array(fc.constantFrom(0.1, 0.7, 1, 3), { minLength: least - 1, maxLength: most - 1 }).map(running);
const matrix = (rows: number, columns: number, entry: fc.Arbitrary<number>) =>
  fc.array(fc.array(entry, { minLength: columns, maxLength: columns }), { minLength: rows, maxLength: rows });
const grid = (entry: fc.Arbitrary<number>) =>
  fc
    .tuple(axis(2, 6), axis(2, 5))
    .chain(([x, y]) => matrix(x.length, y.length, entry).map((values) => ({ x, y, values })));
const between = (points: number[], parts: number) =>
  points.flatMap((end, i) =>
    i ? Array.from({ length: parts }, (_, k) => end - (1 - (k + 1) / parts) * (end - points[i - 1])) : end,
  );
const derivatives = (table: Table, count: number) => differentiate(count, (point) => table(...point));

test('reproduces a cubic in each argument with its derivatives, from rows in any order', () => {
  const f = (x: number, y: number) => x ** 3 * y - 2 * x * y ** 3 + x ** 2 + 1;
  fc.assert(
    fc.property(axis(4, 7), axis(4, 6), number(0, 1), number(0, 1), (xs, ys, s, t) => {
      const [x, y] = [s * xs[xs.length - 1], t * ys[ys.length - 1]];
      const rows = xs.flatMap((a) => ys.map((b) => [a, b, f(a, b)])).sort((a, b) => Math.sin(a[2]) - Math.sin(b[2]));
      const [first, second, third] = [0, 1, 2].map((k) => rows.map((row) => row[k]));
      const backwards = xs.toReversed();
      const values = backwards.map((a) => ys.map((b) => f(a, b)));
      for (const table of [interpolate(first, second, third), interpolate(backwards, ys, values)]) {
        const { value, gradient, hessian } = derivatives(table, 2)([x, y]);
        const expected = [f(x, y), 3 * x * x * y - 2 * y ** 3 + 2 * x, x ** 3 - 6 * x * y * y];
        expected.push(6 * x * y + 2, 3 * x * x - 6 * y * y, -12 * x * y);
        for (const [k, actual] of [value, ...gradient, hessian[0][0], hessian[1][0], hessian[1][1]].entries())
          expect(actual).toBeCloseTo(expected[k], 4);
      }
      expect(
        interpolate(
          backwards,
          backwards.map((a) => f(a, 1)),
        ).value(x),
      ).toBeCloseTo(f(x, 1), 7);
    }),
    { numRuns: 15 },
  );
});

test('meets its values, and has two continuous derivatives inside the table and out', () => {
  fc.assert(
    fc.property(grid(number(-5, 5)), fc.boolean(), number(-2, 12), ({ x, y, values }, monotone, other) => {
      const table = interpolate(x, y, values, { monotone });
      for (const [i, a] of x.entries())
        for (const [j, b] of y.entries()) expect(table.value(a, b)).toBeCloseTo(values[i][j], 7);
      const at = derivatives(table, 2);
      const jet = (a: number) =>
        [at([a, other])].flatMap(({ value, gradient, hessian }) => [value, gradient, ...hessian].flat());
      for (const a of [-x[1], ...x, 2 * x[x.length - 1] - x[x.length - 2]]) {
        const [left, right] = [jet(a - 1e-11), jet(a + 1e-11)];
        const size = 1 + Math.max(...left.map(Math.abs));
        for (const k of left.keys()) expect(Math.abs(left[k] - right[k]) / size).toBeLessThan(1e-4);
      }
    }),
    { numRuns: 15 },
  );
});

test('a monotone curve stays between neighbouring values, and never turns back', () => {
  fc.assert(
    fc.property(grid(fc.constantFrom(-1, 0, 0, 0.001, 1, 100)), ({ x, values }) => {
      const y = values.map(([first]) => first);
      const table = interpolate(x, y, { monotone: true });
      for (let i = 1; i < x.length; i++) {
        const heights = between([x[i - 1], x[i]], 20).map((at) => table.value(at));
        const steps = heights.slice(1).map((height, k) => Math.abs(height - heights[k]));
        expect(steps.reduce((sum, step) => sum + step)).toBeCloseTo(Math.abs(y[i] - y[i - 1]), 9);
      }
    }),
  );
});

test('a monotone surface rises along x and falls along y where the table does', () => {
  fc.assert(
    fc.property(grid(fc.constantFrom(0, 0, 0.01, 1, 20)), ({ x, y, values: steps }) => {
      const values = steps.map((row) => [...row]);
      for (const i of x.keys())
        for (let j = y.length - 1; j >= 0; j--)
          values[i][j] += Math.max(values[i - 1]?.[j] ?? 0, values[i][j + 1] ?? 0);
      const table = interpolate(x, y, values, { monotone: true });
      const fine = between(x, 5).map((a) => between(y, 5).map((b) => table.value(a, b)));
      const falls = fine.flatMap((row, i) =>
        row.map((value, j) => Math.max(fine[i - 1]?.[j] ?? 0, row[j + 1] ?? 0) - value),
      );
      expect(Math.max(...falls)).toBeLessThan(1e-9);
    }),
    { numRuns: 15 },
  );
});

test('a monotone surface through smooth data is close to them', () => {
  const f = (x: number, y: number) => x * y + Math.sqrt(1 + x) + 30 * y;
  const points = [0, 0.5, 1, 1.5, 2, 2.5, 3];
  const values = points.map((x) => points.map((y) => f(x, y)));
  const table = interpolate(points, points, values, { monotone: true });
  for (const x of between(points, 3)) expect(Math.abs(table.value(x, 3 - x) - f(x, 3 - x))).toBeLessThan(2e-3);
});

test('beyond its ends a table goes on as a line, or holds its value', () => {
  const [x, squares] = [
    [0, 1, 2, 3],
    [0, 1, 4, 9],
  ];
  // Over one more interval the curvature falls from 2 to 0, which adds 2/3 to the value and 1 to the slope.
  expect(interpolate(x, squares).value(10)).toBeCloseTo(9 + 6 + 2 / 3 + 6 * 7, 10);
  expect(interpolate([0, 2], [1, 5]).value(-7)).toBeCloseTo(-13, 12);
  const held = interpolate(x, squares, { outside: 'hold' });
  expect([held.value(-5), held.value(1.5), held.value(50)]).toEqual([0, 2.25, 9]);
});

test('is the same function in an .nl file', () => {
  fc.assert(
    fc.property(
      grid(number(-5, 5)),
      fc.boolean(),
      number(-2, 12),
      number(-2, 12),
      ({ x, y, values }, monotone, a, b) => {
        const surface = interpolate(x, y, values, { monotone });
        const curve = interpolate(y, values[0], { monotone });
        const node = new OptiGraph().addNode();
        const [p, q] = node.addVariables('at', 2, { start: [a, b] });
        node.minimize`${surface}(${p}, ${q}) + ${curve}(sin(${p}) * ${q}) + ${curve(1)}`;
        const { nlp } = readNl(concatenate(writeNl(node.compile().nlp).chunks()));
        const expected = surface.value(a, b) + curve.value(Math.sin(a) * b) + curve.value(1);
        expect(Math.abs(nlp.objective(nlp.start) - expected)).toBeLessThan(1e-9 * (1 + Math.abs(expected)));
      },
    ),
    { numRuns: 10 },
  );
});

test('is evaluated on workers, and inverted by a solve', async () => {
  const x = Array.from({ length: 2000 }, (_, k) => k / 500);
  const table = interpolate(x, x.map(Math.exp));
  const graph = new OptiGraph();
  const node = graph.addNode();
  const variables = node.addVariables('x', 50_000, { start: (k) => k / 20_000 });
  for (const variable of variables) node.subjectTo`${table(variable)} == 2`;
  const pool = createPool(2);
  const used = new Set<number>();
  const watched = Object.create(pool, {
    size: { value: 2 },
    sharesMemory: { value: pool.sharesMemory },
    start: {
      value: (worker: number, url: string, argument: unknown) => used.add(worker) && pool.start(worker, url, argument),
    },
  });
  const distributed = await graph.compile().nlp.distribute(watched);
  const rows = new Float64Array(variables.length);
  await distributed.constraints(distributed.start, rows);
  await distributed.dispose();
  await pool.dispose();
  expect(used.has(1)).toBe(true);
  expect(rows.every((value, k) => Math.abs(value - Math.exp(k / 20_000)) < 1e-9)).toBe(true);

  const small = new OptiGraph().addNode();
  const root = small.addVariable('x');
  small.subjectTo`${table}(2 * ${root}) == 5`;
  expect((await solve(small)).value(root)).toBeCloseTo(Math.log(5) / 2, 7);
});

test('repeated and missing values are refused by row', () => {
  const loose = interpolate as (...given: unknown[]) => Table;
  for (const [given, message] of [
    [[[3, 1, 2, 1], [0, 0, 0, 0], { name: 'pump' }], 'Table "pump" repeats 1 of row 2 in row 4.'],
    [
      [
        [1, 2, 3],
        [0, NaN, 0],
      ],
      'the value in row 2, not NaN',
    ],
    [
      [
        [1, null, 3],
        [0, 1, 0],
      ],
      'the x in row 2, not null',
    ],
    [
      [
        [1, 2, '3'],
        [0, 1, 0],
      ],
      'the x in row 3, not "3"',
    ],
    [
      [
        [1, 2, 3],
        [0, 1],
      ],
      'no value in row 3',
    ],
    [[[1], [0]], 'at least 2 rows'],
    [
      [
        [1, 2],
        [1, 1],
        [
          [0, 0],
          [0, 0],
        ],
      ],
      'repeats 1 of column 1 in column 2',
    ],
    [
      [
        [1, 2],
        [1, 2],
        [
          [0, 0],
          [0, undefined],
        ],
      ],
      'the value in row 2, column 2',
    ],
    [
      [
        [1, 2],
        [1, 2],
        [[0, 0], [0]],
      ],
      '1 values in row 2',
    ],
    [
      [
        [1, 2, 1],
        [1, 1, 2],
        [0, 0, 0],
      ],
      'no row for (2, 2)',
    ],
    [
      [
        [1, 2, 1, 1],
        [1, 1, 2, 1],
        [0, 0, 0, 0],
      ],
      'repeats (1, 1) of row 1 in row 4',
    ],
    [[new Float64Array(2e6), new Float64Array(2e6)], 'the limit is 1000000'],
  ] as const) {
    expect(() => loose(...given)).toThrow(message);
  }
  expect(() => interpolate([0, 1], [0, 1])(1, 2)).toThrow('got 2 of 1 arguments');
});
