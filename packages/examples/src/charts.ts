import type { Result } from '@optigraph/graph';
import type { CommitmentModel } from './commitment.js';
import type { PidModel } from './control/pid.js';
import type { ControlModel } from './control/tracking.js';
import type { GasModel } from './gas/gas.js';
import { allSpecies } from './kinetics/experiments.js';
import type { KineticsModel } from './kinetics/kinetics.js';
import type { PowerFlowModel } from './power/power-flow.js';

/** A chart of an example's results, as plain data that `@optigraph/plot` draws. */
export interface ExampleChart {
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly series: readonly {
    readonly name: string;
    readonly x: readonly number[];
    readonly y: readonly number[];
    readonly style?: 'line' | 'step' | 'points' | 'reference';
  }[];
}

/** The demand, the compressor policy, and the linepack near each end of the network: the paper's figures 11 to 13. */
export function gasCharts({ hours, policy, scenarios }: GasModel, result: Result): ExampleChart[] {
  const xLabel = 'Time (h)';
  const linepack = (pipe: number): ExampleChart => ({
    title: `Linepack of pipe[${pipe}]`,
    xLabel,
    yLabel: 'Gas in the pipe (10⁴ standard m³)',
    series: scenarios.map((scenario) => ({ name: scenario.name, x: hours, y: result.value(scenario.linepack(pipe)) })),
  });
  return [
    {
      title: 'Demand',
      xLabel,
      yLabel: 'Flow (10⁴ standard m³/h)',
      series: scenarios.map(({ name, demand }) => ({ name, x: hours, y: demand })),
    },
    {
      title: 'Compressor policy, shared by all scenarios',
      xLabel,
      yLabel: 'Power (kW)',
      series: policy.map((power, c) => ({ name: `compressor[${c}]`, x: hours, y: result.value(power) })),
    },
    linepack(2),
    linepack(12),
  ];
}

/** Each scenario's demand, and how the units that run meet that of the first. */
export function commitmentCharts({ hours, committed, scenarios }: CommitmentModel, result: Result): ExampleChart[] {
  const [xLabel, yLabel] = ['Time (h)', 'Power (MW)'];
  const [{ name, output, imports }] = scenarios;
  const units = committed.flatMap((on, u) =>
    result.value(on) > 0.5
      ? [{ name: `unit ${u + 1}`, x: hours, y: output.map((power) => result.value(power[u])) }]
      : [],
  );
  return [
    {
      title: 'Demand less wind',
      xLabel,
      yLabel,
      series: scenarios.map(({ name, demand }) => ({ name, x: hours, y: demand })),
    },
    {
      title: `Dispatch in ${name}`,
      xLabel,
      yLabel,
      series: [...units, { name: 'imports', x: hours, y: result.value(imports) }],
    },
  ];
}

/** The response to each set point, and the input that brings it about. */
export function pidCharts({ times, scenarios }: PidModel, result: Result): ExampleChart[] {
  const xLabel = 'Time (s)';
  const over = (key: 'x' | 'u'): ExampleChart['series'] =>
    scenarios.map((scenario) => ({ name: `to ${scenario.setPoint}`, x: times, y: result.value(scenario[key]) }));
  const setPoints: ExampleChart['series'] = scenarios.map(({ setPoint }) => ({
    name: 'set point',
    x: [times[0], times[times.length - 1]],
    y: [setPoint, setPoint],
    style: 'reference',
  }));
  return [
    { title: 'Responses', xLabel, yLabel: 'Process variable x', series: [...over('x'), ...setPoints] },
    { title: 'Controller output', xLabel, yLabel: 'Input u', series: over('u') },
  ];
}

/** The oscillator's motion, and the force that drives it. */
export function controlCharts(model: ControlModel, result: Result): ExampleChart[] {
  const over = (name: 'position' | 'velocity' | 'force'): ExampleChart['series'][number] => ({
    name,
    x: model.times.slice(0, model[name].length),
    y: result.value(model[name]),
  });
  return [
    { title: 'Motion', xLabel: 'Time', yLabel: 'State', series: [over('position'), over('velocity')] },
    { title: 'Control', xLabel: 'Time', yLabel: 'Force', series: [over('force')] },
  ];
}

/** For each experiment, the measurements as points and the fitted concentrations as curves. */
export function kineticsCharts({ experiments }: KineticsModel, result: Result): ExampleChart[] {
  return experiments.map(({ name, samples, states, time }) => {
    const even = Array.from({ length: 101 }, (_, k) => time.fraction(k / 100));
    const times = [...new Set([...even, ...states.A.valuesIn(result).times])].sort((a, b) => a - b);
    const series = allSpecies.flatMap((species): ExampleChart['series'] => {
      const curve = { name: species, x: times, y: times.map((t) => states[species].valueAt(result, t)) };
      const measured = samples.filter((sample) => sample[species] !== undefined);
      const [x, y] = [measured.map((sample) => sample.time), measured.map((sample) => sample[species] as number)];
      return x.length > 0 ? [curve, { name: species, x, y, style: 'points' }] : [curve];
    });
    return { title: `Data and fit: ${name}`, xLabel: 'Time', yLabel: 'Concentration', series };
  });
}

/** The voltages, generation and prices across a grid, and the load on its branches. */
export function powerFlowCharts(
  { basePower, buses, generators, branches }: PowerFlowModel,
  result: Result,
): ExampleChart[] {
  const points = (name: string, items: readonly { id: number }[], y: number[]): ExampleChart['series'] => [
    { name, x: items.map(({ id }) => id), y, style: 'points' },
  ];
  const output = (key: 'active' | 'reactive'): number[] =>
    generators.map((generator) => basePower * result.value(generator[key]));
  const rated = branches.filter(({ rating }) => rating < Infinity);
  return [
    {
      title: 'Voltages',
      xLabel: 'Bus',
      yLabel: 'Magnitude (per unit)',
      series: points(
        'voltage',
        buses,
        buses.map(({ voltage }) => result.value(voltage)),
      ),
    },
    {
      title: 'Generation',
      xLabel: 'Generator',
      yLabel: 'Power (MW, MVAr)',
      series: [
        ...points('active (MW)', generators, output('active')),
        ...points('reactive (MVAr)', generators, output('reactive')),
      ],
    },
    {
      title: 'Prices',
      xLabel: 'Bus',
      yLabel: 'Marginal cost ($/MWh)',
      series: points(
        'price',
        buses,
        buses.map(({ balance }) => result.dual(balance) / basePower),
      ),
    },
    {
      title: 'Branch loading',
      xLabel: 'Branch',
      yLabel: 'Apparent power (% of rating)',
      series: points(
        'loading',
        rated,
        rated.map(({ flow, rating }) => (100 * result.value(flow)) / rating),
      ),
    },
  ];
}
