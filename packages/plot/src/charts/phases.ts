import type { Timings } from '@optigraph/core';
import { scaleLinear } from 'd3-scale';
import { Canvas } from '../svg/canvas.js';
import { element } from '../svg/markup.js';
import { colorAt } from '../svg/palette.js';

/** A duration to three figures, with its unit. */
export function duration(seconds: number): string {
  return seconds < 1 ? `${Number((1000 * seconds).toPrecision(3))} ms` : `${Number(seconds.toPrecision(3))} s`;
}

/** Draws a bar for each phase of a solve. In a search over integers, the rest holds its tree and its linear models. */
export function plotPhases(
  { evaluation, analysis, factorization, substitution, total }: Timings,
  isSearch: boolean,
): string {
  const phases: [string, number][] = [
    ['Functions, derivatives', evaluation],
    ['Symbolic analysis', analysis],
    ['Factorization', factorization],
    ['Triangular solves', substitution],
    [
      isSearch ? 'Search, vector work' : 'Set-up, vector work',
      Math.max(0, total - evaluation - analysis - factorization - substitution),
    ],
  ];
  const canvas = new Canvas({}, `Time by phase, of ${duration(total)}`, 210);
  const left = canvas.area.left + 145;
  const length = scaleLinear(
    [0, Math.max(1e-9, ...phases.map(([, seconds]) => seconds))],
    [0, canvas.area.right - left - 110],
  );
  phases.forEach(([name, seconds], i) => {
    const y = canvas.area.top + 6 + 32 * i;
    canvas.text(name, { x: left - 8, y: y + 16, 'text-anchor': 'end' });
    canvas.add(element('rect', { x: left, y, width: length(seconds), height: 22, fill: colorAt(0) }));
    const share = total > 0 ? Math.round((100 * seconds) / total) : 0;
    canvas.text(`${duration(seconds)} (${share}%)`, { x: left + length(seconds) + 6, y: y + 16 });
  });
  return canvas.toString();
}
