import { forceCollide, forceSimulation } from 'd3-force';
import { extentOf } from '../svg/axes.js';
import { type Box, Canvas, DEFAULT_WIDTH, type PlotOptions } from '../svg/canvas.js';
import { counted, element, pixels, textElement } from '../svg/markup.js';
import type { Diagram, Vertex } from './diagram.js';
import { type Disc, drawLabels } from './labels.js';
import { type Body, layOut, SPRING_LENGTH } from './layout.js';
import type { Coordinates } from './stress.js';

/** Past this many vertices, names show only as tooltips. */
const MAX_LABELS = 30;
/** Past this many vertices there may be no room to keep them all apart. */
const MAX_PARTED = 300;
const STRETCH = 1.3;
const EDGE_COLOR = '#717a86';
const HYPEREDGE_COLOR = '#b3a27e';

/** Fits the layout into a box, stretched a little along the axis that has room to spare, and parts discs that touch. */
function placeDiscs(vertices: readonly Vertex[], [xs, ys]: Coordinates, box: Box): Disc[] {
  const largest = vertices.reduce((most, { count }) => Math.max(most, count), 1);
  const radius = Math.max(1.3, Math.min(largest > 1 ? 18 : 9, 55 / Math.sqrt(vertices.length)));
  const [padX, padY] = vertices.length <= MAX_LABELS ? [radius + 30, radius + 20] : [radius + 8, radius + 8];
  const [[lowX, highX], [lowY, highY]] = [extentOf(xs), extentOf(ys)];
  const fitX = (box.right - box.left - 2 * padX) / Math.max(highX - lowX, 2 * SPRING_LENGTH);
  const fitY = (box.bottom - box.top - 2 * padY) / Math.max(highY - lowY, 1);
  const discs = vertices.map(({ count }, v) => ({
    x: (box.left + box.right) / 2 + (xs[v] - (lowX + highX) / 2) * Math.min(fitX, STRETCH * fitY),
    y: (box.top + box.bottom) / 2 + (ys[v] - (lowY + highY) / 2) * Math.min(fitY, STRETCH * fitX),
    radius: radius * Math.max(0.5, (count / largest) ** 0.25),
  }));
  if (discs.length > MAX_PARTED) return discs;
  forceSimulation(discs)
    .stop()
    .velocityDecay(0.7)
    .force(
      'collision',
      forceCollide<Body & Disc>((disc) => disc.radius + 0.8),
    )
    .tick(30);
  return discs;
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
  canvas.add(element('path', { d: spokes, stroke: HYPEREDGE_COLOR, 'stroke-width': 0.75 * width }));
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

/** Lays a diagram out and draws it as SVG. Diagrams that differ only in their names can share `layouts`. */
export function drawDiagram(
  diagram: Diagram,
  options: PlotOptions,
  title: string,
  layouts?: Map<string, Coordinates>,
): string {
  const key = JSON.stringify([diagram.vertices.map(({ child }) => child), diagram.edges]);
  const layout = layouts?.get(key) ?? layOut(diagram);
  layouts?.set(key, layout);
  const [across, down] = layout.map(extentOf).map(([low, high]) => high - low + 1);
  const width = options.width ?? DEFAULT_WIDTH;
  const canvas = new Canvas(
    options,
    title,
    Math.round(Math.min(330 + width / 5, 150 + (width * down) / Math.max(across, 2 * SPRING_LENGTH))),
  );
  const discs = placeDiscs(diagram.vertices, layout, canvas.area);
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
