import { checkOptionNames } from '@optigraph/core';
import { OptiGraph, type Variable } from '@optigraph/graph';
import { checkWhole } from '../options.js';
import { addStep, linkStep, type Step, timeStep } from './oscillator.js';

/** The size of the control problem. */
export interface ControlOptions {
  /** Steps of 0.1 s. Default 1,000. */
  readonly steps?: number;
  /** Subgraphs, each a span of time. Default 4. */
  readonly parts?: number;
}

/** The control problem and its handles, each list over time. */
export interface ControlModel {
  readonly graph: OptiGraph;
  readonly times: readonly number[];
  readonly target: readonly number[];
  readonly position: readonly Variable[];
  readonly velocity: readonly Variable[];
  readonly force: readonly Variable[];
}

/** Steers a nonlinear oscillator from rest along a path that its limited force cannot quite follow. The graph is a chain. */
export function buildControl(options: ControlOptions = {}): ControlModel {
  checkOptionNames('buildControl', options, ['steps', 'parts']);
  const { steps = 1000, parts = Math.min(4, steps) } = options;
  checkWhole('steps', steps, 1, 3_000_000);
  checkWhole('parts', parts, 1, steps);
  const times = Array.from({ length: steps }, (_, t) => (t + 1) * timeStep);
  const target = times.map((time) => Math.sin(0.5 * time) + 0.3 * Math.sin(1.3 * time));

  const graph = new OptiGraph('control');
  const trajectory: Step[] = [];
  for (let part = 0; part < parts; part++) {
    const span = graph.addSubgraph(`span[${part}]`);
    const length = Math.round(((part + 1) * steps) / parts) - trajectory.length;
    span.addNodes('t', length).forEach((node, i) => {
      const [before, step] = [trajectory.at(-1), addStep(node, target[trajectory.length])];
      linkStep(i === 0 && before ? graph : span, before?.position ?? 0, before?.velocity ?? 0, step);
      trajectory.push(step);
    });
  }
  const over = (name: keyof Step): Variable[] => trajectory.map((step) => step[name]);
  return { graph, times, target, position: over('position'), velocity: over('velocity'), force: over('force') };
}
