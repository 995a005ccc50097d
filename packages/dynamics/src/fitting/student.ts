/** The chance that Student's t lies within ±√freedom·tan θ (Abramowitz and Stegun, 26.7.3 and 26.7.4). */
function chanceWithin(θ: number, freedom: number): number {
  const isOdd = freedom % 2 === 1;
  const cosine = Math.cos(θ);
  let series = 0;
  for (let power = isOdd ? 1 : 0, term = isOdd ? cosine : 1; power <= freedom - 2; power += 2) {
    series += term;
    term *= (cosine ** 2 * (power + 1)) / (power + 2);
  }
  return isOdd ? (2 / Math.PI) * (θ + Math.sin(θ) * series) : Math.sin(θ) * series;
}

/** With more degrees of freedom than this, the distribution is the normal one to five digits. */
const NEARLY_NORMAL = 1_000_000;

/** The half width, in standard errors, of the interval that holds Student's t with a given chance. */
export function studentWidth(chance: number, degreesOfFreedom: number): number {
  const freedom = Math.min(degreesOfFreedom, NEARLY_NORMAL);
  let [low, high] = [0, Math.PI / 2];
  for (let halvings = 0; halvings < 55; halvings++) {
    const middle = (low + high) / 2;
    if (chanceWithin(middle, freedom) < chance) low = middle;
    else high = middle;
  }
  return Math.sqrt(freedom) * Math.tan(low);
}
