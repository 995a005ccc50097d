import { checkOptionNames, OptionError } from '@optigraph/core';
import type { IpmOptions, IpmSettings } from './options.js';

/** The values that a setting takes. */
export interface OptionSpec<Value = number | string | boolean> {
  /** The name on the command line and in option files: Ipopt's, where Ipopt has the option. */
  readonly ipoptName: string;
  readonly type: 'number' | 'integer' | 'boolean' | 'choice';
  readonly default: Value;
  /** The range in words, to follow "must be". */
  readonly range: string;
  readonly choices?: readonly string[];
  accepts(value: unknown): boolean;
}

function real(ipoptName: string, value: number, range: string, test: (value: number) => boolean): OptionSpec<number> {
  return {
    ipoptName,
    type: 'number',
    default: value,
    range,
    accepts: (given) => typeof given === 'number' && test(given),
  };
}

function positive(ipoptName: string, value: number): OptionSpec<number> {
  return real(ipoptName, value, 'a finite number above 0', (given) => given > 0 && given < Infinity);
}

function fraction(ipoptName: string, value: number): OptionSpec<number> {
  return real(ipoptName, value, 'above 0 and at most 0.5', (given) => given > 0 && given <= 0.5);
}

function count(ipoptName: string, value: number): OptionSpec<number> {
  const spec = real(ipoptName, value, 'a whole number from 0', (given) => Number.isInteger(given) && given >= 0);
  return { ...spec, type: 'integer' };
}

function flag(ipoptName: string, value: boolean): OptionSpec<boolean> {
  return {
    ipoptName,
    type: 'boolean',
    default: value,
    range: 'true or false',
    accepts: (given) => typeof given === 'boolean',
  };
}

function choice<Value extends string>(ipoptName: string, ...choices: Value[]): OptionSpec<Value> {
  const range = `one of ${choices.join(', ')}`;
  return {
    ipoptName,
    type: 'choice',
    default: choices[0],
    range,
    choices,
    accepts: (given) => choices.includes(given as Value),
  };
}

/** Every setting's default, range and name in Ipopt. */
export const ipmOptions: { readonly [Name in keyof IpmSettings]: OptionSpec<IpmSettings[Name]> } = {
  tolerance: positive('tol', 1e-8),
  constraintTolerance: positive('constr_viol_tol', 1e-6),
  dualTolerance: positive('dual_inf_tol', 1),
  complementarityTolerance: positive('compl_inf_tol', 1e-4),
  acceptableTolerance: positive('acceptable_tol', 1e-6),
  acceptableIterations: count('acceptable_iter', 15),
  acceptableConstraintTolerance: positive('acceptable_constr_viol_tol', 5e-6),
  acceptableDualTolerance: positive('acceptable_dual_inf_tol', 1e10),
  acceptableComplementarityTolerance: positive('acceptable_compl_inf_tol', 1e-2),
  acceptableObjectiveChange: real('acceptable_obj_change_tol', 1e20, 'a number from 0', (given) => given >= 0),
  divergenceThreshold: positive('diverging_iterates_tol', 1e20),
  stoppingRule: choice('stopping_rule', 'accuracy', 'ipopt'),
  maxIterations: count('max_iter', 3000),
  maxSeconds: real('max_wall_time', Infinity, 'a number from 0', (given) => given >= 0),
  retries: count('retries', 6),
  barrierStrategy: choice('mu_strategy', 'monotone', 'adaptive'),
  barrierStart: positive('mu_init', 0.1),
  maxCorrectors: count('max_correctors', 3),
  maxSecondOrderCorrections: count('max_soc', 4),
  watchdogTrigger: count('watchdog_shortened_iter_trigger', 10),
  boundPush: positive('bound_push', 0.01),
  boundFraction: fraction('bound_frac', 0.01),
  boundRelaxation: real('bound_relax_factor', 1e-8, 'from 0 to 1', (given) => given >= 0 && given <= 1),
  presolve: flag('presolve', true),
  scaling: choice('nlp_scaling_method', 'fitted', 'gradient-based', 'user-scaling', 'none'),
  scalingMaxGradient: positive('nlp_scaling_max_gradient', 100),
  objectiveScaling: positive('obj_scaling_factor', 1),
  hessian: choice('hessian_approximation', 'exact', 'limited-memory'),
  limitedMemoryHistory: count('limited_memory_max_history', 6),
  warmStart: flag('warm_start_init_point', false),
  warmStartBoundPush: positive('warm_start_bound_push', 1e-6),
  warmStartBoundFraction: fraction('warm_start_bound_frac', 1e-6),
  warmStartDualPush: positive('warm_start_mult_bound_push', 1e-6),
};

/** Limits that hold in fitted units by default, and in the model's own units once the user sets them. */
const CAPS = [
  'constraintTolerance',
  'dualTolerance',
  'complementarityTolerance',
  'acceptableConstraintTolerance',
  'acceptableDualTolerance',
  'acceptableComplementarityTolerance',
  'divergenceThreshold',
] as const;

/** Settings with the defaults filled in, but for those that depend on the start or on the presolved model. */
export type Settings = Readonly<
  Omit<IpmSettings, 'barrierStart' | 'maxCorrectors'> & {
    barrierStart?: number;
    maxCorrectors?: number;
    /** Whether the user has left the barrier parameter to the method. */
    freeBarrier: boolean;
    /** Whether the first attempt penalizes the constraints, because they are known to leave no interior. */
    penalized?: boolean;
    /** Those of the limits with units that the user has set. */
    caps: Partial<Record<(typeof CAPS)[number], number>>;
  }
>;

/** The names of all that `IpmOptions` holds. */
export const ipmOptionNames: readonly string[] = [...Object.keys(ipmOptions), 'log', 'onIteration', 'signal'];

const DEFAULTS: object = Object.fromEntries(Object.entries(ipmOptions).map(([name, spec]) => [name, spec.default]));

/** Checks the options and fills in the defaults. */
export function resolveSettings(options: IpmOptions): Settings {
  checkOptionNames('the solver', options, ipmOptionNames);
  for (const name of ['log', 'onIteration'] as const) {
    if (options[name] !== undefined && typeof options[name] !== 'function') {
      throw new OptionError(`Option "${name}" must be a function.`);
    }
  }
  if (options.signal !== undefined && typeof options.signal?.aborted !== 'boolean') {
    throw new OptionError('Option "signal" must be an AbortSignal.');
  }
  const settings: Record<string, unknown> = { ...DEFAULTS };
  for (const name in options) {
    const spec = ipmOptions[name as keyof IpmSettings];
    const value = options[name as keyof IpmSettings];
    if (spec === undefined || value === undefined) continue;
    if (!spec.accepts(value)) {
      const shown = typeof value === 'string' ? JSON.stringify(value) : String(value);
      throw new OptionError(`Option "${name}" must be ${spec.range}, not ${shown}.`);
    }
    settings[name] = value;
  }
  if (options.warmStart) settings.barrierStart = options.barrierStart;
  settings.freeBarrier = options.barrierStrategy === undefined && options.barrierStart === undefined;
  settings.maxCorrectors = options.maxCorrectors;
  settings.caps = Object.fromEntries(CAPS.map((name) => [name, options[name]]));
  // A tight cap must not also tighten the limit in fitted units, which may be far smaller than the model's.
  for (const name of ['constraintTolerance', 'acceptableConstraintTolerance'] as const) {
    settings[name] = Math.max(ipmOptions[name].default, options[name] ?? 0);
  }
  return settings as Settings;
}
