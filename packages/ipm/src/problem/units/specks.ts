import { reals } from '../../space/allocate.js';
import { HINTS_PER_NODE, type Hints, type Links, START } from './statements.js';

/** The share of a row's largest term below which another counts as nothing. */
export const SPECK = 1e-6;
const SPECK_LOG: number = Math.log(SPECK);
/** A share of a row's terms that is too small to speak for the row. */
const FEW = 0.1;

/**
 * The logarithm of a row's largest term, or −∞ if few others come near it. Beside one term that starts far up an
 * exponential, all the rest would be specks.
 */
function largestTerm({ starts, others, ids, slopeLogs }: Links, logs: Float64Array, row: number): number {
  let largest = -Infinity;
  for (let k = starts[row]; k < starts[row + 1]; k++) {
    const term = logs[others[k]] + slopeLogs[ids[k]];
    if (term > largest) largest = term;
  }
  let near = 0;
  for (let k = starts[row]; k < starts[row + 1]; k++)
    if (logs[others[k]] + slopeLogs[ids[k]] >= largest + SPECK_LOG) near++;
  return near > Math.max(1, FEW * (starts[row + 1] - starts[row])) ? largest : -Infinity;
}

function isSpeck(
  { starts, others, ids, slopeLogs }: Links,
  variable: number,
  log: number,
  largest: Float64Array,
): boolean {
  let speck = false;
  for (let k = starts[variable], end = starts[variable + 1]; k < end; k++) {
    const share = log + slopeLogs[ids[k]] - largest[others[k]];
    if (share >= SPECK_LOG) return false;
    speck ||= share < SPECK_LOG;
  }
  return speck;
}

/**
 * Given the `logs` of a first guess, forgets the starts that stand for 0, as sin(π) or the tail of a bell curve does: those
 * that are next to nothing in every function. A variable of that size could hardly move. Tells whether there were any.
 */
export function forgetSpecks(links: Links, hints: Hints, logs: Float64Array): boolean {
  const largest = reals(logs.length);
  for (let row = links.variableCount; row < largest.length; row++) largest[row] = largestTerm(links, logs, row);
  let found = false;
  for (let v = 0; v < links.variableCount; v++) {
    const fromStart = hints.counts[v] > 0 && hints.tiers[HINTS_PER_NODE * v] === START;
    if (!fromStart || !isSpeck(links, v, logs[v], largest)) continue;
    hints.shift(v);
    found = true;
  }
  return found;
}
