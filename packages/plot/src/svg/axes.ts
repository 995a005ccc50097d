import { scaleLinear } from 'd3-scale';
import { type Box, type Canvas, clipText, textWidth } from './canvas.js';
import { element, pixels } from './markup.js';
import { MUTED } from './palette.js';

/** What an axis spans and says. */
export interface Axis {
  readonly label: string;
  /** From left to right, or from bottom to top. */
  readonly domain: readonly [number, number];
  /** `whole`: ticks at integers only. `powers`: the values are exponents of ten. */
  readonly ticks?: 'whole' | 'powers';
}

/** The inside of a pair of axes, and where values fall in it. */
export interface Frame extends Box {
  x(value: number): number;
  y(value: number): number;
}

interface Tick {
  readonly value: number;
  readonly text: string;
}

/** The least and the greatest of some values: 0 and 0 if there are none. */
export function extentOf(values: ArrayLike<number>): [number, number] {
  let [low, high] = [values[0] ?? 0, values[0] ?? 0];
  for (let i = 1; i < values.length; i++) [low, high] = [Math.min(low, values[i]), Math.max(high, values[i])];
  return [low, high];
}

function ticksOf({ domain, ticks }: Axis, count: number): Tick[] {
  const scale = scaleLinear().domain(domain);
  const largest = Math.max(Math.abs(domain[0]), Math.abs(domain[1]));
  const extreme = largest >= 1e9 || largest < 1e-3;
  const format = ticks ? scale.tickFormat(count, ',.0f') : scale.tickFormat(count, extreme ? '~e' : ',f');
  const values = scale.ticks(count).filter((value) => !ticks || Number.isInteger(value));
  return values.map((value) => ({ value, text: value === 0 && ticks !== 'powers' ? '0' : format(value) }));
}

function tickLabel(axis: Axis, { text }: Tick, x: number, y: number, anchor: string): string {
  const content = axis.ticks === 'powers' ? `10${element('tspan', { dy: -5, 'font-size': 10 }, text)}` : text;
  return element('text', { x, y, 'text-anchor': anchor, fill: MUTED }, content);
}

/** Draws labelled axes around as much of the canvas as they leave. */
export function drawAxes(canvas: Canvas, horizontal: Axis, vertical: Axis, grid: boolean): Frame {
  const { area } = canvas;
  const [top, bottom] = [area.top + 4, area.bottom - 42];
  const rows = ticksOf(vertical, Math.max(2, (bottom - top) / 48));
  const widest = (ticks: Tick[]): number => Math.max(0, ...ticks.map(({ text }) => textWidth(text)));
  const left = area.left + 28 + widest(rows) + (vertical.ticks === 'powers' ? 12 : 0);
  const spacing = Math.max(60, 1.6 * widest(ticksOf(horizontal, 6)) + 16);
  const columns = ticksOf(horizontal, Math.max(2, (area.right - left) / spacing));
  const right = area.right - widest(columns) / 2;
  const x = scaleLinear(horizontal.domain, [left, right]);
  const y = scaleLinear(vertical.domain, [bottom, top]);

  const across = (length: number): string =>
    rows.map(({ value }) => `M${pixels(left)} ${pixels(y(value))}h${pixels(length)}`).join('');
  const down = columns.map(({ value }) => `M${pixels(x(value))} ${pixels(bottom)}v4`).join('');
  if (grid) canvas.add(element('path', { d: across(right - left), stroke: '#e4e7eb' }));
  canvas.add(element('path', { d: across(-4) + down, stroke: MUTED }));
  canvas.add(
    element('rect', { x: left, y: top, width: right - left, height: bottom - top, fill: 'none', stroke: MUTED }),
  );
  for (const tick of rows) canvas.add(tickLabel(vertical, tick, left - 7, y(tick.value) + 4.5, 'end'));
  for (const tick of columns) canvas.add(tickLabel(horizontal, tick, x(tick.value), bottom + 18, 'middle'));
  canvas.text(clipText(horizontal.label, right - left), {
    x: (left + right) / 2,
    y: bottom + 36,
    'text-anchor': 'middle',
  });
  const transform = `translate(${area.left + 11} ${pixels((top + bottom) / 2)}) rotate(-90)`;
  canvas.text(clipText(vertical.label, bottom - top + 40), { transform, 'text-anchor': 'middle' });
  return { left, top, right, bottom, x, y };
}
