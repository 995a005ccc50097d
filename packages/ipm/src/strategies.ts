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
  /** In place of the model's own. */
  readonly start?: Float64Array;
  /** The first price of violation, where the constraints are penalized and not enforced. */
  readonly price?: number;
}

const FIRST_PRICE = 100;
const SHAKES = [1, 10, 100];

/**
 * The user's settings first, then what to try, in turn, for as long as attempts fail. A failure at a feasible point
 * suggests degenerate constraints, which a penalty cures. One that never got there suggests a poor start.
 */
export function* strategies(settings: Settings, first: () => Ending & { feasible: boolean }): Generator<Strategy> {
  const given = { settings, shake: 0, seed: 0 };
  yield { ...given, description: 'the given settings', price: settings.penalized ? FIRST_PRICE : undefined };
  const cold: Settings = { ...settings, warmStart: false, barrierStart: 0.1 };
  const plain: Settings = { ...cold, presolve: false, maxCorrectors: 0, barrierStrategy: 'monotone' };
  const rescaled: Settings = { ...plain, scaling: settings.scaling === 'fitted' ? 'gradient-based' : 'fitted' };
  const other = settings.barrierStrategy === 'monotone' ? 'adaptive' : 'monotone';
  const penalized = { ...given, description: 'penalized constraints', settings: plain, price: FIRST_PRICE };
  const switched: Strategy = {
    ...given,
    description: `${other} barrier updates`,
    settings: { ...plain, barrierStrategy: other },
  };
  const otherUnits = { ...given, description: `${rescaled.scaling} scaling`, settings: rescaled };
  const moved = (turn: number): Strategy => ({
    description: turn % 2 === 0 ? 'a moved start' : 'a moved start and penalized constraints',
    settings: plain,
    shake: SHAKES[(turn >> 1) % SHAKES.length],
    seed: turn,
    price: turn % 2 === 0 ? undefined : FIRST_PRICE,
  });
  const { feasible, misled } = first();
  let queue: Strategy[] = feasible
    ? [penalized, otherUnits, switched, moved(0)]
    : [moved(0), penalized, otherUnits, switched];
  if (misled) queue = [otherUnits, ...queue.filter((strategy) => strategy !== otherUnits)];
  if (settings.warmStart) queue.unshift({ ...given, description: 'a cold start', settings: cold });
  for (let k = 0; k < settings.retries; k++) yield queue[k] ?? moved(k + 1 - queue.length);
}

/** Goes on from a feasible point that beats the optimum found, with a barrier too small to push it out of its basin. */
export function resumeFrom(start: Float64Array, settings: Settings): Strategy {
  const near = { warmStart: false, freeBarrier: false, barrierStart: 1e-4, boundPush: 1e-5, boundFraction: 1e-5 };
  return { description: 'a better point that it passed', settings: { ...settings, ...near }, shake: 0, seed: 0, start };
}

/** Whether another strategy might end better than those so far. A doubtful optimum gets one second opinion. */
export function wantsRetry(endings: readonly Ending[]): boolean {
  const { status, final, doubtful } = endings[endings.length - 1];
  if (doubtful) return endings.filter((ending) => ending.doubtful).length === 1;
  return !final && (status === 'failed' || status === 'infeasible');
}
