import { intern, internAll, type TripletPattern } from '@optigraph/core';
import { groupByKey, IntegerList } from '../lists.js';
import { SumSplitter } from '../model/split-sum.js';
import { indexLimit, Kind, kindOf } from '../model/tape.js';
import type { Shape } from '../shapes/shape.js';
import { analyzeGradients, assignLevels } from './chain-analysis.js';
import type { Scope } from './columns.js';
import { denseColumns } from './dense-columns.js';
import { Draft } from './draft.js';
import { groupTerms } from './groups.js';
import type { Pairs } from './pairs.js';
import type { Chain, Piece, Rows } from './piece.js';
import { analyzeProduct } from './product-analysis.js';

/** A piece, and where its numbers go for each `Order`. */
export interface PlacedPiece {
  readonly piece: Piece;
  readonly shapes: readonly Shape[];
  readonly offsets: readonly number[];
}

/** A piece of a program. */
export interface CompiledPiece extends PlacedPiece {
  /** The few nodes, each of many variables, that make its Hessian dense. */
  readonly dense: readonly number[];
}

/** A vector function of x. */
export interface Part {
  readonly pieces: readonly CompiledPiece[];
  readonly jacobian: TripletPattern;
  /** 1 for each output that is affine in x. */
  readonly affine: Uint8Array;
  /** Whether all outputs are polynomials in x of degree 2 at most. */
  readonly quadratic: boolean;
}

/** A compiled model. The objective is the sum of its part's outputs. */
export interface Program {
  readonly objective: Part;
  readonly constraints: Part;
  readonly hessian: TripletPattern | undefined;
}

/** Small enough to stay in cache and to share out evenly, large enough that few columns appear in two pieces. */
const pieceWork = 32_768;
/** For a piece with shared subexpressions, which any later piece that uses them has to compute again. */
const sharingPieceWork = 16 * pieceWork;
const workPerAddend = 8;
/** Keeps the listed multiplications of the chain rule in proportion to the model. */
const listedPerWork = 3;
/** A dense Hessian of about 8,000 variables. Beyond it, a model is better off with an approximation. */
const hessianLimit = 2 ** 25;

class Compiler {
  private readonly scope: Scope;
  private readonly draft: Draft;
  private readonly sum: SumSplitter;
  private readonly hessianRows: IntegerList = new IntegerList();
  private readonly hessianColumns: IntegerList = new IntegerList();
  private hessianFits: boolean = true;
  /** The Hessian's entries beyond one for each operation. */
  private denseEntries: number = 0;
  private pieces: CompiledPiece[] = [];
  private readonly jacobianRows: IntegerList = new IntegerList();
  private readonly jacobianColumns: IntegerList = new IntegerList();
  private readonly affine: IntegerList = new IntegerList();
  private readonly computedBefore: Set<number> = new Set();
  private quadratic: boolean = true;
  private targetWork: number = pieceWork;

  constructor(scope: Scope) {
    this.scope = scope;
    this.draft = new Draft(scope);
    this.sum = new SumSplitter(scope.tape);
  }

  objective(terms: Int32Array, weights: Float64Array): Part {
    const sum = new SumSplitter(this.scope.tape);
    for (let k = terms.length - 1; k >= 0; k--) sum.defer(terms[k], weights[k]);
    // A piece at a time, so that its nodes are still in the cache when its terms are read.
    for (let isLeft = true; isLeft; sum.clear()) {
      isLeft = sum.advance(this.scope.tape.sharesCalls ? indexLimit : Math.ceil(this.targetWork / workPerAddend));
      this.draft.addRow(sum, -1);
      this.finishPiece();
    }
    return this.finishPart();
  }

  constraints(rows: Int32Array): Part {
    const { draft } = this;
    const { tape } = this.scope;
    const { intermediates } = draft.columns;
    let counted = 0;
    let queuedWork = 0;
    let shares = false;
    for (let row = 0; row < rows.length; row++) {
      this.addRow(rows[row], false);
      for (; counted < intermediates.length; counted++) {
        const ref = intermediates[counted];
        if (kindOf(ref) !== Kind.node) continue;
        queuedWork += tape.operandCount(ref);
        shares ||= tape.isShared(ref);
      }
      // A user's function may be costly, so one that could be shared is never computed in two pieces.
      if (tape.sharesCalls && shares) continue;
      if (draft.work + queuedWork < Math.max(this.targetWork, shares ? sharingPieceWork : 0)) continue;
      this.finishPiece();
      counted = 0;
      queuedWork = 0;
      shares = false;
    }
    if (draft.rowCount > 0) this.finishPiece();
    return this.finishPart();
  }

  hessianPattern(): TripletPattern | undefined {
    if (!this.hessianFits || !this.draft.reader.hasHessian) return undefined;
    return internAll({ rows: this.hessianRows.toArray(), columns: this.hessianColumns.toArray() });
  }

  private addRow(root: number, computesRoot: boolean): void {
    const { sum } = this;
    sum.clear();
    sum.add(root, 1, computesRoot);
    this.draft.addRow(sum, computesRoot ? root : -1);
  }

  /** Adds a row for each intermediate, and returns how much of that work an earlier piece has done too. */
  private addIntermediates(): number {
    const { draft, computedBefore } = this;
    const { intermediates } = draft.columns;
    let repeatedWork = 0;
    for (let k = 0; k < intermediates.length; k++) {
      const before = draft.work;
      const computes = draft.columns.computes(k);
      this.addRow(intermediates[k], computes);
      if (computes && computedBefore.has(intermediates[k])) repeatedWork += draft.work - before;
      if (computes) computedBefore.add(intermediates[k]);
    }
    return repeatedWork;
  }

