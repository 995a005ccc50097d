import { readInput } from './files.js';

export function readText(path: string, _encoding: string | undefined): string {
  const bytes = readInput(path);
  const bigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  if (!bigEndian && bytes[0] !== 0xff && bytes[1] !== 0) return new TextDecoder().decode(bytes);
  const even = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  return new TextDecoder('utf-16le').decode(bigEndian ? even.swap16() : even);
}
