import { createHelper, type Helper } from '@optigraph/branch';
import { InteriorPointSolver } from '@optigraph/ipm';
import { auto } from '@optigraph/schur';
import type { HelperSetup } from './integer/helpers.js';
import { withSettings } from './integer/node-settings.js';
import { unpackModel } from './integer/portable-model.js';
import { ldlWithDissection } from './sparse-solver.js';

/** Solves nodes of a search that runs on another thread. */
export default async function start({ model, settings }: HelperSetup): Promise<Helper & { dispose(): Promise<void> }> {
  const solver = new InteriorPointSolver({ linearSolver: auto({ blockSolver: ldlWithDissection() }) });
  const helper = await createHelper(unpackModel(model), withSettings(solver, settings), settings.constraintTolerance);
  return { ...helper, dispose: () => solver.dispose() };
}
