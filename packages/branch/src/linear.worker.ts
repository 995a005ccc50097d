import loadHighs from 'highs';
import { IntegerModel } from './highs/integer-model.js';
import { RelaxedModel } from './highs/relaxed-model.js';
import type { LinearSetup } from './outer/messages.js';

/** Each model has an instance of HiGHS to itself, whose memory goes when the model does. */
export default async function start(setup: LinearSetup): Promise<RelaxedModel | IntegerModel> {
  // The package's types are those of its CommonJS build, where the loader lies one level down.
  const load = loadHighs as unknown as typeof loadHighs.default;
  const highs = await load({ locateFile: () => setup.binaryUrl });
  return setup.kind === 'relaxed' ? new RelaxedModel(highs, setup) : new IntegerModel(highs, setup);
}
