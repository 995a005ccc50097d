import type { GainQueue } from './gain-queue.js';
import { type Level, weighParts } from './level.js';

/** The number of edges above which a vertex is a hub. */
export const HUB_EDGES = 200;

/** The parts of a level's vertices, with what is needed to judge and make single moves. */
export abstract class Assignment {
  readonly level: Level;
  readonly membership: Int32Array;
  readonly partWeights: Int32Array;
  /**
   * For each vertex, the weight of its edges that are cut, plus that of those in which it is alone in its part. This
   * is zero away from the cut. Less the vertex's degree, it bounds the gain of any move, exactly so for two parts.
   */
  readonly tension: Int32Array;
  cut = 0;
  /** Counts down by the ends of edges that `evaluate` and `move` visit. */
  budget = 0;
  /** Set by `evaluate`: the best adjacent part with room for the vertex, or −1. */
  target = -1;
  /** Scratch of `evaluate`: the weight of a vertex's edges that touch each part. All zero between calls. */
  protected readonly links: Int32Array;
  /** Scratch of `evaluate`: the parts whose `links` are not zero. */
  protected readonly linked: Int32Array;

  constructor(level: Level, membership: Int32Array, parts: number, tension: Int32Array) {
    this.level = level;
    this.membership = membership;
    this.partWeights = weighParts(level.vertexWeights, membership, parts);
    this.tension = tension;
    this.links = new Int32Array(parts);
    this.linked = new Int32Array(parts);
  }

  /** Sets `target` for v, and returns by how much the move there, or else to a part not adjacent, lowers the cut. */
  abstract evaluate(v: number, limits: Int32Array): number;

  /** Moves v. Each vertex that this affects is offered to `queue`, if there is one, unless its entry of `locks` has reached `lock`. */
  abstract move(v: number, to: number, queue: GainQueue | undefined, locks: Int32Array, lock: number): void;

  /** Whether v has so many edges that evaluating it after every move nearby would take quadratic time. */
  abstract isHub(v: number): boolean;

  /** An upper bound on the gain of moving v. */
  bound(v: number): number {
    return this.tension[v] - this.level.degrees[v];
  }

  /** The weight by which the parts exceed their limits. */
  overload(limits: Int32Array): number {
    let excess = 0;
    for (let part = 0; part < limits.length; part++) excess += Math.max(0, this.partWeights[part] - limits[part]);
    return excess;
  }

  protected relabel(v: number, to: number): void {
    const weight = this.level.vertexWeights[v];
    this.partWeights[this.membership[v]] -= weight;
    this.partWeights[to] += weight;
    this.membership[v] = to;
  }

  /** Sets `target` to the best of the first `count` linked parts, clears the scratch, and returns the weight of its links. */
  protected chooseTarget(v: number, count: number, limits: Int32Array): number {
    const { links, linked, partWeights } = this;
    const weight = this.level.vertexWeights[v];
    let target = -1;
    let best = 0;
    let bestRoom = 0;
    for (let i = 0; i < count; i++) {
      const part = linked[i];
      const room = limits[part] - partWeights[part] - weight;
      if (room >= 0 && (links[part] > best || (links[part] === best && room > bestRoom))) {
        target = part;
        best = links[part];
        bestRoom = room;
      }
      links[part] = 0;
    }
    this.target = target;
    return best;
  }
}
