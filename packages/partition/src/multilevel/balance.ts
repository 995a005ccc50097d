import type { Assignment } from './assignment.js';
import type { Refiner } from './refiner.js';

const MAX_WAVES = 16;

function roomiestPart(partWeights: Int32Array, limits: Int32Array): number {
  let best = 0;
  for (let part = 1; part < limits.length; part++) {
    if (limits[part] - partWeights[part] > limits[best] - partWeights[best]) best = part;
  }
  return best;
}

/** Moves the cheapest vertices out of overfull parts: to adjacent parts below their `capacities` or, if `anywhere`, to any. */
function drain(
  assignment: Assignment,
  limits: Int32Array,
  capacities: Int32Array,
  refiner: Refiner,
  anywhere: boolean,
): void {
  const { membership, partWeights, tension } = assignment;
  const { size, vertexWeights, meanDegree } = assignment.level;
  const { queue, locks } = refiner;
  const lock = refiner.newLock();
  queue.scale(meanDegree);
  for (let v = 0; v < size; v++) {
    if ((anywhere || tension[v] > 0) && partWeights[membership[v]] > limits[membership[v]])
      queue.set(v, assignment.bound(v));
  }
  let spare = 0;
  for (let v = queue.pop(); v >= 0; v = queue.pop()) {
    const weight = vertexWeights[v];
    if (weight === 0 || partWeights[membership[v]] <= limits[membership[v]]) continue;
    const gain = assignment.evaluate(v, capacities);
    let to = assignment.target;
    if (assignment.isHub(v)) locks[v] = lock;
    if (to < 0 && !anywhere) continue;
    if (queue.beats(gain)) {
      queue.set(v, gain);
      continue;
    }
    if (to < 0 && partWeights[spare] + weight > limits[spare]) spare = roomiestPart(partWeights, limits);
    if (to < 0) to = spare;
    locks[v] = lock;
    if (partWeights[to] + weight <= capacities[to]) assignment.move(v, to, queue, locks, lock);
  }
}

/** Hands excess weight on through full neighbours, in waves that do not turn back, until it reaches parts with room. */
function passAlong(assignment: Assignment, limits: Int32Array, refiner: Refiner): void {
  const { partWeights } = assignment;
  const passed = new Uint8Array(limits.length);
  for (let wave = 0; wave < MAX_WAVES; wave++) {
    const excess = partWeights.reduce((most, weight, part) => Math.max(most, weight - limits[part]), 0);
    if (excess === 0) return;
    for (let part = 0; part < limits.length; part++) if (partWeights[part] > limits[part]) passed[part] = 1;
    const capacities = limits.map((limit, part) => (passed[part] ? limit : limit + excess));
    drain(
      assignment,
      limits.map((limit, part) => (passed[part] ? limit : capacities[part])),
      capacities,
      refiner,
      false,
    );
    drain(assignment, limits, limits, refiner, false);
  }
}

/** Brings parts within their limits as far as single moves can. Only if `anywhere` may a part get a detached piece. */
export function rebalance(assignment: Assignment, limits: Int32Array, refiner: Refiner, anywhere: boolean): void {
  if (assignment.overload(limits) > 0) drain(assignment, limits, limits, refiner, false);
  if (!anywhere) return;
  passAlong(assignment, limits, refiner);
  if (assignment.overload(limits) > 0) drain(assignment, limits, limits, refiner, true);
}

/**
 * Packs the vertices anew, heaviest first, for when no single move fits. With `stay`, each keeps its part while that has
 * room; the others go to the part with most room.
 */
export function repack({ level, membership }: Assignment, limits: Int32Array, stay: boolean): Int32Array {
  const { vertexWeights } = level;
  const packed = membership.slice();
  const partWeights = new Int32Array(limits.length);
  for (const v of membership.map((_, v) => v).sort((u, v) => vertexWeights[v] - vertexWeights[u])) {
    const fits = partWeights[packed[v]] + vertexWeights[v] <= limits[packed[v]];
    if (!(stay && fits)) packed[v] = roomiestPart(partWeights, limits);
    partWeights[packed[v]] += vertexWeights[v];
  }
  return packed;
}

/** Gives each empty part the vertex that is cheapest to detach. There must be as many vertices as parts. */
export function fillEmptyParts(assignment: Assignment, refiner: Refiner): void {
  const { membership } = assignment;
  const { queue, locks } = refiner;
  const counts = new Int32Array(assignment.partWeights.length);
  for (let v = 0; v < membership.length; v++) counts[membership[v]]++;
  let empty = counts.indexOf(0);
  if (empty < 0) return;
  for (let v = 0; v < membership.length; v++) queue.set(v, assignment.bound(v));
  while (empty >= 0) {
    const v = queue.pop();
    if (counts[membership[v]] === 1) continue;
    counts[membership[v]]--;
    assignment.move(v, empty, undefined, locks, 0);
    empty = counts.indexOf(0, empty + 1);
  }
  queue.clear();
}
