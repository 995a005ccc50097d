import { OptionError } from '@optigraph/core';
import { randomLcg, randomNormal } from 'd3-random';
import { checkWhole } from '../options.js';

/** The substances of A → B → C. */
export type Species = 'A' | 'B' | 'C';

/** The concentrations at one time since the reaction began. Those that were not measured are left out. */
export interface Sample extends Partial<Readonly<Record<Species, number>>> {
  readonly time: number;
}

/** One run of the reaction, with its samples in any order. */
export interface Experiment {
  readonly name: string;
  readonly samples: readonly Sample[];
}

export const allSpecies: readonly Species[] = ['A', 'B', 'C'];
export const mostExperiments = 100;
export const mostSamples = 10_000;

const [k1, k2, noise] = [0.7, 0.25, 0.02];
const times: readonly number[] = [0, 0.5, 1, 1.5, 2, 3, 4, 6, 8, 12];
const charges: readonly Record<Species, number>[] = [
  { A: 1, B: 0, C: 0 },
  { A: 2, B: 0, C: 0.2 },
  { A: 0.8, B: 0.6, C: 0 },
];

/** Three made-up experiments: the closed form for k1 = 0.7 and k2 = 0.25, plus normal noise of deviation 0.02. */
export function simulateExperiments(seed: number = 1): Experiment[] {
  checkWhole('seed', seed, 0, 2 ** 32 - 1);
  // Multiplying by the golden ratio parts the streams of neighbouring seeds.
  const error = randomNormal.source(randomLcg((seed * 0.6180339887498949) % 1))(0, noise);
  return charges.map((charge, k) => ({
    name: `run ${k + 1}`,
    samples: times.map((time): Sample => {
      const [first, second] = [Math.exp(-k1 * time), Math.exp(-k2 * time)];
      const A = charge.A * first;
      const B = charge.B * second + ((charge.A * k1) / (k2 - k1)) * (first - second);
      const C = charge.A + charge.B + charge.C - A - B;
      return { time, A: A + error(), B: B + error(), C: C + error() };
    }),
  }));
}

/** Throws unless each experiment has sound samples, and one of them after the time 0. */
export function checkExperiments(experiments: readonly Experiment[]): void {
  if (!Array.isArray(experiments) || experiments.length === 0 || experiments.length > mostExperiments) {
    throw new OptionError(`Option "experiments" must be a list of 1 to ${mostExperiments} experiments.`);
  }
  let count = 0;
  for (const [k, experiment] of (experiments as readonly Experiment[]).entries()) {
    if (typeof experiment?.name !== 'string' || !Array.isArray(experiment.samples)) {
      throw new OptionError(`Experiment ${k + 1} must have a "name" and a list of "samples".`);
    }
    const { name, samples } = experiment;
    count += samples.length;
    if (count > mostSamples) throw new OptionError(`The experiments have over ${mostSamples} samples, the limit.`);
    const wrong = samples.findIndex(
      (sample) =>
        !(Number.isFinite(sample?.time) && sample.time >= 0) ||
        allSpecies.some((species) => sample[species] !== undefined && !Number.isFinite(sample[species])),
    );
    if (wrong >= 0) {
      throw new OptionError(`Sample ${wrong + 1} of "${name}" needs a time of at least 0, and finite concentrations.`);
    }
    if (!samples.some((sample) => sample.time > 0 && allSpecies.some((species) => sample[species] !== undefined))) {
      throw new OptionError(`Experiment "${name}" has no measurement after the time 0.`);
    }
  }
}
