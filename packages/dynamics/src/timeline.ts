import { checkOptionNames, ModelError, OptionError } from '@optigraph/core';
import {
  atLeast,
  type Constraint,
  Expression,
  expr,
  type GraphView,
  mul,
  type Operand,
  OptiGraph,
  type OptiNode,
  Relation,
  type Series,
  sum,
  Variable,
} from '@optigraph/graph';
import { type ErrorEstimate, estimateError } from './accuracy/estimate.js';
import { simulate } from './accuracy/simulate.js';
import { checkChoice, checkFunction, checkWhole, show } from './checks.js';
import { Clock } from './timeline/clock.js';
import {
  type ControlOptions,
  declareState,
  declareTrajectory,
  type StateOptions,
  type TrajectoryOptions,
} from './timeline/declarations.js';
import { Mesh } from './timeline/mesh.js';
import { radau } from './timeline/radau.js';
import { addRows } from './timeline/rows.js';
import { State } from './timeline/state.js';
import { type System, systems } from './timeline/system.js';
import type { Trajectory } from './timeline/trajectory.js';
import { checkValues, starts, type Values } from './timeline/values.js';

/** What `addTimeline` takes. */
export interface TimelineOptions<Duration extends Operand = Operand> {
  /** Time runs from 0 to this: a number, a parameter, a variable or an expression. */
  readonly duration: Duration;
  /** A count of even elements, by default 20. Or the list of their ends, from 0 to the duration or from 0 to 1. */
  readonly elements?: number | ArrayLike<number>;
  /** Radau points in each element, from 1 (implicit Euler) to 5. Default 3. */
  readonly points?: number;
}

/** What `subjectTo` takes. */
export interface PathOptions {
  /** Its rows are then called `name[0]`, `name[1]` and so on. */
  readonly name?: string;
  /** Whether it holds at each `point`, the default, or only at the end of each `element`. */
  readonly per?: 'point' | 'element';
}

/** The type of the times on a timeline: numbers if its duration is one, and otherwise expressions. */
export type TimeOf<Duration extends Operand> = Duration extends number ? number : Expression;

/** Differential and algebraic equations over a span of time, discretized as they are added. Made by `addTimeline`. */
export class Timeline<Time extends Operand = Operand> {
  readonly #system: System;

  /** @internal */
  constructor(system: System) {
    this.#system = system;
  }

  /** Its subgraph, with a node `initial` and a node `element[k]` for each element. */
  get graph(): OptiGraph {
    return this.#system.graph;
  }

  /** The times that part its elements, 0 and the duration included. */
  ends(): Time[] {
    const { clock } = this.#system;
    return Array.from(clock.mesh.ends, (_, k) => clock.timeOf(k * clock.mesh.scheme.points.length) as Time);
  }

  /** The time at which a fraction of the duration has passed. */
  fraction(fraction: number): Time {
    const { clock } = this.#system;
    if (typeof fraction === 'number' && fraction >= 0 && fraction <= 1) {
      return clock.timeAt(fraction * clock.mesh.span) as Time;
    }
    throw new ModelError(`A fraction of "${clock.name}" must be a number from 0 to 1, not ${show(fraction)}.`);
  }

