/** The size at which a picture is drawn, in pixels. Two fit side by side on a laptop without shrinking their text. */
export const PICTURE_SIZE: { readonly width: number; readonly height: number } = { width: 480, height: 300 };

/** A number to some significant digits, without trailing zeros. */
export function formatNumber(value: number, digits: number = 10): string {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

/** A whole number, with its thousands separated. */
export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}

/** What to show of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
