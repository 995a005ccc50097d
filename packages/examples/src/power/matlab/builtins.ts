/** A function of one or two numbers. Its `length` is how many it takes. */
export type Elementary = (...values: number[]) => number;

const degree = Math.PI / 180;
const ofMath =
  'abs sign sqrt exp log log2 log10 floor ceil sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh hypot';

export const elementaryFunctions: ReadonlyMap<string, Elementary> = new Map<string, Elementary>([
  ...ofMath.split(' ').map((name): [string, Elementary] => [name, Math[name as 'hypot']]),
  ['fix', Math.trunc],
  ['round', (x) => Math.sign(x) * Math.round(Math.abs(x))],
  ['power', Math.pow],
  ['min', (a, b) => (a < b || Number.isNaN(b) ? a : b)],
  ['max', (a, b) => (a > b || Number.isNaN(b) ? a : b)],
  ['deg2rad', (x) => x * degree],
  ['rad2deg', (x) => x / degree],
  ['sind', (x) => Math.sin(x * degree)],
  ['cosd', (x) => Math.cos(x * degree)],
  ['tand', (x) => Math.tan(x * degree)],
  ['asind', (x) => Math.asin(x) / degree],
  ['acosd', (x) => Math.acos(x) / degree],
  ['atand', (x) => Math.atan(x) / degree],
]);

/** Operators by their last character. */
export const operators: Readonly<Record<string, Elementary>> = {
  '+': (a: number, b: number): number => a + b,
  '-': (a: number, b: number): number => a - b,
  '*': (a: number, b: number): number => a * b,
  '/': (a: number, b: number): number => a / b,
  '^': Math.pow,
};

type Constants = (readonly [string, number])[];

function numbered(...runs: [first: number, names: string][]): Constants {
  return runs.flatMap(([first, names]) => names.split(' ').map((name, k) => [name, first + k] as const));
}

/** What MATPOWER's functions for column indices return, in their order. */
export const indexFunctions: ReadonlyMap<string, Constants> = new Map(
  Object.entries({
    idx_bus: numbered(
      [1, 'PQ PV REF NONE'],
      [1, 'BUS_I BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN LAM_P LAM_Q MU_VMAX MU_VMIN'],
    ),
    idx_brch: numbered(
      [1, 'F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS'],
      [14, 'PF QF PT QT MU_SF MU_ST'],
      [12, 'ANGMIN ANGMAX'],
      [20, 'MU_ANGMIN MU_ANGMAX'],
    ),
    idx_gen: numbered(
      [1, 'GEN_BUS PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN'],
      [22, 'MU_PMAX MU_PMIN MU_QMAX MU_QMIN'],
      [11, 'PC1 PC2 QC1MIN QC1MAX QC2MIN QC2MAX RAMP_AGC RAMP_10 RAMP_30 RAMP_Q APF'],
    ),
    idx_cost: numbered([1, 'PW_LINEAR POLYNOMIAL'], [1, 'MODEL STARTUP SHUTDOWN NCOST COST']),
  }),
);

export const columnIndices: Constants = [...indexFunctions.values()].flat();

/** What a name means unless the file assigns to it. */
export const constants: ReadonlyMap<string, number> = new Map([
  ...Object.entries({ pi: Math.PI, eps: Number.EPSILON, true: 1, false: 0 }),
  ...Object.entries({ Inf: Infinity, inf: Infinity, INF: Infinity, NaN, nan: NaN }),
  ...columnIndices,
]);
