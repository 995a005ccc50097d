import { searchOptions } from '@optigraph/core';
import { ipmOptions } from '@optigraph/ipm';
import { type CommandOption, commandOptions, yesOrNo } from './command-options.js';

/** An option that has an effect, and where its value goes: to `solve` or to the command, under `key`. */
export interface Entry {
  readonly group: 'method' | 'search' | 'command';
  readonly key: string;
  readonly option: CommandOption & { readonly default?: unknown };
}

/** By name on the command line. */
export const catalogue: ReadonlyMap<string, Entry> = new Map<string, Entry>([
  ...Object.entries(ipmOptions).map(([key, option]) => [option.ipoptName, { group: 'method', key, option }] as const),
  ['relax_integrality', { group: 'search', key: 'relaxIntegrality', option: { ...yesOrNo, default: false } }],
  ...Object.entries(searchOptions).map(
    ([key, option]) => [option.commandName, { group: 'search', key, option }] as const,
  ),
  ...Object.entries(commandOptions).map(([key, option]) => [key, { group: 'command', key, option }] as const),
]);

/** The names that Ipopt's AMPL interface also accepts. */
export const aliases: ReadonlyMap<string, string> = new Map([
  ['maxit', 'max_iter'],
  ['outlev', 'print_level'],
]);
