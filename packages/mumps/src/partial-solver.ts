import { ModelError, type PartialFactorization, type PartialSolver, type SymmetricPattern } from '@optigraph/core';
import type { Instance } from './instance.js';
import { findLargestEntries } from './largest-entries.js';
import { EngineOwner } from './solver.js';

/** An interior pivot this small, relative to the scaled matrix, would swamp the complement in rounding errors. */
const delayThreshold: number = 1e-13;
/** The same for an unknown's entries in the interior, relative to those in the remainder. */
const weakShare: number = 1e-6;
/** What is left of a row that has cancelled, relative to its largest entry. */
const roundingNoise: number = 1e-15;

/**
 * Partial factorization through MUMPS's Schur complement, ICNTL(19). MUMPS cannot delay a pivot into the complement,
 * but it does list null pivots. Those unknowns, and weak ones, join the remainder for good, and the matrix is analyzed again.
 */
export class MumpsPartialSolver extends EngineOwner implements PartialSolver {
  #pattern: SymmetricPattern = { size: 0, columnStarts: Int32Array.of(0), rowIndices: new Int32Array(0) };
  #borderSize: number = 0;
  /** The unknowns that are not eliminated, counted from 1. */
  #remainder: Int32Array = new Int32Array(0);
  /** 1 for each unknown of the remainder. */
  #kept: Uint8Array = new Uint8Array(0);
  #largest: Float64Array = new Float64Array(0);
  #square: Float64Array = new Float64Array(0);
  #complement: Float64Array = new Float64Array(0);
  #work: Float64Array = new Float64Array(0);
  #reduced: Float64Array = new Float64Array(0);

  analyze(pattern: SymmetricPattern, borderSize: number): void {
    if (!Number.isInteger(borderSize) || borderSize < 0 || borderSize > pattern.size) {
      throw new ModelError(`A border of ${borderSize} does not fit a matrix of size ${pattern.size}.`);
    }
    this.adopt(pattern);
    this.#pattern = pattern;
    this.#borderSize = borderSize;
    this.#work = new Float64Array(pattern.size);
    this.#kept = new Uint8Array(pattern.size);
    this.#largest = new Float64Array(2 * pattern.size);
    this.#setRemainder(Array.from({ length: borderSize }, (_, k) => pattern.size - borderSize + k + 1));
  }

  factorize(values: Float64Array): PartialFactorization {
    const { engine } = this;
    const finite = engine.load(values);
    if (finite) this.#delayWeakUnknowns(values);
    for (;;) {
      const interior = engine.size - this.#remainder.length;
      const outcome = { delayed: this.#remainder.length - this.#borderSize, complement: this.#complement };
      if (finite && interior === 0) {
        this.#copyMatrix(values);
        return { status: 'ok', inertia: { positive: 0, negative: 0, zero: 0 }, ...outcome };
      }
      const ready =
        finite && values.length > 0 && (engine.analyzed || engine.analyze((instance) => this.#configure(instance)));
      const inertia = ready ? engine.factorize(interior) : undefined;
      if (!inertia) return { status: 'singular', ...outcome };
      if (inertia.zero === 0) {
        this.#packSquare();
        return { status: this.#hasEmptyRow() ? 'singular' : 'ok', inertia, ...outcome };
      }
      this.#setRemainder([...this.#remainder, ...engine.instance.integers('pivnul_list', inertia.zero)]);
    }
  }

  forward(rhs: Float64Array, reduced: Float64Array): void {
    this.#condense(rhs);
    reduced.set(this.#reduced);
  }

  /** MUMPS remembers only its latest forward step, so that step is done again from `rhs`, which it left unchanged. */
  backward(rhs: Float64Array, reduced: Float64Array): void {
    this.#condense(rhs);
    this.#reduced.set(reduced.subarray(0, this.#reduced.length));
    if (this.#remainder.length > 0) this.#substitute(2);
    rhs.set(this.#work);
    for (let k = 0; k < this.#remainder.length; k++) rhs[this.#remainder[k] - 1] = reduced[k];
  }

  #setRemainder(unknowns: number[]): void {
    const size = unknowns.length;
    this.engine.dispose();
    this.#remainder = Int32Array.from(unknowns);
    for (const unknown of unknowns) this.#kept[unknown - 1] = 1;
    this.#square = new Float64Array(size * size);
    this.#complement = new Float64Array((size * (size + 1)) / 2);
    this.#reduced = new Float64Array(size);
  }

  /** MUMPS leaves the remainder's rows out of its pivot test, and would take these unstable pivots. */
  #delayWeakUnknowns(values: Float64Array): void {
    const [kept, largest, weak] = [this.#kept, this.#largest, [] as number[]];
    findLargestEntries(this.#pattern, values, kept, largest);
    for (let i = 0; i < kept.length; i++)
      if (!kept[i] && largest[2 * i] < weakShare * largest[2 * i + 1]) weak.push(i + 1);
    if (weak.length > 0) this.#setRemainder([...this.#remainder, ...weak]);
  }

  /** Whether a delayed row has cancelled. Whoever factorizes the remainder could not tell its noise from a small row. */
  #hasEmptyRow(): boolean {
    const size = this.#remainder.length;
    return this.#remainder.some((unknown, i) => {
      if (i < this.#borderSize) return false;
      const noise = roundingNoise * Math.max(this.#largest[2 * unknown - 2], this.#largest[2 * unknown - 1]);
      return this.#remainder.every((_, j) => Math.abs(this.#square[Math.max(i, j) * size + Math.min(i, j)]) <= noise);
    });
  }

  #configure(instance: Instance): void {
    instance.setRealControl(3, delayThreshold);
    if (this.#remainder.length === 0) return;
    instance.setControl(19, 1);
    instance.setInteger('size_schur', this.#remainder.length);
    instance.lend('listvar_schur', this.#remainder);
    instance.lend('schur', this.#square);
    instance.lend('redrhs', this.#reduced);
  }

  /** MUMPS fills the lower triangle of a square that it stores by rows. */
  #packSquare(): void {
    const size = this.#remainder.length;
    for (let j = 0, k = 0; j < size; j++)
      for (let i = j; i < size; i++) this.#complement[k++] = this.#square[i * size + j];
  }

  /** With no interior, which MUMPS refuses, the complement is the matrix. */
  #copyMatrix(values: Float64Array): void {
    const { size, columnStarts, rowIndices } = this.#pattern;
    const places = new Int32Array(size);
    for (let k = 0; k < size; k++) places[this.#remainder[k] - 1] = k;
    for (let j = 0; j < size; j++) {
      for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) {
        const [row, column] = [places[rowIndices[k]], places[j]];
        this.#square[row * size + column] = this.#square[column * size + row] = values[k];
      }
    }
    this.#packSquare();
  }

  #condense(rhs: Float64Array): void {
    this.engine.checkLength(rhs);
    this.#work.set(rhs);
    for (let k = 0; k < this.#remainder.length; k++) this.#reduced[k] = rhs[this.#remainder[k] - 1];
    this.#substitute(this.#remainder.length > 0 ? 1 : 0);
  }

  /** ICNTL(26): 0 solves, 1 condenses the right-hand side onto the remainder, 2 expands the remainder's solution. */
  #substitute(phase: number): void {
    if (this.#remainder.length === this.engine.size) return;
    this.engine.instance.setControl(26, phase);
    this.engine.solve(this.#work);
  }
}
