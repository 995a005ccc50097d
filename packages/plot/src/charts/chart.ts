import { checkOptionNames, ModelError, OptionError } from '@optigraph/core';
import { scaleLinear } from 'd3-scale';
import { curveLinear, curveStepAfter, line } from 'd3-shape';
import { drawAxes, extentOf, type Frame } from '../svg/axes.js';
import { Canvas, checkPlotOptions, type PlotOptions } from '../svg/canvas.js';
import { counted, element, pixels, textElement } from '../svg/markup.js';
import { COLOR_COUNT, colorAt, MUTED, type Swatch } from '../svg/palette.js';

/** One curve, or one set of points. Values that are not finite leave a gap. */
export interface ChartSeries {
  /** Series of one name share a colour and an entry in the legend. */
  readonly name: string;
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** Default `line`. A `reference`, such as a limit or a set point, is grey and dashed. */
  readonly style?: 'line' | 'step' | 'points' | 'reference';
}

/** A chart as plain data. Put the units in the labels. */
export interface Chart {
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly series: readonly ChartSeries[];
  /** Whether the vertical axis is logarithmic. Values that are not positive then leave a gap. */
  readonly logarithmic?: boolean;
}

type Point = [x: number, y: number];

const STYLES = ['line', 'step', 'points', 'reference'];
/** Longer charts are thinned to about this many points. */
const MAX_POINTS = 12_000;

/** Beyond this, the arithmetic of an axis overflows; below its inverse, it underflows. */
const LARGEST = 1e300;

const isDrawn = ([x, y]: Point): boolean => Math.abs(x) <= LARGEST && Math.abs(y) <= LARGEST;

function checkChart(chart: Chart): void {
  checkOptionNames('a chart', chart, ['title', 'xLabel', 'yLabel', 'series', 'logarithmic']);
  for (const key of ['title', 'xLabel', 'yLabel'] as const) {
    if (typeof chart[key] !== 'string') throw new OptionError(`A chart needs "${key}", a string.`);
  }
  if (!Array.isArray(chart.series)) throw new OptionError(`The chart "${chart.title}" needs "series", an array.`);
  for (const series of chart.series) {
    checkOptionNames('a series', series, ['name', 'x', 'y', 'style']);
    const { name, x, y, style = 'line' } = series;
    if (!STYLES.includes(style)) {
      throw new OptionError(`The style of series "${name}" must be one of ${STYLES.join(', ')}, not "${style}".`);
    }
    if (x?.length === undefined || x.length !== y?.length) {
      throw new ModelError(`Series "${name}" has ${x?.length ?? 'no'} values of x and ${y?.length ?? 'none'} of y.`);
    }
  }
}

/** The points of a series. Past `limit`, each run keeps only its ends and extremes, so that no spike is lost. */
function pointsOf({ x, y }: ChartSeries, logarithmic: boolean, limit: number): Point[] {
  const run = x.length > limit ? Math.ceil((4 * x.length) / limit) : 1;
  const points: Point[] = [];
  for (let first = 0; first < x.length; first += run) {
    const last = Math.min(x.length, first + run) - 1;
    let [low, high] = [first, first];
    for (let i = first; i <= last; i++) {
      if (y[i] < y[low] || Number.isNaN(y[low])) low = i;
      if (y[i] > y[high] || Number.isNaN(y[high])) high = i;
    }
    for (const i of new Set([first, Math.min(low, high), Math.max(low, high), last])) {
      points.push([x[i], logarithmic ? Math.log10(y[i]) : y[i]]);
    }
  }
  return points;
}

/** The range of the values, with a margin as a fraction of it. One that is only rounding error wide is opened up. */
function domainOf(values: number[], margin: number): [number, number] {
  const [low, high] = extentOf(values);
  const pad = Math.abs(high) > 1 / LARGEST ? Math.abs(high) / 10 : 1;
  return high - low > 1e-6 * Math.abs(high) + 1 / LARGEST
    ? [low - margin * (high - low), high + margin * (high - low)]
    : [low - pad, high + pad];
}

