import { checkOptionNames, OptionError } from '@optigraph/core';

/** Settings of `mumps()`. */
export interface MumpsOptions {
  /** The relative threshold for pivots, CNTL(1), from 0 to 0.5. `improve()` raises it. Default 1e-4. */
  readonly pivotThreshold?: number;
  /** The fill-reducing ordering, ICNTL(7). Default `amf`, approximate minimum fill. */
  readonly ordering?: 'amd' | 'amf' | 'qamd';
  /** Workspace beyond MUMPS's estimate, in percent, ICNTL(14). It doubles whenever it falls short. Default 100. */
  readonly extraWorkspace?: number;
  /** The path of `libdmumps_seq`. Default: the variable `OPTIGRAPH_MUMPS_LIBRARY`, or else the system's copy. */
  readonly library?: string;
}

export type Settings = Required<Omit<MumpsOptions, 'library'>> & Pick<MumpsOptions, 'library'>;

/** SCOTCH and METIS have global state that threads would share, and PORD ends the process on some small matrices. */
export const orderingCodes: Readonly<Record<Settings['ordering'], number>> = { amd: 0, amf: 2, qamd: 6 };

export function settle(options: MumpsOptions): Settings {
  checkOptionNames('mumps', options, ['pivotThreshold', 'ordering', 'extraWorkspace', 'library']);
  const { pivotThreshold = 1e-4, ordering = 'amf', extraWorkspace = 100 } = options;
  const library = options.library ?? (process.env.OPTIGRAPH_MUMPS_LIBRARY || undefined);
  function check(name: keyof MumpsOptions, valid: boolean, expected: string): void {
    if (!valid) throw new OptionError(`The option "${name}" of mumps must be ${expected}, not ${options[name]}.`);
  }
  check(
    'pivotThreshold',
    Number.isFinite(pivotThreshold) && pivotThreshold >= 0 && pivotThreshold <= 0.5,
    'from 0 to 0.5',
  );
  check('ordering', Object.hasOwn(orderingCodes, ordering), `one of ${Object.keys(orderingCodes).join(', ')}`);
  check(
    'extraWorkspace',
    Number.isInteger(extraWorkspace) && extraWorkspace >= 0 && extraWorkspace <= 1e6,
    'a whole number from 0 to 1000000',
  );
  check('library', library === undefined || typeof library === 'string', 'a path');
  return { pivotThreshold, ordering, extraWorkspace, library };
}
