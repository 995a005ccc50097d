import { OptionError } from '@optigraph/core';

export async function renderReport(_subject: object): Promise<string> {
  throw new OptionError('Reports are not available in this build.');
}
