import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { buildControl, buildGas, buildPid } from '@optigraph/examples';
import { OptiGraph, prepare, solve } from 'optigraph';
import { expect, test } from 'vitest';

test('the model of the README solves, with values and duals by handle', async () => {
  const graph = new OptiGraph('plant');
  const [a, b] = [graph.addNode('a'), graph.addNode('b')];
  const x = a.addVariable('x', { lower: 0, start: 1 });
  const y = b.addVariable('y');
  a.minimize`(${x} - 1)^2`;
  b.minimize`exp(${y})`;
  b.subjectTo`${y}^2 <= 4`;
  const balance = graph.link`${x} + ${y} == 3`;
  const result = await solve(graph);
  expect(result.status).toBe('optimal');
  expect(result.dual(balance)).toBeCloseTo(Math.exp(result.value(y)), 6);
  expect(result.dual(balance)).toBeCloseTo(2 * (result.value(x) - 1), 6);
  expect(result.value(x) + result.value(y)).toBeCloseTo(3, 8);
});

test.each(['ldl', 'schur'])('gas with one scenario reaches the published optimum by %s', async (linearSolver) => {
  const result = await solve((await buildGas({ scenarios: 1 })).graph, { linearSolver });
  expect(result.status).toBe('optimal');
  expect(Math.abs(result.objective / -418343.389149 - 1)).toBeLessThan(1e-6);
});

/** Makes the vectors long enough for the threads to share their passes, at little cost. */
function padFor(threads, graph) {
  graph.addNode('padding').addVariables('fixed', threads * 2 ** 17, { lower: 0, upper: 0 });
  return graph;
}

test('a model large enough to spread its vector work has the same iterates on 1, 2 and 3 threads', async () => {
  const graph = padFor(3, (await buildGas({ scenarios: 3 })).graph);
  const runs = [];
  for (const threads of [1, 2, 3]) runs.push(await solve(graph, { linearSolver: 'schur', threads, maxIterations: 5 }));
  for (const run of runs.slice(1)) {
    expect(run.history).toEqual(runs[0].history);
    expect(Buffer.from(run.x.buffer).equals(Buffer.from(runs[0].x.buffer))).toBe(true);
  }
});

test.each([
  ['adaptive barrier updates', { barrierStrategy: 'adaptive' }],
  ['a limited-memory Hessian', { hessian: 'limited-memory', maxIterations: 4 }],
  ['restoration and retries', { retries: 2, maxIterations: 45, infeasible: true }],
])('so has one that runs with %s', async (_, { infeasible, ...options }) => {
  const { graph, position } = buildControl({ steps: 4000, parts: 4 });
  padFor(2, graph);
  if (infeasible) graph.link`${position[1]}^2 <= -1`;
  const one = await solve(graph, { ...options, threads: 1, linearSolver: 'ldl' });
  const two = await solve(graph, { ...options, threads: 2, linearSolver: 'ldl' });
  expect(one.history.some(({ restoration }) => restoration)).toBe(Boolean(infeasible));
  expect(two.history).toEqual(one.history);
});

test('a flat model decomposes by a vector over its variables', async () => {
  const { nlp: fromZero } = buildPid({ steps: 20 }).graph.compile();
  // From zero, rounding decides which of several local minima a linear solver leads to.
  const nlp = { ...fromZero, start: (await solve(fromZero)).x.map((value) => 0.9 * value) };
  const membership = nlp.blocks.variableBlocks.map((block) => (block === 0 ? -1 : block % 2));
  const result = await solve({ ...nlp, blocks: undefined }, { membership, linearSolver: 'schur' });
  expect(result.linearSolver).toMatchObject({ blockCount: 2, borderSize: 3 });
  expect(result.objective).toBeCloseTo((await solve(nlp, { linearSolver: 'ldl' })).objective, 6);
});

test.each([
  [{ thread: 2 }, /"thread".*Did you mean "threads"/],
  [{ threads: 0 }, /"threads" must be a whole number/],
  [{ linearSolver: 'shur' }, /Did you mean "schur"/],
  [{ membership: [0] }, /"membership" must have \d+ entries/],
  [{ tolerance: '1e-8' }, /"tolerance" must be/],
])('the option %o is refused, and the model stays usable', async (options, message) => {
  const { graph } = buildPid({ steps: 5 });
  await expect(solve(graph, options)).rejects.toMatchObject({
    name: 'OptionError',
    message: expect.stringMatching(message),
  });
  const solver = prepare(graph);
  expect((await solver.solve()).status).toBe('optimal');
  await solver.dispose();
});

test('no thread is left after a solve, nor after one that throws', async () => {
  const script = `
    import { buildPid } from '@optigraph/examples';
    import { solve } from 'optigraph';
    const { graph } = buildPid({ steps: 10 });
    const count = () => process.report.getReport().workers.length;
    const options = { linearSolver: 'schur', threads: 2 };
    const counts = [];
    await solve(graph, { ...options, onIteration: () => void (counts[0] = count()) });
    counts.push(count());
    await solve(graph, { ...options, onIteration: () => Promise.reject(new Error()) }).catch(() => counts.push(count()));
    console.log(counts.join());`;
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', script]);
  expect(stdout.trim()).toBe('1,0,0');
});

test('with Ipopt’s scaling and no presolve or correctors, the first objectives on gas are those published for Ipopt', async () => {
  const options = { scaling: 'gradient-based', presolve: false, maxCorrectors: 0, maxIterations: 3 };
  const { history } = await solve((await buildGas({ scenarios: 1 })).graph, options);
  expect(history.map(({ objective }) => objective.toFixed(2))).toEqual([
    '-546190.44',
    '-547808.66',
    '-547361.03',
    '-395448.53',
  ]);
});
