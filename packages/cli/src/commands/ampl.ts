import { type Nlp, OptionError, type Solution } from '@optigraph/core';
import { writeSol } from '@optigraph/nl';
import { writeWhole } from '../io/files.js';
import { loadNl } from '../io/nl-files.js';
import { locateNl, stubOf } from '../io/nl-names.js';
import { plain, print } from '../io/terminal.js';
import { Session } from '../session/session.js';
import type { CommandSettings } from '../settings/settings.js';
import { banner } from '../version.js';
import { parseAmplCall } from './ampl-call.js';

/** The bits of option `wantsol`. */
const wanted = { solFile: 1, values: 2, duals: 4, noMessage: 8 } as const;

function printValues(heading: string, values: Float64Array, nameOf: (index: number) => string): void {
  print(`\n${heading}`);
  for (const [index, value] of values.entries()) print(`${plain(nameOf(index))}  ${value}`);
}

function show(nlp: Nlp, { x, duals }: Solution, message: string, wantsol: number): void {
  if (!(wantsol & wanted.noMessage)) print(`\n${message}`);
  if (wantsol & wanted.values) printValues('variable  value', x, (j) => nlp.variableName?.(j) ?? `_svar[${j + 1}]`);
  if (wantsol & wanted.duals)
    printValues('constraint  dual value', duals, (i) => nlp.constraintName?.(i) ?? `_scon[${i + 1}]`);
}

/** Pyomo's `appsi_ipopt` knows a time limit only by the words for `max_cpu_time`, which is the one that it sets. */
function messageOf({ message }: Solution, { max_cpu_time }: CommandSettings): string {
  const headline = max_cpu_time === undefined ? '$&' : 'Maximum CPU Time Exceeded.';
  return `${banner()}: ${plain(message).replace(/^Maximum wallclock time exceeded\./, headline)}`;
}

/** A call of the AMPL Solver Library's kind. The code is 0 whenever the solve ended: the `.sol` tells how it went. */
export async function runAmpl(args: string[], asIpopt: boolean): Promise<number> {
  const { stub, words, fromTool, wantsSol, mpi } = parseAmplCall(args);
  if (!stub || stub.startsWith('-')) {
    const usage = `${asIpopt ? 'ipopt' : 'optigraph'} STUB -AMPL [name=value …]`;
    throw new OptionError(`${stub ? `Unknown flag ${stub}` : 'The model is missing'}: ${usage}.`);
  }
  const path = locateNl(stub);
  const outputs = ({ wantsol = 0 }: CommandSettings): string[] =>
    wantsSol || wantsol & wanted.solFile ? [`${stubOf(path)}.sol`] : [];
  return Session.run({ flags: { mpi }, words, inputs: [path], outputs, asIpopt }, async (session) => {
    const settings = session.settings.command;
    session.expectThreadsFor(path);
    const model = loadNl(path, settings);
    const solution = await session.solve(model.nlp);
    const message = messageOf(solution, settings);
    for (const file of outputs(settings)) writeWhole(file, writeSol(model, solution, { message }));
    if (!fromTool) show(model.nlp, solution, message, settings.wantsol ?? 0);
    return 0;
  });
}
