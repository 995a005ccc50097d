import { basename } from 'node:path';
import { writeSol } from '@optigraph/nl';
import type { SolveFlags } from '../flags.js';
import { loadNl } from '../io/nl-files.js';
import { locateNl } from '../io/nl-names.js';
import { renderReport } from '../report.js';
import { deliver, outputsOf } from '../results.js';
import { Session } from '../session/session.js';

export function runSolve(file: string, words: string[], flags: SolveFlags): Promise<number> {
  const path = locateNl(file);
  const outputs = outputsOf(flags, ['.csv', '.json', '.sol']);
  return Session.run({ flags, words, inputs: [path], outputs }, async (session) => {
    const start = performance.now();
    session.log.note(`Reading ${path}`);
    session.expectThreadsFor(path);
    const model = loadNl(path, session.settings.command);
    const { nlp } = model;
    const buildSeconds = (performance.now() - start) / 1000;
    const solution = await session.solve(nlp);
    return deliver(flags, {
      nlp,
      solution,
      buildSeconds,
      sol: () => writeSol(model, solution),
      report: () => renderReport({ title: basename(path), nlp, solution }),
    });
  });
}
