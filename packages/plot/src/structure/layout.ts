import { forceLink, forceManyBody, forceSimulation, forceX, forceY, type SimulationNodeDatum } from 'd3-force';
import type { Diagram } from './diagram.js';
import { type Coordinates, placeByPivots } from './pivot-placement.js';

interface Body extends SimulationNodeDatum {
  x: number;
  y: number;
}

const SPRING_LENGTH = 30;

/** Springs for the edges. A large hyperedge pulls its vertices to an extra body, unless other springs already join them. */
function springsOf({ vertices, edges }: Diagram): number[][] {
  const joined = vertices.map(() => new Set<number>());
  const join = (u: number, v: number): void => {
    joined[u].add(v);
    joined[v].add(u);
  };
  for (const edge of edges) {
    if (edge.some((u) => joined[u].size >= edge.length - 1 && edge.every((v) => v === u || joined[u].has(v)))) continue;
    if (edge.length <= 3) {
      for (let i = 0; i < edge.length; i++) join(edge[i], edge[(i + 1) % edge.length]);
    } else {
      const hub = joined.push(new Set()) - 1;
      for (const v of edge) join(hub, v);
    }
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

/** Positions for a diagram's vertices, in no particular unit. The same diagram always gets the same positions. */
export function layOut(diagram: Diagram): Coordinates {
  if (diagram.vertices.length === 0) return [new Float64Array(0), new Float64Array(0)];
  const adjacency = springsOf(diagram);
  const links = adjacency.flatMap((neighbors, source) =>
    neighbors.filter((v) => v > source).map((target) => ({ source, target })),
  );
  const [xs, ys] = placeByPivots(adjacency);
  const stretched = links.reduce(
    (sum, { source, target }) => sum + Math.hypot(xs[source] - xs[target], ys[source] - ys[target]),
    0,
  );
  const scale = stretched > 1e-6 ? (SPRING_LENGTH * links.length) / stretched : SPRING_LENGTH;
  // Vertices that the pivots cannot tell apart start on a small circle.
  const bodies: Body[] = adjacency.map((_, v) => ({
    x: scale * xs[v] + 5 * Math.cos(2.4 * v),
    y: scale * ys[v] + 5 * Math.sin(2.4 * v),
  }));
  const ticks = Math.round(Math.max(30, Math.min(300, 150_000 / bodies.length)));
  const gravity = (body: Body): number =>
    adjacency[body.index ?? 0].length < 2 && links.length < bodies.length - 1 ? 0.03 : 0;
  forceSimulation(bodies)
    .stop()
    .alphaDecay(1 - 0.02 ** (1 / ticks))
    .force('springs', forceLink(links).distance(SPRING_LENGTH).iterations(2))
    .force('repulsion', forceManyBody().theta(bodies.length > 1000 ? 1.5 : 0.9))
    .force('x', forceX<Body>().strength(gravity))
    .force('y', forceY<Body>().strength(gravity))
    .tick(ticks);
  return level(bodies.slice(0, diagram.vertices.length));
}
