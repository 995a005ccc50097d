import { buildGas, buildMpc } from '@optigraph/examples';
import fc from 'fast-check';
import { ldl, ModelError, OptiGraph, OptionError, prepare, solve } from 'optigraph';
import { describe, expect, onTestFinished, test } from 'vitest';

function prepared(model, options = {}) {
  const solver = prepare(model, options);
  onTestFinished(() => solver.dispose());
  return solver;
}

const closeTo = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits));
const real = (min, max) =>
  fc.integer({ min: Math.ceil(min * 997), max: Math.floor(max * 997) }).map((value) => value / 997);

/** Strictly convex, with an alias, a variable fixed by a row, and parameters in every role. */
function mixed(values, maximize = false) {
  const graph = new OptiGraph();
  const p = graph.addParameters('p', values);
  const [a, b] = ['a', 'b'].map((name) => graph.addSubgraph(name).addNode('n'));
  const [x, y] = a.addVariables('u', 2, { lower: [-Infinity, 0] });
  const [z, w, held] = b.addVariables('v', 3, { upper: [1, Infinity, Infinity] });
  const rows = [
    graph.link`${x} == ${z} + ${p[0]}`,
    b.subjectTo`${held} == ${p[1]}`,
    graph.link`exp(${y}) + ${w}^2 + ${p[2]} * ${x} / 4 <= 3`,
  ];
  const sense = maximize ? 'maximize' : 'minimize';
  graph[
    sense
  ]`${maximize ? -1 : 1} * (cosh(${x} - ${p[3]}) + (${y} - ${held})^2 + (2 + sin(${p[2]})) * (${w} - ${p[3]})^2 + (${z} - ${y})^2)`;
  return { graph, p, variables: [x, y, z, w, held], rows };
}
const parameterValues = fc.array(real(-2, 2), { minLength: 4, maxLength: 4 });

describe('re-solving', () => {
  test('any sequence of edits gives what a new solve gives, warm or cold', async () => {
    const edit = fc.record({
      values: parameterValues,
      action: fc.constantFrom('fix', 'unfix', 'bound', 'rhs'),
      index: fc.constantFrom(1, 2, 3),
      amount: real(0.1, 0.4),
      warm: fc.boolean(),
    });
    await fc.assert(
      fc.asyncProperty(fc.array(edit, { minLength: 4, maxLength: 6 }), async (edits) => {
        const { graph, p, variables, rows } = mixed([0, 0, 0, 0]);
        const solver = prepared(graph);
        let result = await solver.solve();
        for (const { values, action, index, amount, warm } of edits) {
          for (const [i, value] of values.entries()) p[i].setValue(value);
          if (action === 'bound') variables[index].setBounds(amount, 1);
          else if (action === 'rhs') rows[2].setBounds(-Infinity, 3 + amount);
          else variables[index][action](amount);
          result = await solver.solve(warm ? { from: result } : {});
          const fresh = await solve(graph, { presolve: false });
          expect([result.status, ...result.value(p)]).toEqual(['optimal', ...values]);
          expect([result.objective, ...result.x, ...result.duals]).toEqual(
            closeTo([fresh.objective, ...fresh.x, ...fresh.duals], 3),
          );
        }
      }),
      { numRuns: 10 },
    );
  });

  test('a closed loop reaches its target with one analysis and fewer iterations than cold starts', async () => {
    const { graph, state, input, series, step } = buildMpc({ horizon: 20 });
    let created = 0;
    const create = (context) => {
      created++;
      return ldl().create(context);
    };
    const solver = prepared(graph, { linearSolver: { name: 'counted', create } });
    let [plant, result] = [[0, 0], await solver.solve()];
    const iterations = { warm: 0, cold: 0 };
    for (let t = 0; t < 50; t++) {
      plant = step(plant, result.value(input));
      for (const i of [0, 1]) state[i].setValue(plant[i]);
      const cold = await solver.solve();
      result = await solver.solve({ from: result, shift: series });
      expect([result.status, result.objective]).toEqual(['optimal', expect.closeTo(cold.objective, 6)]);
      iterations.warm += result.iterations;
      iterations.cold += cold.iterations;
    }
    expect(plant).toEqual(closeTo([0.8, 0], 1));
    expect(iterations.warm).toBeLessThan(iterations.cold / 2);
    expect(created).toBe(1);
  });

  test('a new start leads to the other local minimum', async () => {
    const node = new OptiGraph().addNode();
    const x = node.addVariable('x', { start: 2 });
    node.minimize`(${x}^2 - 1)^2`;
    const solver = prepared(node);
    const right = await solver.solve();
    x.setStart(-2);
    expect([right.value(x), (await solver.solve()).value(x)]).toEqual(closeTo([1, -1]));
  });

  test('a new link is taken up, and a result from before it still serves as a start', async () => {
    const { graph, variables } = mixed([0, 1, 0, 0]);
    const solver = prepared(graph);
    const before = await solver.solve();
    const link = graph.link`${variables[3]} >= 1`;
    const after = await solver.solve({ from: before });
    expect([after.value(variables[3]), after.dual(link)]).toEqual(closeTo([1, (await solve(graph)).dual(link)]));
  });

  test('workers follow new parameters and bounds', async () => {
    const { graph, state, input } = buildMpc({ horizon: 14_000 });
    const solver = prepared(graph, { threads: 2, maxIterations: 0, presolve: false });
    await solver.solve();
    state[0].setValue(0.5);
    input.fix(-1);
    const { value, violation, objective } = await solver.solve();
    expect([value(input), violation, objective]).toEqual(closeTo([-1, 0.5, 14_000 * 0.1 * 0.8 ** 2 + 0.001]));
  });

  test('misuse is refused, and the solver stays usable', async () => {
    const { graph, p } = mixed([0, 1, 0, 0]);
    expect(() => prepare(graph, { thread: 2 })).toThrow(OptionError);
    expect(() => prepare(graph.compile().nlp)).toThrow(ModelError);
    const solver = prepared(graph);
    await expect(solver.sensitivity(p[0])).rejects.toThrow(/"p\[0\]" need an optimum/);
    await expect(solver.solve({ form: 1 })).rejects.toThrow(/"from"/);
    await expect(solver.solve({ from: await solve(mixed([0, 0, 0, 0]).graph) })).rejects.toThrow(/same model/);
    await expect(solver.solve({ shift: [] })).rejects.toThrow(/needs option "from"/);
    await solver.solve({ maxIterations: 1 });
    await expect(solver.sensitivity(p[0])).rejects.toThrow(/iterationLimit/);
    const running = solver.solve();
    await expect(solver.solve()).rejects.toThrow(/busy/);
    await running;
    await expect(solver.sensitivity(new OptiGraph().addParameter('alien', 1))).rejects.toThrow(/alien/);
    const last = solver.solve();
    await solver.dispose();
    expect((await last).status).toBe('optimal');
    await expect(solver.solve()).rejects.toThrow(/disposed/);
  });
});

