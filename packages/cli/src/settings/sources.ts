import { existsSync } from 'node:fs';
import { decodeFile } from '@optigraph/core/text';
import { readInput } from '../io/files.js';
import { warn } from '../io/terminal.js';
import { type Assignment, parseOptionFile, parseText, parseWord } from './assignments.js';

export interface Gathered {
  /** One for each name. */
  readonly assignments: Assignment[];
  /** The option file that was read. */
  readonly file?: string;
}

const ipoptFile: string = 'ipopt.opt';

function lastOfEach(assignments: Assignment[]): Assignment[] {
  return [...new Map(assignments.map((assignment) => [assignment.name, assignment])).values()];
}

function firstOfEach(assignments: Assignment[]): Assignment[] {
  const firsts = new Map<string, Assignment>();
  for (const assignment of assignments) {
    const { name, source } = assignment;
    if (firsts.has(name)) warn(`Option "${name}"${source} is passed over: as in Ipopt, the first value counts.`);
    else firsts.set(name, assignment);
  }
  return [...firsts.values()];
}

function chooseFile(named: string | undefined, asIpopt: boolean): string | undefined {
  if (!asIpopt) {
    if (named === undefined && existsSync(ipoptFile))
      warn(`${ipoptFile} is not read. To use it, add option_file_name=${ipoptFile}.`);
    return named || undefined;
  }
  const file = named ?? ipoptFile;
  if (existsSync(file)) return file;
  if (named) warn(`There is no option file ${named}.`);
  return undefined;
}

/** A comment in an unclear encoding does no harm, but a path does. */
function readOptionFile(path: string, encoding: string | undefined): Assignment[] {
  const decoded = decodeFile(readInput(path), path, encoding);
  const assignments = parseOptionFile(decoded.text, path);
  if (decoded.doubt && assignments.some(({ text }) => /\P{ASCII}/u.test(text)))
    warn(`${path} ${decoded.doubt}. It is read as ${decoded.encoding}. If that is wrong, add encoding=NAME.`);
  return assignments;
}

/** The options in force. The command line overrides the environment. Our option file yields to both; Ipopt's wins. */
export function gatherAssignments(words: readonly string[], asIpopt: boolean): Gathered {
  const variables = asIpopt ? ['optigraph_options', 'ipopt_options'] : ['optigraph_options'];
  const direct = [
    ...variables.flatMap((variable) => parseText(process.env[variable] ?? '', ` in ${variable}`)),
    ...words.flatMap(parseWord),
  ];
  const given = (wanted: string): string | undefined => direct.findLast(({ name }) => name === wanted)?.text;
  const file = chooseFile(given('option_file_name'), asIpopt);
  const filed = file ? readOptionFile(file, given('encoding')) : [];
  return { assignments: lastOfEach(asIpopt ? [...direct, ...firstOfEach(filed)] : [...filed, ...direct]), file };
}
