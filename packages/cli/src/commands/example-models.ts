import { OptionError } from '@optigraph/core';
import {
  buildCommitment,
  buildControl,
  buildPid,
  buildPowerFlow,
  buildScenarioTree,
  commitmentCharts,
  controlCharts,
  pidCharts,
  powerFlowCharts,
  readMatpower,
} from '@optigraph/examples';
import type { Result } from '@optigraph/graph';
import type { ExampleFlags } from '../flags.js';
import { parseFile } from '../io/files.js';
import { warn } from '../io/terminal.js';
import type { Highlight } from '../results.js';
import type { Session } from '../session/session.js';
import type { Example } from './example-kind.js';
import { gas } from './gas.js';
import { kinetics } from './kinetics.js';

type Builder = (flags: ExampleFlags, session: Session, file: string) => Example | Promise<Example>;

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

function pid({ formulation, steps, partitionByTime, linearSolver }: ExampleFlags, session: Session): Example {
  if (formulation === 'flat' && partitionByTime)
    throw new OptionError('--partition-by-time needs --formulation graph.');
  const model = buildPid({ formulation, steps });
  const schwarz = (linearSolver ?? session.settings.command.linear_solver) === 'schwarz';
  const byTime = partitionByTime !== undefined || (schwarz && formulation !== 'flat');
  return {
    title: 'PID tuning',
    graph: byTime ? model.byTime(partitionByTime) : model.graph,
    charts: (result) => pidCharts(model, result),
    highlights: (result) => Object.entries(model.gains).map(([name, gain]) => [name, result.value(gain)]),
  };
}

function opf(_flags: ExampleFlags, _session: Session, file: string): Example {
  const model = buildPowerFlow(parseFile(file, (bytes) => readMatpower(bytes, { onWarning: warn })));
  return {
    title: `Optimal power flow, ${model.buses.length} buses`,
    graph: model.graph,
    charts: (result) => powerFlowCharts(model, result),
    highlights(result: Result): Highlight[] {
      const voltages = Float64Array.from(model.buses, ({ voltage }) => result.value(voltage)).sort();
      return [
        ['generation (MW)', model.basePower * total(model.generators.map(({ active }) => result.value(active)))],
        ['lowest voltage (per unit)', voltages[0]],
        ['highest voltage (per unit)', voltages[voltages.length - 1]],
      ];
    },
  };
}

function control({ steps, parts }: ExampleFlags): Example {
  const model = buildControl({ steps, parts });
  const { graph, position, force } = model;
  return {
    title: 'Optimal control',
    graph,
    charts: (result) => controlCharts(model, result),
    highlights: (result) => [
      ['first force', result.value(force[0])],
      ['final position', result.value(position[position.length - 1])],
    ],
  };
}

function tree({ branches, periods }: ExampleFlags): Example {
  const { graph, release, level } = buildScenarioTree({ branches, periods });
  return {
    title: 'Scenario tree',
    graph,
    highlights: (result) => [
      ['first release', result.value(release[0])],
      ['level after the first stage', result.value(level[level.length - 1])],
    ],
  };
}

function commitment({ units, scenarios, periods }: ExampleFlags): Example {
  const model = buildCommitment({ units, scenarios, periods });
  return {
    title: 'Unit commitment',
    graph: model.graph,
    charts: (result) => commitmentCharts(model, result),
    highlights: (result) => model.committed.map((on, u) => [`unit ${u + 1} runs`, result.value(on)]),
  };
}

export const exampleBuilders: Readonly<Record<string, Builder>> = {
  gas,
  pid,
  opf,
  control,
  tree,
  commitment,
  kinetics,
};
