import type { Matrix } from './jets.js';

/** Where along an axis a Bézier point of a quintic lies: the grid point that sets it, and the weights of that one's jet. */
type Handle = readonly [point: number, weights: readonly number[]];

/** After this many projections without success, a point gives up its derivatives, which always settles its cells. */
const MOST_PROJECTIONS = 200;
const ROUNDING = 16 * Number.EPSILON;

/** The six Bézier points of an interval. An axis that the table lacks has one. */
function handlesOf(points: Float64Array | undefined, interval: number): Handle[] {
  if (!points) return [[0, [1]]];
  const h = points[interval + 1] - points[interval];
  const near = (point: number, step: number): Handle[] => [
    [point, [1, 0, 0]],
    [point, [1, step / 5, 0]],
    [point, [1, (2 * step) / 5, step ** 2 / 20]],
  ];
  return [...near(interval, h), ...near(interval + 1, -h).reverse()];
}

/** The reach of each entry of the jets along an axis: how far a unit of it moves a Bézier point. */
function reachesOf(points: Float64Array | undefined): number[] {
  if (!points) return [1];
  return Array.from(points).flatMap((point, i) => {
    const h = Math.max(point - (points[i - 1] ?? point), (points[i + 1] ?? point) - point);
    return [1, h / 5, h ** 2 / 20];
  });
}

/**
 * A patch is monotone along an axis if its Bézier points are, and those are linear in the jets. So the jets are projected
 * on one violated inequality after another (Agmon; Motzkin and Schoenberg 1954). Derivatives of 0 satisfy them all.
 */
class Limiter {
  readonly #axes: readonly Float64Array[];
  readonly #jets: Matrix;
  readonly #reaches: readonly number[][];
  /** By the index of each point's value in the jets. */
  readonly #projections: Int32Array;
  /** The inequality under examination: entries of the jets, and their weights. */
  readonly #indices: number[] = [];
  readonly #weights: number[] = [];

  constructor(axes: readonly Float64Array[], jets: Matrix) {
    this.#axes = axes;
    this.#jets = jets;
    this.#reaches = [reachesOf(axes[0]), reachesOf(axes[1])];
    this.#projections = new Int32Array(jets.entries.length);
  }

  /** Projects on each violated inequality of a cell, and returns whether there was one. */
  repair(i: number, j: number): boolean {
    const handles = [handlesOf(this.#axes[0], i), handlesOf(this.#axes[1], j)];
    let changed = false;
    for (let axis = 0; axis < this.#axes.length; axis++) {
      const [along, across] = [handles[axis], handles[1 - axis]];
      const pair = (own: Handle, other: Handle): [Handle, Handle] => (axis === 0 ? [own, other] : [other, own]);
      const height = (own: Handle, other: Handle): number => this.#jets.entries[this.#valueIndex(...pair(own, other))];
      const rises = across.map((other) => height(along[5], other) - height(along[0], other));
      for (const [k, other] of across.entries()) {
        // Where the two edges disagree, only they themselves have a direction to keep.
        const binding = k === 0 || k === across.length - 1 ? [rises[k]] : rises;
        for (const direction of [1, -1]) {
          if (binding.some((rise) => direction * rise < 0)) continue;
          for (let m = 0; m < 5; m++) {
            this.#indices.length = this.#weights.length = 0;
            this.#gather(...pair(along[m + 1], other), direction);
            this.#gather(...pair(along[m], other), -direction);
            changed = this.#project() || changed;
          }
        }
      }
    }
    return changed;
  }

  #valueIndex([i]: Handle, [j]: Handle): number {
    return 3 * i * this.#jets.width + 3 * j;
  }

  #gather(down: Handle, across: Handle, sign: number): void {
    const first = this.#valueIndex(down, across);
    for (let a = 0; a < 3; a++) {
      for (let b = 0; b < across[1].length; b++) {
        const [index, weight] = [first + a * this.#jets.width + b, sign * down[1][a] * across[1][b]];
        if (weight === 0) continue;
        const known = this.#indices.indexOf(index);
        if (known >= 0) this.#weights[known] += weight;
        else this.#weights[this.#indices.push(index) - 1] = weight;
      }
    }
  }

  #project(): boolean {
    const { entries, width } = this.#jets;
    const [indices, weights] = [this.#indices, this.#weights];
    let [slack, size] = [0, 0];
    for (let k = 0; k < indices.length; k++) {
      slack += weights[k] * entries[indices[k]];
      size += Math.abs(weights[k] * entries[indices[k]]);
    }
    if (!(slack < -ROUNDING * size)) return false;

    const owners = new Set<number>();
    const freedoms = indices.map((index, k) => {
      const [row, column] = [Math.floor(index / width), index % width];
      const owner = index - (row % 3) * width - (column % 3);
      if (index === owner || weights[k] === 0 || this.#projections[owner] >= MOST_PROJECTIONS) return 0;
      // The ends stay without curvature.
      const isEnd = (at: number, axis: number): boolean =>
        at === 2 || (at > 0 && at === this.#reaches[axis].length - 1);
      if (isEnd(row, 0) || isEnd(column, 1)) return 0;
      owners.add(owner);
      return 1 / (this.#reaches[0][row] * this.#reaches[1][column]) ** 2;
    });
    const norm = freedoms.reduce((total, freedom, k) => total + freedom * weights[k] ** 2, 0);
    if (norm === 0) return false;
    for (const [k, index] of indices.entries()) entries[index] -= (slack * freedoms[k] * weights[k]) / norm;
    for (const owner of owners) {
      if (++this.#projections[owner] < MOST_PROJECTIONS) continue;
      for (let a = 0; a < 3; a++)
        entries.fill(0, owner + a * width + Number(a === 0), owner + a * width + Math.min(3, width));
    }
    return true;
  }
}

/** Changes the derivatives in the jets until each cell of their quintic rises or falls wherever the table does. */
export function makeMonotone(axes: readonly Float64Array[], jets: Matrix): void {
  const limiter = new Limiter(axes, jets);
  const [rows, columns] = [axes[0].length - 1, (axes[1]?.length ?? 2) - 1];
  const pending = new Set(Array.from({ length: rows * columns }, (_, cell) => cell));
  for (const cell of pending) {
    pending.delete(cell);
    const [i, j] = [Math.floor(cell / columns), cell % columns];
    if (!limiter.repair(i, j)) continue;
    for (let row = Math.max(i - 1, 0); row <= Math.min(i + 1, rows - 1); row++) {
      for (let column = Math.max(j - 1, 0); column <= Math.min(j + 1, columns - 1); column++) {
        pending.add(row * columns + column);
      }
    }
  }
}
