import { checkOptionNames } from '@optigraph/core';
import { expr, OptiGraph, sum, type Variable } from '@optigraph/graph';
import { checkSize, checkWhole } from './options.js';

/** The size of the unit commitment. */
export interface CommitmentOptions {
  /** Generating units, each with one yes-or-no decision. Default 8. */
  readonly units?: number;
  /** Equally likely days, from calm to windy. Default 4. */
  readonly scenarios?: number;
  /** Periods in the day. Default 48. */
  readonly periods?: number;
}

/** One day's dispatch, in MW. */
export interface CommitmentScenario {
  readonly name: string;
  /** In each period, less what the wind gives. */
  readonly demand: readonly number[];
  /** By period, then by unit. */
  readonly output: readonly (readonly Variable[])[];
  /** What is bought from outside in each period. */
  readonly imports: readonly Variable[];
}

/** The unit commitment and the handles for reading a result. */
export interface CommitmentModel {
  readonly graph: OptiGraph;
  /** The start of each period. */
  readonly hours: readonly number[];
  /** 1 for each unit that runs: the decisions that all scenarios share. */
  readonly committed: readonly Variable[];
  readonly scenarios: readonly CommitmentScenario[];
}

/** An hour at p MW costs `standing + fuel·p + wear·p²` dollars, and `loss·p²` MW are lost on the way. */
interface Unit {
  readonly least: number;
  readonly most: number;
  /** In MW an hour. */
  readonly ramp: number;
  readonly standing: number;
  readonly fuel: number;
  readonly wear: number;
  readonly loss: number;
}

const importPrice = 120;

/** A made-up fleet, from large, slow and cheap to small, quick and dear. */
function unitAt(index: number, count: number): Unit {
  const rank = (index + 0.5) / count;
  const most = 400 - 320 * rank;
  const standing = most * (6 - 4 * rank + 1.5 * Math.sin(2.4 * index));
  const loss = (0.03 + 0.02 * Math.cos(1.7 * index)) / most;
  return { least: 0.25 * most, most, ramp: (0.15 + rank) * most, standing, fuel: 18 + 16 * rank, wear: 5 / most, loss };
}

function addDay(
  graph: OptiGraph,
  day: OptiGraph,
  fleet: readonly Unit[],
  committed: readonly Variable[],
  demand: readonly number[],
  probability: number,
): CommitmentScenario {
  const length = 24 / demand.length;
  const imports: Variable[] = [];
  const output = day.addNodes('period', demand.length).map((node, t) => {
    const power = node.addVariables('output', fleet.length, { lower: 0, upper: (u) => fleet[u].most });
    imports[t] = node.addVariable('import', { lower: 0, upper: demand[t] });
    const delivered = sum(fleet, ({ loss }, u) => expr`${power[u]} - ${loss} * ${power[u]}^2`);
    node.subjectTo`${delivered} + ${imports[t]} >= ${demand[t]}`.named('demand');
    const cost = sum(fleet, ({ fuel, wear }, u) => expr`${fuel} * ${power[u]} + ${wear} * ${power[u]}^2`);
    node.minimize`${probability * length} * (${cost} + ${importPrice} * ${imports[t]})`;
    return power;
  });
  output.forEach((power, t) => {
    fleet.forEach(({ least, most, ramp }, u) => {
      graph.link`${power[u]} >= ${least} * ${committed[u]}`;
      graph.link`${power[u]} <= ${most} * ${committed[u]}`;
      if (t > 0) day.link`${-ramp * length} <= ${power[u]} - ${output[t - 1][u]} <= ${ramp * length}`;
    });
  });
  return { name: day.name, demand, output, imports };
}

/**
 * Chooses the generating units that run tomorrow, before the wind is known. Each scenario then dispatches them at a
 * quadratic cost, under limits on ramping and with quadratic losses. The model is convex but for its binaries.
 */
export function buildCommitment(options: CommitmentOptions = {}): CommitmentModel {
  checkOptionNames('buildCommitment', options, ['units', 'scenarios', 'periods']);
  const { units = 8, scenarios: count = 4, periods = 48 } = options;
  checkWhole('units', units, 1, 1000);
  checkWhole('scenarios', count, 1, 100_000);
  checkWhole('periods', periods, 1, 1440);
  checkSize(units + count * periods * (units + 1), '"units", "scenarios" or "periods"');

  const fleet = Array.from({ length: units }, (_, u) => unitAt(u, units));
  const capacity = fleet.reduce((total, { most }) => total + most, 0);
  const hours = Array.from({ length: periods }, (_, t) => (24 * t) / periods);
  const graph = new OptiGraph('commitment');
  const plan = graph.addNode('plan');
  const committed = plan.addVariables('committed', units, { binary: true });
  plan.minimize(sum(fleet, ({ standing }, u) => expr`${24 * standing} * ${committed[u]}`));
  const scenarios = Array.from({ length: count }, (_, s) => {
    const demand = hours.map((hour) => {
      const wind = (0.1 * (s + 0.5) * (1 + 0.5 * Math.sin(hour / 2 + 2.4 * s))) / count;
      return capacity * (0.55 - 0.15 * Math.cos((Math.PI * (hour - 3)) / 12) - wind);
    });
    return addDay(graph, graph.addSubgraph(`scenario[${s}]`), fleet, committed, demand, 1 / count);
  });
  return { graph, hours, committed, scenarios };
}
