/** What a partial factorization leaves: the border, and then the interior unknowns that found no pivot. */
import type { Doubles, Ints } from '../arrays';
import { front } from './assembly';
import type { Factors } from './factors';

export function remainderOf(factors: Factors): Ints {
  return changetype<Ints>(factors.remainder.data);
}

/** Right after `factorize`: lists the remainder, and returns its Schur complement, unscaled and packed by columns. */
export function packComplement(factors: Factors): Doubles {
  const size = front.width;
  const borderSize = factors.plan.pattern.borderSize;
  const delayed = size - borderSize;
  const packed = factors.workspace.strips.reserve(((size as f64) * ((size + 1) as f64)) / 2);
  factors.remainder.reserve(size as f64);
  const unknowns = remainderOf(factors);
  const unscale = front.strip;
  // The front has the delayed unknowns first.
  for (let i = 0; i < size; i++) {
    unknowns[i] = front.rows[i < borderSize ? i + delayed : i - borderSize];
    unscale[i] = 1 / factors.scales[unknowns[i]];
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

export function scalesOf(factors: Factors): Doubles {
  return factors.scales;
}
