import { closestName, OptionError } from '@optigraph/core';
import { type IpmSettings, ipmOptions } from '@optigraph/ipm';
import type { LinearSolverChoice } from '../flags.js';
import { warn } from '../io/terminal.js';
import { type Assignment, gatherAssignments } from './assignments.js';
import { aliases, type CommandOption, commandOptions } from './command-options.js';
import { foreignValues, ipoptNames, isIpoptName } from './ipopt-names.js';

/** The values of `commandOptions` that were given. */
export interface CommandSettings {
  readonly linear_solver?: LinearSolverChoice;
  readonly threads?: number;
  readonly max_cpu_time?: number;
  readonly print_level?: number;
  readonly output_file?: string;
  readonly file_print_level?: number;
  readonly file_append?: boolean;
  readonly option_file_name?: string;
  readonly derivative_test?: string;
  readonly objno?: number;
  readonly sb?: boolean;
}

export interface Settings {
  readonly method: Partial<IpmSettings>;
  readonly command: CommandSettings;
}

const methodNames: ReadonlyMap<string, keyof IpmSettings> = new Map(
  Object.entries(ipmOptions).map(([name, { ipoptName }]) => [ipoptName, name as keyof IpmSettings]),
);
const truths: ReadonlyMap<string, boolean> = new Map(
  Object.entries({ yes: true, true: true, no: false, false: false }),
);

/** Fortran's `1d-8` is a number too, as in Ipopt. */
function convert(text: string, { type }: CommandOption): unknown {
  if (type === 'text') return text;
  const word = text.toLowerCase();
  if (type === 'choice') return word;
  if (type === 'boolean') return truths.get(word);
  if (/^\+?inf(inity)?$/.test(word)) return Infinity;
  return /^[+-]?(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?$/.test(word) ? Number(word.replace('d', 'e')) : undefined;
}

function suggestion(word: string, known: Iterable<string>): string {
  const closest = closestName(word, known);
  return closest ? ` Did you mean "${closest}"?` : '';
}

function checkedValue({ name, text, source }: Assignment, option: CommandOption): unknown {
  const value = convert(text, option);
  if (option.accepts(value)) return value;
  const range = option.type === 'boolean' ? 'yes or no' : option.range;
  const advice = suggestion(text, option.choices ?? []);
  throw new OptionError(`Option "${name}"${source} must be ${range}, not "${text}".${advice}`);
}

function unknownOption({ name, source }: Assignment): OptionError {
  const libraryName = Object.entries(ipmOptions).find(([key]) => key.toLowerCase() === name)?.[1].ipoptName;
  const known = [...methodNames.keys(), ...Object.keys(commandOptions), ...ipoptNames];
  const advice = suggestion(libraryName ?? name, known) || ' "optigraph options" lists them all.';
  return new OptionError(`Unknown option "${name}"${source}.${advice}`);
}

/** Reads the `name=value` words, `optigraph_options` and the option file. What only Ipopt knows gets a warning. */
export function readSettings(words: readonly string[]): Settings {
  const method: Record<string, unknown> = {};
  const command: Record<string, unknown> = {};
  for (const assignment of gatherAssignments(words)) {
    const name = aliases.get(assignment.name) ?? assignment.name;
    const key = methodNames.get(name);
    if (Object.hasOwn(foreignValues, name) && foreignValues[name].includes(assignment.text.toLowerCase())) {
      warn(`Ipopt's ${name}=${assignment.text} has no counterpart here, so the default is used.`);
    } else if (key) method[key] = checkedValue(assignment, ipmOptions[key]);
    else if (Object.hasOwn(commandOptions, name)) command[name] = checkedValue(assignment, commandOptions[name]);
    else if (isIpoptName(name)) warn(`Ipopt's option "${name}" has no effect here.`);
    else throw unknownOption(assignment);
  }
  return { method, command };
}
