import { closestName } from '@optigraph/core';
import type { MethodOptions } from 'optigraph';
import type { LinearSolverChoice } from '../flags.js';
import { warn } from '../io/terminal.js';
import { BadOption } from '../ipopt/errors.js';
import type { Assignment } from './assignments.js';
import { catalogue } from './catalogue.js';
import type { CommandOption } from './command-options.js';
import { foreignValues, ipoptNames, isIpoptName } from './ipopt-names.js';
import { gatherAssignments } from './sources.js';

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
  readonly encoding?: string;
  readonly sb?: boolean;
  readonly print_timing_statistics?: boolean;
  readonly timing_statistics?: boolean;
  readonly print_user_options?: boolean;
  readonly wantsol?: number;
}

export interface Settings {
  readonly method: MethodOptions;
  readonly command: CommandSettings;
  /** Whether to maximize in place of minimizing, or the reverse: Ipopt's meaning of a negative `obj_scaling_factor`. */
  readonly reversed: boolean;
  /** Lines for the log. */
  readonly notes: readonly string[];
}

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

function checkedValue(assignment: Assignment, option: CommandOption): unknown {
  const { name, text, source } = assignment;
  const value = convert(text, option);
  if (option.accepts(value)) return value;
  const range = option.type === 'boolean' ? 'yes or no' : option.range;
  const advice = suggestion(text, option.choices ?? []);
  throw new BadOption(`Option "${name}"${source} must be ${range}, not "${text}".${advice}`, assignment, 'value');
}

function unknownOption(assignment: Assignment): BadOption {
  const { name, source } = assignment;
  const libraryName = [...catalogue].find(([, { key }]) => key.toLowerCase() === name)?.[0];
  const known = [...catalogue.keys(), ...ipoptNames];
  const advice = suggestion(libraryName ?? name, known) || ' "optigraph options" lists them all.';
  return new BadOption(`Unknown option "${name}"${source}.${advice}`, assignment, 'name');
}

/** Reads the `name=value` words, the environment and the option file. What only Ipopt knows gets a warning. */
export function readSettings(words: readonly string[], asIpopt: boolean = false): Settings {
  const { assignments, file } = gatherAssignments(words, asIpopt);
  const values: Record<'method' | 'command', Record<string, unknown>> = { method: {}, command: {} };
  const notes = asIpopt && file ? [`Using option file "${file}".`] : [];
  let reversed = false;
  for (let assignment of assignments) {
    const { name, text } = assignment;
    const entry = catalogue.get(name);
    if (asIpopt && name === 'obj_scaling_factor' && text.startsWith('-')) {
      reversed = true;
      assignment = { ...assignment, text: text.slice(1) };
    }
    if (Object.hasOwn(foreignValues, name) && foreignValues[name].includes(text.toLowerCase())) {
      const note = `Ipopt's ${name}=${text} has no counterpart here, so the default is used.`;
      if (asIpopt) notes.push(note);
      else warn(note);
    } else if (entry)
      values[entry.group === 'command' ? 'command' : 'method'][entry.key] = checkedValue(assignment, entry.option);
    else if (isIpoptName(name)) warn(`Ipopt's option "${name}" has no effect here.`);
    else throw unknownOption(assignment);
  }
  if (file) values.command.option_file_name = file;
  if (values.command.print_user_options) {
    notes.push('List of user-set options:', ...assignments.map(({ name, text }) => `${name.padStart(40)} = ${text}`));
  }
  return { ...values, reversed, notes };
}
