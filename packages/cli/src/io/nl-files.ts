import { existsSync } from 'node:fs';
import { type NlModel, type NlReadOptions, readNl } from '@optigraph/nl';
import { parseFile, readInput } from './files.js';
import { nameFilesOf } from './nl-names.js';
import { warn } from './terminal.js';

/** Reads a model with the names that lie beside it. `objno` counts from 1, as in AMPL. */
export function loadNl(
  path: string,
  { objno, encoding }: Pick<NlReadOptions, 'encoding'> & { readonly objno?: number },
): NlModel {
  const objective = objno === undefined ? undefined : objno - 1;
  const [columnNames, rowNames] = nameFilesOf(path).map((file) => (existsSync(file) ? readInput(file) : undefined));
  const model = parseFile(path, (bytes) => readNl(bytes, { objective, columnNames, rowNames, encoding }));
  for (const warning of model.warnings) warn(warning);
  return model;
}
