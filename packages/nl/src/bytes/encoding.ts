import { ParseError } from '@optigraph/core';
import { decodeFile } from '@optigraph/core/text';

const chunkSize = 1 << 24;
const utf8 = new TextDecoder();

function fromUtf16(bytes: Uint8Array, encoding: string): Uint8Array {
  const decoder = new TextDecoder(encoding);
  const chunks: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += chunkSize) {
    chunks.push(new TextEncoder().encode(decoder.decode(bytes.subarray(at, at + chunkSize), { stream: true })));
  }
  return concatenate(chunks);
}

/** Joins chunks of bytes, as the writers give them. */
export function concatenate(chunks: Iterable<Uint8Array>): Uint8Array {
  const list = [...chunks];
  const whole = new Uint8Array(list.reduce((length, chunk) => length + chunk.length, 0));
  let at = 0;
  for (const chunk of list) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

/** Refuses what is not the bytes of a file, or is compressed. */
export function checkBytes(bytes: Uint8Array, what: string): void {
  if (!ArrayBuffer.isView(bytes) || bytes.BYTES_PER_ELEMENT !== 1) {
    throw new ParseError(`Expected the bytes of ${what}, as a Uint8Array.`);
  }
  const [a, b] = bytes;
  if (a === 0x1f && b === 0x8b) throw new ParseError(`Unpack ${what} first: it is compressed by gzip.`, { offset: 0 });
}

/** A file's bytes without byte-order marks, and turned into UTF-8 if they are UTF-16 or UTF-32. */
export function plainBytes(bytes: Uint8Array, what: string): Uint8Array {
  checkBytes(bytes, what);
  let first = 0;
  while (bytes[first] === 0xef && bytes[first + 1] === 0xbb && bytes[first + 2] === 0xbf) first += 3;
  if (first > 0) return bytes.subarray(first);
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe && d === 0xff)) {
    return new TextEncoder().encode(decodeFile(bytes, what).text);
  }
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return fromUtf16(bytes, 'utf-16le');
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return fromUtf16(bytes, 'utf-16be');
  return bytes;
}

/** A name or a message. */
export function decode(bytes: Uint8Array): string {
  const text = utf8.decode(bytes);
  return text.includes('\ufffd') ? decodeFile(bytes, 'a name', 'utf-8').text : text;
}
