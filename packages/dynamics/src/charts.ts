import { type GraphView, OptiNode } from '@optigraph/graph';
import { type System, systemsOf } from './timeline/system.js';
import type { Trajectory } from './timeline/trajectory.js';
import { checkValues, type Values } from './timeline/values.js';

/** A chart as plain data, which `@optigraph/plot` draws. */
export interface TrajectoryChart {
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly series: readonly { readonly name: string; readonly x: readonly number[]; readonly y: readonly number[] }[];
}

/** About as many as make a curve look smooth. */
const SAMPLES = 200;

/** A state as its polynomials, a control of one value for each element as steps, and the rest through their points. */
function trace(trajectory: Trajectory, result: Values): { x: number[]; y: number[] } {
  const { clock, layout } = trajectory;
  const { mesh } = clock;
  const parts = layout.kind === 'state' ? Math.max(layout.stride, Math.ceil(SAMPLES / mesh.elements)) : 1;
  const isPointwise = layout.kind !== 'state' && layout.stride > 1;
  const fractions = isPointwise ? layout.nodes : Array.from({ length: parts + 1 }, (_, k) => k / parts);
  const pace = clock.pace(result);
  const [x, y]: number[][] = [[], []];
  for (let element = 0; element < mesh.elements; element++) {
    for (const τ of fractions) {
      const position = mesh.positionIn(element, τ);
      x.push(position * pace);
      y.push(trajectory.valueIn(result, element, position));
    }
  }
  return { x, y };
}

function pathOf({ graph }: System): string {
  const names = [graph.name];
  for (let above = graph.parent; above?.parent; above = above.parent) names.unshift(above.name);
  return names.join('.');
}

/** A chart for each name of a trajectory in a graph, with a curve for each timeline that has it. */
export function trajectoryCharts(graph: GraphView, result: Values): TrajectoryChart[] {
  checkValues('trajectoryCharts', result);
  const curves = new Map<string, TrajectoryChart['series'][number][]>();
  for (const system of systemsOf(graph.allNodes().filter((node) => node instanceof OptiNode))) {
    for (const trajectory of system.trajectories) {
      if (!curves.has(trajectory.name)) curves.set(trajectory.name, []);
      curves.get(trajectory.name)?.push({ name: pathOf(system), ...trace(trajectory, result) });
    }
  }
  return Array.from(curves, ([name, series]) => ({ title: name, xLabel: 'Time', yLabel: name, series }));
}
