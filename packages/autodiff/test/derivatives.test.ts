import { spawnSync } from 'node:child_process';
import * as ad from '@optigraph/autodiff';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  evaluateAll,
  evaluateDense,
  expectClose,
  lagrangianGradient,
  randomModels,
  slopes,
  variables,
} from './support.js';

const { expr, relation, differentiate, ModelStore } = ad;

describe('random expressions', () => {
  it('have the derivatives that finite differences give', async () => {
    await fc.assert(
      fc.asyncProperty(randomModels(), async ({ store, objective, rows, y, weight }) => {
        const nlp = store.compile();
        const at = await evaluateDense(nlp, nlp.start, y, weight);
        expectClose(
          [at.objective, ...at.constraints],
          [objective, ...rows].map((e) => ad.evaluate(e)),
          1e-12,
        );
        for (let j = 0; j < nlp.variableCount; j++) {
          const expected = await slopes(async (t) => {
            const near = await evaluateDense(nlp, nlp.start.with(j, nlp.start[j] + t));
            return [near.objective, ...near.constraints, ...lagrangianGradient(near, y, weight)];
          });
          expectClose([at.gradient[j], ...at.jacobian.map((row) => row[j]), ...at.hessian[j]], expected, 1e-8);
        }
      }),
      { numRuns: 100 },
    );
  });

  it('have the derivatives by a parameter that finite differences give', async () => {
    await fc.assert(
      fc.asyncProperty(randomModels(), async ({ store, parameter, y }) => {
        const nlp = store.compile();
        nlp.parameterDerivative(parameter, nlp.start, y);
        const value = nlp.parameterValue(parameter) / 2;
        nlp.setParameter(parameter, value);
        const exact = nlp.parameterDerivative(parameter, nlp.start, y);
        const expected = await slopes(async (t) => {
          nlp.setParameter(parameter, value + t);
          const near = await evaluateDense(nlp);
          return [near.objective, ...near.constraints, ...lagrangianGradient(near, y)];
        });
        expectClose([exact.objective, ...exact.constraints, ...exact.lagrangianGradient], expected, 1e-8);
      }),
      { numRuns: 60 },
    );
  });

  it('give the same bits when interpreted and when generated', async () => {
    await fc.assert(
      fc.asyncProperty(randomModels(), async ({ store, y }) => {
        const [a, b] = [store.compile({ kernels: 'interpreted' }), store.compile({ kernels: 'generated' })];
        expect(await evaluateAll(a, a.start, y)).toEqual(await evaluateAll(b, b.start, y));
      }),
      { numRuns: 60 },
    );
  });
});

it('has the value of Math for each function', () => {
  const names = Object.getOwnPropertyNames(Math).filter((name) => name in ad) as 'atan2'[];
  const exported = { ...ad };
  expect(names).toHaveLength(28);
  for (const name of names) {
    const [a, b] = [name === ('acosh' as string) ? 1.3 : 0.3, 0.7];
    expect(differentiate(2, ([x, y]) => exported[name](x, y))([a, b]).value, name).toBe(Math[name](a, b));
  }
});

it('works where generated code is forbidden', () => {
  const script = `import { ModelStore, expr } from '@optigraph/autodiff';
    const store = new ModelStore();
    store.addTerm(expr\`\${store.addVariable({ start: 2 })}^3\`);
    const nlp = store.compile({ kernels: 'generated' });
    console.log(nlp.objective(nlp.start));`;
  const flags = ['--disallow-code-generation-from-strings', '--input-type=module', '-e', script];
  expect(spawnSync(process.execPath, flags, { encoding: 'utf8', cwd: import.meta.dirname }).stdout).toMatch(
    /^\S*8\S*\n$/,
  );
});

describe('points where a careless rule gives NaN', () => {
  const zeros = [
    [0, 0],
    [0, 0],
  ];

  it('powers at zero, with numbers or parameters as exponents', async () => {
    const expected = { value: 1, gradient: [1, 0], hessian: zeros };
    expect(differentiate(2, ([x, y]) => expr`${x}^1 + ${y}^0`)([0, 0])).toEqual(expected);
    const store = new ModelStore();
    const [x, y] = variables(store, 2);
    store.addTerm(expr`${x}^${store.addParameter(1)} + ${y}^${store.addParameter(0)}`);
    expect(await evaluateDense(store.compile())).toMatchObject({ objective: 1, gradient: [1, 0], hessian: zeros });
    expect(differentiate(2, ([a, b]) => expr`${a}^2.5 + ${b}^2.1`)([0, 0])).toEqual({
      value: 0,
      gradient: [0, 0],
      hessian: zeros,
    });
    expect(differentiate(2, ([a, b]) => expr`${a}^${b}`)([0, 3]).gradient).toEqual([0, 0]);
  });

  it('a branch that is not taken', () => {
    const root = differentiate(1, ([x]) => expr`${x} > 0 ? sqrt(${x}) : 0`);
    expect(root([-1])).toEqual({ value: 0, gradient: [0], hessian: [[0]] });
    expect(root([4])).toEqual({ value: 2, gradient: [0.25], hessian: [[-1 / 32]] });
  });

  it('a branch that is not taken and holds a shared subexpression', () => {
    const f = differentiate(2, ([x, y]) => {
      const root = ad.sqrt(ad.mul(x, y));
      return ad.ifElse(
        ad.and(ad.atLeast(x, 0), ad.greaterThan(root, 1)),
        expr`${root} * log(${root})`,
        expr`${x} * ${y}`,
      );
    });
    expect(f([-1, 2])).toEqual({
      value: -2,
      gradient: [2, -1],
      hessian: [
        [0, 1],
        [1, 0],
      ],
    });
  });

  it('an undefined function whose multiplier is 0', async () => {
    const store = new ModelStore();
    const [x] = variables(store, 1, () => -1);
    const shared = ad.sqrt(x);
    store.addTerm(ad.pow(x, 0.3));
    for (const body of [ad.exp(shared), ad.sin(shared), expr`${x}^2`]) store.addRow(ad.atMost(body, 1));
    const nlp = store.compile();
    expect((await evaluateDense(nlp, nlp.start, Float64Array.of(0, 0, 3), 0)).hessian).toEqual([[6]]);
  });

  it('does not hide an undefined condition or derivative', () => {
    expect(differentiate(1, ([x]) => expr`log(${x}) > 0 ? 1 : 2`)([-1]).value).toBeNaN();
    const square = differentiate(1, ([x]) => {
      const root = ad.sqrt(x);
      return ad.mul(root, root);
    });
    expect(square([0]).gradient[0]).toBeNaN();
  });
});

