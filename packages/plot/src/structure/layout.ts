import { forceLink, forceManyBody, forceSimulation, forceX, forceY, type SimulationNodeDatum } from 'd3-force';
import { extentOf } from '../svg/axes.js';
import type { Diagram } from './diagram.js';
import { type Coordinates, minimizeStress } from './stress.js';

/** A point that d3's forces can move. */
export interface Body extends SimulationNodeDatum {
  x: number;
  y: number;
}

/** The length of an edge in a layout. */
export const SPRING_LENGTH = 30;
/** A larger hyperedge would crumple the picture, so it pulls only on vertices that nothing else holds together. */
const MAX_PULLING_PINS = 12;
const HUB_DEGREE = 10;

/** Springs for the edges. A hyperedge of four or more pulls its vertices to an extra body, unless springs join them already. */
function springsOf({ vertices, edges }: Diagram): number[][] {
  const joined = vertices.map(() => new Set<number>());
  const leaders = vertices.map((_, v) => v);
  const component = (start: number): number => {
    let v = start;
    for (; leaders[v] !== v; v = leaders[v]) leaders[v] = leaders[leaders[v]];
    return v;
  };
  const join = (u: number, v: number): void => {
    joined[u].add(v);
    joined[v].add(u);
  };
  for (const edge of edges) {
    if (edge.length > MAX_PULLING_PINS && edge.every((v) => component(v) === component(edge[0]))) continue;
    if (edge.some((u) => edge.every((v) => v === u || joined[u].has(v)))) continue;
    const hub = edge.length > 3 ? joined.push(new Set()) - 1 : undefined;
    edge.forEach((v, i) => {
      join(v, hub ?? edge[(i + 1) % edge.length]);
      leaders[component(v)] = component(edge[0]);
    });
  }
  return joined.map((neighbors) => [...neighbors]);
}

/** Turns the points so that their longest extent is horizontal, with the first point on the left. */
function level(bodies: readonly Body[]): Coordinates {
  const mean = (value: (body: Body) => number): number =>
    bodies.reduce((sum, body) => sum + value(body), 0) / bodies.length;
  const [cx, cy] = [mean(({ x }) => x), mean(({ y }) => y)];
  const angle =
    Math.atan2(
      2 * mean(({ x, y }) => (x - cx) * (y - cy)),
      mean(({ x, y }) => (x - cx) ** 2 - (y - cy) ** 2),
    ) / 2;
  const sign = (bodies[0].x - cx) * Math.cos(angle) + (bodies[0].y - cy) * Math.sin(angle) > 0 ? -1 : 1;
  const [cos, sin] = [sign * Math.cos(angle), sign * Math.sin(angle)];
  return [
    Float64Array.from(bodies, ({ x, y }) => x * cos + y * sin),
    Float64Array.from(bodies, ({ x, y }) => y * cos - x * sin),
  ];
}

/** Bends a long, thin layout into an arch, which leaves its vertices more than twice the room. */
function bend([xs, ys]: Coordinates): Coordinates {
  const [[left, right], [top, bottom]] = [extentOf(xs), extentOf(ys)];
  if (xs.length < 20 || right - left < 5 * (bottom - top)) return [xs, ys];
  const radius = (right - left) / (1.4 * Math.PI);
  const along = (axis: (angle: number) => number): Float64Array =>
    xs.map((x, v) => (radius + ys[v] - (top + bottom) / 2) * axis((x - (left + right) / 2) / radius));
  return [along(Math.sin), along((angle) => -Math.cos(angle))];
}

/** Positions for a diagram's vertices. The same diagram always gets the same positions. */
export function layOut(diagram: Diagram): Coordinates {
  const { vertices } = diagram;
  if (vertices.length === 0) return [new Float64Array(0), new Float64Array(0)];
  const adjacency = springsOf(diagram);
  // Short edges at a hub, such as a first stage, would pull the whole graph into a ball around it.
  const spokes = adjacency.map(({ length }) => (length > HUB_DEGREE ? Math.ceil(length / 6) : 1));
  const length = (u: number, v: number): number => Math.max(spokes[u], spokes[v]);
  const merged = new Set(vertices.map(({ child }) => child)).size > vertices.length / 2;
  const [xs, ys] = minimizeStress(
    adjacency,
    length,
    Int32Array.from(adjacency, (_, v) => (merged ? -1 : (vertices[v]?.child ?? -1))),
  );
  const bodies: Body[] = adjacency.map((_, v) => ({ x: SPRING_LENGTH * xs[v], y: SPRING_LENGTH * ys[v] }));
  const links = adjacency.flatMap((neighbors, source) =>
    neighbors.filter((v) => v > source).map((target) => ({ source, target, length: length(source, target) })),
  );
  // Distances settle the overall shape. Forces then even out each neighbourhood, with every body tied to its place.
  forceSimulation(bodies)
    .stop()
    .force(
      'springs',
      forceLink<Body, (typeof links)[number]>(links)
        .distance((link) => SPRING_LENGTH * link.length)
        .strength((link) => 0.2 / link.length ** 2),
    )
    .force(
      'repulsion',
      forceManyBody()
        .distanceMin(SPRING_LENGTH / 6)
        .distanceMax(3 * SPRING_LENGTH),
    )
    .force(
      'x',
      forceX((_, v) => SPRING_LENGTH * xs[v]),
    )
    .force(
      'y',
      forceY((_, v) => SPRING_LENGTH * ys[v]),
    )
    .tick(bodies.length > 1000 ? 15 : 40);
  return bend(level(bodies.slice(0, vertices.length)));
}
