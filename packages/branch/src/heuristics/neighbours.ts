import type { Search } from '../run/search.js';

/** Moves to try in all. Most are ruled out by bounds, at little cost. */
const MOST_MOVES = 2000;
const MOST_ITERATIONS = 800;
const FARTHEST_STEP = 4;

type Move = readonly (readonly [variable: number, step: number])[];

/** Steps of one integer, the shortest first, and then steps by one of two integers. */
function* movesOf(integers: Int32Array): Generator<Move> {
  for (let length = 1; length <= FARTHEST_STEP; length++) {
    for (const j of integers) yield* [[[j, -length]], [[j, length]]] as const;
  }
  for (const [k, j] of integers.entries()) {
    for (const other of integers.subarray(0, k)) {
      for (const [step, otherStep] of [
        [1, -1],
        [-1, 1],
        [1, 1],
        [-1, -1],
      ])
        yield [
          [j, step],
          [other, otherStep],
        ];
    }
  }
}

/** Moves the best plan's integers for as long as that improves it. It at most doubles the search's work. */
export async function tryNeighbours(search: Search): Promise<void> {
  const { problem, box, monitor } = search;
  const lastIteration = monitor.iterations + Math.min(MOST_ITERATIONS, monitor.iterations);
  let moves = 0;
  for (let from = search.plan; from; from = search.plan === from ? undefined : search.plan) {
    for (const move of movesOf(problem.integers)) {
      if (moves >= MOST_MOVES || monitor.iterations > lastIteration || monitor.limit) return;
      if (move.some(([j, step]) => from.x[j] + step < box.lower[j] || from.x[j] + step > box.upper[j])) continue;
      const x = from.x.slice();
      for (const [j, step] of move) x[j] += step;
      moves++;
      await search.tryChoices({ x }, 'neighbour');
      if (search.plan !== from) break;
    }
  }
}
