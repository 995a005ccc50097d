import { IntegerList } from '../lists.js';
import { indexOf, Kind, kindOf, type Tape } from '../model/tape.js';

/** The expressions to compile, and what their leaves mean. */
export interface Scope {
  readonly tape: Tape;
  readonly variableCount: number;
  /** The index in x of a variable on the tape, or −1 if it is held. */
  readonly positionOf: (variable: number) => number;
  readonly heldValue: (variable: number) => number;
  /** A parameter to be treated as one more variable, after the others. */
  readonly freedParameter?: number;
}

/** Numbers the variables and intermediates of one piece as they turn up. */
export class Columns {
  /** As in `Piece`. */
  readonly sources: IntegerList = new IntegerList();
  /** The reference that each intermediate stands for. */
  readonly intermediates: number[] = [];
  private readonly scope: Scope;
  private readonly ofVariable: Int32Array;
  private readonly ofNode: Map<number, number> = new Map();

  constructor(scope: Scope) {
    this.scope = scope;
    this.ofVariable = new Int32Array(scope.variableCount + 1).fill(-1);
  }

  /** The column of a leaf, or −1 if its value does not come from x. */
  ofLeaf(ref: number): number {
    const { scope } = this;
    let position = -1;
    if (kindOf(ref) === Kind.variable) position = scope.positionOf(indexOf(ref));
    else if (kindOf(ref) === Kind.parameter && indexOf(ref) === scope.freedParameter) position = scope.variableCount;
    if (position < 0) return -1;
    if (this.ofVariable[position] < 0) this.ofVariable[position] = this.sources.push(position);
    return this.ofVariable[position];
  }

  /** The one intermediate in which a node is computed. */
  cut(node: number): number {
    let column = this.ofNode.get(node);
    if (column === undefined) {
      column = this.copy(node);
      this.ofNode.set(node, column);
    }
    return column;
  }

  /** A new intermediate with the value of a reference. */
  copy(ref: number): number {
    return this.sources.push(-this.intermediates.push(ref));
  }

  /** Whether an intermediate came from `cut`. */
  computes(intermediate: number): boolean {
    const column = this.ofNode.get(this.intermediates[intermediate]);
    return column !== undefined && this.sources.values[column] === -1 - intermediate;
  }

  clear(): void {
    const { values, length } = this.sources;
    for (let column = 0; column < length; column++) if (values[column] >= 0) this.ofVariable[values[column]] = -1;
    this.sources.length = 0;
    this.intermediates.length = 0;
    this.ofNode.clear();
  }
}
