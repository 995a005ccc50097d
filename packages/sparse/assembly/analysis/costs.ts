/** What fronts and bundles take, in time and in memory. Time counts in operations of the dense kernel. */
import { padded } from '../arrays';

/** To store an entry of L and solve with it, to pass on an entry, and to start. */
const ENTRY_COST: f64 = 120;
const UPDATE_COST: f64 = 16;
export const FRONT_COST: f64 = 2000;
/** What an entry of L costs besides in a matrix with a border, which is one of many blocks that fill the memory. */
export const CROWDED_ENTRY_COST: f64 = 280;
/** Of an operation outside the dense kernel. */
const SCATTERED_COST: f64 = 4;

/** To pass an update with this many rows to the parent. */
export function updateCost(rows: i32): f64 {
  return (UPDATE_COST * (rows as f64) * (rows as f64)) / 2;
}

export function frontCost(width: i32, below: i32): f64 {
  const k = width as f64;
  const c = below as f64;
  const flops = k * (c * c + k * c + (k * k) / 3);
  return flops + ENTRY_COST * k * (c + k / 2) + updateCost(below) + FRONT_COST;
}

/** Of one unknown in a bundle, with this many entries below its diagonal. */
export function memberCost(below: i32): f64 {
  const c = below as f64;
  return SCATTERED_COST * c * c + ENTRY_COST * (c + 1);
}

/** Doubles that a front's factors take. The layout is described in `FrontRecord`. */
export function recordLength(pivots: i32, below: i32): f64 {
  const strips = (padded(pivots) >> 2) as f64;
  const rows = (padded(pivots) + padded(below)) as f64;
  return 2 + rows / 2 + 2 * (pivots as f64) + strips * (8 * strips - 2) + (padded(below) as f64) * (pivots as f64);
}

/** The same for a bundle, without its entries. */
export function bundleRecordLength(below: i32): f64 {
  return recordLength(0, below) + 2;
}
