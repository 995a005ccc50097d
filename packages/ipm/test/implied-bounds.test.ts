import { expr, relation } from '@optigraph/autodiff';
import { expect, test } from 'vitest';
import { expectClose, model, solve } from './support.js';

const unknowns = { loss: { lower: 0, start: 1 }, flow: { lower: 0, start: 30 }, pressure: { lower: 1, upper: 100 } };
const friction = ({ loss, flow, pressure }) => relation`${loss} * ${pressure} == 0.02 * ${flow}^2`;

test('a flow that stops is found in fewer steps without the bound that its square implies', async () => {
  const nlp = model(unknowns, (v) => [expr`${v.flow} + ${v.loss} + (${v.pressure} - 50)^2 + 1`, friction(v)]);
  const [dropped, kept] = [await solve(nlp), await solve({ ...nlp, impliedLowerBounds: undefined })];
  expect(dropped.status).toBe('optimal');
  expectClose(dropped.x, [0, 0, 50]);
  expect(dropped.x[0]).toBeGreaterThanOrEqual(0);
  expectClose([dropped.duals[0], dropped.lowerBoundDuals[1]], [1 / 50, 1]);
  expect(dropped.iterations).toBeLessThan(0.7 * kept.iterations);
});

test('the bound stays for a tied variable, whose logarithm needs it', async () => {
  const nlp = model({ ...unknowns, heat: { start: 1 } }, (v) => [
    expr`${v.flow} + 1000 * ${v.heat} - 0.001 * log(${v.heat})`,
    friction(v),
    relation`${v.heat} == 2 * ${v.loss}`,
  ]);
  const [offered, withheld] = [await solve(nlp), await solve({ ...nlp, impliedLowerBounds: undefined })];
  expect(nlp.impliedLowerBounds(nlp)[0]).toBe(1);
  expect(offered.status).toBe('optimal');
  expect(offered.history).toEqual(withheld.history);
});
