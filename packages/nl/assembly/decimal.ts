import { Layout } from '../src/read/body/codes';

/** The powers of ten up to this one are exact in a double. */
const exactPower = 22;
const splitter: f64 = 134217729;
const margin: f64 = 1.0 / 1099511627776.0;

function powerOfTen(power: i32): f64 {
  return load<f64>((power as usize) << 3, Layout.powersOfTen);
}

/** a·b − p exactly, where p is the rounded product (Dekker 1971). */
function productError(a: f64, b: f64, p: f64): f64 {
  const aHigh = splitter * a - (splitter * a - a);
  const bHigh = splitter * b - (splitter * b - b);
  return aHigh * bHigh - p + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/**
 * The double nearest to (head·10^tailDigits + tail)·10^exponent, where head and tail have up to 9 digits each.
 * NaN where that is hard to tell, so that the caller can take the slow way through a string.
 */
export function nearestDouble(head: f64, tail: f64, tailDigits: i32, exponent: i32): f64 {
  const shifted = head * powerOfTen(tailDigits);
  const digits = shifted + tail;
  // One operation on exact operands rounds correctly (Clinger 1990).
  if (tailDigits <= 6 && abs(exponent) <= exactPower)
    return exponent < 0 ? digits / powerOfTen(-exponent) : digits * powerOfTen(exponent);
  if (exponent > 0 || exponent < -2 * exactPower) return NaN;
  // The digits are exactly digits + low, and the divisor scale + scaleLow. So the quotient's correction is known to
  // far more bits than rounding needs.
  const low = productError(head, powerOfTen(tailDigits), shifted) + (tail - (digits - shifted));
  const half = -exponent >> 1;
  const scale = powerOfTen(half) * powerOfTen(-exponent - half);
  const scaleLow = productError(powerOfTen(half), powerOfTen(-exponent - half), scale);
  const quotient = digits / scale;
  const product = quotient * scale;
  const correction = (digits - product - productError(quotient, scale, product) + low - quotient * scaleLow) / scale;
  const doubt = quotient * margin * margin;
  const result = quotient + (correction + doubt);
  return result === quotient + (correction - doubt) ? result : NaN;
}
