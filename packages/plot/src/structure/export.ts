import type { GraphView } from '@optigraph/graph';
import { UndirectedGraph } from 'graphology';
import { colorSubgraphs, INK } from '../svg/palette.js';
import { checkGraph, outlineGraph, type Part, pinsOf } from './outline.js';

/** A DOT string. Graphviz reads backslashes and HTML entities within one, so both are escaped. */
function quote(text: string): string {
  return `"${text
    .replace(/["\\]/g, '\\$&')
    .replaceAll('&', '&amp;')
    .replace(/\r\n?|\n/g, '\\n')
    .replace(/\p{Cc}/gu, ' ')}"`;
}

/** The graph in Graphviz's DOT. Subgraphs are clusters, and an edge of more than two nodes is a point joined to each. */
export function toDot(graph: GraphView): string {
  checkGraph('toDot', graph);
  const { hypergraph, parts, name } = outlineGraph(graph);
  const [root] = parts;
  const { colors } = colorSubgraphs(root.children.map((child) => child.name));
  const lines = [`graph ${quote(root.name)} {`];
  const open: Part[] = [root];
  let top = 0;
  parts.forEach((part, index) => {
    for (; part !== root && open.at(-1) !== part.parent; open.pop()) lines.push('}');
    if (part !== root) {
      open.push(part);
      lines.push(`subgraph cluster_${index} {`, `label=${quote(part.name)};`);
    }
    if (part.parent === root) lines.push(`node [color="${colors[top++]}"];`);
    for (let v = part.first; v < part.localEnd; v++) lines.push(`n${v} [label=${quote(name(v))}];`);
  });
  for (; open.length > 1; open.pop()) lines.push('}');
  for (const edge of parts.flatMap(({ edges }) => edges)) {
    const ends = Array.from(pinsOf(hypergraph, edge), (v) => `n${v}`);
    if (ends.length === 2) lines.push(`${ends.join(' -- ')};`);
    else lines.push(`e${edge} [shape=point]; e${edge} -- {${ends.join(' ')}};`);
  }
  return `${lines.join('\n')}\n}\n`;
}

/**
 * The graph for graphology. Node `n7` is `allNodes()[7]`, with the attributes `kind: 'node'`, `label`, `variables`,
 * `subgraph` (its index in `localSubgraphs()`, or −1) and `color`. An edge of more than two nodes is a node of
 * `kind: 'hyperedge'`, joined to each. An edge's `weight` is its number of links.
 */
export function toGraphology(graph: GraphView): UndirectedGraph {
  checkGraph('toGraphology', graph);
  const { graph: hypergraph, nodes } = graph.hypergraph();
  const membership = graph.membership();
  const { colors } = colorSubgraphs(graph.localSubgraphs().map(({ name }) => name));
  const exported = new UndirectedGraph();
  exported.setAttribute('name', graph.name);
  nodes.forEach((node, v) => {
    const [subgraph, { variables }] = [membership[v], node.counts()];
    exported.addNode(`n${v}`, { kind: 'node', label: node.path, variables, subgraph, color: colors[subgraph] ?? INK });
  });
  for (let edge = 0; edge + 1 < hypergraph.starts.length; edge++) {
    const ends = Array.from(pinsOf(hypergraph, edge), (v) => `n${v}`);
    const links = hypergraph.edgeWeights?.[edge] ?? 1;
    const [center, ...others] = ends.length > 2 ? [exported.addNode(`e${edge}`, { kind: 'hyperedge' }), ...ends] : ends;
    for (const end of others) exported.updateEdge(center, end, ({ weight = 0 }) => ({ weight: weight + links }));
  }
  return exported;
}
