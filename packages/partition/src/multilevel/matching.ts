import type { Level, Matching } from './level.js';
import type { Random } from './random.js';
import type { Scheme } from './scheme.js';

/** Above this size a vertex takes up to three mates, which halves the number of the costly levels. */
const LARGE_LEVEL = 15_000;

/** Ever smaller graphs. `maps[i]` takes the vertices of `levels[i]` to those of `levels[i + 1]`. */
export interface Hierarchy<L> {
  readonly levels: L[];
  readonly maps: Int32Array[];
}

/** Vertices are visited in runs of neighbours in memory, which keeps the cache warm; the runs come in random order. */
function visitRuns(size: number, random: Random): { runs: Int32Array; length: number } {
  const length = 1 + (size >> 9);
  const runs = new Int32Array(Math.ceil(size / length));
  for (let i = 0; i < runs.length; i++) runs[i] = i * length;
  random.shuffle(runs, runs.length);
  return { runs, length };
}

/** Groups each of the vertices `first … end − 1` that is still free with up to `extra` neighbours. Returns how many found none. */
function matchRun<L extends Level>(
  scheme: Scheme<L>,
  level: L,
  mates: Int32Array,
  first: number,
  end: number,
  limit: number,
  extra: number,
): number {
  const { vertexWeights } = level;
  let singles = 0;
  for (let v = first; v < end; v++) {
    if (mates[v] >= 0) continue;
    let room = limit - vertexWeights[v];
    mates[v] = v;
    for (let i = 0; i < extra; i++) {
      const mate = scheme.findMate(level, mates, v, room);
      if (mate === v) break;
      mates[mate] = mates[v];
      mates[v] = mate;
      room -= vertexWeights[mate];
    }
    if (mates[v] === v) singles++;
  }
  return singles;
}

/** Returns the number of vertices that found no mate. */
function matchNeighbors<L extends Level>(
  scheme: Scheme<L>,
  level: L,
  mates: Int32Array,
  limit: number,
  extra: number,
  random: Random,
): number {
  const { runs, length } = visitRuns(level.size, random);
  let singles = 0;
  for (let run = 0; run < runs.length; run++) {
    singles += matchRun(scheme, level, mates, runs[run], Math.min(level.size, runs[run] + length), limit, extra);
  }
  return singles;
}

/** Pairs single vertices that share a neighbour or have none. Without this a star would shrink by one vertex a level. */
function matchSiblings<L extends Level>(scheme: Scheme<L>, level: L, mates: Int32Array, limit: number): void {
  const { size, vertexWeights } = level;
  const waiting = new Int32Array(size + 1).fill(-1);
  for (let v = 0; v < size; v++) {
    if (mates[v] !== v || 2 * vertexWeights[v] > limit) continue;
    const slot = scheme.anchor(level, v) + 1;
    const sibling = waiting[slot];
    waiting[slot] = sibling < 0 ? v : -1;
    if (sibling < 0) continue;
    mates[v] = sibling;
    mates[sibling] = v;
  }
}

function numberGroups(mates: Int32Array, map: Int32Array, leaders: Int32Array): number {
  let count = 0;
  for (let v = 0; v < mates.length; v++) {
    for (let u = v; map[u] < 0; u = mates[u]) map[u] = count;
    if (map[v] < count) continue;
    leaders[count++] = v;
  }
  return count;
}

/** Contracts matchings until about `target` vertices are left, or the graph stops shrinking. */
export function coarsen<L extends Level>(scheme: Scheme<L>, finest: L, target: number, random: Random): Hierarchy<L> {
  const levels = [finest];
  const maps: Int32Array[] = [];
  const limit = Math.min(finest.totalWeight, Math.ceil((2 * finest.totalWeight) / target)) | 0;
  for (let level = finest; level.size > target; ) {
    const mates = new Int32Array(level.size).fill(-1);
    const extra = level.size > Math.max(LARGE_LEVEL, 4 * target) ? 3 : 1;
    if (matchNeighbors(scheme, level, mates, limit, extra, random) > 0.4 * level.size)
      matchSiblings(scheme, level, mates, limit);
    const map = new Int32Array(level.size).fill(-1);
    const leaders = new Int32Array(level.size);
    const count = numberGroups(mates, map, leaders);
    if (count > 0.9 * level.size) break;
    level = scheme.contract(level, { count, map, leaders, mates });
    levels.push(level);
    maps.push(map);
  }
  return { levels, maps };
}

/** The "matching" whose contraction is the subgraph on one part. */
export function selectPart(membership: Int32Array, part: number): Matching {
  const map = new Int32Array(membership.length);
  const leaders = new Int32Array(membership.length);
  const mates = new Int32Array(membership.length);
  let count = 0;
  for (let v = 0; v < membership.length; v++) {
    mates[v] = v;
    map[v] = membership[v] === part ? count : -1;
    if (membership[v] === part) leaders[count++] = v;
  }
  return { count, map, leaders, mates };
}
