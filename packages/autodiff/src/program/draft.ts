import { internAll } from '@optigraph/core';
import { IntegerList, NumberList } from '../lists.js';
import type { SumSplitter } from '../model/split-sum.js';
import { indexOf, Kind, kindOf } from '../model/tape.js';
import type { Shape } from '../shapes/shape.js';
import { Columns, type Scope } from './columns.js';
import type { Rows } from './piece.js';
import { TermReader } from './term-reader.js';

/** The rows and terms of a piece, in the order in which they are read. One draft serves piece after piece. */
export class Draft {
  readonly columns: Columns;
  readonly reader: TermReader;
  readonly shapes: Map<Shape, number> = new Map();
  /** For each term: its row, its number in `shapes`, and where its inputs and data start in the reader's lists. */
  readonly termRows: IntegerList = new IntegerList();
  readonly termShapes: IntegerList = new IntegerList();
  readonly termInputs: IntegerList = new IntegerList();
  readonly termData: IntegerList = new IntegerList();
  /** The entry for each of the reader's inputs. */
  readonly slots: IntegerList = new IntegerList();
  /** 1 for each row that is affine in the columns. */
  readonly affine: IntegerList = new IntegerList();
  work: number = 0;
  private readonly scope: Scope;
  private readonly starts: IntegerList = new IntegerList();
  private readonly linearEnds: IntegerList = new IntegerList();
  private readonly constants: NumberList = new NumberList();
  private readonly entryColumns: IntegerList = new IntegerList();
  private readonly coefficients: NumberList = new NumberList();
  /** The latest entry of each column. */
  private readonly latest: IntegerList = new IntegerList();
  private readonly nonlinear: IntegerList = new IntegerList();

  constructor(scope: Scope) {
    this.scope = scope;
    this.columns = new Columns(scope);
    this.reader = new TermReader(scope, this.columns);
  }

  get rowCount(): number {
    return this.starts.length;
  }

  /** Adds a row for a sum that has been split. `own` is the shared node that this row computes, if any. */
  addRow(sum: SumSplitter, own: number): void {
    const { scope, columns, nonlinear } = this;
    const { addends, weights, count } = sum;
    const start = this.entryColumns.length;
    const row = this.starts.push(start);
    let total = sum.constant;
    nonlinear.length = 0;
    for (let k = 0; k < count; k++) {
      const ref = addends[k];
      let column = -1;
      if (kindOf(ref) !== Kind.node) column = columns.ofLeaf(ref);
      else if (ref !== own && scope.tape.isShared(ref)) column = columns.cut(ref);
      if (column >= 0) {
        const entry = this.entryOf(column, start);
        this.coefficients.values[entry] += weights[k];
      } else if (kindOf(ref) === Kind.variable) total += weights[k] * scope.heldValue(indexOf(ref));
      else nonlinear.push(k);
    }
    this.linearEnds.push(this.entryColumns.length);
    this.constants.push(total);
    this.affine.push(1);
    this.work += 1 + count;
    for (let i = 0; i < nonlinear.length; i++) {
      this.addTerm(row, addends[nonlinear.values[i]], weights[nonlinear.values[i]]);
    }
  }

  rows(): Rows {
    const starts = new Int32Array(this.rowCount + 1);
    starts.set(this.starts.values.subarray(0, this.rowCount));
    starts[this.rowCount] = this.entryColumns.length;
    return internAll({
      starts,
      linearEnds: this.linearEnds.toArray(),
      columns: this.entryColumns.toArray(),
      coefficients: this.coefficients.toArray(),
      constants: this.constants.toArray(),
    });
  }

  clear(): void {
    const ofTerms = [this.termRows, this.termShapes, this.termInputs, this.termData, this.slots];
    const ofRows = [this.starts, this.linearEnds, this.constants, this.affine];
    for (const list of [...ofTerms, ...ofRows, this.entryColumns, this.coefficients, this.latest]) list.length = 0;
    this.columns.clear();
    this.reader.clear();
    this.shapes.clear();
    this.work = 0;
  }

  private addTerm(row: number, ref: number, weight: number): void {
    const { reader, shapes } = this;
    const firstInput = reader.inputs.length;
    this.termRows.push(row);
    this.termInputs.push(firstInput);
    this.termData.push(reader.data.length);
    const shape = reader.read(ref, weight);
    let number = shapes.get(shape);
    if (number === undefined) {
      number = shapes.size;
      shapes.set(shape, number);
    }
    this.termShapes.push(number);
    for (let at = firstInput; at < reader.inputs.length; at++) {
      this.slots.push(this.entryOf(reader.inputs.values[at], this.starts.values[row]));
    }
    if (shape.degree > 1) this.affine.values[row] = 0;
    this.work += reader.size;
  }

  private entryOf(column: number, rowStart: number): number {
    const { latest } = this;
    while (latest.length <= column) latest.push(-1);
    if (latest.values[column] < rowStart) {
      latest.values[column] = this.entryColumns.push(column);
      this.coefficients.push(0);
    }
    return latest.values[column];
  }
}
