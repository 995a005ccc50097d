/** Draws the pictures in docs/images. The packages must have been built. */
import { writeFileSync } from 'node:fs';
import { buildGas, buildPid, type GasModel, type PidModel, pidCharts } from '@optigraph/examples';
import { plotChart, plotGraph, plotMatrix } from '@optigraph/plot';
import { type Result, solve } from 'optigraph';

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
  gas: plotGraph(gas.graph, { title: 'Gas network with four scenarios' }),
};
for (const [name, svg] of Object.entries(images)) {
  writeFileSync(new URL(`../docs/images/${name}.svg`, import.meta.url), `${svg}\n`);
}
