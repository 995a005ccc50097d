import { OptionError } from '@optigraph/core';
import { writeSol } from '@optigraph/nl';
import { writeWhole } from '../io/files.js';
import { loadNl } from '../io/nl-files.js';
import { locateNl, stubOf } from '../io/nl-names.js';
import { Session } from '../session/session.js';
import { banner } from '../version.js';

/** `optigraph STUB -AMPL [name=value …]`. The code is 0 whenever a `.sol` was written, which tells how it went. */
export async function runAmpl(args: string[]): Promise<number> {
  const [stub, ...words] = args.filter((word) => !['-AMPL', '-s', '--mpi'].includes(word));
  if (!stub) throw new OptionError('The model is missing: optigraph STUB -AMPL [name=value …].');
  const path = locateNl(stub);
  const answer = `${stubOf(path)}.sol`;
  const request = { flags: { mpi: args.includes('--mpi') }, words, inputs: [path], outputs: [answer] };
  return Session.run(request, async (session) => {
    const model = loadNl(path, session.settings.command.objno);
    const solution = await session.solve(model.nlp);
    writeWhole(answer, writeSol(model, solution, { message: `${banner()}: ${solution.message}` }));
    return 0;
  });
}
