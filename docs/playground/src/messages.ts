import type { IterationRecord, LinearSolverName, Status } from 'optigraph';
import type { ModelName, PartitionName } from './catalog.js';

/** Everything that the form says about one solve. */
export interface Job {
  readonly model: ModelName;
  /** The numbers in each of the model's fields, by the name of its builder's option. */
  readonly parameters: Readonly<Record<string, number | number[]>>;
  /** By extension, in lower case and with its dot. */
  readonly files: Readonly<Record<string, File | undefined>>;
  /** The text in the editor, for the model `program`. */
  readonly source: string;
  readonly partition: PartitionName;
  readonly parts: number;
  readonly linearSolver: LinearSolverName;
  readonly threads: number;
  readonly tolerance: number;
}

/** From the page to the solver's worker. */
export type Command = { readonly kind: 'solve'; readonly job: Job } | { readonly kind: 'stop' };

/** A label and its value, both plain text. */
export type Fact = readonly [label: string, value: string];

/** What is known of a model before it is solved. Pictures are SVG. */
export interface Outline {
  readonly title: string;
  readonly warnings: readonly string[];
  readonly facts: readonly Fact[];
  /** The graph, if the model has one. */
  readonly structure: readonly string[];
  /** The subgraphs as single nodes, if there are any, and the matrix. */
  readonly blocks: readonly string[];
}

/** How a solve ended. */
export interface Outcome {
  readonly status: Status;
  readonly message: string;
  readonly history: readonly IterationRecord[];
  /** On the result, to stand before the outline's facts. */
  readonly facts: readonly Fact[];
  /** On the effort, to stand after them. */
  readonly effort: readonly Fact[];
  readonly values: readonly Fact[];
  readonly charts: readonly string[];
}

/** A file to offer. */
export interface Download {
  readonly label: string;
  readonly name: string;
  readonly content: Blob;
}

/**
 * From the solver's worker to the page. The last is `done` or `error`. A program says `solving` and `running` as it
 * enters and leaves each solve, and `finished` if it ends with none.
 */
export type Update =
  | { readonly kind: 'built'; readonly outline: Outline }
  | { readonly kind: 'log'; readonly line: string }
  | { readonly kind: 'iteration'; readonly record: IterationRecord }
  | { readonly kind: 'solved'; readonly outcome: Outcome }
  | { readonly kind: 'download'; readonly download: Download }
  | { readonly kind: 'print'; readonly line: string }
  | { readonly kind: 'picture'; readonly svg: string }
  | { readonly kind: 'solving' | 'running' | 'finished' | 'done' }
  | { readonly kind: 'error'; readonly message: string; readonly line?: number };
