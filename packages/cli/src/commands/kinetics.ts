import { ModelError } from '@optigraph/core';
import { type Estimate, type FitStatistics, fitStatistics } from '@optigraph/dynamics';
import { buildKinetics, type KineticsModel, kineticsCharts, readExperiments } from '@optigraph/examples';
import type { Result } from '@optigraph/graph';
import { prepare } from 'optigraph';
import type { ExampleFlags } from '../flags.js';
import { parseFile } from '../io/files.js';
import { warn } from '../io/terminal.js';
import { exitCodeOf, exitCodes } from '../outcome.js';
import type { Findings } from '../results.js';
import type { Session } from '../session/session.js';
import type { Example } from './example-kind.js';

const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));

function briefly({ value, standardError }: Estimate): string {
  if (standardError === Infinity) return 'not determined by the data';
  return `${rounded(value, 5)} ± ${rounded(standardError, 2)}`;
}

function fully(estimate: Estimate): string {
  if (estimate.standardError === Infinity) return briefly(estimate);
  const [lower, upper] = estimate.interval.map((end) => rounded(end, 4));
  return `${briefly(estimate)}, 95% interval ${lower} to ${upper}${estimate.nearBound ? ', which passes a bound' : ''}`;
}

function describe(fit: FitStatistics): Findings {
  const [k1, k2] = fit.estimates;
  const correlation = fit.correlations[0][1];
  return {
    heading: 'Estimates, with their standard errors',
    rows: [
      ...fit.estimates.map((estimate) => [estimate.name, fully(estimate)] as const),
      ['correlation of k1 and k2', Number.isNaN(correlation) ? 'unknown' : correlation.toFixed(3)],
      ['noise', `${rounded(fit.sigma, 3)}, from ${fit.degreesOfFreedom} degrees of freedom`],
    ],
    brief: [k1, k2]
      .map((rate, j) => `k${j + 1} ${rate.standardError < Infinity ? '=' : 'is'} ${briefly(rate)}`)
      .join(', '),
    json: { fit },
  };
}

/** A fit that has no statistics is still a result, so their failure is only a warning. */
async function assess(model: KineticsModel, result: Result, { signal }: Session): Promise<Findings | undefined> {
  if (exitCodeOf(result.status) !== exitCodes.solved) return undefined;
  const { graph, parameters, residuals } = model;
  try {
    const options = { parameters, residuals, prepare: () => prepare(graph, { signal }) };
    return describe(await fitStatistics(graph, result, options));
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    warn(`The fit has no standard errors. ${error.message}`);
    return undefined;
  }
}

export function kinetics(_flags: ExampleFlags, session: Session, file: string | undefined): Example {
  const { encoding } = session.settings.command;
  const experiments =
    file === undefined ? undefined : parseFile(file, (bytes) => readExperiments(bytes, { encoding, onWarning: warn }));
  const model = buildKinetics({ experiments });
  return {
    title: `Kinetics of A → B → C${experiments ? '' : ', from simulated data'}`,
    graph: model.graph,
    charts: (result) => kineticsCharts(model, result),
    highlights: (result) => [
      ['k1', result.value(model.k1)],
      ['k2', result.value(model.k2)],
    ],
    findings: (result) => assess(model, result, session),
  };
}
