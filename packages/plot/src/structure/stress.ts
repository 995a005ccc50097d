import { randomLcg } from 'd3-random';

/** Coordinates of points, one array for each axis. */
export type Coordinates = [x: Float64Array, y: Float64Array];

/** The most pairs of a vertex and a pivot. A small graph has every vertex as a pivot. */
const MAX_PAIRS = 120_000;
const MIN_PIVOTS = 100;
const ROUNDS = 30;
/** Added to the distance between vertices of different groups, so that groups around a shared hub do not mix. */
const GROUP_GAP = 2;

/** The length of the edge between two vertices: a whole number. */
export type EdgeLength = (u: number, v: number) => number;

/** The length of the shortest path from `source` to each vertex. What it cannot reach lies just past all that it can. */
function distancesFrom(source: number, adjacency: readonly number[][], length: EdgeLength): Float32Array {
  const distances = new Float32Array(adjacency.length).fill(-1);
  const byDistance = [[source]];
  let beyond = 0;
  for (let distance = 0; distance < byDistance.length; distance++) {
    for (const v of byDistance[distance] ?? []) {
      if (distances[v] >= 0) continue;
      distances[v] = distance;
      beyond = distance + 2;
      for (const u of adjacency[v]) {
        if (distances[u] >= 0) continue;
        const reach = distance + length(u, v);
        byDistance[reach] ??= [];
        byDistance[reach].push(u);
      }
    }
  }
  for (let v = 0; v < distances.length; v++) if (distances[v] < 0) distances[v] = beyond;
  return distances;
}

/** Moves v by a fraction of the way to where it is at `distance` from u. */
function nudge(xs: Float64Array, ys: Float64Array, v: number, u: number, distance: number, fraction: number): void {
  const dx = xs[v] - xs[u];
  const dy = ys[v] - ys[u];
  const shift = Math.min(0.5, fraction) * (distance / (Math.sqrt(dx * dx + dy * dy) + 1e-9) - 1);
  xs[v] += shift * dx;
  ys[v] += shift * dy;
}

/**
 * Places vertices so that their distances resemble those in the graph: stochastic descent on the
 * stress to neighbours and to a sample of pivots (Zheng, Pawar and Goodman 2018). Forces alone leave long chains and
 * meshes tangled. `groups` has a number for each vertex, or −1.
 */
export function minimizeStress(adjacency: readonly number[][], length: EdgeLength, groups: Int32Array): Coordinates {
  const size = adjacency.length;
  const random = randomLcg(0.5);
  const count = Math.min(size, Math.max(MIN_PIVOTS, Math.floor(MAX_PAIRS / size)));
  const pivots = Array.from({ length: count }, (_, i) => {
    const pivot = Math.floor(((i + random()) * size) / count);
    const apart = (v: number): boolean => groups[v] !== groups[pivot] && groups[v] >= 0 && groups[pivot] >= 0;
    return {
      pivot,
      distances: distancesFrom(pivot, adjacency, length).map((distance, v) => distance + (apart(v) ? GROUP_GAP : 0)),
    };
  });
  const diameter = pivots[0].distances.reduce((a, b) => Math.max(a, b), 1) * 2;
  const [xs, ys] = [0, 1].map(() => Float64Array.from(adjacency, random));
  for (let round = 0; round < ROUNDS; round++) {
    const step = diameter ** 2 * (0.03 / diameter ** 2) ** (round / (ROUNDS - 1));
    for (let turn = 0; turn < count; turn++) {
      const { pivot, distances } = pivots[Math.floor(random() * count)];
      for (let v = 0; v < size; v++) {
        // A pivot stands for the vertices around it, but a near one for few.
        const weight = Math.min(size / count, distances[v]) / (distances[v] * distances[v]);
        if (v !== pivot) nudge(xs, ys, v, pivot, distances[v], step * weight);
      }
    }
    for (let v = 0; v < size; v++)
      for (const u of adjacency[v]) nudge(xs, ys, v, u, length(u, v), step / length(u, v) ** 2);
  }
  return [xs, ys];
}
