import { type AnalysisHints, ResourceError, type SymmetricPattern } from '@optigraph/core';
import type { Block, Shape } from '../blocks/protocol.js';
import { countPrimal, extract, ShapeTable, type Triplets } from '../blocks/shapes.js';
import { concatenate, groupBy, lookUp, membersOf } from '../matrix/arrays.js';
import { entryColumns } from '../matrix/pattern.js';
import { type Dissection, postorder } from '../structure/dissection.js';

/** The most border unknowns that one block may touch. Their dense complement then takes 1 GiB. */
const MAX_TOUCHED = 16_384;

/** A child of a border: a block, or a border further down. */
export interface Branch {
  readonly kind: 'block' | 'border';
  readonly index: number;
  /** The parent's number for each outer unknown that the child touches. */
  readonly slots: Int32Array;
}

/** A border. It numbers its own unknowns first, and then those of outer borders that it or its descendants touch. */
export interface BorderPlan {
  readonly own: Int32Array;
  readonly outer: Int32Array;
  /** The matrix's entries that no descendant takes. */
  readonly triplets: Triplets;
  readonly branches: readonly Branch[];
}

interface Finished extends Omit<Branch, 'slots'> {
  readonly outer: Int32Array;
}

/** A matrix taken apart. Each border comes after its descendants. */
export interface Plan {
  readonly blocks: readonly Block[];
  readonly borders: readonly BorderPlan[];
}

/**
 * The most negative eigenvalues that a block can have if the whole KKT matrix is to meet `maxNegative`. The Hessian
 * must be positive definite on the directions that all constraints leave free, hence on those within the block. So
 * beyond what `maxNegative` tolerates, the block has at most one for each multiplier that it holds or touches.
 */
function negativeLimit(size: number, hints: AnalysisHints, unknowns: Int32Array): number | undefined {
  if (hints.maxNegative === undefined || hints.primalCount === undefined) return hints.maxNegative;
  const tolerated = Math.max(0, hints.maxNegative - (size - hints.primalCount));
  return unknowns.length - countPrimal(unknowns, hints) + tolerated;
}

/** The node of each unknown. */
function nodesOf(size: number, nodes: readonly Dissection[]): Int32Array {
  const nodeOf = new Int32Array(size);
  for (const [n, { unknowns }] of nodes.entries()) for (let k = 0; k < unknowns.length; k++) nodeOf[unknowns[k]] = n;
  return nodeOf;
}

/** Each entry belongs to the deeper of the nodes of its row and column, which in postorder is the earlier. */
function takersOf(rows: Int32Array, columns: Int32Array, nodeOf: Int32Array): Int32Array {
  const takers = new Int32Array(rows.length);
  for (let k = 0; k < takers.length; k++) takers[k] = Math.min(nodeOf[rows[k]], nodeOf[columns[k]]);
  return takers;
}

/** The unknowns in `lists` that are not the node's own, in increasing order. */
function outerUnknowns(lists: readonly Int32Array[], nodeOf: Int32Array, node: number): Int32Array {
  const touched = new Set<number>();
  for (const list of lists) {
    for (let k = 0; k < list.length; k++) if (nodeOf[list[k]] !== node) touched.add(list[k]);
  }
  if (touched.size <= MAX_TOUCHED) return Int32Array.from(touched).sort();
  throw new ResourceError(
    `A block touches ${touched.size} unknowns of the border, and Schur decomposition allows ${MAX_TOUCHED}. ` +
      'Choose blocks that share fewer unknowns, or a solver that does not decompose.',
  );
}

/** Takes a matrix apart along a tree. */
export function planOf(pattern: SymmetricPattern, hints: AnalysisHints, tree: Dissection): Plan {
  const nodes = postorder(tree);
  const nodeOf = nodesOf(pattern.size, nodes);
  const columnOf = entryColumns(pattern);
  const entriesByNode = groupBy(takersOf(pattern.rowIndices, columnOf, nodeOf), nodes.length);

  const blocks: Block[] = [];
  const borders: BorderPlan[] = [];
  const shapes = new ShapeTable(hints.values);
  const numbers = new Int32Array(pattern.size);
  /** The finished nodes whose parents are still to come. */
  const stack: Finished[] = [];
  for (const [n, { unknowns: own, children }] of nodes.entries()) {
    const places = membersOf(entriesByNode, n);
    const [rows, columns] = [lookUp(pattern.rowIndices, places), lookUp(columnOf, places)];
    const below = stack.splice(stack.length - children.length);
    const inherited = below.map(({ outer }: Finished): Int32Array => outer);
    const outer = outerUnknowns([rows, columns, ...inherited], nodeOf, n);
    const unknowns = concatenate([own, outer]);
    for (let k = 0; k < unknowns.length; k++) numbers[unknowns[k]] = k;
    const triplets: Triplets = { rows: lookUp(numbers, rows), columns: lookUp(numbers, columns), places };

    if (children.length > 0 || n === nodes.length - 1) {
      const branches = below.map(
        ({ kind, index, outer }: Finished): Branch => ({ kind, index, slots: lookUp(numbers, outer) }),
      );
      stack.push({ kind: 'border', index: borders.length, outer });
      borders.push({ own, outer, triplets: { ...triplets, places: places.slice() }, branches });
      continue;
    }
    const { entries, ...matrix } = extract(unknowns, triplets, hints, shapes.build(unknowns.length, triplets));
    const shape: Shape = {
      pattern: matrix.pattern,
      hints: {
        zeroDiagonal: matrix.hints.zeroDiagonal,
        primalCount: hints.primalCount === undefined ? undefined : countPrimal(own, hints),
        maxNegative: negativeLimit(pattern.size, hints, unknowns),
      },
      borderSize: outer.length,
      borderPrimalCount: countPrimal(outer, hints),
    };
    stack.push({ kind: 'block', index: blocks.length, outer });
    blocks.push({ shape: shapes.intern(shape, entries), entries, reads: own, writes: own });
  }
  return { blocks, borders };
}
