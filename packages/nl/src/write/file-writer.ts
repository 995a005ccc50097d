import type { CompiledNlp } from '@optigraph/autodiff';
import { groupByKey, indexOf, Kind, kindOf, SumSplitter } from '@optigraph/autodiff/tape';
import { repeat, Sink } from '../bytes/sink.js';
import { realValued, type Suffix, sparseSuffix, suffixTargets } from '../suffix.js';
import { ExpressionWriter } from './expression-writer.js';
import type { Layout } from './layout.js';
import type { PlainModel } from './plain-model.js';
import { permute } from './suffixes.js';

/** Writes one .nl file, segment by segment. */
export class FileWriter {
  private readonly nlp: CompiledNlp;
  private readonly model: PlainModel;
  private readonly layout: Layout;
  private readonly suffixes: readonly Suffix[];
  private readonly binary: boolean;
  private readonly sink: Sink;
  private readonly sum: SumSplitter;
  /** By the file's variables; all 0 between linear parts. */
  private readonly coefficients: Float64Array;

  constructor(nlp: CompiledNlp, model: PlainModel, layout: Layout, suffixes: readonly Suffix[], binary: boolean) {
    this.nlp = nlp;
    this.model = model;
    this.layout = layout;
    this.suffixes = suffixes;
    this.binary = binary;
    this.sink = new Sink(binary);
    this.sum = new SumSplitter(this.model.tape);
    this.coefficients = new Float64Array(nlp.variableCount);
  }

  *chunks(): Generator<Uint8Array> {
    const { nlp, sink } = this;
    const { variableOrder, constraintOrder } = this.layout;
    this.header();
    for (const suffix of this.suffixes) {
      if (suffix.indices.length === 0) continue;
      const kind = suffixTargets.indexOf(suffix.target) + realValued;
      sink.letter('S').integer(kind).integer(suffix.indices.length).name(suffix.name).end();
      yield* this.values(suffix);
    }
    yield* this.nonlinearParts();
    if (nlp.dualStart?.duals) yield* this.starts('d', permute(nlp.dualStart.duals, constraintOrder));
    yield* this.starts('x', permute(nlp.start, variableOrder));
    yield* this.bounds('r', nlp.constraintLower, nlp.constraintUpper, constraintOrder);
    yield* this.bounds('b', nlp.variableLower, nlp.variableUpper, variableOrder);
    yield* this.linearParts();
    yield* sink.finish();
  }

  private header(): void {
    const { nlp, layout, sink } = this;
    const { constraintLower: lower, constraintUpper: upper } = nlp;
    let ranges = 0;
    let equalities = 0;
    for (let row = 0; row < lower.length; row++) {
      if (this.complementOf(row) >= 0) continue;
      if (lower[row] === upper[row]) equalities++;
      else if (lower[row] > -Infinity && upper[row] < Infinity) ranges++;
    }
    // The counts are of prefixes of the variables, so the objective's includes any that lie before its own.
    const [both, constraintsOnly, objectiveOnly] = layout.nonlinearVariables;
    const inObjective = objectiveOnly > 0 ? both + constraintsOnly + objectiveOnly : both;
    const lines: [number[], string][] = [
      [
        [nlp.variableCount, nlp.constraintCount, 1, ranges, equalities],
        'variables, constraints, objectives, ranges, equalities',
      ],
      [
        [layout.nonlinearConstraints, Number(layout.nonlinearObjective), ...this.complementarityCounts()],
        'nonlinear constraints, objectives',
      ],
      [[0, 0], 'network constraints'],
      [[both + constraintsOnly, inObjective, both], 'nonlinear variables in constraints, objectives, both'],
      [[0, 0, Number(this.binary), 1], 'network variables, functions, byte order, flags'],
      [[...layout.integerCounts], 'discrete variables'],
      [[nlp.jacobianPattern.rows.length, layout.objectiveVariables.length], 'entries in the Jacobian, the gradient'],
      [[0, 0], 'lengths of names'],
      [[...layout.definedCounts, 0, 0], 'defined variables'],
    ];
    sink.line(`${this.binary ? 'b' : 'g'}3 1 1 0\t# written by OptiGraph`);
    for (const [counts, comment] of lines) sink.line(` ${counts.join(' ')}\t# ${comment}`);
  }

  private complementOf(row: number): number {
    return this.nlp.complements?.[row] ?? -1;
  }

  /** Which bounds of a row's complement take part: 1 for the lower, plus 2 for the upper. */
  private sidesOf(row: number): number {
    const { variableLower, variableUpper, constraintLower, constraintUpper } = this.nlp;
    const variable = this.complementOf(row);
    const lower = variableLower[variable] > -Infinity && constraintUpper[row] > 0;
    return Number(lower) + 2 * Number(variableUpper[variable] < Infinity && constraintLower[row] < 0);
  }

