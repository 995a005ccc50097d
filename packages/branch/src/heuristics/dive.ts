import { type Box, copyBox } from '../model/problem.js';
import { fractionOf } from '../model/rounding.js';
import type { NodeOutcome } from '../node/messages.js';
import type { Lane, Search } from '../run/search.js';

/** Nearer than this to a whole number, a variable is taken to have settled there. */
const SETTLED = 0.01;
/** Each step rounds this share of the variables that have not, so a dive takes few steps however many there are. */
const SHARE = 0.25;
const MOST_SOLVES = 30;

/** Rounds the variables that are nearest to whole numbers and solves again, until a plan or a dead end is reached. */
export async function dive(search: Search, from: Box, relaxed: NodeOutcome, lane?: Lane): Promise<void> {
  const { problem, propagator } = search;
  let [box, point] = [from, relaxed];
  const lastSolve = search.solves + MOST_SOLVES;

  /** Moves on with the variables rounded, towards the nearer whole number or away from it, if that is feasible. */
  const step = async (variables: number[], nearer: boolean): Promise<boolean> => {
    let next = box;
    for (const j of variables) {
      const [trial, value] = [copyBox(next), point.x[j]];
      if (Math.round(value) > value === nearer) trial.lower[j] = Math.max(trial.lower[j], Math.ceil(value));
      else trial.upper[j] = Math.min(trial.upper[j], Math.floor(value));
      if (propagator.tighten(trial, [j])) next = trial;
    }
    if (next === box) return false;
    const outcome = await search.relax(next, point, { slack: 0.01 * search.sizeOf(point.objective) }, lane);
    if (outcome.status !== 'solved' || outcome.bound >= search.cutoff) return false;
    [box, point] = [next, outcome];
    return true;
  };

  while (search.solves < lastSolve && !search.isOver) {
    const { x } = point;
    const open = [...problem.integers].filter((j) => fractionOf(x[j]) > SETTLED);
    if (open.length === 0) break;
    // Switching a binary on decides more than switching it off, and rarely leaves too little capacity.
    const distance = (j: number): number =>
      box.upper[j] - box.lower[j] === 1 ? box.upper[j] - x[j] : fractionOf(x[j]);
    open.sort((a, b) => distance(a) - distance(b));
    const batch = open.slice(0, Math.ceil(SHARE * open.length)).filter((j) => distance(j) <= 0.5);
    const first = open.slice(0, 1);
    const nearer = distance(open[0]) <= 0.5;
    const moved =
      (batch.length > 1 && (await step(batch, true))) || (await step(first, nearer)) || (await step(first, !nearer));
    if (!moved) return;
  }
  if (!search.isOver) await search.tryChoices(point, 'dive');
}
