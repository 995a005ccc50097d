import { checkOptionNames } from '@optigraph/core';
import { type Operand, OptiGraph, type Parameter, type Series, type Variable } from '@optigraph/graph';
import { checkWhole } from '../options.js';
import { addStep, advance, linkStep } from './oscillator.js';

/** The size of the predictive controller. */
export interface MpcOptions {
  /** How many steps of 0.1 s it looks ahead. Default 50. */
  readonly horizon?: number;
}

/** The problem that a predictive controller solves at every step, and the plant that it controls. */
export interface MpcModel {
  readonly graph: OptiGraph;
  /** The measured position and velocity, both 0 at first. */
  readonly state: readonly [Parameter, Parameter];
  /** The position to reach, 0.8 at first. The force can hold the mass up to about ±0.86. */
  readonly target: Parameter;
  /** The force to apply now. */
  readonly input: Variable;
  /** The predicted positions. */
  readonly position: readonly Variable[];
  /** The planned forces. */
  readonly force: readonly Variable[];
  /** All variables and links as lists over time: the `shift` of a warm start. */
  readonly series: readonly Series[];
  /** The plant: its position and velocity one step later under a force. It is more exact than the controller's model. */
  step(state: readonly number[], force: number): [number, number];
}

/** Nonlinear model predictive control of the oscillator of `buildControl`, with its state and target as parameters. */
export function buildMpc(options: MpcOptions = {}): MpcModel {
  checkOptionNames('buildMpc', options, ['horizon']);
  const { horizon = 50 } = options;
  checkWhole('horizon', horizon, 1, 3_000_000);
  const graph = new OptiGraph('mpc');
  const state = [graph.addParameter('position', 0), graph.addParameter('velocity', 0)] as const;
  const target = graph.addParameter('target', 0.8);

  let before: readonly Operand[] = state;
  const plan = graph.addNodes('t', horizon).map((node) => {
    const step = addStep(node, target);
    const links = linkStep(graph, before[0], before[1], step);
    before = [step.position, step.velocity];
    return { ...step, links };
  });
  const [position, velocity, force] = (['position', 'velocity', 'force'] as const).map((name) =>
    plan.map((step) => step[name]),
  );
  const dynamics = [0, 1].map((i) => plan.map(({ links }) => links[i]));
  const series = [position, velocity, force, ...dynamics];
  return { graph, state, target, input: force[0], position, force, series, step: advance };
}
