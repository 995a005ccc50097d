import { checkOptionNames, OptionError } from '@optigraph/core';
import { type Attributes, element, textElement } from './markup.js';
import { INK, MUTED, type Swatch } from './palette.js';

/** What every picture takes. */
export interface PlotOptions {
  /** The heading. An empty one leaves no gap. */
  readonly title?: string;
  /** In pixels, from 240 to 10,000. Default 560. */
  readonly width?: number;
  /** In pixels, from 160 to 10,000, without the legend and notes beneath. */
  readonly height?: number;
}

/** A rectangle, with y growing downward. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** In pixels. */
export const FONT_SIZE = 13;
/** Two pictures of this width fit side by side in a report. */
export const DEFAULT_WIDTH = 560;
const MARGIN = 12;
const LINE = 19;

function letterWidth(letter: string): number {
  if (/[ijlt.,:;[\]() ]/.test(letter)) return 0.33;
  if (/\d/.test(letter)) return 0.64;
  if (/[A-Zmw−+]/.test(letter)) return 0.84;
  return letter > '\u2e7f' ? 1 : 0.57;
}

/** A generous guess at the width of text, since there may be no DOM to measure it. */
export function textWidth(text: string): number {
  let ems = 0;
  for (const letter of text) ems += letterWidth(letter);
  return ems * FONT_SIZE;
}

/** Text cut, with an ellipsis, to fit a width. */
export function clipText(text: string, width: number): string {
  const letters = [...String(text).slice(0, 400)];
  if (textWidth(letters.join('')) <= width) return letters.join('');
  while (letters.length > 0 && textWidth(`${letters.join('')}…`) > width) letters.pop();
  return `${letters.join('')}…`;
}

/** Throws an `OptionError` unless an option is left out or a number in the range. */
export function checkRange(owner: string, name: string, value: number | undefined, low: number, high: number): void {
  if (value === undefined || (typeof value === 'number' && value >= low && value <= high)) return;
  throw new OptionError(`Option "${name}" of ${owner} must be a number from ${low} to ${high}, not ${String(value)}.`);
}

/** Checks the options of a picture, which may have `others` of its own. */
export function checkPlotOptions(owner: string, options: PlotOptions, others: readonly string[] = []): void {
  checkOptionNames(owner, options, ['title', 'width', 'height', ...others]);
  checkRange(owner, 'width', options.width, 240, 10_000);
  checkRange(owner, 'height', options.height, 160, 10_000);
}

function swatchMark({ color, shape = 'dot' }: Swatch, x: number, y: number): string {
  if (shape === 'dot') return element('circle', { cx: x + 11, cy: y, r: 5, fill: color });
  if (shape === 'square') return element('rect', { x: x + 7, y: y - 4, width: 8, height: 8, fill: color });
  const dashes = shape === 'dashed' ? '4 3' : undefined;
  return element('line', {
    x1: x,
    x2: x + 18,
    y1: y,
    y2: y,
    stroke: color,
    'stroke-width': 2,
    'stroke-dasharray': dashes,
  });
}

/** A picture in the making: a title, an area to draw in, and a legend and notes that extend it downward. */
export class Canvas {
  readonly area: Box;
  private readonly title: string;
  private readonly width: number;
  private readonly parts: string[] = [];
  private bottom: number;

  constructor(options: PlotOptions, defaultTitle: string, defaultHeight: number) {
    this.title = options.title ?? defaultTitle;
    this.width = options.width ?? DEFAULT_WIDTH;
    this.bottom = options.height ?? defaultHeight;
    this.area = { left: MARGIN, top: this.title ? 38 : MARGIN, right: this.width - MARGIN, bottom: this.bottom - 4 };
    const heading = clipText(this.title, ((this.width - 2 * MARGIN) * FONT_SIZE) / 16);
    if (heading) this.text(heading, { x: MARGIN, y: 24, 'font-size': 15, 'font-weight': 'bold' });
  }

  add(markup: string): void {
    this.parts.push(markup);
  }

  text(text: string, attributes: Attributes): void {
    this.add(textElement('text', attributes, text));
  }

  legend(swatches: readonly Swatch[]): void {
    let x = Infinity;
    for (const swatch of swatches) {
      const label = clipText(swatch.label, this.width - 60);
      const width = 24 + textWidth(label);
      if (x + width > this.area.right) [x, this.bottom] = [MARGIN, this.bottom + LINE];
      this.add(swatchMark(swatch, x, this.bottom - 9));
      this.text(label, { x: x + 22, y: this.bottom - 4.5 });
      x += width + 10;
    }
  }

  note(text: string): void {
    const lines: string[] = [];
    for (const word of text.split(' ').filter(Boolean)) {
      const longer = `${lines.at(-1)} ${word}`;
      if (lines.length > 0 && textWidth(longer) <= this.width - 2 * MARGIN) lines[lines.length - 1] = longer;
      else lines.push(word);
    }
    for (const line of lines) {
      this.bottom += LINE;
      this.text(line, { x: MARGIN, y: this.bottom - 4.5, fill: MUTED });
    }
  }

  toString(): string {
    const [width, height] = [this.width, this.bottom + 8];
    return element(
      'svg',
      {
        xmlns: 'http://www.w3.org/2000/svg',
        viewBox: `0 0 ${width} ${height}`,
        width,
        height,
        role: 'img',
        'aria-label': this.title || undefined,
        'font-family': 'Helvetica, Arial, sans-serif',
        'font-size': FONT_SIZE,
        fill: INK,
      },
      element('rect', { width, height, fill: '#ffffff' }),
      this.parts.join(''),
    );
  }
}
