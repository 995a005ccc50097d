import { decodeFile } from '@optigraph/core/text';
import type { OptionSpec } from '@optigraph/ipm';
import { linearSolverNames } from '../flags.js';

/** An option that the command handles itself, under its name on the command line. */
export interface CommandOption extends Pick<OptionSpec, 'range' | 'choices' | 'accepts'> {
  readonly type: OptionSpec['type'] | 'text';
}

function whole(least: number, most: number): CommandOption {
  const accepts = (value: unknown): boolean =>
    Number.isInteger(value) && Number(value) >= least && Number(value) <= most;
  return { type: 'integer', range: `a whole number from ${least} to ${most}`, accepts };
}

function oneOf(choices: readonly string[]): CommandOption {
  const accepts = (value: unknown): boolean => choices.includes(value as string);
  return { type: 'choice', range: `one of ${choices.join(', ')}`, choices, accepts };
}

function isEncoding(name: unknown): boolean {
  try {
    return Boolean(decodeFile(new Uint8Array(0), 'nothing', String(name)));
  } catch {
    return false;
  }
}

export const yesOrNo: CommandOption = {
  type: 'boolean',
  range: 'yes or no',
  accepts: (value) => typeof value === 'boolean',
};
const path: CommandOption = { type: 'text', range: 'a path', accepts: () => true };

export const commandOptions: Readonly<Record<string, CommandOption>> = {
  linear_solver: oneOf(linearSolverNames),
  threads: whole(1, 1024),
  max_cpu_time: {
    type: 'number',
    range: 'a number from 0',
    accepts: (value) => typeof value === 'number' && value >= 0,
  },
  print_level: whole(0, 12),
  output_file: path,
  file_print_level: whole(0, 12),
  file_append: yesOrNo,
  option_file_name: path,
  derivative_test: oneOf(['none', 'first-order', 'second-order', 'only-second-order']),
  encoding: { type: 'text', range: 'an encoding, such as windows-1251, gbk, shift_jis or cp949', accepts: isEncoding },
  objno: whole(1, 1e9),
  sb: yesOrNo,
  print_timing_statistics: yesOrNo,
  timing_statistics: yesOrNo,
  print_user_options: yesOrNo,
  wantsol: whole(0, 15),
};