function drawSeries(
  { name, style }: ChartSeries,
  points: Point[],
  color: string,
  frame: Frame,
  crowded: boolean,
): string {
  const tooltip = textElement('title', {}, name);
  if (style === 'points' || points.length === 1) {
    const d = points
      .filter(isDrawn)
      .map(([x, y]) => `M${pixels(frame.x(x))} ${pixels(frame.y(y))}h0`)
      .join('');
    return element(
      'path',
      { d, stroke: color, 'stroke-width': points.length > 300 ? 3 : 6, 'stroke-linecap': 'round' },
      tooltip,
    );
  }
  const path = line<Point>(
    ([x]) => frame.x(x),
    ([, y]) => frame.y(y),
  );
  const d =
    path
      .defined(isDrawn)
      .curve(style === 'step' ? curveStepAfter : curveLinear)
      .digits(1)(points) ?? '';
  const dashes = style === 'reference' ? '4 3' : undefined;
  const width = crowded || dashes ? 1 : 1.8;
  return element(
    'path',
    { d, fill: 'none', stroke: color, 'stroke-width': width, 'stroke-dasharray': dashes },
    tooltip,
  );
}

/** Draws series against a common pair of axes, as SVG. */
export function plotChart(chart: Chart, options: PlotOptions = {}): string {
  checkChart(chart);
  checkPlotOptions('plotChart', options);
  const { series, logarithmic = false } = chart;
  const limit = Math.max(40, Math.min(4000, MAX_POINTS / series.length));
  const points = series.map((one) => pointsOf(one, logarithmic, limit));
  const drawn = points.flat().filter(isDrawn);
  const [low, high] = domainOf(
    drawn.map(([, y]) => y),
    logarithmic ? 0 : 0.04,
  );
  const canvas = new Canvas(options, chart.title, 340);
  const frame = drawAxes(
    canvas,
    {
      label: chart.xLabel,
      domain: domainOf(
        drawn.map(([x]) => x),
        series.some(({ style }) => style === 'points') ? 0.02 : 0,
      ),
      ticks: drawn.every(([x]) => Number.isInteger(x)) ? 'whole' : undefined,
    },
    {
      label: chart.yLabel,
      domain: logarithmic ? [Math.floor(low), Math.ceil(high)] : [low, high],
      ticks: logarithmic ? 'powers' : undefined,
    },
    true,
  );

  const names = [...new Set(series.filter(({ style }) => style !== 'reference').map(({ name }) => name))];
  const ranks = new Map(names.map((name, i) => [name, i]));
  const crowded = names.length > COLOR_COUNT;
  const ramp = scaleLinear([0, (names.length - 1) / 2, names.length - 1], ['#332288', '#009e73', '#e69f00']);
  const swatches = new Map<string, Swatch>();
  series.forEach((one, i) => {
    const rank = one.style === 'reference' ? -1 : (ranks.get(one.name) ?? 0);
    const color = rank < 0 ? MUTED : crowded ? ramp(rank) : colorAt(rank);
    canvas.add(drawSeries(one, points[i], color, frame, crowded));
    if (crowded && rank > 0 && rank !== names.length >> 1 && rank !== names.length - 1) return;
    const shape = rank < 0 ? 'dashed' : one.style === 'points' ? 'dot' : 'line';
    if (!swatches.has(one.name)) swatches.set(one.name, { label: one.name, color, shape });
  });
  if (swatches.size > 1) canvas.legend([...swatches.values()].slice(0, 2 * COLOR_COUNT));
  if (crowded) canvas.note(`${counted(names.length)} series, coloured in order.`);
  if (series.some(({ x }) => x.length > limit)) canvas.note('Long series are thinned, keeping their extremes.');
  if (drawn.length === 0) canvas.note('There is nothing to draw.');
  return canvas.toString();
}
