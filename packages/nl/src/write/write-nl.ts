import type { CompiledNlp } from '@optigraph/autodiff';
import { problemOf } from '@optigraph/autodiff/tape';
import { checkOptionNames, OptionError } from '@optigraph/core';
import { repeat, Sink } from '../bytes/sink.js';
import { FileWriter } from './file-writer.js';
import { layOut } from './layout.js';
import { plainModel } from './plain-model.js';
import { suffixesOf } from './suffixes.js';

/** How to write an .nl file. */
export interface NlWriteOptions {
  /** The default is `text`. */
  readonly format?: 'text' | 'binary';
}

/** A model that is ready to be written. The format puts nonlinear variables and constraints first. */
export interface NlFiles {
  /** For each variable of the file, its index in the model. */
  readonly variableOrder: Int32Array;
  /** For each constraint of the file, its index in the model. */
  readonly constraintOrder: Int32Array;
  /** The bytes of the .nl file, made as they are asked for. */
  chunks(): Iterable<Uint8Array>;
  /** The bytes of the .col file. */
  columnNames(): Iterable<Uint8Array>;
  /** The bytes of the .row file. */
  rowNames(): Iterable<Uint8Array>;
}

function* names(count: number, nameOf: (index: number) => string): Generator<Uint8Array> {
  const sink = new Sink(false);
  yield* repeat(sink, count, (index) =>
    sink.line(
      nameOf(index)
        .replace(/\p{Cc}+/gu, ' ')
        .trim() || '_',
    ),
  );
  yield* sink.finish();
}

/** Prepares a compiled model for writing, with its current bounds, start and parameter values. */
export function writeNl(nlp: CompiledNlp, options: NlWriteOptions = {}): NlFiles {
  checkOptionNames('writeNl', options, ['format']);
  const { format = 'text' } = options;
  if (format !== 'text' && format !== 'binary') throw new OptionError(`"format" is text or binary, not ${format}.`);
  const model = plainModel(problemOf(nlp));
  const layout = layOut(model, nlp);
  const suffixes = suffixesOf(nlp, layout);
  const { variableOrder: variables, constraintOrder: rows } = layout;
  const rowName = (row: number): string => nlp.constraintName?.(row) ?? `c[${row}]`;
  return {
    variableOrder: variables,
    constraintOrder: rows,
    chunks: (): Iterable<Uint8Array> => new FileWriter(nlp, model, layout, suffixes, format === 'binary').chunks(),
    columnNames: (): Iterable<Uint8Array> =>
      names(variables.length, (k) => nlp.variableName?.(variables[k]) ?? `x[${variables[k]}]`),
    rowNames: (): Iterable<Uint8Array> =>
      names(rows.length + 1, (k) => (k < rows.length ? rowName(rows[k]) : 'objective')),
  };
}