  /** Of linear and nonlinear complementarities, of those with two bounds, and of those whose bound is not a lower 0. */
  private complementarityCounts(): number[] {
    const { nlp, layout } = this;
    if (!nlp.complements) return [];
    const counts = [0, 0, 0, 0];
    for (const [index, row] of layout.constraintOrder.entries()) {
      if (this.complementOf(row) < 0) continue;
      counts[Number(index < layout.nonlinearConstraints)]++;
      if (this.sidesOf(row) === 3) counts[2]++;
      else if (nlp.variableLower[this.complementOf(row)] !== 0) counts[3]++;
    }
    return counts;
  }

  private *nonlinearParts(): Generator<Uint8Array> {
    const { model, layout, sink, sum } = this;
    const writer = new ExpressionWriter(model.tape, layout, sink);
    for (const [node, index] of layout.defined) {
      sink.letter('V').integer(index).integer(0).integer(0).end();
      writer.definition(node);
      yield* sink.take();
    }
    yield* repeat(sink, layout.constraintOrder.length, (index) => {
      sink.letter('C').integer(index).end();
      sum.splitFunction(model, layout.constraintOrder[index]);
      writer.nonlinearPart(sum);
    });
    sink.letter('O').integer(0).integer(Number(this.nlp.maximize)).end();
    sum.splitFunction(model, -1);
    writer.nonlinearPart(sum);
  }

  private *starts(letter: string, dense: Float64Array): Generator<Uint8Array> {
    const given = sparseSuffix(letter, 'variables', dense, (index) => letter === 'd' || dense[index] !== 0);
    if (given.indices.length === 0) return;
    this.sink.letter(letter).integer(given.indices.length).end();
    yield* this.values(given);
  }

  private values({ indices, values }: Suffix): Generator<Uint8Array> {
    return repeat(this.sink, indices.length, (k) => this.sink.integer(indices[k]).real(values[k]).end());
  }

  private *bounds(
    letter: string,
    lowers: Float64Array,
    uppers: Float64Array,
    order: Int32Array,
  ): Generator<Uint8Array> {
    const { sink } = this;
    if (order.length > 0) sink.letter(letter).end();
    yield* repeat(sink, order.length, (k) => {
      const lower = lowers[order[k]];
      const upper = uppers[order[k]];
      const complement = letter === 'r' ? this.complementOf(order[k]) : -1;
      if (complement >= 0)
        sink
          .letter('5')
          .integer(this.sidesOf(order[k]))
          .integer(this.layout.columnOf[complement] + 1);
      else if (lower === upper) sink.letter('4').real(lower);
      else if (lower === -Infinity && upper === Infinity) sink.letter('3');
      else if (upper === Infinity) sink.letter('2').real(lower);
      else if (lower === -Infinity) sink.letter('1').real(upper);
      else sink.letter('0').real(lower).real(upper);
      sink.end();
    });
  }

  private *linearParts(): Generator<Uint8Array> {
    const { nlp, sink } = this;
    const { columnOf, constraintOrder, objectiveVariables } = this.layout;
    const columns = nlp.jacobianPattern.columns.map((variable) => columnOf[variable]);
    if (nlp.variableCount > 0) {
      const columnStarts = groupByKey(columns, nlp.variableCount).starts;
      sink
        .letter('k')
        .integer(nlp.variableCount - 1)
        .end();
      yield* repeat(sink, nlp.variableCount - 1, (column) => sink.integer(columnStarts[column + 1]).end());
    }
    const { starts } = groupByKey(nlp.jacobianPattern.rows, nlp.constraintCount);
    yield* repeat(sink, constraintOrder.length, (index) => {
      const row = constraintOrder[index];
      this.linearPart('J', index, row, columns.subarray(starts[row], starts[row + 1]).sort());
    });
    this.linearPart(
      'G',
      0,
      -1,
      objectiveVariables.map((variable) => columnOf[variable]),
    );
  }

  /** Lists all of a function's variables, with the coefficient 0 for those that are only in its nonlinear part. */
  private linearPart(letter: string, index: number, row: number, columns: Int32Array): void {
    const { model, sum, sink, coefficients } = this;
    if (columns.length === 0) return;
    sum.splitFunction(model, row);
    for (let k = 0; k < sum.count; k++) {
      const addend = sum.addends[k];
      if (kindOf(addend) === Kind.variable) coefficients[this.layout.columnOf[indexOf(addend)]] += sum.weights[k];
    }
    sink.letter(letter).integer(index).integer(columns.length).end();
    for (const column of columns) {
      sink.integer(column).real(coefficients[column]).end();
      coefficients[column] = 0;
    }
  }
}
