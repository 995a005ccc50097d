import { checkOptionNames, OptionError, ParseError } from '@optigraph/core';
import { decodeText } from '../files/decode.js';
import { energize } from './islands.js';
import type { Matrix } from './matlab/matrices.js';
import { readFields } from './matlab/statements.js';
import { lineError } from './matlab/tokens.js';
import { readTable, type TableRow } from './matpower-table.js';
import type { Branch, Bus, PowerGenerator, PowerNetwork } from './network.js';

/** Fields that would change the optimum. Others, such as names, areas and fuel types, only describe the case. */
const unmodelled: ReadonlyMap<string, string> = new Map([
  ['dcline', 'DC lines'],
  ['busdc', 'DC grids'],
  ['dcbus', 'DC grids'],
  ['storage', 'storage'],
  ['switch', 'switches'],
  ['ne_branch', 'candidate branches'],
  ['reserves', 'reserve requirements'],
  ['if', 'interface flow limits'],
  ['softlims', 'soft limits'],
  ['bus3p', 'three-phase buses'],
  ['A', 'user-defined constraints'],
  ['user_constraints', 'user-defined constraints'],
  ['N', 'user-defined costs'],
  ['H', 'user-defined costs'],
  ['Cw', 'user-defined costs'],
  ['userfcn', 'callbacks'],
]);

/** How to read a MATPOWER case. */
export interface MatpowerOptions {
  /** Told of data that is passed over, where that may be a surprise. */
  readonly onWarning?: (message: string) => void;
}

