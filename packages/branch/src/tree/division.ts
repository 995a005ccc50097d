import type { SpecialOrderedSet } from '@optigraph/core';
import { type Box, clamp, copyBox, type Problem } from '../model/problem.js';
import { heaviestWindow, holdAtZero } from '../model/rounding.js';

/** One side of a division: its box before bounds are propagated, and the variables whose bounds have moved. */
export interface Side {
  readonly box: Box;
  readonly changed: number[];
}

/** The part of a box below a value of an integer, and the part above. A whole value goes to one that leaves the other. */
export function divideInteger(box: Box, j: number, value: number): [Side, Side] {
  const [down, up] = [copyBox(box), copyBox(box)];
  down.upper[j] = clamp(Math.floor(value), box.lower[j], box.upper[j] - 1);
  up.lower[j] = down.upper[j] + 1;
  return [
    { box: down, changed: [j] },
    { box: up, changed: [j] },
  ];
}

/** The first and the last place in a set whose variable may still differ from zero. */
function span({ variables }: SpecialOrderedSet, { lower, upper }: Box): [number, number] {
  const places = [...variables.keys()].filter((k) => lower[variables[k]] !== 0 || upper[variables[k]] !== 0);
  return [places[0] ?? 0, places.at(-1) ?? 0];
}

/** The set that x breaks the most, and by what share, among those that the box leaves a choice in. */
export function worstSet(
  { sets }: Problem,
  box: Box,
  x: Float64Array,
): { set: SpecialOrderedSet; share: number } | undefined {
  let worst: ReturnType<typeof worstSet>;
  for (const set of sets) {
    const [first, last] = span(set, box);
    const share = heaviestWindow(set, x).outside;
    if (last - first >= set.type && share > (worst?.share ?? -1)) worst = { set, share };
  }
  return worst;
}

/** Cuts a set at its centre of mass (Beale and Tomlin 1970). The side that holds more comes second. */
export function divideSet(box: Box, set: SpecialOrderedSet, x: Float64Array): [Side, Side] {
  const { variables, type } = set;
  const [first, last] = span(set, box);
  const sizes = Array.from(variables, (j) => Math.abs(x[j]));
  const mass = sizes.reduce((sum, size) => sum + size, 0);
  const centre = mass > 0 ? sizes.reduce((sum, size, k) => sum + k * size, 0) / mass : (first + last) / 2;
  // The left side keeps the places up to `cut`, and the right side those after it. In type 2 it keeps `cut` too.
  const cut = clamp(type === 1 ? Math.floor(centre) : Math.round(centre), first + type - 1, last - 1);
  const sides = [variables.subarray(cut + 1), variables.subarray(0, cut + 2 - type)].map((zeros) => {
    const side = { box: copyBox(box), changed: [...zeros] };
    holdAtZero(side.box, zeros);
    return side;
  });
  const lost = sides.map(({ changed }) => changed.reduce((sum, j) => sum + Math.abs(x[j]), 0));
  return lost[0] < lost[1] ? [sides[1], sides[0]] : [sides[0], sides[1]];
}