  private finishPiece(): void {
    const { draft } = this;
    const outputCount = draft.rowCount;
    const repeatedWork = this.addIntermediates();
    const rows = draft.rows();
    const sources = intern(draft.columns.sources.toArray());
    const shapes = [...draft.shapes.keys()];
    this.quadratic &&= shapes.every((shape) => shape.degree <= 2);
    const levels = draft.rowCount > outputCount ? assignLevels(rows, sources, outputCount) : undefined;
    const [grouped, pairs] = groupTerms(draft, shapes, levels);
    const [chain, hessian] = levels ? this.chain(rows, sources, levels, pairs, shapes) : [undefined, pairs];

    const offsets = [this.affine.length, this.jacobianRows.length, this.hessianRows.length];
    if (chain) this.addJacobian(chain.gradients.starts.subarray(-outputCount - 1), chain.gradients.variables, sources);
    else this.addJacobian(rows.starts, rows.columns, sources);
    if (hessian) this.addHessian(hessian, sources);
    const sizes = [outputCount, this.jacobianRows.length - offsets[1], this.hessianRows.length - offsets[2]];
    const work = draft.work + (chain ? chain.gradients.variables.length + sizes[2] : 0);
    const dense = chain ? denseColumns(pairs, chain.gradients, hessian?.larger.length ?? Infinity) : [];
    this.pieces.push({
      piece: { sizes, work, sources, rows, ...grouped, chain },
      shapes,
      offsets,
      dense: dense.map((column) => draft.columns.intermediates[-1 - sources[column]]),
    });

    // Where pieces repeat much of each other's work, or the same dense Hessian, fewer of them are better.
    if (chain && (4 * repeatedWork > draft.work || sizes[2] > draft.work))
      this.targetWork = Math.max(4 * this.targetWork, draft.work);
    draft.clear();
  }

  /** Returns the pattern of the Hessian by variables too. */
  private chain(rows: Rows, sources: Int32Array, levels: Int32Array, pairs: Pairs, shapes: Shape[]): [Chain, Pairs?] {
    const { starts: levelStarts, order } = groupByKey(levels, levels[0] + 1);
    const columnOf = new Int32Array(this.draft.columns.intermediates.length);
    for (let column = 0; column < sources.length; column++) {
      if (sources[column] < 0) columnOf[-1 - sources[column]] = column;
    }
    const affine = this.draft.affine.values;
    const outputCount = order.length - columnOf.length;
    for (let at = 0; at < order.length; at++) {
      for (let row = order[at], entry = rows.starts[row]; entry < rows.starts[row + 1]; entry++) {
        const source = sources[rows.columns[entry]];
        if (source < 0) affine[row] &= affine[outputCount - 1 - source];
      }
    }
    const isAffine = (column: number): boolean => sources[column] >= 0 || affine[outputCount - 1 - sources[column]] > 0;
    this.quadratic &&= pairs.larger.every(isAffine) && pairs.smaller.every(isAffine);
    const gradients = analyzeGradients(rows, order, columnOf, sources.length);
    const { work } = this.draft;
    const room = hessianLimit - this.denseEntries + work;
    const analysis = this.hessianFits ? analyzeProduct(pairs, gradients, listedPerWork * work, room) : undefined;
    this.denseEntries += Math.max(0, (analysis?.result.larger.length ?? 0) - work);
    this.hessianFits = analysis !== undefined;
    const branches = shapes.some((shape) => shape.branches);
    const pairCount = pairs.larger.length;
    return [
      {
        order,
        levelStarts,
        columnOf,
        gradients,
        pairCount,
        product: analysis?.product,
        denseProduct: analysis?.denseProduct,
        branches,
      },
      analysis?.result,
    ];
  }

  private addJacobian(starts: Int32Array, columns: Int32Array, sources: Int32Array): void {
    const count = starts[starts.length - 1] - starts[0];
    let at = this.jacobianRows.extend(count);
    this.jacobianColumns.extend(count);
    for (let output = 0; output + 1 < starts.length; output++) {
      const row = this.affine.push(this.draft.affine.values[output]);
      for (let entry = starts[output]; entry < starts[output + 1]; entry++, at++) {
        this.jacobianRows.values[at] = row;
        this.jacobianColumns.values[at] = sources[columns[entry]];
      }
    }
  }

  private addHessian({ larger, smaller }: Pairs, sources: Int32Array): void {
    const first = this.hessianRows.extend(larger.length);
    this.hessianColumns.extend(larger.length);
    for (let k = 0; k < larger.length; k++) {
      this.hessianRows.values[first + k] = Math.max(sources[larger[k]], sources[smaller[k]]);
      this.hessianColumns.values[first + k] = Math.min(sources[larger[k]], sources[smaller[k]]);
    }
  }

  private finishPart(): Part {
    const jacobian = internAll({ rows: this.jacobianRows.toArray(), columns: this.jacobianColumns.toArray() });
    const part = {
      pieces: this.pieces,
      jacobian,
      affine: new Uint8Array(this.affine.toArray()),
      quadratic: this.quadratic,
    };
    this.quadratic = true;
    this.pieces = [];
    for (const list of [this.jacobianRows, this.jacobianColumns, this.affine]) list.length = 0;
    this.computedBefore.clear();
    this.targetWork = pieceWork;
    return part;
  }
}

/** Compiles a weighted sum of terms, and rows, all given by their references. */
export function compileProgram(scope: Scope, terms: Int32Array, weights: Float64Array, rows: Int32Array): Program {
  const compiler = new Compiler(scope);
  const objective = compiler.objective(terms, weights);
  const constraints = compiler.constraints(rows);
  return { objective, constraints, hessian: compiler.hessianPattern() };
}
