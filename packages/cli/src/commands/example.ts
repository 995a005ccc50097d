import type { CompiledNlp } from '@optigraph/autodiff';
import type { ExampleFlags } from '../flags.js';
import { writeWhole } from '../io/files.js';
import { nameFilesOf } from '../io/nl-names.js';
import { print } from '../io/terminal.js';
import { exitCodes } from '../outcome.js';
import { renderReport } from '../report.js';
import { deliver, outputsOf } from '../results.js';
import { Session } from '../session/session.js';
import { exampleBuilders } from './example-models.js';
import { solveGasInBlocks, suitsBlocks } from './gas.js';

async function writeModel(path: string, nlp: CompiledNlp, session: Session): Promise<number> {
  const written = (await import('@optigraph/nl')).writeNl(nlp);
  const [columnFile, rowFile] = nameFilesOf(path);
  writeWhole(path, written.chunks());
  if (columnFile) writeWhole(columnFile, written.columnNames());
  if (rowFile) writeWhole(rowFile, written.rowNames());
  const [variables, constraints] = [nlp.variableCount, nlp.constraintCount];
  session.log.note(`Wrote ${path}, with ${variables} variables and ${constraints} constraints.`);
  if (session.flags.json) print(JSON.stringify({ status: 'written', file: path, variables, constraints }));
  return exitCodes.solved;
}

export function runExample(
  name: string,
  file: string | undefined,
  words: string[],
  flags: ExampleFlags,
): Promise<number> {
  const { writeNl, aggregate, demands } = flags;
  const inputs = [file, demands].filter((path) => path !== undefined);
  const outputs = writeNl === undefined ? outputsOf(flags, ['.csv', '.json']) : [writeNl, ...nameFilesOf(writeNl)];
  return Session.run({ flags, words, inputs, outputs }, async (session) => {
    if (name === 'gas' && suitsBlocks(flags, session)) return solveGasInBlocks(flags, session);
    const start = performance.now();
    const example = await exampleBuilders[name](flags, session, file as string);
    const graph = aggregate === undefined ? example.graph : example.graph.aggregate(aggregate);
    const compiled = graph.compile();
    const { nlp } = compiled;
    const buildSeconds = (performance.now() - start) / 1000;
    session.log.note(`${example.title}: built in ${buildSeconds.toFixed(2)} s`);
    if (writeNl !== undefined) return writeModel(writeNl, nlp, session);

    const result = compiled.result(await session.solve(nlp));
    const findings = await example.findings?.(result);
    const title = findings ? `${example.title}: ${findings.brief}` : example.title;
    return deliver(flags, {
      nlp,
      solution: result,
      buildSeconds,
      highlights: example.highlights(result),
      findings,
      report: () => renderReport({ title, graph, result, charts: example.charts?.(result) }),
    });
  });
}
