import { expr } from '@optigraph/autodiff';
import { expect, test } from 'vitest';
import { expectClose, model, solve } from './support.js';

// Nothing moves y off its ridge, so every step is regularized, and Newton's steps cover 0.005 of the valley at most.
const valley = () =>
  model({ x: { lower: 0, upper: 100, start: 50 }, y: { start: 0 } }, ({ x, y }) => [
    expr`1e-5 * ${x} - 1e-3 * ${y}^2 + ${y}^4`,
  ]);

test('steps that the regularization holds back are extended to the end of a flat valley', async () => {
  const options = { maxIterations: 100, retries: 0 };
  expect((await solve(valley(), { ...options, maxCorrectors: 0 })).status).toBe('iterationLimit');
  const { status, x } = await solve(valley(), { ...options, maxCorrectors: 3 });
  expect(status).toBe('optimal');
  expectClose(x[0], 0, 1e-3);
});
