import { checkOptionNames } from '@optigraph/core';
import { addTimeline, type State, type Timeline } from '@optigraph/dynamics';
import { type Expression, expr, OptiGraph, relation, sum, type Variable } from '@optigraph/graph';
import { allSpecies, checkExperiments, type Experiment, type Species, simulateExperiments } from './experiments.js';

/** What `buildKinetics` takes. */
export interface KineticsOptions {
  /** In any one unit of time and one of concentration. By default, `simulateExperiments()`. */
  readonly experiments?: readonly Experiment[];
}

/** An experiment with its part of the model. */
export interface FittedExperiment extends Experiment {
  readonly time: Timeline<number>;
  readonly states: Readonly<Record<Species, State>>;
}

/** The fit of two rate constants. `parameters` and `residuals` are what `fitStatistics` takes. */
export interface KineticsModel {
  readonly graph: OptiGraph;
  readonly k1: Variable;
  readonly k2: Variable;
  readonly experiments: readonly FittedExperiment[];
  /** k1 and k2, then the initial concentrations that are fitted. */
  readonly parameters: readonly Variable[];
  readonly residuals: readonly Expression[];
}

/** Each element ends this many times later than the one before, which follows a decay of any rate equally well. */
const growth = 1.6;
/** The first element ends by this share of the first sample's time, and no sooner than the next share of the last's. */
const [ofFirst, ofLast] = [1 / 8, 1e-9];

function endsFor(times: readonly number[]): number[] {
  const ends = [Math.max(...times)];
  const earliest = Math.max(ofFirst * Math.min(...times), ofLast * ends[0]);
  while (ends[0] > earliest) ends.unshift(ends[0] / growth);
  return [0, ...ends];
}

const laterTimes = ({ samples }: Experiment): number[] => samples.flatMap(({ time }) => (time > 0 ? time : []));

/** A rate by the integral method, if the data have one: the change in a species over the area under its source. */
function roughRate(
  experiments: readonly Experiment[],
  species: Species,
  source: Species,
  sign: number,
): number | undefined {
  let [change, area] = [0, 0];
  for (const { samples } of experiments) {
    const rows = samples
      .map((sample) => [sample.time, sample[species] ?? NaN, sample[source] ?? NaN])
      .filter((row) => row.every(Number.isFinite))
      .sort(([a], [b]) => a - b);
    for (let i = 1; i < rows.length; i++) {
      const [before, now] = [rows[i - 1], rows[i]];
      change += sign * (now[1] - before[1]);
      area += ((now[0] - before[0]) * (now[2] + before[2])) / 2;
    }
  }
  return change > 0 && area > 0 ? change / area : undefined;
}

function addExperiment(graph: OptiGraph, experiment: Experiment, k1: Variable, k2: Variable): FittedExperiment {
  const elements = endsFor(laterTimes(experiment));
  const time = addTimeline(graph, experiment.name, { duration: elements[elements.length - 1], elements, points: 5 });
  const samples = experiment.samples.toSorted((a, b) => a.time - b.time);
  const [A, B, C] = allSpecies.map((species) => {
    const measured = samples.flatMap((sample) => sample[species] ?? []);
    if (measured.length > 0) return time.addState(species, { start: measured[0] });
    // What the products ever amount to shows how much A there was.
    const start = Math.max(...samples.map((sample) => (sample.B ?? 0) + (sample.C ?? 0)));
    return time.addState(species, species === 'A' ? { start } : { initial: 0 });
  });
  time.subjectTo((t) => relation`${A.rate(t)} == -${k1} * ${A.at(t)}`);
  time.subjectTo((t) => relation`${B.rate(t)} == ${k1} * ${A.at(t)} - ${k2} * ${B.at(t)}`);
  time.subjectTo((t) => relation`${C.rate(t)} == ${k2} * ${B.at(t)}`);
  time.simulate();
  return { name: experiment.name, samples, time, states: { A, B, C } };
}

/**
 * Fits the rate constants of the first-order reactions A → B → C to experiments by least squares, each in a subgraph.
 * The initial concentrations are fitted too, except that B and C start at 0 where they were never measured.
 */
export function buildKinetics(options: KineticsOptions = {}): KineticsModel {
  checkOptionNames('buildKinetics', options, ['experiments']);
  const { experiments: given = simulateExperiments() } = options;
  checkExperiments(given);
  const times = given.flatMap(laterTimes).sort((a, b) => a - b);
  const typicalTime = times[times.length >> 1];
  const measured = given.flatMap(({ samples }) => samples.flatMap((each) => allSpecies.flatMap((s) => each[s] ?? [])));
  const largest = measured.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;

  const graph = new OptiGraph('kinetics');
  const rates = graph.addNode('rates');
  // Some data cannot tell the two apart, and equal starts would then stay equal.
  const k1 = rates.addVariable('k1', { lower: 0, start: roughRate(given, 'A', 'A', -1) ?? 2 / typicalTime });
  const k2 = rates.addVariable('k2', { lower: 0, start: roughRate(given, 'C', 'B', 1) ?? 1 / typicalTime });
  const parameters = [k1, k2];
  const residuals: Expression[] = [];
  const experiments = given.map((experiment) => addExperiment(graph, experiment, k1, k2));
  for (const { samples, time, states } of experiments) {
    for (const species of allSpecies) {
      const own = samples.flatMap(({ time: t, [species]: value }) =>
        value === undefined ? [] : expr`${states[species].at(t)} - ${value}`,
      );
      if (species === 'A' || own.length > 0) parameters.push(states[species].initial);
      if (own.length > 0) time.graph.minimize(sum(own, (residual) => expr`(${residual} / ${largest})^2`));
      residuals.push(...own);
    }
  }
  return { graph, k1, k2, experiments, parameters, residuals };
}
