import type { ShrinkingGraph } from './reduction.js';

/** Beyond this many columns, vertices outside the leaf share them, which only blurs the degrees. */
const MAX_COLUMNS = 4096;
/** The most columns that one vertex takes. */
const MAX_WIDTH = 4;

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * Orders a small piece of a graph by exact minimum degree, on a matrix of bits with a row for each of its vertices.
 * The separators around the piece have columns too, so that vertices next to them wait (Pellegrini, Roman and Amestoy
 * 2000). A vertex takes columns in proportion to its weight, which makes a row's count of bits its weighted degree.
 */
export class LeafOrdering {
  private readonly graph: ShrinkingGraph;
  private readonly widths: Uint8Array;
  /** Each vertex's first column, or −1 between calls. */
  private readonly columns: Int32Array;
  private readonly columnRows: Int32Array = new Int32Array(MAX_COLUMNS + MAX_WIDTH);
  private readonly degrees: Int32Array;
  private readonly bits: Int32Array;
  /** The first column of each vertex that is still to be eliminated. */
  private readonly live: Int32Array = new Int32Array(MAX_COLUMNS / 32 + 1);
  private words = 0;

  /** `capacity`, the size of the largest leaf, must leave columns for the separators. */
  constructor(graph: ShrinkingGraph, capacity: number) {
    const vertexWeights = graph.vertexWeights ?? new Int32Array(graph.ends.length).fill(1);
    const unit = Math.ceil(vertexWeights.reduce((a, b) => Math.max(a, b), 1) / MAX_WIDTH);
    this.graph = graph;
    this.widths = new Uint8Array(vertexWeights.map((weight) => Math.ceil(weight / unit)));
    this.columns = new Int32Array(vertexWeights.length).fill(-1);
    this.degrees = new Int32Array(capacity);
    this.bits = new Int32Array(capacity * this.live.length);
  }

  /** Reorders `leaf` in place. */
  order(leaf: Int32Array): void {
    const { degrees } = this;
    const vertices = leaf.slice();
    const touched = this.assignColumns(vertices);
    this.fillRows(vertices);
    const remaining = vertices.map((_, row) => row);
    for (let done = 0; done < leaf.length; done++) {
      let best = done;
      for (let i = done + 1, least = degrees[remaining[done]]; i < leaf.length; i++) {
        if (degrees[remaining[i]] >= least) continue;
        best = i;
        least = degrees[remaining[i]];
      }
      const row = remaining[best];
      remaining[best] = remaining[done];
      leaf[done] = vertices[row];
      this.eliminate(row, vertices);
    }
    for (const v of touched) this.columns[v] = -1;
  }

  private assignColumns(vertices: Int32Array): number[] {
    const { columns, widths, live } = this;
    const { starts, ends, neighbors } = this.graph;
    const touched: number[] = [];
    let next = 0;
    for (let row = 0; row < vertices.length; row++) {
      touched.push(vertices[row]);
      columns[vertices[row]] = next;
      this.columnRows[next] = row;
      live[next >> 5] |= 1 << next;
      next += widths[vertices[row]];
    }
    const inner = next;
    for (let row = 0; row < vertices.length; row++) {
      for (let e = starts[vertices[row]]; e < ends[vertices[row]]; e++) {
        const u = neighbors[e];
        if (columns[u] >= 0) continue;
        touched.push(u);
        columns[u] = inner + ((next - inner) % (MAX_COLUMNS - inner));
        next += widths[u];
      }
    }
    this.words = Math.min(live.length, (next + 31) >> 5);
    return touched;
  }

  /** A row has its own vertex's bits too; a degree leaves them out. */
  private fillRows(vertices: Int32Array): void {
    const { bits, words, degrees } = this;
    const { starts, ends, neighbors } = this.graph;
    bits.fill(0, 0, vertices.length * words);
    for (let row = 0; row < vertices.length; row++) {
      const v = vertices[row];
      this.toggle(row, v);
      degrees[row] = 0;
      for (let e = starts[v]; e < ends[v]; e++) {
        this.toggle(row, neighbors[e]);
        degrees[row] += this.widths[neighbors[e]];
      }
    }
  }

  private toggle(row: number, v: number): void {
    const first = this.columns[v];
    for (let column = first; column < first + this.widths[v]; column++) {
      this.bits[row * this.words + (column >> 5)] ^= 1 << column;
    }
  }

  private eliminate(pivot: number, vertices: Int32Array): void {
    const { bits, words, live, degrees } = this;
    const v = vertices[pivot];
    const source = pivot * words;
    live[this.columns[v] >> 5] ^= 1 << this.columns[v];
    for (let word = 0; word < words; word++) {
      for (let rest = bits[source + word] & live[word]; rest !== 0; rest &= rest - 1) {
        const row = this.columnRows[32 * word + 31 - Math.clz32(rest & -rest)];
        let degree = degrees[row] - this.widths[v];
        for (let i = 0, target = row * words; i < words; i++, target++) {
          const added = bits[source + i] & ~bits[target];
          if (added === 0) continue;
          bits[target] |= added;
          degree += countBits(added);
        }
        this.toggle(row, v);
        degrees[row] = degree;
      }
    }
  }
}
