import { IntegerList } from '@optigraph/autodiff/tape';
import { decode, plainBytes } from '../bytes/encoding.js';

/**
 * The names in a .col or .row file, one a line, decoded only when asked for. A file with fewer than `least` names or
 * more than `most` belongs to another model: it is ignored, with a warning.
 */
export function readNames(
  file: Uint8Array | undefined,
  fileKind: string,
  [least, most]: [number, number],
  warnings: string[],
): ((index: number) => string) | undefined {
  if (file === undefined) return undefined;
  const bytes = plainBytes(file, `the ${fileKind} file`);
  const spans = new IntegerList();
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] <= 32) continue;
    spans.push(at);
    while (at < bytes.length && bytes[at] !== 10 && bytes[at] !== 13) at++;
    spans.push(at);
  }
  const count = spans.length / 2;
  if (count < least || count > most) {
    warnings.push(`The ${fileKind} file is ignored: it has ${count} names, and the model needs ${most}.`);
    return undefined;
  }
  return (index) => decode(bytes.subarray(spans.values[2 * index], spans.values[2 * index + 1] ?? 0)).trimEnd();
}
