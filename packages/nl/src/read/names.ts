import { IntegerList } from '@optigraph/autodiff/tape';
import { decodeFile } from '@optigraph/core/text';
import { checkBytes, decode } from '../bytes/encoding.js';

/** Where each line that is not blank starts and ends. Undefined if `asciiOnly` and the bytes are not plain ASCII. */
function spansOf(bytes: Uint8Array, asciiOnly: boolean): IntegerList | undefined {
  const spans = new IntegerList();
  for (let at = 0; at < bytes.length; at++) {
    const first = at;
    let blank = true;
    for (; at < bytes.length && bytes[at] !== 10 && bytes[at] !== 13; at++) {
      if (asciiOnly && (bytes[at] > 127 || bytes[at] === 0)) return undefined;
      if (bytes[at] > 32) blank = false;
    }
    if (blank) continue;
    spans.push(first);
    spans.push(at);
  }
  return spans;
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
  const plain = spansOf(file, true);
  const decoded = plain ? undefined : decodeFile(file, `the ${fileKind} file`, encoding);
  const bytes = decoded ? new TextEncoder().encode(decoded.text) : file;
  const spans = plain ?? (spansOf(bytes, false) as IntegerList);
  const count = spans.length / 2;
  if (count < least || count > most) {
    warnings.push(`The ${fileKind} file is ignored: it has ${count} names, and the model needs ${most}.`);
    return undefined;
  }
  if (decoded?.doubt) {
    warnings.push(
      `The ${fileKind} file ${decoded.doubt}. It is read as ${decoded.encoding}. If that is wrong, name the encoding (--encoding).`,
    );
  }
  return (index) => decode(bytes.subarray(spans.values[2 * index], spans.values[2 * index + 1] ?? 0)).trim();
}