/** In version 1, results follow the tenth column of a generator and the eleventh of a branch, not further limits. */
function versionOf(fields: ReadonlyMap<string, Matrix>, { onWarning }: MatpowerOptions): 1 | 2 {
  const version = fields.get('version');
  if (version) {
    const stated = /^['"]?([12])['"]?$/.exec(String(version.rows[0]?.entries[0]))?.[1];
    if (!stated) throw lineError(version.line, 'mpc.version is neither 1 nor 2, the versions of the case format.');
    return stated === '1' ? 1 : 2;
  }
  const [generatorWidth, branchWidth] = ['gen', 'branch'].map((name) => fields.get(name)?.rows[0]?.entries.length ?? 0);
  if (generatorWidth >= 21) return 2;
  if (branchWidth === 13) {
    onWarning?.(
      "A case with no version and fewer than 21 generator columns is version 1, which has no angle limits. To keep them, set mpc.version = '2'.",
    );
  }
  return 1;
}

function refuseUnmodelled(fields: ReadonlyMap<string, Matrix>): void {
  for (const [name, { line, rows }] of fields) {
    const feature = unmodelled.get(name.split('.')[0]);
    const used = name === 'dcline' ? rows.some((row) => Number(row.entries[2]) !== 0) : rows.length > 0;
    if (feature && used) throw lineError(line, `mpc.${name} holds ${feature}, which this model does not include.`);
  }
}

/** Each bus by its number: `undefined` for an isolated one. */
function readBuses(rows: readonly TableRow[]): Map<number, Bus | undefined> {
  const buses = new Map<number, Bus | undefined>();
  for (const row of rows) {
    const [id, type] = [row.finite('bus_i'), row.finite('type')];
    if (!Number.isInteger(id)) throw row.error(`has the bus number ${id}, which is not whole.`);
    if (buses.has(id)) throw row.error(`repeats bus ${id}.`);
    if (![1, 2, 3, 4].includes(type)) throw row.error(`has the type ${type}, but the types are 1 to 4.`);
    buses.set(id, undefined);
    if (type === 4) continue;
    const [minVoltage, maxVoltage] = row.range('Vmin', 'Vmax');
    buses.set(id, {
      id,
      ...(type === 3 && { referenceAngle: row.finite('Va') }),
      activeDemand: row.finite('Pd'),
      reactiveDemand: row.finite('Qd'),
      shuntConductance: row.finite('Gs'),
      shuntSusceptance: row.finite('Bs'),
      minVoltage,
      maxVoltage,
    });
  }
  return buses;
}

function readCost(row: TableRow): number[] {
  const [model, count] = [row.finite('model'), row.finite('n')];
  if (model === 1) throw row.error('is a piecewise linear cost (model 1), which this model does not include.');
  if (model !== 2) throw row.error(`has the cost model ${model}, but polynomial costs are model 2.`);
  if (!Number.isInteger(count) || count < 0 || count > row.width - 4) {
    throw row.error(`announces ${count} coefficients, but has ${row.width - 4}.`);
  }
  return Array.from({ length: count }, (_, power) => row.finite(3 + count - power));
}

function readGenerator(
  row: TableRow,
  costs: readonly TableRow[],
  generatorCount: number,
  version: number,
): PowerGenerator {
  const [minActive, maxActive] = row.range('Pmin', 'Pmax');
  const [minReactive, maxReactive] = row.range('Qmin', 'Qmax');
  if (version === 2 && row.width >= 16 && row.limit(10) !== row.limit(11)) {
    throw row.error('has a capability curve (Pc1, Pc2), which this model does not include.');
  }
  if (minActive < 0 && maxActive === 0 && (minReactive === 0) !== (maxReactive === 0)) {
    throw row.error('is a dispatchable load with a fixed power factor, which this model does not include.');
  }
  const reactiveCost = costs[generatorCount + row.position - 1];
  if (reactiveCost && readCost(reactiveCost).some((coefficient) => coefficient !== 0)) {
    throw reactiveCost.error('is a cost of reactive power, which this model does not include.');
  }
  const cost = readCost(costs[row.position - 1]);
  return { id: row.position, bus: row.finite('bus'), minActive, maxActive, minReactive, maxReactive, cost };
}

function readBranch(row: TableRow, version: number): Branch {
  const [from, to, resistance, reactance] = ['fbus', 'tbus', 'r', 'x'].map((column) => row.finite(column));
  if (from === to) throw row.error(`joins bus ${from} to itself.`);
  if (resistance === 0 && reactance === 0) throw row.error('has zero impedance, which this model does not include.');
  if (row.limit('rateA') < 0) throw row.error('has a negative rateA. A rating of 0 means no limit.');
  const [lower, upper] = version === 2 && row.width >= 13 ? [row.limit(11), row.limit(12)] : [0, 0];
  if (lower > upper) throw row.error(`has angmin = ${lower} above angmax = ${upper}.`);
  const unlimited = lower === 0 && upper === 0;
  return {
    id: row.position,
    from,
    to,
    resistance,
    reactance,
    charging: row.finite('b'),
    rating: row.limit('rateA') || Infinity,
    tapRatio: row.finite('ratio') || 1,
    phaseShift: row.finite('angle'),
    minAngle: unlimited || lower <= -360 ? -Infinity : lower,
    maxAngle: unlimited || upper >= 360 ? Infinity : upper,
  };
}

/**
 * Reads a MATPOWER case file of at most 64 MiB, leaving out what is isolated or out of service. Assignments with
 * arithmetic, such as conversions of units, are evaluated; the file is never run as code.
 * @throws ParseError naming the line that is wrong, or that holds something the power-flow model does not include.
 * @throws ModelError for a load that no generator can reach.
 */
export function readMatpower(file: Uint8Array | string, options: MatpowerOptions = {}): PowerNetwork {
  checkOptionNames('readMatpower', options, ['onWarning']);
  if (options.onWarning !== undefined && typeof options.onWarning !== 'function')
    throw new OptionError('"onWarning" must be a function.');
  const fields = readFields(decodeText(file, 'case file', 64));
  const version = versionOf(fields, options);
  refuseUnmodelled(fields);
  const basePower = readTable(fields, 'baseMVA')[0]?.finite(0);
  if (!(basePower > 0)) throw lineError(fields.get('baseMVA')?.line ?? 1, 'mpc.baseMVA must be a positive number.');
  const buses = readBuses(readTable(fields, 'bus'));
  const inService = (row: TableRow, ...ends: string[]): boolean => {
    if (row.finite('status') <= 0) return false;
    const ids = ends.map((end) => row.finite(end));
    const unknown = ids.find((id) => !buses.has(id));
    if (unknown !== undefined) throw row.error(`refers to bus ${unknown}, which is not in mpc.bus.`);
    return ids.every((id) => buses.get(id));
  };

  const [generatorRows, costs] = [readTable(fields, 'gen'), readTable(fields, 'gencost')];
  const count = generatorRows.length;
  if (costs.length !== count && costs.length !== 2 * count) {
    throw lineError(
      fields.get('gencost')?.line ?? 1,
      `mpc.gencost has ${costs.length} rows, but mpc.gen has ${count}.`,
    );
  }
  const generators = generatorRows
    .filter((row) => inService(row, 'bus'))
    .map((row) => readGenerator(row, costs, count, version));
  if (generators.length === 0) throw new ParseError('The case has no generator in service.');
  const branchRows = readTable(fields, 'branch').filter((row) => inService(row, 'fbus', 'tbus'));
  const connected = [...buses.values()].filter((bus) => bus !== undefined);
  const branches = branchRows.map((row) => readBranch(row, version));
  return energize({ basePower, buses: connected, generators, branches });
}
