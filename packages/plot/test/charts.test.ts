import type { IterationRecord } from '@optigraph/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { type ChartSeries, plotChart, plotConvergence } from '../src/index.js';
import { textOf } from './models.js';

const chart = (...series: ChartSeries[]) => ({ title: 'Level', xLabel: 'Time (s)', yLabel: 'Height (m)', series });

/** The pieces of the first curve, each a list of points. */
function curveOf(svg: string) {
  const pieces = /<path d="M([^"]*)" fill="none"/.exec(svg)?.[1].split('M') ?? [];
  return pieces.map((piece) => piece.split('L').map((point) => point.split(',').map(Number.parseFloat)));
}

it('puts a value level with its tick', () => {
  const svg = plotChart(chart({ name: 'a', x: [0, 1, 2], y: [0, 6, 10] }));
  const tick = Number(/y="([\d.]+)" text-anchor="end"[^>]*>6</.exec(svg)?.[1]);
  expect(Math.abs(curveOf(svg)[0][1][1] - tick)).toBeLessThan(6);
  expect(textOf(svg)).toMatch(/Level .* Time \(s\) Height \(m\)/);
});

it('spaces powers of ten evenly, and leaves a gap at zero', () => {
  const history = [1, 1e-2, 1e-4, 0, 1e-6, 1e-7].map((primalInfeasibility, iteration) => ({
    iteration,
    primalInfeasibility,
  }));
  const [[a, b, c], rest] = curveOf(plotConvergence(history as IterationRecord[]));
  expect(b[1] - a[1]).toBeCloseTo(c[1] - b[1], 0);
  expect(rest).toHaveLength(2);
});

it('keeps a spike when it thins a long series', () => {
  const x = Float64Array.from({ length: 200_000 }, (_, i) => i);
  const svg = plotChart(chart({ name: 'a', x, y: x.map((i) => (i === 123_457 ? 1 : 0)) }));
  expect(new Set(curveOf(svg)[0].map(([, y]) => y)).size).toBe(2);
  expect(svg.length).toBeLessThan(80_000);
  expect(textOf(svg)).toContain('thinned');
});

it('writes only finite coordinates, whatever the values', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.double(), fc.double())), fc.boolean(), (points, logarithmic) => {
      const series = { name: 'a', x: points.map(([x]) => x), y: points.map(([, y]) => y) };
      expect(plotChart({ ...chart(series), logarithmic })).not.toMatch(/NaN|Infinity/);
    }),
    { numRuns: 300 },
  );
});

it('names a series that is not sound', () => {
  expect(() => plotChart(chart({ name: 'a', x: [1], y: [] }))).toThrow('Series "a" has 1 values of x and 0 of y');
  expect(() => plotChart(chart({ name: 'a', x: [], y: [], style: 'bar' as never }))).toThrow('style of series "a"');
});
