import type { GraphReport, NlpReport } from '@optigraph/plot';

/** The HTML for `--report`. The drawing libraries are loaded only now, so that other runs do not wait for them. */
export async function renderReport(subject: GraphReport | NlpReport): Promise<string> {
  return (await import('@optigraph/plot')).htmlReport(subject);
}
