import { borrow, enlarge, keep, release } from './host';
import { WORKSPACE_END } from './layout';

/** An address, indexed as 32-bit integers with no check of bounds. */
@unmanaged
export class Ints {
  @inline
  @operator('[]')
  get(index: i32): i32 {
    return load<i32>(this.at(index));
  }

  @inline
  @operator('[]=')
  set(index: i32, value: i32): void {
    store<i32>(this.at(index), value);
  }

  @inline
  at(index: i32): usize {
    return changetype<usize>(this) + ((index as usize) << 2);
  }

  @inline
  from(index: i32): Ints {
    return changetype<Ints>(this.at(index));
  }

  fill(value: i32, length: i32): Ints {
    for (let i = 0; i < length; i++) this[i] = value;
    return this;
  }

  copy(source: Ints, length: i32): Ints {
    memory.copy(this.at(0), source.at(0), (length as usize) << 2);
    return this;
  }

  /** Turns counts at 1 … length into the starts of consecutive lists. */
  accumulate(length: i32): void {
    for (let i = 0; i < length; i++) this[i + 1] += this[i];
  }
}

/** An address, indexed as doubles with no check of bounds. */
@unmanaged
export class Doubles {
  @inline
  @operator('[]')
  get(index: i32): f64 {
    return load<f64>(this.at(index));
  }

  @inline
  @operator('[]=')
  set(index: i32, value: f64): void {
    store<f64>(this.at(index), value);
  }

  @inline
  at(index: i32): usize {
    return changetype<usize>(this) + ((index as usize) << 3);
  }

  @inline
  from(index: i32): Doubles {
    return changetype<Doubles>(this.at(index));
  }

  fill(value: f64, length: i32): Doubles {
    for (let i = 0; i < length; i++) this[i] = value;
    return this;
  }

  copy(source: Doubles, length: i32): void {
    memory.copy(this.at(0), source.at(0), (length as usize) << 3);
  }

  @inline
  clear(length: i32): void {
    memory.fill(this.at(0), 0, (length as usize) << 3);
  }
}

/**
 * Doubles that move when they grow. Lengths are doubles too, so that a product of sizes cannot overflow. A store of
 * zeros is an empty one of the work space.
 */
@unmanaged
export class Store {
  data: Doubles;
  capacity: f64;

  /** Makes room for `length` entries, of which the first `used` keep their values. */
  @inline
  reserve(length: f64, used: i32 = 0): Doubles {
    if (length > this.capacity) this.grow(length, used);
    return this.data;
  }

  /** Gives the memory back if there is room for more than `length` entries. Only for stores of the work space. */
  trim(length: f64): void {
    if (this.capacity <= length) return;
    release(this.data.at(0));
    this.data = changetype<Doubles>(0);
    this.capacity = 0;
  }

  private grow(length: f64, used: i32): void {
    const capacity = Math.ceil(max(1.05 * length, this.capacity + min(this.capacity / 2, 1e7)));
    // The old block may then become part of the new one.
    if (used === 0 && changetype<usize>(this) < WORKSPACE_END) this.trim(0);
    this.data = changetype<Doubles>(enlarge(this.data.at(0), 8 * capacity, 8 * (used as f64)));
    this.capacity = capacity;
  }
}

export function keepStore(): Store {
  const result = keepRecord<Store>();
  result.data = changetype<Doubles>(keep(8));
  return result;
}

export function keepRecord<T>(): T {
  return changetype<T>(keep(offsetof<T>() as f64));
}

export function borrowRecord<T>(): T {
  return changetype<T>(borrow(offsetof<T>() as f64));
}

export function keepInts(length: i32): Ints {
  return changetype<Ints>(keep(4 * (length as f64)));
}

export function borrowInts(length: i32): Ints {
  return changetype<Ints>(borrow(4 * (length as f64)));
}

export function keepDoubles(length: i32): Doubles {
  return changetype<Doubles>(keep(8 * (length as f64)));
}

export function borrowDoubles(length: i32): Doubles {
  return changetype<Doubles>(borrow(8 * (length as f64)));
}

/** Rounds up to whole strips of four rows. */
export function padded(rows: i32): i32 {
  return (rows + 3) & ~3;
}

/** The larger of two numbers, without the cost of `max`, which must order NaN and signed zeros. */
export function larger(a: f64, b: f64): f64 {
  if (ASC_FEATURE_SIMD) return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
  return a < b ? b : a;
}
