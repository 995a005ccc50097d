import { ipmOptions } from '@optigraph/ipm';
import { print } from '../io/terminal.js';
import { exitCodes } from '../outcome.js';
import { commandOptions } from '../settings/command-options.js';

export function listOptions(): number {
  const row = (name: string, text: string): void => print(`  ${name.padEnd(34)}${text}`);
  print('Options of the method:');
  for (const { ipoptName, type, range, default: value } of Object.values(ipmOptions)) {
    row(ipoptName, type === 'boolean' ? `yes or no; default ${value ? 'yes' : 'no'}` : `${range}; default ${value}`);
  }
  print('\nOptions of the command:');
  for (const [name, { range }] of Object.entries(commandOptions)) row(name, range);
  print("\nIpopt's other options are accepted, with a warning that they have no effect.");
  return exitCodes.solved;
}
