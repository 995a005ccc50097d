import type { Settings } from '../settings/option-table.js';
import type { Feasibility } from './certificate.js';

/** What a point must meet for one of the two statuses that claim a minimum. */
export interface Standard {
  readonly status: 'optimal' | 'acceptable';
  readonly tolerance: number;
  readonly feasibility: Feasibility;
  /** Limits on the errors in stationarity and complementarity: in fitted units, unless the user has set a cap. */
  readonly dual: { readonly limit: number; readonly cap?: number };
  readonly complementarity: { readonly limit: number; readonly cap?: number };
}

export function optimalStandard(settings: Settings): Standard {
  const { caps } = settings;
  return {
    status: 'optimal',
    tolerance: settings.tolerance,
    feasibility: { relative: settings.constraintTolerance, absolute: caps.constraintTolerance ?? Infinity },
    dual: { limit: settings.dualTolerance, cap: caps.dualTolerance },
    complementarity: { limit: settings.complementarityTolerance, cap: caps.complementarityTolerance },
  };
}

export function acceptableStandard(settings: Settings): Standard {
  const { caps } = settings;
  return {
    status: 'acceptable',
    tolerance: settings.acceptableTolerance,
    feasibility: {
      relative: Math.max(settings.acceptableConstraintTolerance, settings.constraintTolerance),
      absolute: caps.acceptableConstraintTolerance ?? caps.constraintTolerance ?? Infinity,
    },
    dual: { limit: settings.acceptableDualTolerance, cap: caps.acceptableDualTolerance },
    complementarity: {
      limit: settings.acceptableComplementarityTolerance,
      cap: caps.acceptableComplementarityTolerance,
    },
  };
}
