import { type Part, span, type Tally } from '../part.js';

/** How far a value lies outside its bounds, relative to the bound where that exceeds `size`. */
export function relativeViolation(value: number, lower: number, upper: number, size: number): number {
  if (value < lower) return (lower - value) / Math.max(size, Math.abs(lower));
  if (value > upper) return (value - upper) / Math.max(size, Math.abs(upper));
  return Number.isFinite(value) ? 0 : Infinity;
}

/** Sets the model's variables from the iterate. */
export function expandVariables(
  task: Record<'x' | 'w' | 'factors' | 'offset', Float64Array> & { target: Int32Array },
  part: Part,
): undefined {
  const { x, w, factors, offset, target } = task;
  const [from, to] = span(x.length, part);
  for (let j = from; j < to; j++) x[j] = target[j] < 0 ? offset[j] : factors[j] * w[target[j]] + offset[j];
}

/** Sets `weight` times the multipliers of the model's constraints, with 0 for those that do not remain. */
export function expandMultipliers(
  task: Record<'out' | 'y' | 'scales', Float64Array> & { target: Int32Array; weight: number },
  part: Part,
): undefined {
  const { out, y, scales, target, weight } = task;
  const [from, to] = span(out.length, part);
  for (let i = from; i < to; i++) out[i] = target[i] < 0 ? 0 : weight * scales[i] * y[target[i]];
}

/** Sets the residuals, but for their slacks. Greatest: violation, and scaled violation. */
export function reduceConstraints(
  task: Record<'residuals' | 'values' | 'lower' | 'upper' | 'scales', Float64Array> & { target: Int32Array },
  part: Part,
): Tally {
  const { residuals, values, lower, upper, scales, target } = task;
  let violation = 0;
  let relative = 0;
  const [from, to] = span(values.length, part);
  for (let i = from; i < to; i++) {
    if (target[i] < 0) continue;
    const value = values[i];
    residuals[target[i]] = scales[i] * (lower[i] === upper[i] ? value - lower[i] : value);
    const excess = value < lower[i] ? lower[i] - value : value - upper[i];
    if (excess > violation) violation = excess;
    if (excess * scales[i] > relative)
      relative = Math.max(relative, relativeViolation(value, lower[i], upper[i], 1 / scales[i]));
  }
  return { greatest: [violation, relative], sums: [] };
}

/** Sets `out[k] = factors[k]·values[sources[k]]`. With `finite`, what would not be finite is 0. */
export function reduceEntries(
  task: Record<'out' | 'values' | 'factors', Float64Array> & { sources: Int32Array; finite: boolean },
  part: Part,
): undefined {
  const { out, values, factors, sources, finite } = task;
  const [from, to] = span(sources.length, part);
  for (let k = from; k < to; k++) {
    const value = factors[k] * values[sources[k]];
    out[k] = finite && !Number.isFinite(value) ? 0 : value;
  }
}

/** As `reduceEntries`, but times `weight` and summed over each column. */
export function reduceColumns(
  task: Record<'out' | 'values' | 'factors', Float64Array> &
    Record<'sources' | 'starts', Int32Array> & { weight: number },
  part: Part,
): undefined {
  const { out, values, factors, sources, starts, weight } = task;
  const [from, to] = span(starts.length - 1, part);
  for (let j = from; j < to; j++) {
    let sum = 0;
    for (let k = starts[j], end = starts[j + 1]; k < end; k++) sum += factors[k] * values[sources[k]];
    out[j] = weight * sum;
  }
}
