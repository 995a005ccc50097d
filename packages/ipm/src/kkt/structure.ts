import type { AnalysisHints, SymmetricPattern } from '@optigraph/core';
import type { Placed, RowIndex } from '../kernels/matrix.js';
import type { ScaledProblem } from '../problem/scaled-problem.js';
import { runStarts, sameEntries } from '../vectors.js';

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

/** Sorts lower-triangle triplets into columns and merges repeats. `slots` tells where each triplet went. */
function compress(
  size: number,
  rows: Int32Array,
  columns: Int32Array,
): { pattern: SymmetricPattern; slots: Int32Array } {
  const byRow = new Int32Array(rows.length);
  const cursor = runStarts(rows, size);
  for (let k = 0; k < rows.length; k++) byRow[cursor[rows[k]]++] = k;

  const slots = new Int32Array(rows.length);
  const lastRow = cursor.fill(-1);
  const columnStarts = new Int32Array(size + 1);
  for (let position = 0; position < byRow.length; position++) {
    const k = byRow[position];
    const column = columns[k];
    if (lastRow[column] !== rows[k]) columnStarts[column + 1]++;
    lastRow[column] = rows[k];
    slots[k] = columnStarts[column + 1] - 1;
  }
  for (let j = 0; j < size; j++) columnStarts[j + 1] += columnStarts[j];
  const rowIndices = new Int32Array(columnStarts[size]);
  for (let k = 0; k < rows.length; k++) {
    slots[k] += columnStarts[columns[k]];
    rowIndices[slots[k]] = rows[k];
  }
  return { pattern: { size, columnStarts, rowIndices }, slots };
}

function indexRows({ size, columnStarts, rowIndices }: SymmetricPattern): RowIndex {
  const starts = runStarts(rowIndices, size);
  for (let i = 0; i <= size; i++) starts[i] -= i;
  const next = starts.slice();
  const [slots, columns] = [new Int32Array(starts[size]), new Int32Array(starts[size])];
  for (let j = 0; j < size; j++) {
    for (let k = columnStarts[j] + 1; k < columnStarts[j + 1]; k++) {
      const place = next[rowIndices[k]]++;
      slots[place] = k;
      columns[place] = j;
    }
  }
  return { starts, slots, columns };
}

/** Every column begins with its diagonal entry, and a multiplier's column holds nothing else. */
export function buildStructure(problem: ScaledProblem): KktStructure {
  const { team, coreSize: n, constraintCount: m, hessianPattern: hessian, jacobianPattern: jacobian } = problem;
  const jacobianStart = hessian.rows.length;
  const diagonalStart = jacobianStart + jacobian.rows.length;
  const rows = new Int32Array(diagonalStart + n + m);
  const columns = new Int32Array(rows.length);
  rows.set(hessian.rows);
  columns.set(hessian.columns);
  for (let k = 0; k < jacobian.rows.length; k++) rows[jacobianStart + k] = n + jacobian.rows[k];
  columns.set(jacobian.columns, jacobianStart);
  for (let j = 0; j < n + m; j++) {
    rows[diagonalStart + j] = j;
    columns[diagonalStart + j] = j;
  }
  const { pattern, slots } = compress(n + m, rows, columns);
  const zeroDiagonal = new Uint8Array(n + m).fill(1, n);
  for (const row of problem.slackRows) zeroDiagonal[n + row] = 0;
  return {
    pattern: { ...pattern, columnStarts: team.share(pattern.columnStarts), rowIndices: team.share(pattern.rowIndices) },
    coreSize: n,
    byRows: team.shareAll(indexRows(pattern)),
    hessian: { starts: hessian.starts, slots: team.share(slots.slice(0, jacobianStart)) },
    jacobian: { starts: jacobian.starts, slots: team.share(slots.slice(jacobianStart, diagonalStart)) },
    hints: { primalCount: n, zeroDiagonal, maxNegative: m, blocks: blockHints(problem) },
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
