import { type LinearSolverFactory, OptionError } from '@optigraph/core';
import { BlockHost } from './blocks/host.js';
import type { Assignment } from './blocks/protocol.js';

/** Takes on a worker's blocks, with the block solver rebuilt from its module. */
export default async function start({ solver, load }: Assignment): Promise<BlockHost> {
  const module: { default?: unknown } = await import(/* @vite-ignore */ /* webpackIgnore: true */ solver.url);
  if (typeof module.default !== 'function') {
    throw new OptionError(`The block solver's module ${solver.url} must export a function by default.`);
  }
  const factory: LinearSolverFactory = await module.default(solver.options);
  return new BlockHost(factory, load);
}
