import type { Settings } from './settings/option-table.js';
import type { Ending } from './verdict/ending.js';

/** One way to go about a model. */
export interface Strategy {
  /** For the log, to follow "Starting again with". */
  readonly description: string;
  readonly settings: Settings;
  /** The size of a random move of the start, relative to each variable. */
  readonly shake: number;
  readonly seed: number;
  /** The first price of violation, where the constraints are penalized and not enforced. */
  readonly price?: number;
}

const FIRST_PRICE = 100;
const SHAKES = [1, 10, 100];

/**
 * The user's settings first, then what to try, in turn, for as long as attempts fail. A failure at a feasible point
 * suggests degenerate constraints, which a penalty cures. One that never got there suggests a poor start.
 */
export function* strategies(settings: Settings, reachedFeasibility: () => boolean): Generator<Strategy> {
  yield { description: 'the given settings', settings, shake: 0, seed: 0 };
  const cold: Settings = { ...settings, warmStart: false, barrierStart: 0.1 };
  const plain: Settings = { ...cold, presolve: false, maxCorrectors: 0, barrierStrategy: 'monotone' };
  const other = settings.barrierStrategy === 'monotone' ? 'adaptive' : 'monotone';
  const penalized = { description: 'penalized constraints', settings: plain, shake: 0, seed: 0, price: FIRST_PRICE };
  const switched = {
    description: `${other} barrier updates`,
    settings: { ...plain, barrierStrategy: other },
    shake: 0,
    seed: 0,
  } as const;
  const moved = (turn: number): Strategy => ({
    description: turn % 2 === 0 ? 'a moved start' : 'a moved start and penalized constraints',
    settings: plain,
    shake: SHAKES[(turn >> 1) % SHAKES.length],
    seed: turn,
    price: turn % 2 === 0 ? undefined : FIRST_PRICE,
  });
  const queue: Strategy[] = reachedFeasibility() ? [penalized, switched, moved(0)] : [moved(0), penalized, switched];
  if (settings.warmStart) queue.unshift({ description: 'a cold start', settings: cold, shake: 0, seed: 0 });
  for (let k = 0; k < settings.retries; k++) yield queue[k] ?? moved(k + 1 - queue.length);
}

/** Whether another strategy might end better than those so far. A doubtful optimum gets one second opinion. */
export function wantsRetry(endings: readonly Ending[]): boolean {
  const { status, final, doubtful } = endings[endings.length - 1];
  if (doubtful) return endings.filter((ending) => ending.doubtful).length === 1;
  return !final && (status === 'failed' || status === 'infeasible');
}
