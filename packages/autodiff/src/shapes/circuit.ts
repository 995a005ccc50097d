import { Op, operators } from '../operators.js';

/** Gates without operands. Their `a` is the index of an input, a datum or a literal. */
export enum Source {
  input = -1,
  datum = -2,
  literal = -3,
}

/** Straight-line code under construction. Equal gates are merged, and trivial ones never appear. */
export class Circuit {
  /** Four numbers for each gate: its `Op` or `Source`, and up to three earlier gates. */
  readonly gates: number[] = [];
  readonly literals: number[] = [];
  /** Whether each gate depends on an input. */
  readonly active: boolean[] = [];
  private readonly known: Map<number | string, number> = new Map();
  readonly zero: number = this.literal(0);
  readonly one: number = this.literal(1);

  get size(): number {
    return this.active.length;
  }

  source(kind: Source, index: number): number {
    return this.gate(kind, index, 0, 0, kind === Source.input);
  }

  literal(value: number): number {
    const index = this.literals.indexOf(value);
    return this.source(Source.literal, index >= 0 ? index : this.literals.push(value) - 1);
  }

  /** The value of a gate that is a literal. */
  literalAt(gate: number): number | undefined {
    return this.gates[4 * gate] === Source.literal ? this.literals[this.gates[4 * gate + 1]] : undefined;
  }

  /** Operands that the operation does not take are left at `zero`. */
  apply(op: Op, a: number, b: number = 0, c: number = 0): number {
    const { zero, one, active } = this;
    const first = this.literalAt(a);
    if (first !== undefined) {
      const second = this.literalAt(b);
      if (second !== undefined && op !== Op.ifElse) return this.literal(operators[op].evaluate(first, second, 0));
    }
    switch (op) {
      case Op.add:
        if (a === zero || b === zero) return a === zero ? b : a;
        break;
      case Op.sub:
        if (b === zero) return a;
        break;
      case Op.guardedMul:
        if (first !== undefined || this.literalAt(b) !== undefined) return this.mul(a, b);
        break;
      case Op.mul:
        if (a === zero || b === zero) return zero;
        if (a === one || b === one) return a === one ? b : a;
        break;
      case Op.pow:
        if (b === zero || b === one) return b === zero ? one : a;
        if (Number.isInteger(this.literalAt(b))) return this.wholePower(a, b);
        break;
      case Op.neg:
        if (this.gates[4 * a] === Op.neg) return this.gates[4 * a + 1];
        break;
    }
    const swap = a > b && (op === Op.add || op === Op.mul);
    return this.gate(op, swap ? b : a, swap ? a : b, c, active[a] || active[b] || active[c]);
  }

  mul(a: number, b: number): number {
    return this.apply(Op.mul, a, b);
  }

  reciprocal(a: number): number {
    return this.apply(Op.div, this.one, a);
  }

  /** |u|² and (√s)² are smooth at 0, which the chain rule through abs or sqrt would not find. */
  private wholePower(base: number, exponent: number): number {
    const n = this.literalAt(exponent) as number;
    const [op, inner, innerExponent] = this.gates.slice(4 * base, 4 * base + 3);
    if (op === Op.abs && n % 2 === 0) return this.apply(Op.pow, inner, exponent);
    if (n > 1 && (op === Op.sqrt || (op === Op.pow && this.literalAt(innerExponent) === 0.5))) {
      const power = this.apply(Op.pow, inner, this.literal(n / 2));
      return this.apply(Op.ifElse, this.apply(Op.less, inner, this.zero), this.literal(NaN), power);
    }
    return this.gate(Op.pow, base, exponent, 0, this.active[base]);
  }

  private gate(kind: Op | Source, a: number, b: number, c: number, active: boolean): number {
    // The usual key is a small integer, which a Map finds fastest.
    const key = c === 0 && (a | b) < 4096 ? (((a << 12) | b) << 6) | (kind + 3) : `${kind} ${a} ${b} ${c}`;
    let gate = this.known.get(key);
    if (gate === undefined) {
      gate = this.active.push(active) - 1;
      this.gates.push(kind, a, b, c);
      this.known.set(key, gate);
    }
    return gate;
  }
}
