import type { CompiledNlp, KernelMode } from '@optigraph/autodiff';
import { compileTape } from '@optigraph/autodiff/tape';
import { checkOptionNames, type DualStart, OptionError, type Scaling } from '@optigraph/core';
import { plainBytes } from '../bytes/encoding.js';
import type { Suffix } from '../suffix.js';
import { type Body, readBody } from './body/read-body.js';
import { type Header, readHeader } from './header.js';
import { integersOf } from './integers.js';
import { readNames } from './names.js';
import { specialOrderedSetsOf } from './special-sets.js';

/** How to read an .nl file. */
export interface NlReadOptions {
  /** Which of several objectives to optimize, from 0. The default is the first. */
  readonly objective?: number;
  /** The bytes of the .col file, which names the variables. */
  readonly columnNames?: Uint8Array;
  /** The bytes of the .row file, which names the constraints and objectives. */
  readonly rowNames?: Uint8Array;
  /** Of those two files, such as `windows-1251` or `shift_jis`. By default it is detected. */
  readonly encoding?: string;
  readonly kernels?: KernelMode;
}

/** What an .nl file holds. */
export interface NlModel {
  /**
   * In the file's order, with its `integers` and `complements`. Its `specialOrderedSets`, `dualStart` and `scaling` come
   * from the file's suffixes and starting duals.
   */
  readonly nlp: CompiledNlp;
  /** The numbers in the first line, which a .sol file must repeat. */
  readonly options: readonly number[];
  /** AMPL's `vbtol`, which follows them if the second is 3. */
  readonly boundTolerance?: number;
  readonly objectiveCount: number;
  /** The objective that `nlp` has; 0 also where there is none. */
  readonly objectiveIndex: number;
  readonly suffixes: readonly Suffix[];
  /** What a user should be told, such as that a second objective is left aside. */
  readonly warnings: readonly string[];
}

/** A suffix as a full array. Where it is missing or `accept` fails, the array has `fallback`. */
function denseSuffix(
  { suffixes }: Body,
  header: Header,
  name: string,
  target: Exclude<Suffix['target'], 'problem'>,
  fallback: number,
  accept: (value: number) => boolean = Number.isFinite,
): Float64Array | undefined {
  const matches = suffixes.filter((suffix) => suffix.name === name && suffix.target === target);
  if (matches.length === 0) return undefined;
  const dense = new Float64Array(header[target]).fill(fallback);
  for (const { indices, values } of matches) {
    for (let k = 0; k < indices.length; k++) if (accept(values[k])) dense[indices[k]] = values[k];
  }
  return dense;
}

function dualStartOf(body: Body, header: Header): DualStart | undefined {
  const { duals } = body;
  const lowerBoundDuals = denseSuffix(body, header, 'ipopt_zL_in', 'variables', 0);
  const upperBoundDuals = denseSuffix(body, header, 'ipopt_zU_in', 'variables', 0);
  return (duals ?? lowerBoundDuals ?? upperBoundDuals) && { duals, lowerBoundDuals, upperBoundDuals };
}

function scalingOf(body: Body, header: Header, objective: number, warnings: string[]): Scaling | undefined {
  let ignored = 0;
  const isFactor = (value: number): boolean => {
    if (value < 0 || value === Infinity) ignored++;
    return value > 0 && value < Infinity;
  };
  const [variables, constraints, objectives] = (['variables', 'constraints', 'objectives'] as const).map((target) =>
    denseSuffix(body, header, 'scaling_factor', target, 1, isFactor),
  );
  if (ignored > 0)
    warnings.push(`Negative and infinite values of scaling_factor are ignored; the file has ${ignored}.`);
  return (variables ?? constraints ?? objectives) && { objective: objectives?.[objective], variables, constraints };
}

/** A bound of the variable that the file leaves out of the complementarity does not let the constraint leave 0. */
function complementsOf(body: Body): Int32Array | undefined {
  const { complementarities, variableLower, variableUpper, constraintLower, constraintUpper } = body;
  if (complementarities.length === 0) return undefined;
  const complements = new Int32Array(constraintLower.length).fill(-1);
  for (const { constraint, variable, sides } of complementarities) {
    complements[constraint] = variable;
    if (!(sides & 1) && variableLower[variable] > -Infinity) constraintUpper[constraint] = 0;
    if (!(sides & 2) && variableUpper[variable] < Infinity) constraintLower[constraint] = 0;
  }
  return complements;
}

function warningsFor(header: Header, options: NlReadOptions): string[] {
  const warnings: string[] = [];
  const { objectives } = header;
  if (objectives > 1 && options.objective === undefined) {
    warnings.push(`The model has ${objectives} objectives. Only the first is optimized.`);
  }
  return warnings;
}

/**
 * Reads a text or binary .nl file and compiles it. A malformed file raises a `ParseError` with its line or offset, and
 * a feature that an `Nlp` cannot state raises a `ModelError` that names it.
 */
export function readNl(file: Uint8Array, options: NlReadOptions = {}): NlModel {
  checkOptionNames('readNl', options, ['objective', 'columnNames', 'rowNames', 'encoding', 'kernels']);
  const bytes = plainBytes(file, 'the .nl file');
  const header = readHeader(bytes);
  const { variables, constraints: constraintCount, objectives: objectiveCount } = header;
  const { objective = 0, encoding, kernels } = options;
  if (!Number.isInteger(objective) || objective < 0 || objective >= Math.max(1, objectiveCount)) {
    throw new OptionError(`There is no objective ${objective}: the model has ${objectiveCount}, counted from 0.`);
  }
  const warnings = warningsFor(header, options);
  const variableName = readNames(options.columnNames, '.col', [variables, variables], encoding, warnings);
  const rowCount = constraintCount + header.logicalConstraints + objectiveCount;
  const constraintName = readNames(options.rowNames, '.row', [constraintCount, rowCount], encoding, warnings);

  const body = readBody(bytes, header, constraintName);
  // Nothing else shows that the last number of a file has lost digits.
  if (!header.binary && bytes[bytes.length - 1] > 32) {
    warnings.push(
      'The last line of the .nl file has no line ending. If the file was cut short, its last number is wrong.',
    );
  }
  const { tape, suffixes } = body;
  const complements = complementsOf(body);
  const nameOf = (variable: number): string => variableName?.(variable) ?? `variable ${variable}`;
  const nlp = compileTape(
    {
      tape,
      rows: body.constraints,
      terms: Int32Array.of(body.objectives[objective] ?? tape.constant(0)),
      termWeights: Float64Array.of(1),
      positionOf: (variable: number): number => variable,
      heldValue: (): number => NaN,
      parameterValues: new Float64Array(0),
      variableLower: body.variableLower,
      variableUpper: body.variableUpper,
      start: body.start,
      constraintLower: body.constraintLower,
      constraintUpper: body.constraintUpper,
    },
    {
      maximize: body.maximized[objective] === 1,
      variableName,
      constraintName,
      dualStart: dualStartOf(body, header),
      scaling: scalingOf(body, header, objective, warnings),
      integers: integersOf(header, body.nonlinearEnd),
      specialOrderedSets: specialOrderedSetsOf(suffixes, nameOf, warnings),
      complements,
      kernels,
    },
  );
  const { boundTolerance } = header;
  return {
    nlp,
    options: header.options,
    boundTolerance,
    objectiveCount,
    objectiveIndex: objective,
    suffixes,
    warnings,
  };
}
