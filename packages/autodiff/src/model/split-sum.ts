import { IntegerList, NumberList } from '../lists.js';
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

/** An integer, which keeps the comparison with it fast. */
const noLimit = 2 ** 30 - 1;

/** Writes expressions as weighted sums, looking through additions and through products and quotients with constants. */
export class SumSplitter {
  /** The addends found so far: variables, parameters, shared nodes and other operations. Only `count` are valid. */
  readonly addends: number[] = [];
  readonly weights: number[] = [];
  count: number = 0;
  constant: number = 0;
  private readonly tape: Tape;
  private readonly pending: IntegerList = new IntegerList();
  private readonly pendingWeights: NumberList = new NumberList();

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
    this.defer(root, rootWeight);
    this.advance(noLimit, openRoot ? root : -1);
  }

  /** @internal Queues `weight`·`root` for `advance`, ahead of what is queued already. */
  defer(root: number, weight: number): void {
    this.pending.push(root);
    this.pendingWeights.push(weight);
  }

  /** @internal Splits what is queued until there are `limit` addends, and says whether anything is left. */
  advance(limit: number, opened: number = -1): boolean {
    const { tape, addends, weights, pending, pendingWeights } = this;
    while (pending.length > 0 && this.count < limit) {
      let ref = pending.values[--pending.length];
      let weight = pendingWeights.values[--pendingWeights.length];
      for (let op = this.openOp(ref, opened); weight !== 0; op = this.openOp(ref, opened)) {
        if (op === Op.add || op === Op.sub || op === Op.sum) {
          // The first operand is next, and the others wait in reverse.
          const last = tape.operandCount(ref) - 1;
          const top = pending.extend(last) + last;
          pendingWeights.extend(last);
          for (let k = 1; k <= last; k++) {
            pending.values[top - k] = tape.operand(ref, k);
            pendingWeights.values[top - k] = op === Op.sub ? -weight : weight;
          }
          ref = tape.operand(ref, 0);
          continue;
        }
        if (op === Op.neg) {
          ref = tape.operand(ref, 0);
          weight = -weight;
          continue;
        }
        if (op === Op.mul || op === Op.div) {
          const factorAt = op === Op.mul && kindOf(tape.operand(ref, 0)) === Kind.constant ? 0 : 1;
          const factor = tape.operand(ref, factorAt);
          const value = kindOf(factor) === Kind.constant ? tape.value(factor) : NaN;
          const scaled = op === Op.mul ? weight * value : weight / value;
          if (Number.isFinite(scaled)) {
            ref = tape.operand(ref, 1 - factorAt);
            weight = scaled;
            continue;
          }
        }
        if (kindOf(ref) === Kind.constant) this.constant += weight * tape.value(ref);
        else {
          addends[this.count] = ref;
          weights[this.count++] = weight;
        }
        break;
      }
    }
    return pending.length > 0;
  }

  /** The operation of a node that may be split, and otherwise `call`, which never is. */
  private openOp(ref: number, opened: number): Op {
    return kindOf(ref) === Kind.node && (ref === opened || !this.tape.isShared(ref)) ? this.tape.op(ref) : Op.call;
  }
}
