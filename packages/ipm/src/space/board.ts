import type { Kernel, Tally } from './part.js';

/** The most numbers in a kernel's `Tally`. */
const TALLY_WIDTH = 8;
const PART_BITS = 16;
const PART_MASK = (1 << PART_BITS) - 1;
export const MAX_PARTS: number = PART_MASK;
/** Rounds are counted modulo this. */
export const ROUNDS: number = 1 << (31 - PART_BITS);

const NEXT = 0;
const DONE = 1;

/**
 * Shared memory through which threads claim the parts of one kernel after another, and report on them. Nobody waits for
 * a thread that is asleep, slow or still compiling: it claims fewer parts, or finds the round over.
 */
export interface Board {
  /** The round and its next unclaimed part, in one word; then the number of finished parts. */
  readonly counters: Int32Array;
  readonly tallies: Float64Array;
  readonly parts: number;
}

export function createBoard(parts: number): Board {
  return {
    counters: new Int32Array(new SharedArrayBuffer(8)),
    tallies: new Float64Array(new SharedArrayBuffer(8 * TALLY_WIDTH * parts)),
    parts,
  };
}

/** Starts a round. Part 0 is the opener's, and counts as finished. */
export function openRound({ counters }: Board, round: number): void {
  Atomics.store(counters, DONE, 1);
  Atomics.store(counters, NEXT, (round << PART_BITS) | 1);
}

function claim({ counters, parts }: Board, round: number): number {
  for (;;) {
    const next = Atomics.load(counters, NEXT);
    if (next >> PART_BITS !== round || (next & PART_MASK) >= parts) return -1;
    if (Atomics.compareExchange(counters, NEXT, next, next + 1) === next) return next & PART_MASK;
  }
}

/** Runs parts of the round until none is left to claim. */
export function workOn<Task>(board: Board, round: number, kernel: Kernel<Task>, task: Task): void {
  for (let index = claim(board, round); index >= 0; index = claim(board, round)) {
    const tally = kernel(task, { index, count: board.parts });
    if (tally) board.tallies.set([...tally.greatest, ...tally.sums], TALLY_WIDTH * index);
    Atomics.add(board.counters, DONE, 1);
  }
}

/** Watches for at most `milliseconds` whether all parts are finished. */
export function finishesWithin({ counters, parts }: Board, milliseconds: number): boolean {
  const deadline = performance.now() + milliseconds;
  while (Atomics.load(counters, DONE) < parts) if (performance.now() > deadline) return false;
  return true;
}

/** The tallies of a finished round, given that of part 0. */
export function readTallies({ tallies, parts }: Board, first: Tally): Tally[] {
  const all: Tally[] = [first];
  for (let at = TALLY_WIDTH; at < TALLY_WIDTH * parts; at += TALLY_WIDTH) {
    all.push({
      greatest: first.greatest.map((_, k) => tallies[at + k]),
      sums: first.sums.map((_, k) => tallies[at + first.greatest.length + k]),
    });
  }
  return all;
}
