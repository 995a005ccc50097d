import { checkOptionNames, ModelError } from '@optigraph/core';
import { Expression, equal, type Operand, relation, type Variable } from '@optigraph/graph';
import { checkChoice, checkPositive, show } from '../checks.js';
import { addRows } from './rows.js';
import { State } from './state.js';
import type { System } from './system.js';
import { type Layout, type Profile, positionsOf, sampleProfile, Trajectory } from './trajectory.js';
import { starts } from './values.js';

/** A trajectory's bounds, which hold at the points, and its start. */
export interface TrajectoryOptions {
  readonly lower?: number;
  readonly upper?: number;
  /** Default 0. For a state, the line from `initial` to `final`, as far as they are given. */
  readonly start?: Profile;
}

/** What `addState` takes. An end that is not given is free. */
export interface StateOptions extends TrajectoryOptions {
  /** A number, a parameter, or any expression. The bounds do not apply to it, as a measured state may lie outside. */
  readonly initial?: Operand;
  readonly final?: Operand;
  /** The size to which its discretization error is relative. By default, its largest magnitude in the result. */
  readonly scale?: number;
}

/** What `addControl` takes. */
export interface ControlOptions extends TrajectoryOptions {
  /** Whether it has a value at each `point`, the default, or one for each `element`. */
  readonly per?: 'point' | 'element';
  /** Whether it takes only whole values, and so has one for each element. Default false. */
  readonly integer?: boolean;
}

const COMMON: readonly string[] = ['lower', 'upper', 'start'];

/** The variables of all elements, for the starts of all. */
function addVariables(system: System, name: string, options: ControlOptions, values: Float64Array): Variable[] {
  const { lower, upper, integer } = options;
  const count = values.length / system.elements.length;
  const variables: Variable[] = [];
  for (const node of system.elements) {
    const start = values.subarray(variables.length, variables.length + count);
    if (count === 1) variables.push(node.addVariable(name, { lower, upper, integer, start: start[0] }));
    else variables.push(...node.addVariables(name, count, { lower, upper, start }));
  }
  return variables;
}

function checkBounds(name: string, { lower = -Infinity, upper = Infinity }: TrajectoryOptions): void {
  if (typeof lower === 'number' && typeof upper === 'number' && lower <= upper && lower < Infinity && upper > -Infinity)
    return;
  throw new ModelError(
    `"${name}" cannot have the bounds ${show(lower)} and ${show(upper)}. They must be numbers in order; for any other limit, use subjectTo.`,
  );
}

export function declareTrajectory(
  system: System,
  kind: 'control' | 'algebraic',
  name: string,
  options: ControlOptions,
): Trajectory {
  if (kind === 'control') checkOptionNames('addControl', options, [...COMMON, 'per', 'integer']);
  else checkOptionNames('addAlgebraic', options, COMMON);
  const { integer, per = integer ? 'element' : 'point', start = 0 } = options;
  checkChoice('per', per, integer ? ['element'] : ['point', 'element']);
  checkBounds(name, options);
  const { clock } = system;
  const nodes = per === 'point' ? clock.mesh.scheme.points : [1];
  const layout: Layout = { kind, nodes, stride: nodes.length };
  const values = sampleProfile(name, start, clock, positionsOf(layout, clock));
  const trajectory = new Trajectory(name, addVariables(system, name, options, values), layout, clock);
  system.trajectories.push(trajectory);
  return trajectory;
}

/** The value that an end has now, if it is given. */
function endValue(name: string, end: 'initial' | 'final', options: StateOptions): number | undefined {
  const given = options[end];
  if (given === undefined) return undefined;
  if (given instanceof Expression) return starts.value(given) || 0;
  if (!Number.isFinite(given)) {
    throw new ModelError(`The ${end} value of "${name}" must be a finite number or an expression, not ${show(given)}.`);
  }
  if (end === 'final' && (given < (options.lower ?? given) || given > (options.upper ?? given))) {
    throw new ModelError(`The final value of "${name}", ${given}, lies outside its bounds.`);
  }
  return given;
}

function addRates(system: System, state: State): void {
  const { clock, elements } = system;
  const count = state.variables.length - 1;
  const rates = addVariables(system, `${state.name}.rate`, {}, new Float64Array(count));
  state.rates = rates;
  state.startRates();
  system.rows.push(
    addRows(
      count,
      (row) => elements[clock.mesh.elementOf(row + 1)],
      (row) => relation`${state.slopeAt(row + 1)} == ${clock.duration} * ${rates[row]}`,
    ),
  );
}

export function declareState(system: System, name: string, options: StateOptions): State {
  checkOptionNames('addState', options, [...COMMON, 'initial', 'final', 'scale']);
  checkBounds(name, options);
  const { clock, origin } = system;
  const { initial, lower, upper, scale } = options;
  if (scale !== undefined) checkPositive('scale', scale);
  const [first, last] = [endValue(name, 'initial', options), endValue(name, 'final', options)];
  const [from, to] = [first ?? last ?? 0, last ?? first ?? 0];
  const profile = options.start ?? ((_: number, fraction: number): number => from + fraction * (to - from));
  const values = sampleProfile(name, profile, clock, clock.mesh.positions);

  const atOrigin = origin.addVariable(
    name,
    first === undefined ? { lower, upper, start: values[0] } : { start: first },
  );
  const state = new State(name, [atOrigin].concat(addVariables(system, name, options, values.subarray(1))), clock);
  state.given = initial;
  state.scale = scale;
  for (const end of ['initial', 'final'] as const) {
    const [variable, given] = [state[end], options[end]];
    if (given === undefined) continue;
    const [row] = addRows(
      1,
      () => variable.node,
      () => equal(variable, given),
    );
    row.named(`${name}.${end}`);
  }
  if (clock.duration instanceof Expression && clock.duration.hasVariables) addRates(system, state);
  system.trajectories.push(state);
  return state;
}
