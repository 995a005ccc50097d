import { checkOptionNames, OptionError } from '@optigraph/core';
import { definePiecewise, type Expression, evaluate, type Operand } from '@optigraph/graph';
import { checkChoice, show } from '../checks.js';
import { shapeDerivatives, splineDerivatives } from './derivatives.js';
import { type Grid, GridReader, isList } from './grid.js';
import { jetsOf, mapLines } from './jets.js';
import { makeMonotone } from './monotone.js';
import { breaksOf, coefficientsOf } from './pieces.js';

/** What `interpolate` takes. */
export interface TableOptions {
  /** For messages. */
  readonly name?: string;
  /** Whether it must rise, fall or stay level wherever the table does, and so never overshoot. Default false. */
  readonly monotone?: boolean;
  /**
   * Beyond an end, `extend` (the default) straightens out over one more interval, and goes on as a line. `hold` keeps
   * the end's value, and so has a kink there.
   */
  readonly outside?: 'extend' | 'hold';
}

/** A spline through a table. Calling it gives an expression; in a template, `${table}(${x})` does too. */
export interface Table {
  (...point: Operand[]): Expression;
  /** Its value at a point of numbers. */
  value(...point: number[]): number;
}

function read(name: string, [x, second, third]: readonly unknown[], dimensions: number): Grid {
  const reader = new GridReader(name);
  if (dimensions === 1) return reader.curve(x, second);
  const values = third as ArrayLike<unknown>;
  return isList(values[0]) ? reader.matrix(x, second, values) : reader.records(x, second, values);
}

/** A twice-differentiable spline through the points (x[i], values[i]), which may come in any order. */
export function interpolate(x: ArrayLike<number>, values: ArrayLike<number>, options?: TableOptions): Table;
/**
 * The same in two arguments. `values[i][j]` belongs to x[i] and y[j]. Or the three lists are the columns of a table that
 * has a row for each point of a grid.
 */
export function interpolate(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  values: ArrayLike<ArrayLike<number>> | ArrayLike<number>,
  options?: TableOptions,
): Table;
export function interpolate(...given: unknown[]): Table {
  const dimensions = isList(given[2]) ? 2 : 1;
  const options = (given[dimensions + 1] ?? {}) as TableOptions;
  checkOptionNames('interpolate', options, ['name', 'monotone', 'outside']);
  const { name = 'table', monotone = false, outside = 'extend' } = options;
  if (typeof monotone !== 'boolean')
    throw new OptionError(`Option "monotone" must be true or false, not ${show(monotone)}.`);
  checkChoice('outside', outside, ['extend', 'hold']);

  const { axes, values } = read(name, given, dimensions);
  const jets = jetsOf(axes, values, monotone ? shapeDerivatives : splineDerivatives);
  if (monotone) makeMonotone(axes, jets);
  const order = monotone ? 6 : 4;
  const breaks = axes.map((points) => breaksOf(points, outside));
  const { entries: coefficients } = breaks.reduce(
    (matrix, own, axis) => mapLines(matrix, axis, (line) => coefficientsOf(own, line, order, outside)),
    jets,
  );
  const table = definePiecewise({ name, breaks, order, coefficients });
  return Object.assign(table, { value: (...point: number[]): number => evaluate(table(...point)) });
}
