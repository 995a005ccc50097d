import type { Factorization, LinearSolver } from '@optigraph/core';
import { denseLdl } from '@optigraph/sparse';
import { densePattern, triangle } from '../matrix/pattern.js';

/**
 * Eliminates the unknowns that a block has put off, however small their pivots. Handing them to the root would be more
 * stable, but the root's matrix would grow with the number of blocks. The method's refinement makes up for it.
 *
 * The remainder is [S Cᵀ; C D], with the border first. What is left of it is S − CᵀD⁻¹C.
 */
export class Leftovers {
  readonly count: number;
  private readonly borderSize: number;
  private readonly solver: LinearSolver = denseLdl().create();
  /** D⁻¹C, by columns. */
  private readonly solved: Float64Array;
  private analyzed = false;

  constructor(borderSize: number, count: number) {
    this.borderSize = borderSize;
    this.count = count;
    this.solved = new Float64Array(borderSize * count);
  }

  /** Both triangles are packed by columns. */
  async factorize(remainder: Float64Array): Promise<Factorization & { complement?: Float64Array }> {
    const { borderSize, count, solver, solved } = this;
    if (!this.analyzed) await solver.analyze(densePattern(count));
    this.analyzed = true;
    const outcome = await solver.factorize(remainder.slice(remainder.length - triangle(count)));
    if (outcome.status !== 'ok') return outcome;
    const complement = new Float64Array(triangle(borderSize));
    const couplings: Float64Array[] = [];
    for (let j = 0, from = 0, to = 0; j < borderSize; j++) {
      const end = from + borderSize - j;
      complement.set(remainder.subarray(from, end), to);
      couplings.push(remainder.subarray(end, end + count));
      solved.set(couplings[j], j * count);
      await solver.solve(solved.subarray(j * count, (j + 1) * count));
      to += borderSize - j;
      from = end + count;
    }
    for (let j = 0, k = 0; j < borderSize; j++) {
      for (let i = j; i < borderSize; i++) complement[k++] -= this.dot(i, couplings[j], 0);
    }
    return { ...outcome, complement };
  }

  /** Turns the head of the remainder's right-hand side into the border's. */
  async forward(reduced: Float64Array): Promise<void> {
    for (let j = 0; j < this.borderSize; j++) reduced[j] -= this.dot(j, reduced, this.borderSize);
    await this.solver.solve(reduced.subarray(this.borderSize));
  }

  /** Completes the remainder's solution, whose head is the border's. */
  backward(reduced: Float64Array): void {
    const { borderSize, count, solved } = this;
    for (let j = 0; j < borderSize; j++) {
      for (let d = 0; d < count; d++) reduced[borderSize + d] -= solved[j * count + d] * reduced[j];
    }
  }

  async dispose(): Promise<void> {
    await this.solver.dispose();
  }

  private dot(column: number, vector: Float64Array, offset: number): number {
    const { count, solved } = this;
    let sum = 0;
    for (let d = 0; d < count; d++) sum += solved[column * count + d] * vector[offset + d];
    return sum;
  }
}
