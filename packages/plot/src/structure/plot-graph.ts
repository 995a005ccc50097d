import type { GraphView } from '@optigraph/graph';
import { checkPlotOptions, checkRange, type PlotOptions } from '../svg/canvas.js';
import { diagramOf } from './diagram.js';
import { drawDiagram } from './draw-diagram.js';
import { checkGraph, outlineGraph } from './outline.js';

/** How to draw a graph. */
export interface GraphPlotOptions extends PlotOptions {
  /** Draws each subgraph this many levels down as one circle: 1 gives the aggregated form. By default all nodes show. */
  readonly depth?: number;
  /** A graph with more nodes is aggregated until it fits, and the picture says so. From 2 to 50,000. Default 5,000. */
  readonly maxNodes?: number;
}

/** The default of `maxNodes`. */
export const MAX_NODES = 5000;

/** Draws a graph's nodes and hyperedges, coloured by subgraph, as SVG. */
export function plotGraph(graph: GraphView, options: GraphPlotOptions = {}): string {
  checkGraph('plotGraph', graph);
  checkPlotOptions('plotGraph', options, ['depth', 'maxNodes']);
  const { depth = Infinity, maxNodes = MAX_NODES } = options;
  checkRange('plotGraph', 'depth', depth, 0, Infinity);
  checkRange('plotGraph', 'maxNodes', maxNodes, 2, 50_000);
  const outline = outlineGraph(graph);
  return drawDiagram(diagramOf(outline, outline.parts[0], Math.floor(depth), maxNodes), options, graph.name);
}
