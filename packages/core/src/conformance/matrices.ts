import type { AnalysisHints, Inertia, SymmetricPattern } from '../linear-solver.js';

export type Entry = readonly [row: number, column: number, value: number];

/** A matrix whose inertia is known from how it was built. */
export interface TestMatrix {
  readonly pattern: SymmetricPattern;
  readonly values: Float64Array;
  readonly inertia: Inertia;
  readonly hints: AnalysisHints;
}

/** How a KKT matrix is laid out. Equal shapes give equal patterns. */
export interface Shape {
  readonly blockCount: number;
  /** Variables in each block. Half of them have a constraint each. */
  readonly blockSize: number;
  /** `star`: the blocks meet in a few variables of the root. `chain`: each meets the next. */
  readonly coupling: 'star' | 'chain' | 'none';
}

/** Uniform numbers in [0, 1), by the minimal standard generator of Park and Miller. */
export function randomSource(seed: number): () => number {
  let state = 1 + ((Math.abs(seed) * 7919 + 104_729) % 2_147_483_646);
  return (): number => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/** Entries may lie in either triangle, and those at one position add up. */
export function assemble(entries: readonly Entry[], inertia: Inertia, hints: AnalysisHints = {}): TestMatrix {
  const size = inertia.positive + inertia.negative + inertia.zero;
  const sums = new Map<number, number>();
  for (const [i, j, value] of entries) {
    const key = Math.min(i, j) * size + Math.max(i, j);
    sums.set(key, (sums.get(key) ?? 0) + value);
  }
  const keys = [...sums.keys()].sort((a, b) => a - b);
  const columnStarts = new Int32Array(size + 1);
  for (const key of keys) columnStarts[Math.floor(key / size) + 1]++;
  for (let j = 0; j < size; j++) columnStarts[j + 1] += columnStarts[j];
  const pattern = { size, columnStarts, rowIndices: Int32Array.from(keys, (key) => key % size) };
  return { pattern, values: Float64Array.from(keys, (key) => sums.get(key) as number), inertia, hints };
}

export function entriesOf({ pattern: { size, columnStarts, rowIndices }, values }: TestMatrix): Entry[] {
  const entries: Entry[] = [];
  for (let j = 0; j < size; j++) {
    for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) entries.push([rowIndices[k], j, values[k]]);
  }
  return entries;
}

/** The same pattern with other values. */
export function mapValues(matrix: TestMatrix, change: (entry: Entry) => number): TestMatrix {
  return { ...matrix, values: Float64Array.from(entriesOf(matrix), change) };
}

export function multiply(matrix: TestMatrix, x: Float64Array): Float64Array {
  const product = new Float64Array(x.length);
  for (const [i, j, value] of entriesOf(matrix)) {
    product[i] += value * x[j];
    if (i !== j) product[j] += value * x[i];
  }
  return product;
}

/**
 * A well-conditioned matrix [H Jᵀ; J 0] = B + E. B pairs each constraint with a variable in a block [h a; a 0], and
 * gives each other variable a diagonal entry; its eigenvalues exceed 1.5 in size. E holds the rest, with row sums of
 * at most 1. So, by Weyl's inequality, the inertia is B's. Unless `convex`, h is zero and diagonals take either sign.
 */
export function kktMatrix(
  { blockCount, blockSize, coupling }: Shape,
  convex: boolean,
  random: () => number,
): TestMatrix {
  const rootSize = coupling === 'star' ? 3 : 0;
  const primalCount = rootSize + blockCount * blockSize;
  const layout = randomSource(primalCount);
  const pick = (block: number): number => rootSize + block * blockSize + Math.floor(layout() * blockSize);
  const sign = (): number => (random() < 0.5 ? -1 : 1);
  const owners = Array.from({ length: primalCount }, (_, i) => 1 + Math.floor((i - rootSize) / blockSize));
  owners.fill(0, 0, rootSize);

  const strong: Entry[] = [];
  const weak: [number, number][] = [];
  let negative = 0;
  for (let i = 0; i < primalCount; i++) {
    const block = owners[i] - 1;
    if (block >= 0 && i % 2 === 0) {
      const row = owners.push(owners[i]) - 1;
      strong.push([i, i, convex ? 1.5 : 0], [row, i, sign() * (3 + random())], [row, row, 0]);
      weak.push([row, pick(block)], [row, pick(block)]);
      if (rootSize > 0 && layout() < 0.3) weak.push([row, i % rootSize]);
      if (coupling === 'chain' && block > 0 && layout() < 0.3) weak.push([row, pick(block - 1)]);
      negative++;
    } else {
      const diagonal = (convex ? 1 : sign()) * (2 + random());
      strong.push([i, i, diagonal]);
      if (diagonal < 0) negative++;
    }
    if (block >= 0) weak.push([i, pick(block)]);
  }

  const degrees = new Int32Array(owners.length);
  for (const i of weak.flat()) degrees[i]++;
  const rest = weak.map(([i, j]): Entry => [i, j, (sign() * (1 + random())) / 2 / Math.max(degrees[i], degrees[j])]);
  const parents = Int32Array.from({ length: blockCount + 1 }, (_, block) => (block === 0 ? -1 : 0));
  return assemble(
    [...strong, ...rest],
    { positive: owners.length - negative, negative, zero: 0 },
    {
      primalCount,
      zeroDiagonal: Uint8Array.from(owners, (_, i) => Number(i >= primalCount)),
      blocks: { parents, owners: Int32Array.from(owners) },
    },
  );
}
