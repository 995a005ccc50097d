import type { CompiledNlp } from '@optigraph/autodiff';
import { groupByKey, indexOf, Kind, kindOf, SumSplitter } from '@optigraph/autodiff/tape';
import { repeat, Sink } from '../bytes/sink.js';
import { realValued, type Suffix, sparseSuffix, suffixTargets } from '../suffix.js';
import { ExpressionWriter } from './expression-writer.js';
import type { Layout } from './layout.js';
import type { PlainModel } from './plain-model.js';

function permute(values: Float64Array, order: Int32Array): Float64Array {
  return new Float64Array(order.length).map((_, k) => values[order[k]]);
}

/** Writes one .nl file, segment by segment. */
export class FileWriter {
  private readonly nlp: CompiledNlp;
  private readonly model: PlainModel;
  private readonly layout: Layout;
  private readonly binary: boolean;
  private readonly sink: Sink;
  private readonly sum: SumSplitter;
  /** By the file's variables; all 0 between linear parts. */
  private readonly coefficients: Float64Array;

  constructor(nlp: CompiledNlp, model: PlainModel, layout: Layout, binary: boolean) {
    this.nlp = nlp;
    this.model = model;
    this.layout = layout;
    this.binary = binary;
    this.sink = new Sink(binary);
    this.sum = new SumSplitter(this.model.tape);
    this.coefficients = new Float64Array(nlp.variableCount);
  }

  *chunks(): Generator<Uint8Array> {
    const { nlp, sink } = this;
    const { variableOrder, constraintOrder } = this.layout;
    this.header();
    for (const suffix of this.suffixes()) {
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
      [[layout.nonlinearConstraints, Number(layout.nonlinearObjective)], 'nonlinear constraints, objectives'],
      [[0, 0], 'network constraints'],
      [[both + constraintsOnly, inObjective, both], 'nonlinear variables in constraints, objectives, both'],
      [[0, 0, Number(this.binary), 1], 'network variables, functions, byte order, flags'],
      [[0, 0, 0, 0, 0], 'discrete variables'],
      [[nlp.jacobianPattern.rows.length, layout.objectiveVariables.length], 'entries in the Jacobian, the gradient'],
      [[0, 0], 'lengths of names'],
      [[...layout.definedCounts, 0, 0], 'defined variables'],
    ];
    sink.line(`${this.binary ? 'b' : 'g'}3 1 1 0\t# written by OptiGraph`);
    for (const [counts, comment] of lines) sink.line(` ${counts.join(' ')}\t# ${comment}`);
  }

  private suffixes(): Suffix[] {
    const { dualStart, scaling } = this.nlp;
    const { variableOrder, constraintOrder } = this.layout;
    const objective = scaling?.objective === undefined ? undefined : Float64Array.of(scaling.objective);
    const candidates: [string, Suffix['target'], Float64Array | undefined, Int32Array][] = [
      ['ipopt_zL_in', 'variables', dualStart?.lowerBoundDuals, variableOrder],
      ['ipopt_zU_in', 'variables', dualStart?.upperBoundDuals, variableOrder],
      ['scaling_factor', 'variables', scaling?.variables, variableOrder],
      ['scaling_factor', 'constraints', scaling?.constraints, constraintOrder],
      ['scaling_factor', 'objectives', objective, Int32Array.of(0)],
    ];
    return candidates.flatMap(([name, target, values, order]) =>
      values ? [sparseSuffix(name, target, permute(values, order), () => true)] : [],
    );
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
      if (lower === upper) sink.letter('4').real(lower);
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
