import { type Box, clamp, type Point, type Problem } from './problem.js';

/** How far points stray along an axis without bounds, relative to the centre's size. They take turns. */
const REACHES = [1, 10, 0.1];
const RETREATS = 8;

/** Numbers between 0 and 1 that are the same on every run: a Weyl sequence through a mixing function. */
export function randomSequence(): () => number {
  let state = 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  };
}

/** A random point of the box. Every third `turn` spans finite bounds whole, and the others stay nearer the centre. */
export function scatter({ lower, upper }: Box, centre: Float64Array, turn: number, random: () => number): Float64Array {
  return centre.map((value, j) => {
    const middle = clamp(value, lower[j], upper[j]);
    const spans = turn % REACHES.length === 0 && upper[j] - lower[j] < Infinity;
    const reach = spans ? Infinity : REACHES[turn % REACHES.length] * (1 + Math.abs(middle));
    const [from, to] = [Math.max(lower[j], middle - reach), Math.min(upper[j], middle + reach)];
    return from + (to - from) * random();
  });
}

/** Up to `count` points of the box at which all functions and slopes are finite. */
export async function samplePoints(problem: Problem, box: Box, centre: Float64Array, count: number): Promise<Point[]> {
  const random = randomSequence();
  const points: Point[] = [];
  for (let turn = 0; turn < count; turn++) {
    let x = scatter(box, centre, turn, random);
    for (let retreat = 0; retreat < RETREATS; retreat++) {
      const point = await problem.evaluate(x);
      // A slope by a fixed variable is never used, and may be infinite.
      problem.columns.forEach((j, k) => {
        if (box.lower[j] === box.upper[j]) point.slopes[k] = 0;
      });
      if (point.values.every(Number.isFinite) && point.slopes.every(Number.isFinite)) {
        points.push(point);
        break;
      }
      x = x.map((value, j) => centre[j] + (value - centre[j]) / 4);
    }
  }
  return points;
}
