import type { Settings } from './option-table.js';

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

/** The user's settings first, then what to try, in turn, for as long as attempts fail. */
export function* strategies(settings: Settings): Generator<Strategy> {
  yield { description: 'the given settings', settings, shake: 0, seed: 0 };
  const cold: Settings = { ...settings, warmStart: false, presolve: false, maxCorrectors: 0, barrierStart: 0.1 };
  const other = settings.barrierStrategy === 'monotone' ? 'adaptive' : 'monotone';
  const fixed: Omit<Strategy, 'seed'>[] = [
    { description: 'penalized constraints', settings: { ...cold, barrierStrategy: 'monotone' }, shake: 0, price: 100 },
    { description: `${other} barrier updates`, settings: { ...cold, barrierStrategy: other }, shake: 0 },
  ];
  if (settings.warmStart)
    fixed.unshift({ description: 'a cold start', settings: { ...cold, presolve: settings.presolve }, shake: 0 });
  for (let seed = 1; seed <= settings.retries; seed++) {
    const price = seed % 2 === 0 ? 100 : undefined;
    const description = price ? 'a moved start and penalized constraints' : 'a moved start';
    yield {
      ...(fixed[seed - 1] ?? { description, settings: { ...cold, barrierStrategy: 'monotone' }, shake: 1, price }),
      seed,
    };
  }
}
