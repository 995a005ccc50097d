import { OptionError } from '@optigraph/core';
import type { DemandProfile } from './read-demands.js';

/** Each family of scenarios steps up from its base during some hours, each scenario one step more than the last. */
const families = [
  { count: 40, base: 0.6, step: 0.0025, from: 10, to: 20 },
  { count: 20, base: 0.6, step: 0.0025, from: 8, to: 22 },
  { count: 30, base: 0.7, step: 0.0025, from: 10, to: 20 },
  { count: 10, base: 0.7, step: 0.0025, from: 8, to: 22 },
  { count: 40, base: 0.63, step: 0.001, from: 10, to: 20 },
  { count: 10, base: 0.63, step: 0.001, from: 8, to: 22 },
];

/** The 150 scenarios of the study, for the hours 1 to 24. */
export function studyDemands(): DemandProfile[] {
  return families.flatMap(({ count, base, step, from, to }) =>
    Array.from({ length: count }, (_, i) => ({
      values: Array.from(
        { length: 24 },
        (_, t) => (175 / 6) * (base + (t + 1 >= from && t + 1 <= to ? step * (i + 1) : 0)),
      ),
    })),
  );
}

/** Throws unless each profile has at least two demands, none negative. */
export function checkDemands(demands: readonly DemandProfile[]): void {
  if (!Array.isArray(demands) || demands.length === 0) {
    throw new OptionError('Option "demands" must be a list of at least one profile, as readDemands() returns.');
  }
  demands.forEach((profile: DemandProfile, s: number) => {
    if (!Array.isArray(profile?.values) || profile.values.length < 2) {
      throw new OptionError(`Scenario ${s + 1} of option "demands" must have a list of at least two "values".`);
    }
    const t = profile.values.findIndex((value) => !Number.isFinite(value) || value < 0);
    if (t >= 0)
      throw new OptionError(`Demand ${t + 1} of scenario ${s + 1} is ${profile.values[t]}, but must be at least 0.`);
  });
}

/** Evenly spaced values at another number of points over the same span, by linear interpolation. */
export function resample(values: readonly number[], count: number): number[] {
  return Array.from({ length: count }, (_, t) => {
    const position = (t * (values.length - 1)) / (count - 1);
    const before = values[Math.floor(position)];
    return before + (position % 1) * (values[Math.ceil(position)] - before);
  });
}