describe('sensitivities', () => {
  test('match finite differences of re-solves', async () => {
    const linearSolvers = fc.constantFrom('ldl', 'schur');
    await fc.assert(
      fc.asyncProperty(
        parameterValues,
        fc.nat(3),
        fc.boolean(),
        fc.boolean(),
        linearSolvers,
        async (values, k, maximize, presolve, linearSolver) => {
          const { graph, p, variables, rows } = mixed(values, maximize);
          const solver = prepared(graph, { tolerance: 1e-10, presolve, linearSolver });
          const read = ({ objective, value, dual }) => [objective, ...value(variables), ...dual(rows)];
          const result = await solver.solve();
          const [, y, z] = variables;
          const margins = [
            [result.value(y), result.lowerBoundDual(y)],
            [1 - result.value(z), result.upperBoundDual(z)],
            [3 - result.value(rows[2]), result.dual(rows[2])],
          ];
          // Differences across a change of the active set say nothing of the derivative.
          fc.pre(margins.every(([gap, dual]) => gap + Math.abs(dual) > 0.02));
          const derivatives = read(await solver.sensitivity(p[k]));
          const h = 1e-4;
          const at = async (value) => {
            p[k].setValue(value);
            return read(await solver.solve({ from: result }));
          };
          const [above, below] = [await at(values[k] + h), await at(values[k] - h)];
          expect(derivatives).toEqual(
            closeTo(
              above.map((value, i) => (value - below[i]) / (2 * h)),
              4,
            ),
          );
        },
      ),
      { numRuns: 30 },
    );
  });

  test('are refused at a kink and where the optimum is not unique', async () => {
    const node = new OptiGraph().addNode('n');
    const [x, p] = [node.addVariable('x', { lower: 0 }), node.addParameter('p', 0)];
    node.minimize`(${x} - ${p})^2`;
    const solver = prepared(node);
    await solver.solve();
    await expect(solver.sensitivity(p)).rejects.toThrow(/"n.p".*"n.x".*kink/);
    p.setValue(2);
    await solver.solve();
    expect((await solver.sensitivity(p)).value(x)).toBeCloseTo(1, 6);
    const [u, v] = node.addVariables('free', 2);
    node.minimize`(${u} + ${v} - ${p})^2`;
    await solver.solve();
    await expect(solver.sensitivity(p)).rejects.toThrow(/not unique/);
  });
});

test('twenty different solves at once each give what they give alone', async () => {
  const { graph, target } = buildMpc({ horizon: 12 });
  const gas = await buildGas({ scenarios: 2, timePoints: 3, spacePoints: 2 });
  const jobs = Array.from({ length: 20 }, (_, i) => () => {
    const options = { linearSolver: ['ldl', 'schur', 'schwarz'][i % 3], onIteration: () => new Promise(setImmediate) };
    if (i < 2) return solve(gas.graph, options);
    if (i < 10) return solve(mixed([i / 10, 1, -1, i / 5]).graph, options);
    const solver = prepared(graph, options);
    target.setValue(i / 20);
    return solver.solve();
  });
  const essentials = ({ status, iterations, x, duals }) => ({ status, iterations, x, duals });
  const together = await Promise.all(jobs.map((job) => job()));
  expect(together.map(({ status }) => status)).toEqual(jobs.map(() => 'optimal'));
  for (const [i, job] of jobs.entries()) expect(essentials(together[i])).toEqual(essentials(await job()));
});
