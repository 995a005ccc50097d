import { print } from '../io/terminal.js';
import { ipoptKeywords } from '../ipopt/keywords.js';
import { exitCodes } from '../outcome.js';
import { aliases, catalogue, type Entry } from '../settings/catalogue.js';

const headings: Readonly<Record<Entry['group'], string>> = {
  method: 'Options of the method:',
  search: 'Options for integer variables:',
  command: 'Options of the command:',
};

function describe({ option: { type, range, default: value } }: Entry): string {
  const [values, shown] = type === 'boolean' ? ['yes or no', value ? 'yes' : 'no'] : [range, value];
  return value === undefined ? values : `${values}; default ${shown}`;
}

export function listOptions(): number {
  for (const [group, heading] of Object.entries(headings)) {
    print(heading);
    for (const [name, entry] of catalogue) if (entry.group === group) print(`  ${name.padEnd(34)}${describe(entry)}`);
    print('');
  }
  print("Ipopt's other options are accepted, with a warning that they have no effect.");
  return exitCodes.solved;
}

/** `ipopt -=`: a keyword at the start of each line, and no other line. */
export function listIpoptKeywords(): number {
  for (const name of ipoptKeywords) {
    const entry = catalogue.get(aliases.get(name) ?? name);
    print(`${name.padEnd(34)}${entry ? describe(entry) : 'accepted, with no effect'}`);
  }
  return exitCodes.solved;
}
