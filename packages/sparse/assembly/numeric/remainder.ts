/** What a partial factorization leaves: the border, and then the interior unknowns that found no pivot. */
import type { Doubles, Ints } from '../arrays';
import { ownLane } from '../workspace';
import type { Factors } from './factors';
import { ownFront } from './front';

export function remainderOf(factors: Factors): Doubles {
  return factors.remainder.data;
}

/** Right after `factorize`: lists the remainder, and returns its Schur complement, unscaled and packed by columns. */
export function packComplement(factors: Factors): Doubles {
  const front = ownFront();
  const size = front.width;
  const borderSize = factors.plan.pattern.borderSize;
  const delayed = size - borderSize;
  const packed = ownLane().strips.reserve(((size as f64) * ((size + 1) as f64)) / 2);
  const unscale = factors.remainder.reserve(2 * (size as f64));
  const places = changetype<Ints>(unscale.from(size));
  // The front has the delayed unknowns first.
  for (let i = 0; i < size; i++) {
    places[i] = front.rows[i < borderSize ? i + delayed : i - borderSize];
    unscale[i] = 1 / factors.scales[factors.plan.order[places[i]]];
  }
  const panel = front.panel;
  const stride = front.stride;
  let k = 0;
  for (let j = 0; j < borderSize; j++) {
    const column = panel.from((j + delayed) * stride + delayed);
    for (let i = j; i < borderSize; i++) packed[k++] = column[i] * unscale[i] * unscale[j];
    for (let i = 0; i < delayed; i++)
      packed[k++] = panel[i * stride + j + delayed] * unscale[borderSize + i] * unscale[j];
  }
  const rest = unscale.from(borderSize);
  for (let j = 0; j < delayed; j++) {
    for (let i = j; i < delayed; i++) packed[k++] = panel[j * stride + i] * rest[i] * rest[j];
  }
  return packed;
}
