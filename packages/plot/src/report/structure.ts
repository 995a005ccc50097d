import { diagramOf } from '../structure/diagram.js';
import { drawDiagram } from '../structure/draw-diagram.js';
import { type Outline, type Part, pinsOf } from '../structure/outline.js';
import { MAX_NODES } from '../structure/plot-graph.js';
import type { Coordinates } from '../structure/stress.js';
import { counted, element, textElement } from '../svg/markup.js';

/** Panels are made, from the top down, until they take this many characters. That bounds the time for layout too. */
const MAX_CHARACTERS = 2_000_000;
const MAX_PANELS = 150;
const MAX_BUTTONS = 1000;
/** The variables of a bare program have no layout in space, and more than this many are only a blur. */
const MAX_VARIABLES = 1000;

/** Numbers the parts so that two get the same number exactly when they look alike, as the scenarios of one model do. */
function numberShapes({ parts, hypergraph, name }: Outline): Map<Part, number> {
  const shapes = new Map<Part, number>();
  const known = new Map<string, number>();
  for (const part of parts.slice(1).reverse()) {
    const key = JSON.stringify([
      Array.from({ length: part.localEnd - part.first }, (_, i) => name(part.first + i)),
      part.children.map((child) => [child.name, shapes.get(child)]),
      part.edges.map((edge) => Array.from(pinsOf(hypergraph, edge), (v) => v - part.first)),
    ]);
    if (!known.has(key)) known.set(key, known.size + 1);
    shapes.set(part, known.get(key) ?? 0);
  }
  return shapes.set(parts[0], 0);
}

function drawPictures(outline: Outline, part: Part, layouts: Map<string, Coordinates>): string {
  const limit = outline.noun === 'node' ? MAX_NODES : MAX_VARIABLES;
  const title =
    counted(part.end - part.first, outline.noun) + (outline.noun === 'node' ? '' : ', joined by constraints');
  const detail = diagramOf(outline, part, Infinity, limit);
  const aggregated = part.children.length > 0 ? diagramOf(outline, part, 1, limit) : detail;
  const subgraphs = counted(part.children.length, 'subgraph');
  if (aggregated.vertices.length === detail.vertices.length)
    return drawDiagram(detail, { width: 1140 }, title, layouts);
  return drawDiagram(detail, {}, title, layouts) + drawDiagram(aggregated, {}, subgraphs, layouts);
}

/** A template for each shape of subgraph, with its pictures and a button for each child, and the place where one shows. */
export function structureSection(outline: Outline): string {
  const shapes = numberShapes(outline);
  const pictures = new Map<number | undefined, [Part, string]>();
  const layouts = new Map<string, Coordinates>();
  const queue = [outline.parts[0]];
  let characters = 0;
  let complete = true;
  for (const part of queue) {
    if (pictures.has(shapes.get(part))) continue;
    complete = characters < MAX_CHARACTERS && pictures.size < MAX_PANELS;
    if (!complete) break;
    const drawn = drawPictures(outline, part, layouts);
    pictures.set(shapes.get(part), [part, drawn]);
    queue.push(...part.children.slice(0, MAX_BUTTONS));
    characters += drawn.length + 80 * Math.min(MAX_BUTTONS, part.children.length);
  }
  const panels = [...pictures].map(([shape, [{ children }, drawn]]) => {
    const buttons = children.slice(0, MAX_BUTTONS).map((child, i) => {
      const panel = shapes.get(child);
      const disabled = pictures.has(panel) ? undefined : '';
      return textElement('button', { type: 'button', 'data-subgraph': i, 'data-panel': panel, disabled }, child.name);
    });
    if (children.length > MAX_BUTTONS)
      buttons.push(`and ${counted(children.length - MAX_BUTTONS)} more that do not open`);
    const content =
      element('div', { class: 'figures' }, drawn) + element('div', { class: 'subgraphs' }, buttons.join(''));
    return shape === 0
      ? element('div', { id: 'panel' }, content)
      : element('template', { id: `panel-${shape}` }, content);
  });
  const [root] = outline.parts;
  const hint = `Click a subgraph to open it.${complete ? '' : ' To keep this page small, those whose names are grey do not open.'}`;
  const trail = element(
    'nav',
    { id: 'trail', 'aria-label': 'Open subgraph' },
    textElement('button', { type: 'button', 'data-panel': 0 }, root.name),
  );
  return (root.children.length > 0 ? textElement('p', { class: 'note' }, hint) + trail : '') + panels.join('');
}
