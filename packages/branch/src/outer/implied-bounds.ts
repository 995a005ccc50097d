import { copyBox } from '../model/problem.js';
import type { Search } from '../run/search.js';
import type { LinearModel } from './linear-model.js';
import type { Row } from './messages.js';

/** Probes, times the number of variables. */
const WORK = 2e7;
/** Cuts, for each entry of the model's rows. */
const CUTS_PER_ENTRY = 2;

/**
 * Tries each binary at both values. A bound that differs between the two holds on the line between them too, which is
 * often far tighter than a constraint with a large M (Savelsbergh 1994). `model` is empty, and gives the units.
 */
export function findImpliedBounds({ problem, box, propagator }: Search, model: LinearModel): Row[] {
  const binaries = problem.integers.filter((j) => box.lower[j] === 0 && box.upper[j] === 1);
  const mostCuts = CUTS_PER_ENTRY * problem.columns.length;
  for (const binary of binaries.subarray(0, WORK / problem.n)) {
    const [off, on] = [0, 1].map((value) => {
      const probe = copyBox(box);
      probe.lower[binary] = probe.upper[binary] = value;
      return propagator.tighten(probe, [binary]) ? probe : undefined;
    });
    if (!off || !on) {
      model.addRow(new Map([[binary, off ? 1 : -1]]), -Infinity, off ? 0 : -1, `fixed ${binary}`);
      continue;
    }
    for (let j = 0; j < problem.n && model.rows.length < mostCuts; j++) {
      for (const [sign, ends] of [
        [1, 'upper'],
        [-1, 'lower'],
      ] as const) {
        const [from, to] = [sign * off[ends][j], sign * on[ends][j]];
        if (j === binary || from === to || !Number.isFinite(from - to)) continue;
        model.addRow(
          new Map([
            [j, sign],
            [binary, from - to],
          ]),
          -Infinity,
          from,
          `${ends} ${j}`,
        );
      }
    }
  }
  return model.rows;
}
