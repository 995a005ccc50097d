import { Op, operators } from '../operators.js';
import type { Pieces } from '../piecewise.js';
import { Circuit, Source } from './circuit.js';
import { TieredKernel } from './kernel.js';
import { mayIgnore, reverseSweep } from './reverse.js';
import { extractRoutine } from './routine.js';

/**
 * A shape is written in postfix order. A token is an `Op`, the next datum, the input k as `firstInput + k`, or the
 * exponent e, a small multiple of ½, as `zeroExponent + 2e`.
 */
export enum Token {
  datum = 64,
  zeroExponent = 128,
  firstInput = 256,
}

/** The form of a term without its variables and numbers, and the code for its value and derivatives. */
export interface Shape {
  /** Another thread rebuilds a shape from its tokens or its pieces. A user's own code has neither. */
  readonly tokens?: Int32Array;
  readonly pieces?: Pieces;
  readonly inputCount: number;
  readonly dataCount: number;
  /** Pairs of inputs whose second derivative is not always 0, in the order of the Hessian's outputs. */
  readonly hessianPairs: readonly number[];
  /** As a polynomial in its inputs; infinite if it is none. */
  readonly degree: number;
  /** Whether it has an operand that may be ignored. */
  readonly branches: boolean;
  /** Whether it has abs, min, max, or a square root that is no denominator. */
  readonly mayKink: boolean;
  /** For the value, the gradient and the Hessian. */
  readonly kernels: readonly Pick<TieredKernel, 'choose'>[];
}

class SymbolicShape implements Shape {
  readonly tokens: Int32Array;
  readonly inputCount: number;
  readonly dataCount: number;
  readonly hessianPairs: number[] = [];
  readonly degree: number;
  readonly branches: boolean;
  readonly mayKink: boolean;
  readonly kernels: TieredKernel[];

  constructor(tokens: Int32Array) {
    const g = new Circuit();
    const stack: number[] = [];
    const inputs: number[] = [];
    let dataCount = 0;
    for (const token of tokens) {
      if (token >= Token.firstInput) {
        const input = token - Token.firstInput;
        inputs[input] = g.source(Source.input, input);
        stack.push(inputs[input]);
      } else if (token > Token.datum) stack.push(g.literal((token - Token.zeroExponent) / 2));
      else if (token === Token.datum) stack.push(g.source(Source.datum, dataCount++));
      else {
        const operands = stack.splice(-operators[token].arity);
        stack.push(g.apply(token, operands[0], operands[1], operands[2]));
      }
    }
    this.tokens = tokens;
    this.inputCount = inputs.length;
    this.dataCount = dataCount;
    this.degree = degreeOf(g, stack[0]);
    this.branches = tokens.some((token) => mayIgnore(token, 1));
    this.mayKink = tokens.some((token, at) => {
      const isRoot = token === Op.sqrt || (token === Op.pow && tokens[at - 1] === Token.zeroExponent + 1);
      return isRoot ? tokens[at + 1] !== Op.div : token === Op.abs || token === Op.min || token === Op.max;
    });

    const first = reverseSweep(g, stack[0], inputs);
    const second: number[] = [];
    for (let i = 0; i < inputs.length; i++) {
      if (!g.active[first[i]]) continue;
      const row = reverseSweep(g, first[i], inputs);
      for (let j = 0; j <= i; j++) {
        if (row[j] === g.zero) continue;
        second.push(row[j]);
        this.hessianPairs.push(i, j);
      }
    }
    this.kernels = [stack, first, second].map(
      (outputs) => new TieredKernel(extractRoutine(g, outputs, inputs.length, dataCount)),
    );
  }
}

/** The Hessian does not show this: that of abs(x) is empty, like that of x. */
function degreeOf(g: Circuit, output: number): number {
  const degrees: number[] = [];
  const degreeAt = (gate: number): number => {
    const [op, a, b, c] = g.gates.slice(4 * gate, 4 * gate + 4);
    if (op === Source.input) return 1;
    if (op === Op.add || op === Op.sub || op === Op.neg) return Math.max(degrees[a], degrees[b]);
    if (op === Op.mul) return degrees[a] + degrees[b];
    if (op === Op.div && degrees[b] === 0) return degrees[a];
    if (op === Op.ifElse && degrees[a] === 0) return Math.max(degrees[b], degrees[c]);
    const exponent = (op === Op.pow && g.literalAt(b)) || 0;
    return exponent > 0 && Number.isInteger(exponent) ? exponent * degrees[a] : Infinity;
  };
  for (let gate = 0; gate <= output; gate++) degrees.push(g.active[gate] ? degreeAt(gate) : 0);
  return degrees[output];
}

/** Shapes outlive models, so that a model that is built again finds its kernels already optimized. */
const shapes = new Map<number, SymbolicShape[]>();
const cacheLimit = 4096;

/** Whether the first `length` tokens are those of a shape. */
export function spells({ tokens: known }: Shape, tokens: Int32Array, length: number): boolean {
  if (known?.length !== length) return false;
  for (let k = 0; k < length; k++) if (known[k] !== tokens[k]) return false;
  return true;
}

/** The shape that the first `length` tokens spell. */
export function shapeOf(tokens: Int32Array, length: number): Shape {
  let hash = 0;
  for (let k = 0; k < length; k++) hash = (Math.imul(hash, 16777619) + tokens[k] + 1) & 0x3fffffff;
  const candidates = shapes.get(hash) ?? [];
  for (let k = 0; k < candidates.length; k++) if (spells(candidates[k], tokens, length)) return candidates[k];
  if (shapes.size >= cacheLimit) shapes.clear();
  const shape = new SymbolicShape(tokens.slice(0, length));
  shapes.set(hash, [...candidates, shape]);
  return shape;
}

/** The gradient (order 1) or the Hessian's entries (order 2) of a single term. */
export function runAlone(
  shape: Shape,
  order: number,
  inputs: readonly number[],
  data: readonly number[],
): Float64Array {
  const out = new Float64Array(order === 1 ? shape.inputCount : shape.hessianPairs.length / 2);
  const terms = { rows: Int32Array.of(0), inputs: Int32Array.from(inputs.keys()), data: Float64Array.of(1, ...data) };
  const range = { count: 1, firstTerm: 0, firstInput: 0, firstDatum: 0 };
  const kernel = shape.kernels[order].choose('interpreted', 1);
  kernel(terms, range, Float64Array.from(inputs), Int32Array.from(out.keys()), 0, out, undefined);
  return out;
}
