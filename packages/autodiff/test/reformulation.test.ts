import * as ad from '@optigraph/autodiff';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { evaluateAll, expectClose, randomModels, smoothSteps, variables } from './support.js';

const { expr, relation, ModelStore } = ad;
const reformulate = (nlp) => nlp.reformulate(nlp);

it('has the values of the model at its start, and satisfies the rows that it adds', async () => {
  const kinks = [
    (a, b) => expr`abs(${a} - ${b}) / 2`,
    (a, b) => expr`max(${a}, ${b}, -0.3)`,
    (a, b) => expr`-min(${a}, ${b})`,
    (a, b) => expr`sqrt(${a}^2 + 2 * (${b} - 1.1)^2) / 4`,
  ];
  let reformulated = 0;
  await fc.assert(
    fc.asyncProperty(
      randomModels([...smoothSteps.slice(0, 3), ...smoothSteps.slice(6, 8), ...kinks]),
      async ({ store }) => {
        for (let row = 0; row < store.rowCount; row++) store.setRowBounds(row, row % 3 ? -Infinity : 0, 0.5);
        const nlp = store.compile();
        const smooth = (await reformulate(nlp))?.nlp;
        if (!smooth) return;
        reformulated++;
        const [before, after] = [await evaluateAll(nlp), await evaluateAll(smooth)];
        const m = nlp.constraintCount;
        expectClose(
          [after.objective, ...after.constraints.subarray(0, m)],
          [before.objective, ...before.constraints],
          1e-12,
        );
        const clipped = after.constraints.map((v, i) =>
          Math.min(Math.max(v, smooth.constraintLower[i]), smooth.constraintUpper[i]),
        );
        expectClose(after.constraints.subarray(m), clipped.subarray(m), 1e-12);
      },
    ),
    { numRuns: 80 },
  );
  expect(reformulated).toBeGreaterThan(30);
});

it('tells convex position from the others, and leaves alone what is smooth', async () => {
  const store = new ModelStore();
  const [x, y] = variables(store, 2);
  const positive = store.addVariable({ lower: 0 });
  const [convex, other] = ['1 kink in convex position', '1 kink smoothed'];
  const norm = () => expr`sqrt(3 * ${x} * ${x} + (${y} - 1)^2 / 2)`;
  const cases = [
    [relation`exp(abs(${x}) / 2) <= 3`, convex],
    [relation`0 <= (abs(${x}) + ${positive})^2 <= 3`, convex],
    [relation`log(min(${x}, ${y}, 4)) >= 1`, convex],
    [relation`${store.addParameter(-2)} * ${norm()} >= ${y}`, convex],
    [relation`(abs(${x}) - 1)^2 <= 3`, other],
    [relation`${positive} * abs(${x}) <= 3`, other],
    [relation`max(${x}, ${y}) >= 1`, other],
    [relation`${norm()} == 2`, other],
    [relation`${norm()} == ${positive}`, other],
    [relation`abs(-${positive}) == ${x}`, '1 abs term of known sign'],
    [relation`2 * ${x} * abs(${x})^0.852 + max(${y}, 0)^2 + floor(abs(${y})) == 1`, undefined],
    [relation`1 / ${norm()} + sqrt(1 + ${x}^2) + sqrt(${x} * ${y}) == 1`, undefined],
    [relation`${norm()} >= 1`, undefined],
  ];
  const found = [];
  for (const [row] of cases) found.push((await reformulate(store.compile({ rows: [store.addRow(row)] })))?.description);
  expect(found).toEqual(cases.map(([, description]) => description));
});

it('makes least absolute deviations linear, with each added variable in the block of its term', async () => {
  const store = new ModelStore();
  const [first, a, b, c] = variables(store, 4);
  for (const term of [expr`${a} - ${first}`, expr`${b} - 1`, expr`${a} - ${c}`, expr`${b} + ${c}`])
    store.addTerm(ad.abs(term));
  const blocks = {
    parents: Int32Array.of(-1, 0, 0, 2, 2),
    variableBlocks: Int32Array.of(0, 1, 3, 4),
    constraintBlocks: Int32Array.of(),
  };
  const { nlp, sharpen } = await reformulate(store.compile({ blocks }));
  expect([...nlp.blocks.constraintBlocks]).toEqual([1, 3, 0, 2]);
  expect([...nlp.blocks.variableBlocks]).toEqual([0, 1, 3, 4, 1, 1, 3, 3, 0, 0, 2, 2]);
  expect([sharpen, nlp.hessianPattern.rows.length, nlp.quadraticObjective, ...nlp.linearConstraints]).toEqual([
    undefined,
    0,
    true,
    1,
    1,
    1,
    1,
  ]);
});

it('follows parameters and bounds, and compiles again only when it must', async () => {
  const store = new ModelStore();
  const [x] = variables(store, 1, () => 2);
  const weight = store.addParameter(1);
  store.addRow(relation`${weight} * abs(${x}) <= 1`);
  const nlp = store.compile();
  const first = await reformulate(nlp);
  await first.dispose();
  nlp.setParameter(weight, 3);
  const [second, beside] = [await reformulate(nlp), await reformulate(nlp)];
  expect((await evaluateAll(second.nlp)).constraints[0]).toBe(6);
  expect([second, beside].map((each) => each.nlp.jacobianPattern === first.nlp.jacobianPattern)).toEqual([true, false]);
  expect((await reformulate({ ...nlp, constraintLower: Float64Array.of(1) })).description).toBe('1 kink smoothed');
  expect(await reformulate({ ...nlp, objective: () => 1 })).toBeUndefined();
  nlp.setParameter(weight, -1);
  nlp.constraintUpper[0] = -1;
  expect((await reformulate(nlp)).description).toBe('1 kink smoothed');
});

it('lifts a few long sums, but not the many of a regression', async () => {
  const store = new ModelStore();
  const x = variables(store, 320, () => 1);
  const few = store.addTerm(expr`${ad.sum(x)}^2 + log(${ad.sum(x, (item) => ad.exp(item))})`);
  const many = store.addTerm(
    ad.sum(x.slice(0, 20), (_, i) =>
      ad.exp(
        ad.dot(
          x.map((_, j) => Math.sin(i * j + 1)),
          x,
        ),
      ),
    ),
  );
  const { nlp, description } = await reformulate(store.compile({ terms: [few] }));
  expect([description, nlp.hessianPattern.rows.length]).toEqual(['2 dense terms lifted', 322]);
  expect([...nlp.variableLower.subarray(320)]).toEqual([-Infinity, 0]);
  expect(await reformulate(store.compile({ terms: [many] }))).toBeUndefined();
});
