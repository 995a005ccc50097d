import { type AnalysisHints, intern, internAll, type SymmetricPattern } from '@optigraph/core';
import type { ScaledProblem } from '../problem/scaled-problem.js';
import type { Placed, RowIndex } from '../space/kernels/matrix.js';
import type { ColumnPattern } from '../space/layout.js';
import type { Space } from '../space/space.js';
import { runStarts, sameEntries } from '../space/vectors.js';

/** The KKT matrix's pattern, and the position in it of each entry of the problem's Hessian and Jacobian. */
export interface KktStructure {
  readonly pattern: SymmetricPattern;
  readonly coreSize: number;
  readonly byRows: RowIndex;
  readonly hessian: Placed;
  readonly jacobian: Placed;
  readonly hints: AnalysisHints;
}

function commonAncestor(parents: Int32Array, first: number, second: number): number {
  let [a, b] = [first, second];
  while (a !== b) {
    if (a > b) a = parents[a];
    else b = parents[b];
  }
  return a;
}

/** A variable that stands for several belongs to the smallest block that holds them all. */
function blockHints({ model, reduction, coreSize, constraintCount }: ScaledProblem): AnalysisHints['blocks'] {
  if (!model.nlp.blocks) return undefined;
  const { parents, variableBlocks, constraintBlocks } = model.nlp.blocks;
  const { target, rows } = reduction;
  const owners = new Int32Array(coreSize + constraintCount).fill(-1);
  for (let j = 0; j < target.length; j++) {
    const v = target[j];
    if (v >= 0) owners[v] = owners[v] < 0 ? variableBlocks[j] : commonAncestor(parents, owners[v], variableBlocks[j]);
  }
  for (let r = 0; r < rows.length; r++) owners[coreSize + r] = constraintBlocks[rows[r]];
  return { parents, owners };
}

/** Longer columns go to the engine's sort, whose call alone costs as much as sorting this many by insertion. */
const SHORT_COLUMN = 24;

function sortRange(values: Int32Array, from: number, to: number): void {
  if (to - from > SHORT_COLUMN) {
    values.subarray(from, to).sort();
    return;
  }
  for (let k = from + 1; k < to; k++) {
    const value = values[k];
    let place = k;
    for (; place > from && values[place - 1] > value; place--) values[place] = values[place - 1];
    values[place] = value;
  }
}

/** One of the two matrices that make up the variables' columns. Its row i is the KKT matrix's row `offset + i`. */
interface Source extends Placed {
  readonly rows: Int32Array;
  readonly offset: number;
}

/**
 * Lists the rows of column j, in order and without repeats, from `start` on, and sets the sources' slots. It returns
 * the column's end. `places` holds for each row its latest place in `rowIndices`, or −1.
 */
function mergeColumn(j: number, start: number, sources: Source[], rowIndices: Int32Array, places: Int32Array): number {
  let end = start + 1;
  rowIndices[start] = j;
  places[j] = start;
  for (let s = 0; s < sources.length; s++) {
    const { starts, rows, offset } = sources[s];
    for (let k = starts[j]; k < starts[j + 1]; k++) {
      const row = offset + rows[k];
      if (places[row] >= start) continue;
      places[row] = end;
      rowIndices[end++] = row;
    }
  }
  sortRange(rowIndices, start + 1, end);
  for (let k = start + 1; k < end; k++) places[rowIndices[k]] = k;
  for (let s = 0; s < sources.length; s++) {
    const { starts, rows, offset, slots } = sources[s];
    for (let k = starts[j]; k < starts[j + 1]; k++) slots[k] = places[offset + rows[k]];
  }
  return end;
}

function mergeColumns(space: Space, coreSize: number, size: number, sources: Source[]): SymmetricPattern {
  const columnStarts = space.exposedIntegers(size + 1);
  const rowIndices = space.exposedIntegers(sources.reduce((total, { rows }) => total + rows.length, size));
  const places = new Int32Array(size).fill(-1);
  const none: Source[] = [];
  for (let j = 0; j < size; j++) {
    columnStarts[j + 1] = mergeColumn(j, columnStarts[j], j < coreSize ? sources : none, rowIndices, places);
  }
  return { size, ...internAll({ columnStarts, rowIndices: rowIndices.subarray(0, columnStarts[size]) }) };
}

function indexRows(space: Space, { size, columnStarts, rowIndices }: SymmetricPattern): RowIndex {
  const next = runStarts(rowIndices, size);
  for (let i = 0; i <= size; i++) next[i] -= i;
  const index = {
    starts: space.integers(size + 1),
    slots: space.integers(next[size]),
    columns: space.integers(next[size]),
  };
  index.starts.set(next);
  const { slots, columns } = index;
  for (let j = 0; j < size; j++) {
    for (let k = columnStarts[j] + 1; k < columnStarts[j + 1]; k++) {
      const place = next[rowIndices[k]]++;
      slots[place] = k;
      columns[place] = j;
    }
  }
  return internAll(index);
}

/** Every column begins with its diagonal entry, and a multiplier's column holds nothing else. */
export function buildStructure(problem: ScaledProblem): KktStructure {
  const { space, coreSize: n, constraintCount: m } = problem;
  const sourceOf = ({ starts, rows }: ColumnPattern, offset: number): Source => ({
    starts,
    slots: space.integers(rows.length),
    rows,
    offset,
  });
  const [hessian, jacobian] = [sourceOf(problem.hessianPattern, 0), sourceOf(problem.jacobianPattern, n)];
  const pattern = mergeColumns(space, n, n + m, [hessian, jacobian]);
  const zeroDiagonal = new Uint8Array(n + m).fill(1, n);
  for (const row of problem.slackRows) zeroDiagonal[n + row] = 0;
  return {
    pattern,
    coreSize: n,
    byRows: indexRows(space, pattern),
    hessian: { starts: hessian.starts, slots: intern(hessian.slots) },
    jacobian: { starts: jacobian.starts, slots: intern(jacobian.slots) },
    hints: { primalCount: n, zeroDiagonal, maxNegative: m, blocks: blockHints(problem), shared: problem.shared },
  };
}

/** Whether two problems have the same `KktStructure`. */
export function sameStructure(a: ScaledProblem, b: ScaledProblem): boolean {
  const arrays = ({
    jacobianPattern,
    hessianPattern,
    slackRows,
    reduction,
    model,
  }: ScaledProblem): (Int32Array | undefined)[] => [
    jacobianPattern.rows,
    jacobianPattern.columns,
    hessianPattern.rows,
    hessianPattern.columns,
    slackRows,
    reduction.target,
    reduction.rows,
    model.nlp.blocks?.parents,
    model.nlp.blocks?.variableBlocks,
    model.nlp.blocks?.constraintBlocks,
  ];
  const others = arrays(b);
  return arrays(a).every((array, k) => sameEntries(array, others[k]));
}
