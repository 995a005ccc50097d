import { expr, relation } from '@optigraph/autodiff';
import { ldl } from '@optigraph/sparse';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InteriorPointSolver } from '../src/index.js';
import { expectClose, model, solve } from './support.js';

test('a solver that is used again gives what a new one gives, whatever changed its scales or its presolve', async () => {
  const parameters = [];
  const nlp = model({ x: { start: 1 }, y: { start: 1 }, z: { start: 1 } }, ({ x, y, z }, store) => {
    const slope = store.addParameter(1);
    parameters.push(slope);
    return [
      expr`(${x} - 3)^2 + ${y}^2 + exp(${z})`,
      relation`${x} + ${slope} * ${y} == 1`,
      relation`${x}^2 + ${z}^2 <= 9`,
    ];
  });
  const solver = new InteriorPointSolver({ linearSolver: ldl() });
  const change = fc.record({ factor: fc.constantFrom(1, -1, 2, 500, 4000), fixed: fc.boolean() });
  await fc.assert(
    fc.asyncProperty(change, async ({ factor, fixed }) => {
      nlp.setParameter(parameters[0], factor);
      [nlp.variableLower[2], nlp.variableUpper[2]] = fixed ? [0.5, 0.5] : [-Infinity, Infinity];
      const [again, anew] = [await solver.solve(nlp), await solve(nlp)];
      expect([again.status, again.iterations]).toEqual(['optimal', anew.iterations]);
      expectClose([...again.x, ...again.duals], [...anew.x, ...anew.duals], 1e-9);
    }),
    { numRuns: 40 },
  );
  await solver.dispose();
});
