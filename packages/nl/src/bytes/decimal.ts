/** The powers of ten that a double holds exactly. */
const powersOfTen = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));
const splitter = 2 ** 27 + 1;

/** a·b − p exactly, where p is the rounded product (Dekker 1971). */
function productError(a: number, b: number, p: number): number {
  const aHigh = splitter * a - (splitter * a - a);
  const bHigh = splitter * b - (splitter * b - b);
  return aHigh * bHigh - p + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/**
 * The double nearest to (head·10^tailDigits + tail)·10^exponent, for a head of up to 15 digits.
 * NaN where that is hard to tell, so that the caller can take the slow way through a string.
 */
export function nearestDouble(head: number, tail: number, tailDigits: number, exponent: number): number {
  if (Math.abs(exponent) > 22 || tailDigits > 4) return NaN;
  // One operation on exact operands rounds correctly (Clinger 1990).
  if (tailDigits === 0) return exponent < 0 ? head / powersOfTen[-exponent] : head * powersOfTen[exponent];
  if (exponent > 0) return NaN;
  // The digits are exactly high + low, so the quotient's correction is known to far more bits than rounding needs.
  const scale = powersOfTen[-exponent];
  const high = head * powersOfTen[tailDigits];
  const low = productError(head, powersOfTen[tailDigits], high) + tail;
  const quotient = high / scale;
  const product = quotient * scale;
  const correction = (high - product - productError(quotient, scale, product) + low) / scale;
  const result = quotient + correction * (1 + 2 ** -40);
  return result === quotient + correction * (1 - 2 ** -40) ? result : NaN;
}
