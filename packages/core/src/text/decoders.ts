const syllableCount = 11_172;
const firstSyllable = 0xac00;

/** As a stream, since some releases of Node otherwise take Windows-1252 for Latin-1. */
function standard(encoding: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** The characters of the double-byte codes from `first` to `last`. */
export function blockOf(encoding: string, first: number, last: number): Set<string> {
  const leastTrail = encoding === 'gbk' || encoding === 'euc-kr' ? 0xa1 : 0x40;
  const bytes: number[] = [];
  for (let code = first; code <= last; code++) if ((code & 255) >= leastTrail) bytes.push(code >> 8, code & 255, 10);
  return new Set(standard(encoding, Uint8Array.from(bytes)).match(/\p{L}/gu));
}

let addedSyllables: Map<number, string> | undefined;

/** CP949 puts the syllables that EUC-KR lacks on its free codes, in Unicode's order. */
function listAddedSyllables(): Map<number, string> {
  const known = blockOf('euc-kr', 0xb0a1, 0xc8fe);
  const codes: number[] = [];
  for (let code = 0x8141; code < 0xc700; code++) {
    const trail = code & 255;
    const isFree = trail > 0x80 && trail < (code < 0xa100 ? 0xff : 0xa1);
    if (isFree || /[A-Za-z]/.test(String.fromCharCode(trail))) codes.push(code);
  }
  const all = Array.from({ length: syllableCount }, (_, k) => String.fromCharCode(firstSyllable + k));
  return new Map(all.filter((syllable) => !known.has(syllable)).map((syllable, k) => [codes[k], syllable]));
}

/** Node's decoder for EUC-KR lacks what CP949 adds. */
function korean(bytes: Uint8Array): string {
  addedSyllables ??= listAddedSyllables();
  let [text, first] = ['', 0];
  for (let at = 0; at < bytes.length; at += bytes[at] < 128 ? 1 : 2) {
    const syllable = bytes[at] < 128 ? undefined : addedSyllables.get(256 * bytes[at] + bytes[at + 1]);
    if (!syllable) continue;
    text += standard('euc-kr', bytes.subarray(first, at)) + syllable;
    first = at + 2;
  }
  return text + standard('euc-kr', bytes.subarray(first));
}

function utf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: bytes.length >> 2 }, (_, k) => {
    const point = view.getUint32(4 * k, littleEndian);
    return String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
  }).join('');
}

/** Gives U+FFFD for bytes that mean nothing in the encoding, and raises a `RangeError` for an unknown encoding. */
export function decodeAs(encoding: string, bytes: Uint8Array): string {
  if (encoding.startsWith('utf-32')) return utf32(bytes, encoding === 'utf-32le');
  return encoding === 'euc-kr' ? korean(bytes) : standard(encoding, bytes);
}

/** Undefined if the bytes are not UTF-8 throughout. */
export function strictUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** UTF-8, in which each byte that fits no character is taken for Windows-1252. */
export function mendedUtf8(bytes: Uint8Array): string {
  const western = standard(
    'windows-1252',
    new Uint8Array(256).map((_, byte) => byte),
  );
  const parts: string[] = [];
  const decoder = new TextDecoder();
  let first = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte < 128) continue;
    const trail = byte < 0xc2 || byte > 0xf4 ? 0 : byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
    let found = 0;
    while (found < trail && bytes[at + found + 1] >> 6 === 2) found++;
    if (trail > 0 && found === trail) at += trail;
    else {
      parts.push(decoder.decode(bytes.subarray(first, at)), western[byte]);
      first = at + 1;
    }
  }
  return parts.join('') + decoder.decode(bytes.subarray(first));
}