  /** Adds a quantity that is continuous and has a rate. */
  addState(name: string, options: StateOptions = {}): State {
    return declareState(this.#system, name, options);
  }

  /** Adds a quantity that the solver chooses, and that may jump between elements. */
  addControl(name: string, options: ControlOptions = {}): Trajectory {
    return declareTrajectory(this.#system, 'control', name, options);
  }

  /** Adds a quantity without a rate that the equations determine. */
  addAlgebraic(name: string, options: TrajectoryOptions = {}): Trajectory {
    return declareTrajectory(this.#system, 'algebraic', name, options);
  }

  /**
   * Adds an equation or a path constraint, and returns its rows in order of time. The function is called for each
   * point, of which the time 0 is none, and again at other times by `simulate` and `estimateError`.
   */
  subjectTo(relationAt: (time: Time) => Relation, options: PathOptions = {}): Constraint[] {
    const { clock, elements, relations } = this.#system;
    const { mesh } = clock;
    checkFunction(`A constraint of "${clock.name}"`, relationAt, '(t) => relation`…`');
    checkOptionNames('subjectTo', options, ['name', 'per']);
    const { name, per = 'point' } = options;
    checkChoice('per', per, ['point', 'element']);
    const checked = (time: Operand): Relation => {
      const stated = relationAt(time as Time);
      if (stated instanceof Relation) return stated;
      throw new ModelError(`A constraint of "${clock.name}" must return a relation\`…\`, not ${show(stated)}.`);
    };
    const step = per === 'point' ? 1 : mesh.scheme.points.length;
    const rows = addRows(
      (mesh.positions.length - 1) / step,
      (row) => elements[mesh.elementOf((row + 1) * step)],
      (row) => checked(clock.timeOf((row + 1) * step)),
    );
    if (name !== undefined) for (const [k, row] of rows.entries()) row.named(`${name}[${k}]`);
    if (per === 'point') relations.push(checked);
    this.#system.rows.push(rows);
    return [...rows];
  }

  /** The integral over the whole duration, as an expression. */
  integral(integrand: (time: Time) => Operand): Expression {
    const { clock, integrands } = this.#system;
    const { mesh, duration } = clock;
    const { weights } = mesh.scheme;
    checkFunction(`An integrand of "${clock.name}"`, integrand, '(t) => expr`…`');
    const terms: Expression[] = [];
    for (let point = 1; point < mesh.positions.length; point++) {
      const weight = weights[(point - 1) % weights.length] * mesh.width(mesh.elementOf(point));
      const value = integrand(clock.timeOf(point) as Time);
      if (!(value instanceof Expression || Number.isFinite(value))) {
        throw new ModelError(`An integrand of "${clock.name}" must return an expression, not ${show(value)}.`);
      }
      terms.push(typeof duration === 'number' ? mul(weight, value) : expr`${weight} * (${duration} * ${value})`);
    }
    integrands.push(integrand as (time: Operand) => Operand);
    return sum(terms);
  }

  /** All its variables and rows as lists over the elements: the `shift` of a warm start one element later. */
  series(): Series[] {
    const { elements, trajectories, rows } = this.#system;
    const byPoint = <Item>(items: readonly Item[]): Item[][] => {
      const count = items.length / elements.length;
      return Array.from({ length: count }, (_, j) => elements.map((_, element) => items[element * count + j]));
    };
    const ofVariables = trajectories.flatMap((trajectory) => {
      if (!(trajectory instanceof State)) return byPoint(trajectory.variables);
      const lists = byPoint(trajectory.variables.slice(1));
      lists[lists.length - 1].unshift(trajectory.initial);
      return [...lists, ...byPoint(trajectory.rates)];
    });
    return [...ofVariables, ...rows.flatMap(byPoint)];
  }

  /** The whole model with this many spans of elements as its subgraphs. Other nodes stay at the top. */
  partition(parts: number): GraphView<OptiNode> {
    const { origin, elements } = this.#system;
    checkWhole('parts', parts, 1, elements.length);
    const partOf = new Map(elements.map((node, k) => [node, Math.floor((k * parts) / elements.length)]));
    partOf.set(origin, 0);
    let root = this.graph;
    while (root.parent) root = root.parent;
    return root.partition(root.allNodes().map((node) => partOf.get(node) ?? -1));
  }

  /**
   * Integrates the equations from the initial states, with the controls and all other variables held at their starts,
   * and makes the outcome the start of later solves. Returns the starts, which are read like a result.
   * @throws ModelError if the equations cannot be followed to the end. The starts then stay as they were.
   */
  simulate(): Values {
    simulate(this.#system);
    return starts;
  }

  /** Estimates the error that each element adds, by integrating across it more accurately with the result's controls. */
  estimateError(result: Values): ErrorEstimate {
    checkValues('estimateError', result);
    return estimateError(this.#system, result);
  }
}

/** Adds a subgraph in which time runs from 0 to a duration, with a node for each element of Radau collocation. */
export function addTimeline<Duration extends Operand>(
  graph: OptiGraph,
  name: string,
  options: TimelineOptions<Duration>,
): Timeline<TimeOf<Duration>> {
  if (!(graph instanceof OptiGraph)) throw new ModelError(`addTimeline takes an OptiGraph, not ${show(graph)}.`);
  if (typeof name !== 'string') throw new ModelError(`A timeline's name must be a string, not ${show(name)}.`);
  checkOptionNames('addTimeline', options, ['duration', 'elements', 'points']);
  const { elements = 20, points = 3 } = options;
  const duration: Operand = options.duration;
  const isKnown = !(duration instanceof Expression && duration.hasVariables);
  const known = duration instanceof Expression ? starts.value(duration) : duration;
  if (isKnown && !(Number.isFinite(known) && known > 0)) {
    throw new OptionError(`Option "duration" must be a positive number or a variable, not ${show(known)}.`);
  }
  checkWhole('points', points, 1, 5);
  const mesh = new Mesh(elements, typeof duration === 'number' ? duration : 1, radau(points));

  const own = graph.addSubgraph(name);
  const origin = own.addNode('initial');
  // With a negative duration the equations would run backwards, and could well be satisfied.
  if (!isKnown && !(duration instanceof Variable && duration.lower >= 0)) {
    addRows(
      1,
      () => origin,
      () => atLeast(duration, 0),
    )[0].named(`${name}.duration`);
  }
  const system: System = {
    graph: own,
    clock: new Clock(name, duration, mesh),
    origin,
    elements: own.addNodes('element', mesh.elements),
    trajectories: [],
    relations: [],
    integrands: [],
    rows: [],
  };
  systems.set(own, system);
  return new Timeline(system);
}