it('names the operation that is undefined', () => {
  const store = new ModelStore();
  const [x, y] = variables(store, 2, (k) => -2 * k);
  const cases: [ad.Expression, string | undefined][] = [
    [expr`exp(1 + log(${y}))`, 'log(-2) is undefined'],
    [expr`${y} / ${x}`, '(-2) / 0 is infinite'],
    [expr`${y} / ${0}`, '(-2) / 0 is infinite'],
    [expr`${y} + sqrt(${x})`, 'the derivative of sqrt(0) is undefined'],
    [expr`${x}^1.5`, 'the second derivative of 0 ^ 1.5 is undefined'],
    [expr`(${y} > 0 ? log(${y}) : ${y}^2) + 0 * log(${x})`, undefined],
  ];
  for (const [body] of cases) store.addRow(relation`${body} == 0`);
  store.addTerm(ad.acos(y));
  const nlp = store.compile();
  expect(cases.map((_, row) => nlp.explainUndefined(nlp.start, row))).toEqual(cases.map(([, text]) => text));
  expect(nlp.explainUndefined(nlp.start, -1)).toBe('acos(-2) is undefined');
});

it('knows which rows are affine', () => {
  const store = new ModelStore();
  const x = variables(store, 20);
  const p = store.addParameter(2);
  const total = ad.sum(x);
  const affine = [expr`2 * (${x[0]} - ${x[1]}) / 3`, expr`exp(${p}) * ${x[0]} - ${p}`, total, expr`${total} / ${p}`];
  const curved = [ad.abs(x[0]), ad.max(x[0], 0), ad.floor(x[0]), expr`${x[0]} > 0 ? 1 : 0`, expr`${total} * ${x[0]}`];
  for (const body of [...affine, ...curved]) store.addRow(ad.equal(body, 0));
  expect([...store.compile().linearConstraints]).toEqual([1, 1, 1, 1, 0, 0, 0, 0, 0]);
});

describe("a user's function", () => {
  it('is computed once, however many rows share it', () => {
    let calls = 0;
    const twice = ad.defineFunction({ name: 'twice', value: (a) => 2 * a + 0 * calls++, gradient: () => [2] });
    const store = new ModelStore();
    const [x] = variables(store, 1, () => 3);
    const shared = twice(x);
    for (let k = 0; k < 20_000; k++) store.addRow(relation`${shared} * ${k} <= 1`);
    const nlp = store.compile();
    const values = new Float64Array(20_000);
    nlp.constraints(nlp.start, values);
    expect([calls, values[19_999]]).toEqual([1, 6 * 19_999]);
    expect([nlp.hessian, nlp.hessianPattern]).toEqual([undefined, undefined]);
  });

  it('is named when it is incomplete or gives too little', () => {
    expect(() => ad.defineFunction({ name: 'f', value: () => 1 } as never)).toThrow(/"gradient" of the function f/);
    const f = ad.defineFunction({ name: 'f', value: (a, b) => a + b, gradient: () => [1] });
    expect(() => f(1)).toThrow(/f got 1 of 2 arguments/);
    expect(() => differentiate(2, ([x, y]) => f(x, y))([0, 0])).toThrow(/gradient of the function f .* length 2/);
  });
});

it('knows a quadratic objective', () => {
  const store = new ModelStore();
  const x = variables(store, 20);
  const p = store.addParameter(2);
  const [total, squares] = [ad.sum(x), ad.sum(x, (v) => ad.pow(v, 2))];
  const quadratic = [3, total, expr`(${total} - exp(${p}))^2`, expr`${squares} / ${p}`, expr`${x[0]} * ${total}`];
  const others = [ad.abs(x[0]), expr`${x[0]}^3`, expr`${squares} * ${x[0]}`, expr`${squares}^2`, expr`1 / ${x[0]}`];
  const isQuadratic = (term: ad.Operand) => store.compile({ terms: [store.addTerm(term)] }).quadraticObjective;
  expect(store.compile().quadraticObjective).toBe(true);
  expect([quadratic.every(isQuadratic), others.some(isQuadratic)]).toEqual([true, false]);
});

it("has C's remainder, and a signed power that is smooth through zero", () => {
  expect([ad.evaluate(ad.mod(1, 0.1)), ad.evaluate(ad.mod(-7, 3))]).toEqual([0.09999999999999995, -1]);
  const loss = differentiate(1, ([x]) => ad.signpow(x, 1.852));
  expect([loss([-2]).value, loss([0])]).toEqual([-(2 ** 1.852), { value: 0, gradient: [0], hessian: [[0]] }]);
});
