import { decodeFile } from '@optigraph/core/text';
import { checkBytes } from '../bytes/encoding.js';

/** Where each line starts, and then where a further one would. */
function lineStarts(text: string, most: number): { starts: Int32Array; count: number } {
  const starts = new Int32Array(most + 1);
  let count = 0;
  for (let at = 0; at < text.length; ) {
    at = text.indexOf('\n', at) + 1 || text.length + 1;
    if (++count <= most) starts[count] = at;
  }
  return { starts, count };
}

/**
 * The names in a .col or .row file, one a line, made into strings only when asked for. A file with fewer than `least`
 * names or more than `most` belongs to another model: it is ignored, with a warning.
 */
export function readNames(
  file: Uint8Array | undefined,
  fileKind: string,
  [least, most]: [number, number],
  encoding: string | undefined,
  warnings: string[],
): ((index: number) => string) | undefined {
  if (file === undefined) return undefined;
  checkBytes(file, `the ${fileKind} file`);
  const decoded = decodeFile(file, `the ${fileKind} file`, encoding);
  const text = decoded.text.trimStart().replace(/\n\s+/g, '\n');
  const { starts, count } = lineStarts(text, most);
  if (count < least || count > most) {
    warnings.push(`The ${fileKind} file is ignored: it has ${count} names, and the model needs ${most}.`);
    return undefined;
  }
  if (decoded.doubt) {
    warnings.push(
      `The ${fileKind} file ${decoded.doubt}. It is read as ${decoded.encoding}. If that is wrong, name the encoding (--encoding).`,
    );
  }
  return (index) => text.slice(starts[index] ?? 0, starts[index + 1] ?? 0).trim();
}
