/** Draws the pictures in docs/images. The packages must have been built. */
import { writeFileSync } from 'node:fs';
import { addTimeline, type TrajectoryChart, trajectoryCharts } from '@optigraph/dynamics';
import { buildGas, buildPid, type GasModel, type PidModel, pidCharts } from '@optigraph/examples';
import { plotChart, plotGraph, plotMatrix } from '@optigraph/plot';
import { expr, OptiGraph, type Result, relation, solve } from 'optigraph';

/** The first model of dynamics.md. */
async function flightChart(): Promise<TrajectoryChart> {
  const graph = new OptiGraph();
  const time = addTimeline(graph, 'flight', { duration: 1, elements: 30 });
  const x = time.addState('x', { initial: 0, final: 0, upper: 1 / 9 });
  const v = time.addState('v', { initial: 1, final: -1 });
  const u = time.addControl('u');
  time.subjectTo((t) => relation`${x.rate(t)} == ${v.at(t)}`);
  time.subjectTo((t) => relation`${v.rate(t)} == ${u.at(t)}`);
  graph.minimize(time.integral((t) => expr`0.5 * ${u.at(t)}^2`));
  const curves = trajectoryCharts(graph, await solve(graph)).map(({ series }) => series[0]);
  const scaled = (k: number, name: string, factor: number): TrajectoryChart['series'][number] => ({
    name,
    x: curves[k].x,
    y: curves[k].y.map((value) => factor * value),
  });
  const series = [scaled(0, 'position, 9·x', 9), scaled(1, 'speed, v', 1), scaled(2, 'force, u / 6', 1 / 6)];
  return { title: 'Bryson and Denham', xLabel: 'Time', yLabel: 'Scaled value', series };
}

const pid: PidModel = buildPid();
const gas: GasModel = await buildGas({ scenarios: 4 });
const result: Result = await solve(pid.graph);
if (result.status !== 'optimal') throw new Error(result.message);

const images: Record<string, string> = {
  'pid-nodes': plotGraph(pid.graph, { title: 'PID tuning: 501 nodes' }),
  'pid-by-scenario': plotGraph(pid.graph, { depth: 1, title: 'By scenario: a star' }),
  'pid-by-time': plotGraph(pid.byTime(), { depth: 1, title: 'By time: a chain' }),
  'pid-matrix': plotMatrix(pid.graph, { height: 420 }),
  'pid-responses': plotChart(pidCharts(pid, result)[0]),
  flight: plotChart(await flightChart()),
  gas: plotGraph(gas.graph, { title: 'Gas network with four scenarios' }),
};
for (const [name, svg] of Object.entries(images)) {
  writeFileSync(new URL(`../docs/images/${name}.svg`, import.meta.url), `${svg}\n`);
}
