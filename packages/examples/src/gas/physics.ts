/** Pressure is in bar, flow in 10⁴ standard m³/h, power in kW, and all else in SI units. */

const compressibility = 0.8;
const gasConstant = 8314;
const molarMass = 18;
const temperature = 293.15;
const [cp, cv] = [2.34, 1.85];
const gamma = cp / cv;
const soundSpeedSquared = (gamma * compressibility * gasConstant * temperature) / molarMass;

const diameter = 0.92;
const area = (Math.PI * diameter ** 2) / 4;
const roughness = 25e-6;
const friction = (2 * Math.log10((3.7 * diameter) / roughness)) ** -2;

/** 10⁻⁵ bar/Pa, over 0.5 units of flow per kg/s. */
const units = 2e-5;

/** In the balance of mass: ∂p/∂t + c₁ ∂f/∂x = 0. */
export const c1: number = (units * soundSpeedSquared) / area;
/** In the balance of momentum: ∂f/∂t + c₂ ∂p/∂x + w = 0. */
export const c2: number = area / units;
/** In the loss to friction: w = c₃ f²/p. */
export const c3: number = (units * area * 8 * friction * soundSpeedSquared) / (Math.PI ** 2 * diameter ** 5);
/** In a compressor's power: c₄ f (ratio^ω − 1). */
export const c4: number = 2 * cp * temperature;
/** The exponent ω of adiabatic compression. */
export const omega: number = (gamma - 1) / gamma;

/** The pipes' lengths, from supply to delivery. */
export const pipeLengths: readonly number[] = [300e3, ...new Array<number>(11).fill(100e3), 300e3];
/** A compressor comes before each short pipe. */
export const compressorCount: number = 11;

/** How the day and the pipes are divided. */
export interface Grid {
  readonly timePoints: number;
  readonly spacePoints: number;
  /** Seconds between time points. */
  readonly dt: number;
}
