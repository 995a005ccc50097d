import type { Assignment } from './assignment.js';
import { GainQueue } from './gain-queue.js';
import type { Random } from './random.js';

/** A search ends after this many moves with no new best cut. */
const PATIENCE = 30;
/** A search ends when its cut is this many mean degrees above its best. */
const CLIMB = 0.5;
/** A round's allowance of work. It binds where nearly every vertex is on the cut, and searches would overlap without end. */
const WORK_PER_PIN = 8;
/** A round that lowers the cut by less than this fraction is the last. */
const LEAST_PROGRESS = 0.003;

/**
 * Lowers a cut by many small Fiduccia–Mattheyses searches over all parts at once. Each starts at one vertex, spreads to
 * the neighbours of what it moves, may go uphill for a while, and is undone back to the best cut that it saw.
 */
export class Refiner {
  readonly queue: GainQueue;
  /** A vertex is out of play while its entry equals the current lock. */
  readonly locks: Int32Array;
  private lock = 0;
  /** The room that a part keeps from moves that gain nothing: most of what an even split would leave it. */
  private reserve = 0;
  private readonly random: Random;
  private readonly seeds: Int32Array;
  /** The moves of the current search: each vertex, and the part that it left. */
  private readonly moved: Int32Array;
  private readonly origins: Int32Array;

  constructor(capacity: number, random: Random) {
    this.queue = new GainQueue(capacity);
    this.locks = new Int32Array(capacity);
    this.random = random;
    this.seeds = new Int32Array(capacity);
    this.moved = new Int32Array(capacity);
    this.origins = new Int32Array(capacity);
  }

  /** Frees all vertices, and returns the value that locks one from now on. */
  newLock(): number {
    return ++this.lock;
  }

  /** Searches from each vertex whose move may not raise the cut, in up to `rounds` rounds. No move overfills or empties a part. */
  refine(assignment: Assignment, limits: Int32Array, rounds: number): void {
    const { seeds, locks } = this;
    const climb = Math.ceil(CLIMB * assignment.level.meanDegree) | 0;
    this.queue.scale(assignment.level.meanDegree, -climb);
    this.reserve =
      (((limits.reduce((sum, limit) => sum + limit, 0) - assignment.level.totalWeight) * 0.7) / limits.length) | 0;
    for (let round = 0; round < rounds; round++) {
      const count = this.collectSeeds(assignment);
      const before = assignment.cut;
      const firstLock = this.lock;
      this.random.shuffle(seeds, count);
      assignment.budget = Math.min(2 ** 29, WORK_PER_PIN * assignment.level.pinCount + 1000);
      for (let i = 0; i < count && assignment.budget > 0; i++) {
        if (locks[seeds[i]] <= firstLock) this.search(assignment, limits, seeds[i], climb, firstLock);
      }
      if (before - assignment.cut <= LEAST_PROGRESS * before) break;
    }
  }

  /** Moves a region around `first` from part 1 to part 0, until that weighs `weight`. Returns the last vertex reached. */
  grow(assignment: Assignment, first: number, weight: number, limits: Int32Array): number {
    const { queue, locks } = this;
    const { size, vertexWeights, meanDegree } = assignment.level;
    const lock = this.newLock();
    let last = first;
    queue.scale(meanDegree);
    for (let tried = 0; assignment.partWeights[0] < weight; ) {
      let v = queue.pop();
      // A second region is worth its cut only if the limits demand it.
      if (v < 0 && (tried === size || (tried > 0 && assignment.partWeights[1] <= limits[1]))) break;
      if (v < 0) v = (first + tried++) % size;
      if (locks[v] === lock) continue;
      locks[v] = lock;
      last = v;
      if (assignment.partWeights[0] + vertexWeights[v] <= limits[0]) assignment.move(v, 0, queue, locks, lock);
    }
    queue.clear();
    return last;
  }

  private collectSeeds({ tension, level }: Assignment): number {
    const { seeds } = this;
    const { degrees } = level;
    let count = 0;
    for (let v = 0; v < tension.length; v++) {
      if (tension[v] > 0 && tension[v] >= degrees[v]) seeds[count++] = v;
    }
    return count;
  }

  private search(assignment: Assignment, limits: Int32Array, seed: number, climb: number, firstLock: number): void {
    const { queue, locks, moved, origins } = this;
    const { membership, partWeights } = assignment;
    const { vertexWeights } = assignment.level;
    const lock = this.newLock();
    let bestCut = assignment.cut;
    let kept = 0;
    let count = 0;
    for (let v = seed; v >= 0 && count - kept < PATIENCE && assignment.budget > 0; v = queue.pop()) {
      if (locks[v] > firstLock && assignment.isHub(v)) continue;
      const gain = assignment.evaluate(v, limits);
      const from = membership[v];
      const to = assignment.target;
      const isHub = assignment.isHub(v);
      if (isHub) locks[v] = lock;
      if (to < 0 || partWeights[from] === vertexWeights[v]) continue;
      if (queue.beats(gain)) {
        if (!isHub) queue.set(v, gain);
        continue;
      }
      if (assignment.cut - gain - bestCut > climb) break;
      locks[v] = lock;
      moved[count] = v;
      origins[count++] = from;
      assignment.move(v, to, queue, locks, lock);
      // Keeping moves that gain nothing lets the cut drift to where later searches can gain, but it must not fill parts up.
      const spares =
        limits[to] - partWeights[to] >= Math.min(this.reserve, limits[from] - partWeights[from] - vertexWeights[v]);
      if (assignment.cut < bestCut || (assignment.cut === bestCut && spares)) {
        bestCut = assignment.cut;
        kept = count;
      }
    }
    queue.clear();
    while (count > kept) {
      count--;
      assignment.move(moved[count], origins[count], undefined, locks, lock);
    }
  }
}
