import { type AnalysisHints, ModelError } from '@optigraph/core';
import { type Groups, groupBy, membersOf } from '../matrix/arrays.js';
import { checkLength } from '../matrix/pattern.js';
import { BORDER } from './matrix-graph.js';

/** The caller's tree of blocks. */
export class Hierarchy {
  private readonly owners: Int32Array;
  private readonly children: Groups;
  /** The subtree of block b has the preorder numbers `firsts[b] … firsts[b] + counts[b] − 1`. */
  private readonly firsts: Int32Array;
  private readonly counts: Int32Array;
  /** The unknowns that each block's subtree owns. */
  private readonly weights: Int32Array;

  constructor({ parents, owners }: NonNullable<AnalysisHints['blocks']>, size: number) {
    checkLength('blocks.owners', owners, size);
    const blockCount = Math.max(parents.length, 1);
    this.owners = owners;
    this.weights = new Int32Array(blockCount);
    for (let v = 0; v < size; v++) {
      if (!(owners[v] >= 0 && owners[v] < blockCount)) {
        throw new ModelError(`Unknown ${v} is owned by block ${owners[v]}, but there are ${blockCount} blocks.`);
      }
      this.weights[owners[v]]++;
    }
    this.counts = new Int32Array(blockCount).fill(1);
    for (let b = parents.length - 1; b >= 0; b--) {
      if (b === 0 ? parents[b] !== -1 : !(parents[b] >= 0 && parents[b] < b)) {
        throw new ModelError(`Block ${b} has parent ${parents[b]}: it must be an earlier block, or −1 for block 0.`);
      }
      if (b === 0) break;
      this.counts[parents[b]] += this.counts[b];
      this.weights[parents[b]] += this.weights[b];
    }
    this.children = groupBy(parents, blockCount);
    this.firsts = new Int32Array(blockCount);
    for (let b = 0; b < blockCount; b++) {
      let next = this.firsts[b] + 1;
      for (const child of membersOf(this.children, b)) {
        this.firsts[child] = next;
        next += this.counts[child];
      }
    }
  }

  /** The children of a block that own unknowns. A child that owns all of them is only a wrapper, and is looked into. */
  branches(block: number): Int32Array {
    for (let b = block; ; ) {
      const branches = membersOf(this.children, b).filter((child: number): boolean => this.weights[child] > 0);
      if (branches.length !== 1 || this.weights[branches[0]] < this.weights[b]) return branches;
      b = branches[0];
    }
  }

  /** Labels each of `unknowns` with the index of the branch that owns it, or with `BORDER`. */
  label(branches: Int32Array, unknowns: Int32Array, labels: Int32Array): void {
    const { firsts, counts, owners } = this;
    const last = branches[branches.length - 1];
    const offset = firsts[branches[0]];
    const table = new Int32Array(firsts[last] + counts[last] - offset).fill(BORDER);
    for (const [index, b] of branches.entries()) table.fill(index, firsts[b] - offset, firsts[b] + counts[b] - offset);
    for (let k = 0; k < unknowns.length; k++) {
      const at = firsts[owners[unknowns[k]]] - offset;
      labels[unknowns[k]] = at >= 0 && at < table.length ? table[at] : BORDER;
    }
  }
}
