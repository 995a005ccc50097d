import { Op } from '../operators.js';
import { Kind, kindOf, type Tape } from './tape.js';

/** A model's constraints and objective, as references on a tape. */
export interface Functions {
  readonly tape: Tape;
  readonly rows: Int32Array;
  /** The objective is the sum of the terms times their weights. */
  readonly terms: Int32Array;
  readonly termWeights: Float64Array;
}

/** Writes expressions as weighted sums, looking through additions and through products and quotients with constants. */
export class SumSplitter {
  /** The addends found so far: variables, parameters, shared nodes and other operations. Only `count` are valid. */
  readonly addends: number[] = [];
  readonly weights: number[] = [];
  count: number = 0;
  constant: number = 0;
  private readonly tape: Tape;
  private readonly pending: number[] = [];
  private readonly pendingWeights: number[] = [];

  constructor(tape: Tape) {
    this.tape = tape;
  }

  clear(): void {
    this.count = 0;
    this.constant = 0;
  }

  /** Starts anew with a constraint or, for −1, the objective. */
  splitFunction({ rows, terms, termWeights }: Functions, row: number): void {
    this.clear();
    if (row >= 0) this.add(rows[row], 1);
    else for (let k = 0; k < terms.length; k++) this.add(terms[k], termWeights[k]);
  }

  /** Adds `weight`·`root`. Addends of weight 0 are dropped. With `openRoot`, the root is split even if it is shared. */
  add(root: number, rootWeight: number, openRoot: boolean = false): void {
    const { tape, pending, pendingWeights } = this;
    pending[0] = root;
    pendingWeights[0] = rootWeight;
    for (let top = 1; top > 0; ) {
      const ref = pending[--top];
      const weight = pendingWeights[top];
      if (weight === 0) continue;
      if (kindOf(ref) === Kind.constant) {
        this.constant += weight * tape.value(ref);
        continue;
      }
      if (kindOf(ref) === Kind.node && (!tape.isShared(ref) || (openRoot && ref === root))) {
        const op = tape.op(ref);
        if (op === Op.add || op === Op.sub || op === Op.sum || op === Op.neg) {
          for (let k = tape.operandCount(ref) - 1; k >= 0; k--) {
            pending[top] = tape.operand(ref, k);
            pendingWeights[top++] = op === Op.neg || (op === Op.sub && k === 1) ? -weight : weight;
          }
          continue;
        }
        if (op === Op.mul || op === Op.div) {
          const factorAt = op === Op.mul && kindOf(tape.operand(ref, 0)) === Kind.constant ? 0 : 1;
          const factor = tape.operand(ref, factorAt);
          if (kindOf(factor) === Kind.constant) {
            const scaled = op === Op.mul ? weight * tape.value(factor) : weight / tape.value(factor);
            if (Number.isFinite(scaled)) {
              pending[top] = tape.operand(ref, 1 - factorAt);
              pendingWeights[top++] = scaled;
              continue;
            }
          }
        }
      }
      this.addends[this.count] = ref;
      this.weights[this.count++] = weight;
    }
  }
}
