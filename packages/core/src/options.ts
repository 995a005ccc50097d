import { OptionError } from './errors.js';

/** Edits (insertions, deletions, replacements) between two words, ignoring case and separators. */
function editDistance(first: string, second: string): number {
  const [a, b] = [first, second].map((word) => word.toLowerCase().replace(/[-_]/g, ''));
  let previous: number[] = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row: number[] = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
    }
    previous = row;
  }
  return previous[b.length];
}

/** The known name that a misspelt one most likely stands for, if any is near. */
export function closestName(name: string, known: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(name.length / 3)) + 1;
  for (const candidate of known) {
    const distance = editDistance(name.slice(0, 100), candidate);
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** Throws an `OptionError` for the first key of `options` that is not `known`. `owner` names what takes them. */
export function checkOptionNames(owner: string, options: object, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null) {
    throw new OptionError(`The options of ${owner} must be an object, not ${String(options)}.`);
  }
  for (const name in options) {
    if (known.includes(name)) continue;
    const closest = closestName(name, known);
    const advice = closest ? `Did you mean "${closest}"?` : `The options are: ${known.join(', ')}.`;
    throw new OptionError(`Unknown option "${name}" of ${owner}. ${advice}`);
  }
}
