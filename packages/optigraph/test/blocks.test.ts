import fc from 'fast-check';
import { createPool, declareBlocks, ModelError, OptiGraph, solve, WorkerError } from 'optigraph';
import { expect, test } from 'vitest';
import { builder, declared, plants, poolInThread, whole } from './plants.js';

const one = { threads: 1 };
const text = async (chunks) => {
  let all = '';
  for await (const chunk of chunks) all += chunk;
  return all;
};

test('declared blocks reach the optimum of the whole graph, by the same iterates on any number of workers', async () => {
  const twist = fc.constantFrom('', 'profit', 'kink', 'tied', 'copy', 'alias', 'saddle');
  const strategy = fc.constantFrom('monotone', 'adaptive');
  const [twists, workers] = [
    fc.array(twist, { minLength: 1, maxLength: 11, size: 'max' }),
    fc.integer({ min: 2, max: 11 }),
  ];
  const property = fc.asyncProperty(
    twists,
    workers,
    fc.boolean(),
    strategy,
    async (list, count, fixed, barrierStrategy) => {
      const blocks = plants(...list);
      const [{ model, size }, reference] = [declared(blocks, fixed), whole(blocks, fixed)];
      const expected = await solve(reference.graph);
      const result = await solve(model, { ...one, barrierStrategy });
      expect(result.status).toBe('optimal');
      expect(result.objective / expected.objective).toBeCloseTo(1, 6);
      for (const k of [0, 1]) expect(result.value(size[k])).toBeCloseTo(expected.value(reference.size[k]), 4);
      const spread = await solve(model, { pool: poolInThread(count), barrierStrategy });
      expect(spread.history).toEqual(result.history);
      expect(await text(spread.csvChunks())).toBe(await text(result.csvChunks()));
    },
  );
  await fc.assert(property, { numRuns: 6 });
});

test('values and duals are fetched from threads by block and by name, and exported in full', async () => {
  const blocks = plants('alias', 'profit', '');
  const [result, expected] = [await solve(declared(blocks).model, { threads: 2 }), await solve(whole(blocks).graph)];
  const [all, wanted] = [JSON.parse(await text(result.jsonChunks())), JSON.parse(expected.toJson())];
  const near = (row) =>
    Object.fromEntries(
      Object.entries(row).map(([key, value]) => [key, key === 'name' ? value : expect.closeTo(value, 4)]),
    );
  expect(all.variables).toEqual(wanted.variables.map(near));
  const demand = wanted.constraints.find(({ name }) => name === 's2.plant.demand');
  expect(all.constraints).toContainEqual(near(demand));
  const alias = wanted.constraints.find(({ name }) => name === 'alias');
  expect(all.constraints).toContainEqual(near({ ...alias, name: 's0.alias' }));
  expect([result.variableCount, result.constraintCount]).toEqual([expected.x.length, expected.duals.length]);
  expect((await text(result.csvChunks())).split('\n')).toHaveLength(expected.toCsv().split('\n').length);

  const block = await result.block('s2');
  expect(block.dual('plant.demand')).toBeCloseTo(demand.dual, 4);
  expect(block.outputs).toEqual({ made: [block.value('plant.made[0]'), await result.fetch('s2.plant.made[1]')] });
  expect((await result.block(1)).objective).toBeLessThan(0);
  expect(() => block.value('plant.shrt')).toThrow('Did you mean "s2.plant.short"');
  await expect(result.block('s7')).rejects.toThrow('no block "s7"');
  await result.dispose();
  await expect(result.block(0)).rejects.toThrow('disposed');
});

