import { ParseError } from '@optigraph/core';

const chunkSize = 1 << 24;
const strictDecoder = new TextDecoder('utf-8', { fatal: true });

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

/** A file's bytes without a byte-order mark, and turned into UTF-8 if they are UTF-16. */
export function plainBytes(bytes: Uint8Array, what: string): Uint8Array {
  if (!ArrayBuffer.isView(bytes) || bytes.BYTES_PER_ELEMENT !== 1) {
    throw new ParseError(`Expected the bytes of ${what}, as a Uint8Array.`);
  }
  const [a, b, c, d] = bytes;
  if (a === 0x1f && b === 0x8b) throw new ParseError(`Unpack ${what} first: it is compressed by gzip.`, { offset: 0 });
  if (a === 0xef && b === 0xbb && c === 0xbf) return bytes.subarray(3);
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return fromUtf16(bytes, 'utf-16le');
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return fromUtf16(bytes, 'utf-16be');
  return bytes;
}

/** Text that is not UTF-8 is taken to be Windows-1252: only names and messages depend on it. */
export function decode(bytes: Uint8Array): string {
  try {
    return strictDecoder.decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
