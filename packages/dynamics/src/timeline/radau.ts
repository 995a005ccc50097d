/** Collocation at the Radau IIA points of [0, 1] (Hairer and Wanner, Solving Ordinary Differential Equations II, IV.5). */
export interface Scheme {
  /** Increasing, and the last is 1. */
  readonly points: readonly number[];
  /** 0, then the points: where a state has its values. */
  readonly nodes: readonly number[];
  /** The quadrature at the points, exact to degree 2·points − 2. */
  readonly weights: readonly number[];
  /** `slopes[j][k]` is the derivative at point j of the polynomial that is 1 at node k and 0 at the others. */
  readonly slopes: readonly (readonly number[])[];
}

/** The weights that give a polynomial's value at τ from its values at the nodes. */
export function valueWeights(nodes: readonly number[], τ: number): number[] {
  return nodes.map((own, k) =>
    nodes.reduce((product, other, m) => (m === k ? product : (product * (τ - other)) / (own - other)), 1),
  );
}

/** The same for its derivative. */
export function slopeWeights(nodes: readonly number[], τ: number): number[] {
  return nodes.map((own, k) => {
    let [value, slope] = [1, 0];
    for (const [m, other] of nodes.entries()) {
      if (m === k) continue;
      slope = (slope * (τ - other) + value) / (own - other);
      value *= (τ - other) / (own - other);
    }
    return slope;
  });
}

/** The Legendre polynomials of degrees n − 1 and n, shifted to [0, 1]. */
function legendre(n: number, τ: number): [number, number] {
  let [before, now] = [1, 2 * τ - 1];
  for (let k = 1; k < n; k++) [before, now] = [now, ((2 * k + 1) * (2 * τ - 1) * now - k * before) / (k + 1)];
  return [before, now];
}

/** The zeros of Pₙ − Pₙ₋₁. Those below 1 lie one between each two of 0 and the points of the scheme before. */
function radauPoints(count: number): number[] {
  if (count === 1) return [1];
  const isAbove = (τ: number): boolean => {
    const [before, now] = legendre(count, τ);
    return now > before;
  };
  const fences = radau(count - 1).nodes;
  const inner = fences.slice(1).map((fence, k) => {
    let [low, high] = [fences[k], fence];
    const side = isAbove(low);
    for (let middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2) {
      if (isAbove(middle) === side) low = middle;
      else high = middle;
    }
    return high;
  });
  return [...inner, 1];
}

const schemes: Scheme[] = [];

/** The scheme with this many points. */
export function radau(count: number): Scheme {
  if (schemes[count]) return schemes[count];
  const points = radauPoints(count);
  const nodes = [0, ...points];
  const weights = points.map((τ) => τ / (count * legendre(count, τ)[0]) ** 2);
  schemes[count] = { points, nodes, weights, slopes: points.map((τ) => slopeWeights(nodes, τ)) };
  return schemes[count];
}
