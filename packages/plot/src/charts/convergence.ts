import { type IterationRecord, ModelError } from '@optigraph/core';
import { checkPlotOptions, type PlotOptions } from '../svg/canvas.js';
import { type ChartSeries, plotChart } from './chart.js';

/** One column of the iteration log. */
export function logColumn(
  history: readonly IterationRecord[],
  name: string,
  key: Exclude<keyof IterationRecord, 'restoration'>,
): ChartSeries {
  return { name, x: history.map(({ iteration }) => iteration), y: history.map((record) => record[key]) };
}

/** Draws the infeasibilities and the barrier parameter by iteration, as SVG. Takes a result's `history`, or one in progress. */
export function plotConvergence(history: readonly IterationRecord[], options: PlotOptions = {}): string {
  checkPlotOptions('plotConvergence', options);
  if (!Array.isArray(history)) throw new ModelError('plotConvergence takes the "history" of a result.');
  const restoring = history.filter(({ restoration }) => restoration);
  const series: ChartSeries[] = [
    logColumn(history, 'primal infeasibility', 'primalInfeasibility'),
    logColumn(history, 'dual infeasibility', 'dualInfeasibility'),
    { ...logColumn(history, 'barrier parameter', 'barrier'), style: 'step' },
  ];
  if (restoring.length > 0)
    series.push({ ...logColumn(restoring, 'restoration', 'primalInfeasibility'), style: 'points' });
  return plotChart({ title: 'Convergence', xLabel: 'Iteration', yLabel: 'Error', series, logarithmic: true }, options);
}
