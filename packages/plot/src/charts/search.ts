import { ModelError, type SearchReport } from '@optigraph/core';
import { checkPlotOptions, type PlotOptions } from '../svg/canvas.js';
import { type ChartSeries, plotChart } from './chart.js';

/** Draws the best plan and the bound over time, as SVG. Takes the `search` of a result with integer variables. */
export function plotSearch(search: SearchReport | undefined, options: PlotOptions = {}): string {
  checkPlotOptions('plotSearch', options);
  if (!search || !Array.isArray(search.progress)) {
    throw new ModelError('plotSearch takes the "search" of a result, which only a model with integer variables has.');
  }
  const { progress, convexity }: SearchReport = search;
  const x = progress.map(({ seconds }) => seconds);
  const series: ChartSeries[] = [
    { name: 'best plan', x, y: progress.map(({ objective }) => objective), style: 'step' },
    {
      name: convexity === 'nonconvex' ? 'bound, not proven' : 'bound',
      x,
      y: progress.map(({ bound }) => bound),
      style: 'step',
    },
  ];
  return plotChart({ title: 'Plan and bound', xLabel: 'Time (s)', yLabel: 'Objective', series }, options);
}
