import { checkOptionNames, OptionError, ParseError } from '@optigraph/core';
import { type DecodedText, decodeFile } from '@optigraph/core/text';

/** How to read a file that people have saved. */
export interface TextFileOptions {
  /** Such as `windows-1251`, `gbk`, `shift_jis` or `cp949`. By default it is detected. */
  readonly encoding?: string;
  /**
   * Told when labels were read by an unsure guess at the encoding. Without it, such a guess raises a `ParseError`,
   * unless it is UTF-8 or Windows-1252.
   */
  readonly onWarning?: (message: string) => void;
}

function decode(file: Uint8Array | string, kind: string, limitMiB: number, encoding?: string): DecodedText {
  if (typeof file !== 'string' && !ArrayBuffer.isView(file)) {
    throw new ParseError(`The ${kind} must be given as a Uint8Array or a string.`);
  }
  if (file.length > limitMiB * 2 ** 20) throw new ParseError(`The ${kind} is larger than the limit, ${limitMiB} MiB.`);
  const decoded = decodeFile(file, `the ${kind}`, encoding);
  if (decoded.text.includes('\0')) {
    throw new ParseError(`The ${kind} is a binary file, such as a workbook or a .mat file. Save it as text in UTF-8.`);
  }
  return decoded;
}

/** The text of a file of which only the ASCII matters, with `\n` for every line end. `kind` names it in errors. */
export function decodeText(file: Uint8Array | string, kind: string, limitMiB: number): string {
  return decode(file, kind, limitMiB).text;
}

/** The same for a file with labels. `checkLabels` takes those that are kept, and reports any doubt about them. */
export function decodeLabelled(
  file: Uint8Array | string,
  kind: string,
  limitMiB: number,
  options: TextFileOptions,
): { text: string; checkLabels(labels: readonly string[]): void } {
  checkOptionNames(`the reader of the ${kind}`, options, ['encoding', 'onWarning']);
  const { onWarning } = options;
  if (onWarning !== undefined && typeof onWarning !== 'function')
    throw new OptionError('"onWarning" must be a function.');
  const { text, encoding, doubt } = decode(file, kind, limitMiB, options.encoding);
  const checkLabels = (labels: readonly string[]): void => {
    if (!doubt || !labels.some((label) => /\P{ASCII}/u.test(label))) return;
    const advice = 'name the encoding (--encoding), or save the file as UTF-8.';
    if (onWarning) onWarning(`The ${kind} ${doubt}. It is read as ${encoding}. If that is wrong, ${advice}`);
    else if (encoding !== 'utf-8' && encoding !== 'windows-1252')
      throw new ParseError(`The ${kind} ${doubt}. Please ${advice}`);
  };
  return { text, checkLabels };
}

/** A user's text in quotes, short enough for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
