import type { Search } from '../run/search.js';

/** Moves one integer of the best plan by one, for as long as that improves it and `solves` last. */
export async function tryNeighbours(search: Search, solves: number): Promise<void> {
  const { problem, box, monitor } = search;
  const lastSolve = search.solves + solves;
  for (let from: unknown; search.plan && search.plan !== from; ) {
    from = search.plan;
    for (const j of problem.integers) {
      for (const step of [-1, 1]) {
        if (search.solves >= lastSolve || monitor.limit) return;
        const x = search.plan.x.slice();
        x[j] += step;
        if (x[j] >= box.lower[j] && x[j] <= box.upper[j]) await search.tryChoices({ x }, 'neighbour');
      }
    }
  }
}
