import { OptionError, ParseError } from '../errors.js';
import { guessCodePages } from './code-pages.js';
import { decodeAs, mendedUtf8, strictUtf8 } from './decoders.js';

/** A file's text, without byte-order marks or DOS's end mark, and with `\n` for every line end. */
export interface DecodedText {
  readonly text: string;
  /** As `TextDecoder` names it. */
  readonly encoding: string;
  /** Where the encoding is an unsure guess: how a word reads, in a clause that follows the file's name. */
  readonly doubt?: string;
}

/** A guess is sure if no other reading comes within this many bits, which are odds of 64 to 1. */
const sureBits = 6;
const sampleBytes = 2000;

/** Windows' numbers for code pages that `TextDecoder` knows by other names. */
const aliases: Readonly<Record<string, string>> = {
  ...{ 866: 'ibm866', 874: 'windows-874', 932: 'shift_jis', 936: 'gbk' },
  ...{ 949: 'euc-kr', 950: 'big5', 65001: 'utf-8' },
};

function resolveEncoding(name: string): string {
  const number = /^(?:cp|windows)?-?(\d+)$/i.exec(name)?.[1];
  try {
    return new TextDecoder(number ? (aliases[number] ?? `windows-${number}`) : name).encoding;
  } catch {
    throw new OptionError(
      `"${name}" is not a known encoding. Examples are utf-8, windows-1252, windows-1251, gbk, shift_jis and cp949.`,
    );
  }
}

/** By the byte-order mark or, without one, by where the zero bytes of ASCII characters lie. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? 'utf-32le' : 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return 'utf-32be';
  const sample = bytes.subarray(0, sampleBytes);
  const zeros = [0, 0];
  for (let at = 0; at < sample.length; at++) if (sample[at] === 0) zeros[at % 2]++;
  const side = zeros.findIndex((count, k) => count > sample.length / 32 && count > 2 * zeros[1 - k]);
  return ['utf-16be', 'utf-16le'][side];
}

/** The first distinct words that are not ASCII. No code page has a byte below 64 within a character. */
function foreignWords(bytes: Uint8Array): Uint8Array[] {
  const words = new Map<string, Uint8Array>();
  for (let at = 0, size = 0; at < bytes.length && size < sampleBytes; at++) {
    if (bytes[at] < 128) continue;
    let first = at;
    while (first > at - 20 && bytes[first - 1] >= 64) first--;
    while (bytes[at] >= 64) at++;
    const word = bytes.subarray(first, Math.min(at, first + sampleBytes));
    if (!words.has(word.join())) size += word.length;
    words.set(word.join(), word);
  }
  return [...words.values()];
}

function read(encoding: string, bytes: Uint8Array): string {
  return encoding === 'utf-8' ? mendedUtf8(bytes) : decodeAs(encoding, bytes);
}

function guess(bytes: Uint8Array): DecodedText {
  const words = foreignWords(bytes);
  const sample = Uint8Array.from(words.flatMap((word) => [...word, 10]));
  const [best, ...others] = guessCodePages(sample);
  const { encoding } = best;
  const text = read(encoding, bytes);
  const quoted = (other: string, word: Uint8Array): string => JSON.stringify(read(other, word).slice(0, 40));
  if (encoding === 'utf-8') {
    const stray = words.find((word) => strictUtf8(word) === undefined) ?? words[0];
    return { text, encoding, doubt: `is UTF-8 but for stray bytes, such as in ${quoted(encoding, stray)}` };
  }
  const differs = (other: string, word: Uint8Array): boolean => read(other, word) !== read(encoding, word);
  const rivals = others.filter((other) => other.bits < best.bits + sureBits && differs(other.encoding, sample));
  if (rivals.length === 0 && !best.odd) return { text, encoding };
  const word = words.find((each) => rivals.some((rival) => differs(rival.encoding, each))) ?? words[0];
  const readings = [best, ...rivals.slice(0, 2)].map((each) => `${quoted(each.encoding, word)} in ${each.encoding}`);
  return { text, encoding, doubt: `is not UTF-8, and its encoding is unclear: one word is ${readings.join(', or ')}` };
}

function decode(file: Uint8Array, what: string, named: string | undefined): DecodedText {
  const given = named === undefined ? undefined : resolveEncoding(named);
  const marked = markedEncoding(file);
  if (marked) return { text: decodeAs(marked, file), encoding: marked };
  // Some code pages give DOS's end mark another meaning.
  const bytes = file.at(-1) === 0x1a ? file.subarray(0, -1) : file;
  const encoding = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 'utf-8' : (given ?? 'utf-8');
  if (encoding === 'utf-8') {
    const text = strictUtf8(bytes) ?? (given && mendedUtf8(bytes));
    return text === undefined ? guess(bytes) : { text, encoding };
  }
  const text = decodeAs(encoding, bytes);
  if (!text.includes('\ufffd')) return { text, encoding };
  const line = text.split('\ufffd', 1)[0].split(/\r\n?|\n/).length;
  throw new ParseError(`Line ${line} of ${what} is not text in the encoding ${named}.`, { line });
}

/**
 * Decodes UTF-8, UTF-16 and UTF-32, and otherwise the likeliest code page. `encoding` settles it for a file that has no
 * byte-order mark. `what` names the file in errors.
 */
export function decodeFile(file: Uint8Array | string, what: string, encoding?: string): DecodedText {
  const decoded = typeof file === 'string' ? { text: file, encoding: 'utf-16le' } : decode(file, what, encoding);
  const text = decoded.text.replaceAll('\ufeff', '').replaceAll('\x1a', '');
  return { ...decoded, text: text.replace(/\r{1,2}\n|\r/g, '\n') };
}
