import { itemsOf, ownItemsOf, type Structure, walk } from './structure.js';

/** How much a graph holds, its subgraphs included. */
export interface GraphCounts {
  readonly nodes: number;
  readonly subgraphs: number;
  readonly variables: number;
  /** The links included. */
  readonly constraints: number;
  readonly links: number;
}

const shownDepth = 2;
const shownSiblings = 6;

/** Counts through all levels. */
export function count(root: Structure): GraphCounts {
  const { levels } = walk(root);
  return {
    nodes: levels.reduce((total, level) => total + level.nodes().length, 0),
    subgraphs: levels.length - 1,
    variables: itemsOf(levels, 'variables').length,
    constraints: itemsOf(levels, 'rows').length,
    links: ownItemsOf(levels, 'rows').length,
  };
}

function tableRows(level: Structure, depth: number): string[][] {
  const indent = '  '.repeat(depth);
  const { nodes, subgraphs, variables, constraints, links } = count(level);
  const figures = [nodes, subgraphs, variables, constraints, links].map((figure) => figure.toLocaleString('en-US'));
  const children = depth < shownDepth ? level.children() : [];
  const shown = children.length > shownSiblings ? children.slice(0, shownSiblings - depth * 2 - 2) : children;
  const rows = [[indent + level.name, ...figures], ...shown.flatMap((child) => tableRows(child, depth + 1))];
  if (shown.length < children.length) rows.push([`${indent}  … ${children.length - shown.length} more`]);
  return rows;
}

/** A table of the top of a hierarchy, short at any size. */
export function summarize(root: Structure): string {
  const rows = [['graph', 'nodes', 'subgraphs', 'variables', 'constraints', 'links'], ...tableRows(root, 0)];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const align = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(align).join('  ').trimEnd()).join('\n');
}
