/** What a table does beyond its ends. */
export type Outside = 'extend' | 'hold';

/** The points of an axis, and for `extend` one more interval at each end. */
export function breaksOf(points: Float64Array, outside: Outside): Float64Array {
  const n = points.length - 1;
  const breaks = new Float64Array(n + 3);
  breaks.set(points, 1);
  breaks[0] = points[0] - (points[1] - points[0]);
  breaks[n + 2] = points[n] + (points[n] - points[n - 1]);
  return outside === 'extend' ? breaks : breaks.slice(1, -1);
}

/** The jet at a signed distance from an end, over which the curvature falls evenly to 0. */
function straightened(jet: Float64Array, distance: number): number[] {
  const [value, slope, curvature] = jet;
  return [value + distance * (slope + (distance * curvature) / 3), slope + (distance * curvature) / 2, 0];
}

/**
 * The coefficients of the pieces that have a value, slope and curvature at each point. They are quintics for order 6.
 * Order 4 is for jets that come from a cubic spline.
 */
export function coefficientsOf(
  breaks: Float64Array,
  line: Float64Array,
  order: number,
  outside: Outside,
): Float64Array {
  const n = breaks.length - 1;
  let jets = line;
  if (outside === 'extend') {
    jets = new Float64Array(line.length + 6);
    jets.set(straightened(line, breaks[0] - breaks[1]));
    jets.set(line, 3);
    jets.set(straightened(line.subarray(-3), breaks[n] - breaks[n - 1]), 3 * n);
  }
  const coefficients = new Float64Array((n + 2) * order);
  const kept = outside === 'extend' ? 2 : 1;
  coefficients.set(jets.subarray(0, kept));
  coefficients.set(jets.subarray(3 * n, 3 * n + kept), (n + 1) * order);
  for (let i = 0; i < n; i++) {
    const [h, at] = [breaks[i + 1] - breaks[i], (i + 1) * order];
    const [value, slope, curvature] = [jets[3 * i], jets[3 * i + 1], jets[3 * i + 2]];
    // What the parabola of the first jet misses of the second, each in units of a third derivative.
    const ofValue = (jets[3 * i + 3] - value - h * (slope + (h * curvature) / 2)) / h ** 3;
    const ofSlope = (jets[3 * i + 4] - slope - h * curvature) / h ** 2;
    const ofCurvature = (jets[3 * i + 5] - curvature) / h;
    coefficients[at] = value;
    coefficients[at + 1] = slope;
    coefficients[at + 2] = curvature / 2;
    coefficients[at + 3] = order === 4 ? ofCurvature / 6 : 10 * ofValue - 4 * ofSlope + ofCurvature / 2;
    if (order === 4) continue;
    coefficients[at + 4] = (-15 * ofValue + 7 * ofSlope - ofCurvature) / h;
    coefficients[at + 5] = (6 * ofValue - 3 * ofSlope + ofCurvature / 2) / h ** 2;
  }
  return coefficients;
}
