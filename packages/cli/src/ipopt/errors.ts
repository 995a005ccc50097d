import { OptionError } from '@optigraph/core';
import type { Assignment } from '../settings/assignments.js';

/** A refused option, with the words in which Ipopt refuses it: scripts look for them in the log. */
export class BadOption extends OptionError {
  readonly ipoptWords: string;

  constructor(message: string, { name, text, inFile }: Assignment, fault: 'name' | 'value') {
    super(message);
    const invalid = 'Exception of type: OPTION_INVALID';
    const words = inFile
      ? {
          name: `${invalid}: Read Option: "${name}". It is not a valid option. Check the list of available options.`,
          value: `${invalid}: Setting: "${text}" is not a valid setting for Option: ${name}. Check the option documentation.`,
        }
      : { name: `Unknown keyword "${name}"`, value: `${invalid}: Invalid value "${text}" for option ${name}.` };
    this.ipoptWords = words[fault];
  }
}
