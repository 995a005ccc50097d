import type { SearchRecord, Solution } from '@optigraph/core';

export const TABLE_HEAD = '     nodes      open        best plan            bound       gap   seconds';

const show = (value: number): string => (Number.isFinite(value) ? value.toExponential(7) : '-');

export const showGap = (gap: number): string => (gap < 10 ? `${(100 * gap).toFixed(gap < 0.01 ? 4 : 2)}%` : '-');

/** `source` names what found a better plan, if that is the occasion. */
export function tableRow(
  { nodes, objective, bound, seconds }: SearchRecord,
  open: number,
  gap: number,
  source = '',
): string {
  const cells = [nodes, open, show(objective), show(bound), showGap(gap), seconds.toFixed(2)];
  const widths = [10, 10, 17, 17, 10, 10];
  return `${cells.map((cell, k) => String(cell).padStart(widths[k])).join('')}  ${source}`.trimEnd();
}

export function describeEnd({ search, objective, feasible, iterations, seconds, message }: Solution): string[] {
  const rows = {
    'Number of Iterations': iterations,
    'Best plan': feasible ? show(objective) : 'none',
    Bound: show(search?.bound ?? NaN),
    Gap: showGap(search?.gap ?? NaN),
    Nodes: search?.nodes,
    Seconds: seconds.total.toFixed(3),
  };
  return [
    '',
    ...Object.entries(rows).map(([name, value]) => `${name.padEnd(24, '.')}: ${value}`),
    '',
    `EXIT: ${message}`,
  ];
}
