import { existsSync } from 'node:fs';
import { warn } from '../io/terminal.js';
import { readText } from '../io/text.js';
import { type Assignment, parseOptionFile, parseText, parseWord } from './assignments.js';

/** Under whose conventions options are read, and in what encoding their file is. */
export interface Conventions {
  readonly asIpopt?: boolean;
  readonly encoding?: string;
}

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

/** The options in force. The command line overrides the environment. Our option file yields to both; Ipopt's wins. */
export function gatherAssignments(words: readonly string[], { asIpopt = false, encoding }: Conventions): Gathered {
  const variables = asIpopt ? ['optigraph_options', 'ipopt_options'] : ['optigraph_options'];
  const direct = [
    ...variables.flatMap((variable) => parseText(process.env[variable] ?? '', ` in ${variable}`)),
    ...words.flatMap(parseWord),
  ];
  const given = (wanted: string): string | undefined => direct.findLast(({ name }) => name === wanted)?.text;
  const file = chooseFile(given('option_file_name'), asIpopt);
  const filed = file ? parseOptionFile(readText(file, encoding ?? given('encoding')), file) : [];
  return { assignments: lastOfEach(asIpopt ? [...direct, ...firstOfEach(filed)] : [...filed, ...direct]), file };
}
