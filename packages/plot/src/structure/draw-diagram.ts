import { scaleLinear } from 'd3-scale';
import { type Box, Canvas, type PlotOptions } from '../svg/canvas.js';
import { counted, element, pixels, textElement } from '../svg/markup.js';
import type { Diagram, Vertex } from './diagram.js';
import { type Disc, drawLabels } from './labels.js';
import { layOut } from './layout.js';

/** Past this many vertices, names show only as tooltips. */
const MAX_LABELS = 60;
const EDGE_COLOR = '#8a929c';
const HYPEREDGE_COLOR = '#b8a98a';

/** Fits the layout into a box. It is stretched by up to half along the axis that has room to spare. */
function placeDiscs(diagram: Diagram, box: Box): Disc[] {
  const { vertices } = diagram;
  const [xs, ys] = layOut(diagram);
  const largest = vertices.reduce((most, { count }) => Math.max(most, count), 1);
  const radius = Math.max(1.3, Math.min(largest > 1 ? 18 : 9, (largest > 1 ? 70 : 60) / Math.sqrt(vertices.length)));
  const [padX, padY] = vertices.length <= MAX_LABELS ? [radius + 30, radius + 20] : [radius + 4, radius + 4];
  const [lowX, highX, lowY, highY] = [xs, ys].flatMap((values) => [
    values.reduce((a, b) => Math.min(a, b), Infinity),
    values.reduce((a, b) => Math.max(a, b), -Infinity),
  ]);
  const fitX = (box.right - box.left - 2 * padX) / Math.max(highX - lowX, 60);
  const fitY = (box.bottom - box.top - 2 * padY) / Math.max(highY - lowY, 60);
  const axis = (middle: number, center: number, scale: number): ((value: number) => number) =>
    scaleLinear([middle, middle + 1], [center, center + scale]);
  const x = axis((lowX + highX) / 2, (box.left + box.right) / 2, Math.min(fitX, 1.5 * fitY));
  const y = axis((lowY + highY) / 2, (box.top + box.bottom) / 2, Math.min(fitY, 1.5 * fitX));
  return vertices.map(({ count }, v) => ({
    x: x(xs[v]),
    y: y(ys[v]),
    radius: radius * Math.max(0.5, (count / largest) ** 0.25),
  }));
}

/** Draws a pair as a line, and a larger edge as spokes to a square. Returns the directions in which lines leave each disc. */
function drawEdges(canvas: Canvas, { edges }: Diagram, discs: readonly Disc[]): number[][] {
  const angles = discs.map((): number[] => []);
  const side = Math.max(1, Math.min(7, 60 / Math.sqrt(discs.length)));
  const segment = (v: number, x: number, y: number): string => {
    angles[v].push(Math.atan2(y - discs[v].y, x - discs[v].x));
    return `M${pixels(discs[v].x)} ${pixels(discs[v].y)}l${pixels(x - discs[v].x)} ${pixels(y - discs[v].y)}`;
  };
  let [lines, spokes, squares] = ['', '', ''];
  for (const edge of edges) {
    if (edge.length === 2) {
      lines += segment(edge[0], discs[edge[1]].x, discs[edge[1]].y);
      segment(edge[1], discs[edge[0]].x, discs[edge[0]].y);
      continue;
    }
    const x = edge.reduce((sum, v) => sum + discs[v].x, 0) / edge.length;
    const y = edge.reduce((sum, v) => sum + discs[v].y, 0) / edge.length;
    spokes += edge.map((v) => segment(v, x, y)).join('');
    squares += `M${pixels(x - side / 2)} ${pixels(y)}h${pixels(side)}`;
  }
  const width = Math.max(0.4, Math.min(1.6, 18 / Math.sqrt(edges.length)));
  canvas.add(element('path', { d: spokes, stroke: HYPEREDGE_COLOR, 'stroke-width': 0.8 * width }));
  canvas.add(element('path', { d: squares, stroke: HYPEREDGE_COLOR, 'stroke-width': side }));
  canvas.add(element('path', { d: lines, stroke: EDGE_COLOR, 'stroke-width': width }));
  return angles;
}

function drawVertices(canvas: Canvas, { vertices, noun }: Diagram, discs: readonly Disc[]): void {
  const groups = new Map<string, { vertex: Vertex; circles: string[] }>();
  vertices.forEach((vertex, v) => {
    const { label, count, child, color } = vertex;
    const group = groups.get(child + color) ?? { vertex, circles: [] };
    groups.set(child + color, group);
    // A node above the subgraphs, such as a first stage, would be lost among theirs.
    const r = child < 0 && vertices[1]?.child >= 0 ? Math.max(5, discs[v].radius) : discs[v].radius;
    const tooltip = textElement('title', {}, count === 1 ? label : `${label}: ${counted(count, noun)}`);
    group.circles.push(element('circle', { cx: discs[v].x, cy: discs[v].y, r }, tooltip));
  });
  for (const { vertex, circles } of [...groups.values()].reverse()) {
    const subgraph = vertex.child >= 0 ? vertex.child : undefined;
    canvas.add(element('g', { fill: vertex.color, 'data-subgraph': subgraph }, circles.join('')));
  }
}

/** Lays a diagram out and draws it as SVG. */
export function drawDiagram(diagram: Diagram, options: PlotOptions, title: string): string {
  const canvas = new Canvas(options, title, 440);
  const discs = placeDiscs(diagram, canvas.area);
  const angles = drawEdges(canvas, diagram, discs);
  drawVertices(canvas, diagram, discs);
  if (discs.length <= MAX_LABELS)
    drawLabels(
      canvas,
      discs,
      diagram.vertices.map(({ label }) => label),
      angles,
    );
  const hasHyperedges = diagram.edges.some(({ length }) => length > 2);
  canvas.legend([
    ...diagram.legend,
    ...(hasHyperedges ? [{ label: 'hyperedge', color: HYPEREDGE_COLOR, shape: 'square' } as const] : []),
  ]);
  canvas.note(discs.length > 0 ? diagram.notes.join(' ') : `There are no ${diagram.noun}s.`);
  return canvas.toString();
}
