import { ModelError, type Nlp } from '@optigraph/core';
import type { GraphView } from '@optigraph/graph';
import { drawAxes } from '../svg/axes.js';
import { Canvas, checkPlotOptions, type PlotOptions } from '../svg/canvas.js';
import { counted, element, pixels } from '../svg/markup.js';
import { colorAt, colorSubgraphs, INK } from '../svg/palette.js';

/** The most cells along a side. A cell is filled if any entry falls in it. */
const MAX_CELLS = 200;

/** Items sorted by group: each one's group and position, and the position at which each group starts. */
interface Sorted {
  readonly groups: Int32Array;
  readonly positions: Int32Array;
  readonly starts: Int32Array;
}

function sortByGroup(groups: Int32Array, groupCount: number): Sorted {
  const starts = new Int32Array(groupCount + 1);
  for (let i = 0; i < groups.length; i++) starts[groups[i] + 1]++;
  for (let group = 0; group < groupCount; group++) starts[group + 1] += starts[group];
  const next = starts.slice();
  return { groups, positions: groups.map((group) => next[group]++), starts };
}

/** Sorts rows and columns by the root's child that holds them. The root's own come last, as one more group. */
function sortByBlock(nlp: Nlp): { tops: number[]; rows: Sorted; columns: Sorted } {
  const parents = nlp.blocks?.parents ?? Int32Array.of(-1);
  const tops = [...parents.keys()].filter((block) => parents[block] === 0);
  const groups = new Int32Array(parents.length).fill(tops.length);
  for (let block = 1, next = 0; block < parents.length; block++)
    groups[block] = parents[block] === 0 ? next++ : groups[parents[block]];
  const sort = (owners: Int32Array): Sorted =>
    sortByGroup(
      owners.map((block) => groups[block]),
      tops.length + 1,
    );
  return {
    tops,
    rows: sort(nlp.blocks?.constraintBlocks ?? new Int32Array(nlp.constraintCount)),
    columns: sort(nlp.blocks?.variableBlocks ?? new Int32Array(nlp.variableCount)),
  };
}

/** For each colour, a path of unit width through the runs of cells that have it. Cells hold a group plus one, or 0. */
function traceCells(cells: Int32Array, width: number, colors: readonly string[]): Map<string, string> {
  const paths = new Map<string, string>();
  for (let first = 0, end = 1; first < cells.length; first = end++) {
    while (end % width !== 0 && cells[end] === cells[first]) end++;
    if (cells[first] === 0) continue;
    const color = colors[cells[first] - 1];
    paths.set(color, `${paths.get(color) ?? ''}M${first % width} ${Math.floor(first / width)}.5h${end - first}`);
  }
  return paths;
}

/** Draws the Jacobian's pattern, with the names of the blocks of `nlp.blocks` where they are known. */
export function drawMatrix(nlp: Nlp, blockNames: readonly string[], options: PlotOptions): string {
  const { variableCount, constraintCount, jacobianPattern: pattern } = nlp;
  const { tops, rows, columns } = sortByBlock(nlp);
  const { colors, legend } = colorSubgraphs(tops.map((block) => blockNames[block] ?? `block ${block}`));
  const [width, height] = [variableCount, constraintCount].map((count) => Math.max(1, Math.min(MAX_CELLS, count)));
  const cells = new Int32Array(width * height);
  for (let k = 0; k < pattern.rows.length; k++) {
    const row = Math.floor((rows.positions[pattern.rows[k]] * height) / constraintCount);
    const cell = row * width + Math.floor((columns.positions[pattern.columns[k]] * width) / variableCount);
    cells[cell] = Math.max(cells[cell], rows.groups[pattern.rows[k]] + 1);
  }

  const canvas = new Canvas(options, 'Variables in each constraint', 480);
  const { x, y, left, top, right, bottom } = drawAxes(
    canvas,
    { label: 'Variable', domain: [0, Math.max(1, variableCount)], ticks: 'whole' },
    { label: 'Constraint', domain: [Math.max(1, constraintCount), 0], ticks: 'whole' },
    false,
  );
  for (let group = 0; group < tops.length && tops.length <= MAX_CELLS; group++) {
    const [x0, x1, y0, y1] = [
      x(columns.starts[group]),
      x(columns.starts[group + 1]),
      y(rows.starts[group]),
      y(rows.starts[group + 1]),
    ];
    canvas.add(
      element('rect', { x: x0, y: y0, width: x1 - x0, height: y1 - y0, fill: colors[group], opacity: '0.14' }),
    );
  }
  const transform = `matrix(${((right - left) / width).toFixed(4)} 0 0 ${((bottom - top) / height).toFixed(4)} ${pixels(left)} ${pixels(top)})`;
  for (const [stroke, d] of traceCells(cells, width, [...colors, tops.length > 0 ? INK : colorAt(0)])) {
    // The few links between blocks would be lost against the frame.
    const bold = stroke === INK && height === MAX_CELLS ? { 'stroke-width': 2, 'stroke-linecap': 'square' } : {};
    canvas.add(element('path', { d, stroke, transform, 'shape-rendering': 'crispEdges', ...bold }));
  }
  const linked = legend.length > 0 && rows.starts[tops.length] < constraintCount;
  canvas.legend(linked ? [...legend, { label: 'in no subgraph', color: INK }] : legend);
  const cell = `${counted(Math.ceil(constraintCount / height))} × ${counted(Math.ceil(variableCount / width))}`;
  const binned = Math.max(variableCount, constraintCount) > MAX_CELLS ? ` A dot covers up to ${cell} positions.` : '';
  canvas.note(`Entries of the Jacobian: ${counted(pattern.rows.length)}.${binned}`);
  return canvas.toString();
}

/** Draws which variables each constraint uses, as SVG. Subgraphs are blocks on the diagonal, and what joins them comes last. */
export function plotMatrix(model: GraphView | Nlp, options: PlotOptions = {}): string {
  checkPlotOptions('plotMatrix', options);
  if (typeof model === 'object' && model !== null) {
    if ('jacobianPattern' in model) return drawMatrix(model, [], options);
    const compiled = model.compile?.();
    if (compiled) return drawMatrix(compiled.nlp, compiled.blockNames, options);
  }
  throw new ModelError('plotMatrix takes a graph or an Nlp.');
}