test.each([
  ['infeasible', /Most violated: "s1\./],
  ['undefined', /constraint "s1.plant.logarithm" is not finite/],
])('one block that is %s ends the solve so, by name', async (status, message) => {
  const result = await solve(declared(plants('', status, '')).model, { pool: poolInThread(2), retries: 1 });
  expect(result).toMatchObject({ status, message: expect.stringMatching(message) });
});

test('a model that every block maximizes is maximized, and one without a bound is called so', async () => {
  const source = `export default (graph, x, limit) => {
    const y = graph.addNode('n').addVariable('y', { upper: limit });
    graph.link\`\${y} >= \${x}\`;
    graph.maximize\`\${x} + \${y}\`;
  }`;
  const run = (...limits) => {
    const graph = new OptiGraph();
    const shared = graph.addNode('first').addVariable('x', { upper: 1 });
    const blocks = limits.map((data, k) => ({ name: `s${k}`, data }));
    return solve(
      declareBlocks(graph, { builder: `data:text/javascript,${encodeURIComponent(source)}`, shared, blocks }),
      one,
    );
  };
  const result = await run(2, 3);
  expect([result.objective, result.upperBoundDuals[0]]).toEqual([expect.closeTo(7, 5), expect.closeTo(2, 5)]);
  expect(await run(2, Infinity)).toMatchObject({
    status: 'unbounded',
    message: expect.stringContaining('as "s1.n.y" rises'),
  });
});

test('limits and callbacks stop all blocks at once', async () => {
  const { model } = declared(plants('', '', ''));
  const stopped = await solve(model, { pool: poolInThread(3), onIteration: ({ iteration }) => iteration < 2 });
  expect(stopped).toMatchObject({ status: 'interrupted', iterations: 2 });
  expect((await solve(model, { pool: poolInThread(3), maxSeconds: 0 })).status).toBe('timeLimit');
  const onIteration = () => Promise.reject(new Error('enough'));
  await expect(solve(model, { pool: poolInThread(3), onIteration })).rejects.toThrow('enough');
});

test.each([
  ['throw', 'The builder failed on block "s2": no such plant'],
  ['bound', 'shared variable "design.size[0]"'],
  ['integer', '"s2" has integer variables'],
])('a bad block (%s) is named, and leaves the pool usable', async (twist, message) => {
  const pool = poolInThread(2);
  const error = await solve(declared(plants('', '', twist)).model, { pool }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ModelError);
  expect(error.message).toContain(message);
  expect((await solve(declared(plants('', '')).model, { pool })).status).toBe('optimal');
});

test('a thread that dies in the build or in the solve fails it', async () => {
  await expect(solve(declared(plants('', 'exit')).model, { threads: 2 })).rejects.toThrow('Worker thread 1 died');
  const pool = createPool(2);
  const victim = await pool.start(1, 'data:text/javascript,export default () => ({ exit: () => process.exit(9) })');
  const onIteration = ({ iteration }) => void (iteration === 2 && victim.call('exit').catch(() => {}));
  await expect(solve(declared(plants('', '')).model, { pool, onIteration })).rejects.toBeInstanceOf(WorkerError);
  await pool.dispose();
});

test('a bad declaration is refused', async () => {
  const [graph, other] = [new OptiGraph('own'), new OptiGraph()];
  const [x, y] = [graph, other].map((each) => each.addNode('n').addVariable('x'));
  const declare = (changes) => declareBlocks(graph, { builder, shared: [x], blocks: plants(''), ...changes });
  expect(() => declare({ builder: './plant.js' })).toThrow('new URL(');
  expect(() => declare({ blocks: [{ name: 'a' }, { name: 'a' }] })).toThrow('Two blocks are named "a"');
  expect(() => declare({ shared: [1] })).toThrow('must hold variables');
  await expect(solve(declare({ shared: y }), one)).rejects.toThrow('"n.x" is not one of "own"');
  await expect(solve(declare({ builder: new URL('absent.js', builder) }), one)).rejects.toThrow('could not be loaded');
  await expect(solve(declare({ blocks: [{ name: 'a', data: () => 1 }] }), one)).rejects.toThrow(
    'block "a" must be plain data',
  );
  await expect(solve(declare({}), { linearSolver: 'schwarz' })).rejects.toThrow('direct solver');
});
