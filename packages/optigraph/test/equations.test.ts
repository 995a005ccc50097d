import { OptiGraph, solve } from 'optigraph';
import { expect, test } from 'vitest';

/** Equal flows on both sides make the two temperature differences equal, where their log-mean is 0/0. */
function balancedExchanger(conductance, offset) {
  const node = new OptiGraph().addNode('exchanger');
  const [duty, hot, cold] = node.addVariables('x', 3, { start: [1000, 319.76, 300.24] });
  const [a, b] = node.addVariables('difference', 2, { lower: 1e-8, start: [19.76, 19.76 * (1 + offset)] });
  node.subjectTo`${duty} == 4172 * (320 - ${hot})`;
  node.subjectTo`${duty} == 4172 * (${cold} - 300)`;
  node.subjectTo`${a} == 320 - ${cold}`;
  node.subjectTo`${b} == ${hot} - 300`;
  node.subjectTo`${duty} == ${conductance} * (${a} - ${b}) / log(${a} / ${b})`;
  return { node, duty };
}

test.each([
  [4e3, 1e-15],
  [6e4, 3e-15],
  [4e3, 1e-13],
])('excuses no violation by derivatives that are only rounding (%d W/K, %d)', async (conductance, offset) => {
  const { node, duty } = balancedExchanger(conductance, offset);
  const exact = 20 / (1 / conductance + 1 / 4172);
  const first = await solve(node, { retries: 0 });
  expect(first.feasible).toBe(first.violation < 1e-4 * exact);
  const result = await solve(node);
  expect(result.violation).toBeLessThan(1e-4 * exact);
  expect(result.value(duty) / exact).toBeCloseTo(1, 3);
});

test.each([
  ['no objective', 'optimal', 0],
  ['an objective that is level only there', 'iterationLimit', 1],
])('at a feasible point of a model with %s, a limit ends as %s', async (_, status, weight) => {
  const node = new OptiGraph().addNode('n');
  const [x, y] = node.addVariables('x', 2, { lower: 0, upper: 5, start: [3, 4] });
  const circle = node.subjectTo`${x}^2 + ${y}^2 == 25`;
  if (weight) node.maximize`(${x} - 3)^2`;
  const result = await solve(node, { maxIterations: 0 });
  expect([result.status, result.feasible]).toEqual([status, true]);
  if (!weight) expect([result.dual(circle), result.optimality]).toEqual([0, 0]);
});
