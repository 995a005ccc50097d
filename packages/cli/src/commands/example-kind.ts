import type { GraphView, Result } from '@optigraph/graph';
import type { Chart } from '@optigraph/plot';
import type { Findings, Highlight } from '../results.js';

/** A model, and what is worth showing of its result. */
export interface Example {
  readonly title: string;
  readonly graph: GraphView;
  highlights(result: Result): Highlight[];
  charts?(result: Result): Chart[];
  findings?(result: Result): Promise<Findings | undefined>;
}
