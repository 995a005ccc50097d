import { ParseError } from '@optigraph/core';

/** UTF-16 without a byte-order mark shows in the zero bytes of its ASCII characters. */
function detectUtf16(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, 2000);
  const zeros = [0, 0];
  for (let i = 0; i < sample.length; i++) if (sample[i] === 0) zeros[i % 2]++;
  if (zeros[1] > sample.length / 4) return 'utf-16le';
  return zeros[0] > sample.length / 4 ? 'utf-16be' : undefined;
}

function decodeBytes(bytes: Uint8Array): string {
  const utf16 = detectUtf16(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Legacy code pages agree on digits and separators, so a wrong guess can only garble a label or a comment.
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** A file's text, without byte-order marks and with `\n` for every line end. `kind` names the file in errors. */
export function decodeText(file: Uint8Array | string, kind: string, limitMiB: number): string {
  if (typeof file !== 'string' && !ArrayBuffer.isView(file)) {
    throw new ParseError(`The ${kind} must be given as a Uint8Array or a string.`);
  }
  if (file.length > limitMiB * 2 ** 20) throw new ParseError(`The ${kind} is larger than the limit, ${limitMiB} MiB.`);
  const text = typeof file === 'string' ? file : decodeBytes(file);
  if (text.includes('\0')) {
    throw new ParseError(`The ${kind} is a binary file, such as a workbook or a .mat file. Save it as text in UTF-8.`);
  }
  return text
    .replaceAll('\ufeff', '')
    .replaceAll('\x1a', '')
    .replace(/\r{1,2}\n|\r/g, '\n');
}

/** A user's text in quotes, short enough for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
