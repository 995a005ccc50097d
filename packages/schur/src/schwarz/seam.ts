import type { AdjacencyGraph, SymmetricPattern } from '@optigraph/core';
import { gather, range } from '../matrix/arrays.js';
import { placeOf } from '../matrix/pattern.js';
import type { ScaledSystem } from './scaled-system.js';

/**
 * The unknowns that have a neighbour in another part. Every other equation involves one part alone, whose subdomain
 * satisfies it exactly. So after one Schwarz step the residual lies on the seam, and the iteration can work on vectors
 * of that length only.
 */
export class Seam {
  private readonly unknowns: Int32Array;
  private readonly system: ScaledSystem;
  /** The seam's rows of the matrix: each entry's column, and its place among the values. */
  private readonly starts: Int32Array;
  private readonly columns: Int32Array;
  private readonly places: Int32Array;

  constructor(pattern: SymmetricPattern, graph: AdjacencyGraph, parts: readonly Int32Array[], system: ScaledSystem) {
    const { starts, neighbors } = graph;
    const partOf = new Int32Array(pattern.size);
    for (const [p, part] of parts.entries()) for (let k = 0; k < part.length; k++) partOf[part[k]] = p;
    this.system = system;
    this.unknowns = range(pattern.size).filter((v: number): boolean => {
      for (let k = starts[v]; k < starts[v + 1]; k++) if (partOf[neighbors[k]] !== partOf[v]) return true;
      return false;
    });
    this.starts = new Int32Array(this.unknowns.length + 1);
    const columns: number[] = [];
    const places: number[] = [];
    for (const [row, v] of this.unknowns.entries()) {
      for (const column of [v, ...neighbors.subarray(starts[v], starts[v + 1])]) {
        const place = placeOf(pattern, v, column);
        if (place < 0) continue;
        columns.push(column);
        places.push(place);
      }
      this.starts[row + 1] = columns.length;
    }
    this.columns = Int32Array.from(columns);
    this.places = Int32Array.from(places);
  }

  /** The seam's elements of a whole vector. */
  restrict(whole: Float64Array): Float64Array {
    const part = new Float64Array(this.unknowns.length);
    gather(whole, this.unknowns, part);
    return part;
  }

  /** Writes the right-hand side that a scaled residual on the seam stands for, and leaves the rest of `whole` alone. */
  extend(residual: Float64Array, whole: Float64Array): void {
    const { unknowns } = this;
    const { weights } = this.system;
    for (let row = 0; row < unknowns.length; row++) whole[unknowns[row]] = residual[row] / weights[unknowns[row]];
  }

  /** The seam's elements of W·A·x. */
  multiply(x: Float64Array): Float64Array {
    const { unknowns, starts, columns, places } = this;
    const { values, weights } = this.system;
    const product = new Float64Array(unknowns.length);
    for (let row = 0; row < unknowns.length; row++) {
      let total = 0;
      for (let k = starts[row]; k < starts[row + 1]; k++) total += values[places[k]] * x[columns[k]];
      product[row] = weights[unknowns[row]] * total;
    }
    return product;
  }
}
