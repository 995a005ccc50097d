import { OptionError } from '@optigraph/core';
import { checkWhole, show } from '../checks.js';
import type { Scheme } from './radau.js';

export const MOST_ELEMENTS = 2_000_000;
/** Positions this close, relative to the span, are one: 0.1 + 0.2 must find the point at 0.3. */
const ROUNDING = 8 * Number.EPSILON;

function endsOf(elements: number | ArrayLike<number>, span: number): Float64Array {
  if (typeof elements !== 'object' || typeof elements?.length !== 'number') {
    const count = elements as number;
    checkWhole('elements', count, 1, MOST_ELEMENTS);
    return Float64Array.from({ length: count + 1 }, (_, k) => (k === count ? span : (span * k) / count));
  }
  const refuse = (problem: string): never => {
    throw new OptionError(`Option "elements" as a list holds the ends of the elements, ${problem}.`);
  };
  const count = elements.length - 1;
  if (count < 1 || count > MOST_ELEMENTS) refuse(`so it needs from 2 to ${MOST_ELEMENTS + 1} numbers`);
  const last = elements[count];
  for (let k = 0; k <= count; k++) {
    if (!Number.isFinite(elements[k])) refuse(`but entry ${k} is ${show(elements[k])}`);
    if (k > 0 && !(elements[k] - elements[k - 1] > 1000 * ROUNDING * Math.abs(elements[k]))) {
      refuse(`which must increase, but entry ${k} is ${elements[k]} after ${elements[k - 1]}`);
    }
  }
  const unit = [span, 1].find((end) => Math.abs(last - end) <= 1e-9 * end);
  if (elements[0] !== 0 || unit === undefined) {
    refuse(`from 0 to ${span === 1 ? '' : `${span} or, as fractions, to `}1, not from ${elements[0]} to ${last}`);
  }
  return Float64Array.from(elements, (end, k) => (k === count ? span : unit === span ? end : end * span));
}

/** Elements that cover the positions from 0 to `span`, and their points. An element holds its end, not its beginning. */
export class Mesh {
  readonly scheme: Scheme;
  readonly span: number;
  /** 0, then the end of each element. */
  readonly ends: Float64Array;
  /** 0, then the points of each element in turn. */
  readonly positions: Float64Array;
  /** The point found last. Nearly every search is for it or the next. */
  #recent: number = 0;

  constructor(elements: number | ArrayLike<number>, span: number, scheme: Scheme) {
    this.scheme = scheme;
    this.span = span;
    this.ends = endsOf(elements, span);
    this.positions = new Float64Array(1 + this.elements * scheme.points.length);
    for (let element = 0, point = 1; element < this.elements; element++) {
      for (const τ of scheme.points) this.positions[point++] = this.positionIn(element, τ);
    }
  }

  get elements(): number {
    return this.ends.length - 1;
  }

  width(element: number): number {
    return this.ends[element + 1] - this.ends[element];
  }

  /** The position a fraction τ through an element. */
  positionIn(element: number, τ: number): number {
    return τ === 1 ? this.ends[element + 1] : this.ends[element] + τ * this.width(element);
  }

  /** The inverse of `positionIn`. */
  fractionOf(element: number, position: number): number {
    return (position - this.ends[element]) / this.width(element);
  }

  /** The element of an index into `positions`. The first element has the beginning too. */
  elementOf(point: number): number {
    return Math.max(0, Math.floor((point - 1) / this.scheme.points.length));
  }

  contains(position: number): boolean {
    return position >= -ROUNDING * this.span && position <= (1 + ROUNDING) * this.span;
  }

  isAt(point: number, position: number): boolean {
    return Math.abs(this.positions[point] - position) <= ROUNDING * this.span;
  }

  /** The index of the first point that is at a position or after it. */
  pointFrom(position: number): number {
    const { positions } = this;
    if (positions[this.#recent] === position) return this.#recent;
    if (positions[this.#recent + 1] === position) return ++this.#recent;
    const sought = position - ROUNDING * this.span;
    let low = 0;
    for (let high = positions.length - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (positions[middle] < sought) low = middle + 1;
      else high = middle;
    }
    this.#recent = low;
    return low;
  }
}
