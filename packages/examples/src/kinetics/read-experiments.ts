import { ParseError } from '@optigraph/core';
import { decodeLabelled, quote, type TextFileOptions } from '../files/decode.js';
import { type Cell, cellAt, cellError, isNumeric, readNumbers, readSheet, summaryLabel } from '../files/spreadsheet.js';
import { allSpecies, type Experiment, mostExperiments, mostSamples, type Sample, type Species } from './experiments.js';

type Row = readonly Cell[];
type Role = Species | 'time' | 'experiment';
type Columns = ReadonlyMap<Role, number>;

/** A heading may go on with a unit, as in "time (min)", "t/s" or "A_mM". */
const headings: Readonly<Record<'time' | 'experiment' | 'species', RegExp>> = {
  time: /^(?:t|times?)(?:[ _([/,].*)?$/i,
  experiment: /^(?:experiments?|expt?|run|batch|trial|series)\.?[ _-]?(?:id|name|no\.?|number|#)?$/i,
  species: /^(?:(?:c|conc\.?|concentration(?: of)?)[ _]?)?[[(]?([abc])[\])]?((?:[ _([/,].*)?)$/i,
};
const notMeasured = /^(?:|[-–—]|#?n\/?a|nan|null|none)$/i;

function roleOf({ text }: Cell): Role | undefined {
  // Beside kinetic data, a capital T with a unit of degrees is the temperature.
  if (headings.time.test(text)) return /^T\W+(?:K|°?[CF])\W*$/.test(text) ? undefined : 'time';
  if (headings.experiment.test(text)) return 'experiment';
  return headings.species.exec(text)?.[1].toUpperCase() as Species | undefined;
}

function isHeader(row: Row): boolean {
  const roles = row.map(roleOf);
  return roles.includes('time') && allSpecies.some((species) => roles.includes(species));
}

/** The units stand in the headings, or in a row of their own. */
function columnsOf(header: Row, units: Row | undefined): Columns {
  const columns = new Map<Role, number>();
  let first: { cell: Cell; unit: string } | undefined;
  for (const [index, heading] of header.entries()) {
    const role = roleOf(heading);
    if (role === undefined) continue;
    if (columns.has(role)) throw cellError(heading, `heads a second column for "${role}". Rename or remove one.`);
    columns.set(role, index);
    if (role === 'time' || role === 'experiment') continue;
    const cell = units ? cellAt(units, index) : heading;
    const unit = (units ? cell.text : (headings.species.exec(cell.text)?.[2] ?? '')).replace(/[ _()[\]/,]/g, '');
    if (unit === '') continue;
    first ??= { cell, unit };
    if (unit !== first.unit) {
      throw cellError(cell, `has another unit than ${quote(first.cell.text)}. Give all concentrations in one.`);
    }
  }
  return columns;
}

/** The rows below the header, without its repeats and without the notes at the end. */
function bodyOf(header: Row, below: readonly Row[]): Row[] {
  const rows = below.filter((row) => !row.every((cell, index) => cell.text === cellAt(header, index).text));
  const isNote = (row: Row): boolean => !row.some(isNumeric) && row.filter(({ text }) => text !== '').length === 1;
  const body = rows.slice(0, rows.findLastIndex((row) => !isNote(row)) + 1);
  if (body.length === 0) throw cellError(header[0], 'starts the header, but no samples follow it.');
  if (body.length > mostSamples) throw cellError(body[mostSamples][0], `is past the limit of ${mostSamples} samples.`);
  const stray = body.flat().find((cell) => cell.column > header.length && cell.text !== '');
  if (stray) throw cellError(stray, 'has no heading. If decimals are marked by commas, separate cells by semicolons.');
  return body;
}

function samplesOf(body: readonly Row[], columns: Columns, separator: string): Sample[] {
  const entries = body.map((row) =>
    [...columns]
      .map(([role, index]) => [role, cellAt(row, index)] as const)
      .filter(([role, { text }]) => role === 'time' || (role !== 'experiment' && !notMeasured.test(text))),
  );
  const cells = entries.map((row) => row.map(([, cell]) => cell));
  return readNumbers(cells, separator).map((values, i) => {
    const at = entries[i].findIndex(([role]) => role === 'time');
    if (values[at] < 0) throw cellError(cells[i][at], 'is a negative time. Count from the start of the reaction.');
    return { ...Object.fromEntries(entries[i].map(([role], j) => [role, values[j]])), time: values[at] };
  });
}

/** An empty cell continues the experiment above it, as merged cells do. */
function groupBy(labels: readonly Cell[], samples: readonly Sample[]): Experiment[] {
  const groups = new Map<string, Sample[]>();
  let name = '';
  for (const [i, label] of labels.entries()) {
    name = label.text || name;
    if (name === '') throw cellError(label, 'is empty, but must name the first experiment.');
    if (summaryLabel.test(name)) throw cellError(label, 'may be an experiment or a summary. Rename it or remove it.');
    if (!groups.has(name)) groups.set(name, []);
    if (groups.size > mostExperiments) throw cellError(label, `is past the limit of ${mostExperiments} experiments.`);
    groups.get(name)?.push(samples[i]);
  }
  return Array.from(groups, ([own, members]) => ({ name: own, samples: members }));
}

/**
 * Reads experiments from a CSV file with a row for each sample, under the headings `experiment`, `time`, `A`, `B` and
 * `C` in any order. It needs the time and one species. An empty cell or `NA` is a concentration that was not measured.
 * @throws ParseError naming the cell that is wrong or ambiguous.
 */
export function readExperiments(file: Uint8Array | string, options: TextFileOptions = {}): Experiment[] {
  const { text, checkLabels } = decodeLabelled(file, 'kinetics file', 8, options);
  const { rows, separator } = readSheet(text);
  const first = rows.findIndex(isHeader);
  if (first < 0) {
    throw new ParseError(
      'The kinetics file has no header that names the time and a species, such as "experiment,time,A,B,C".',
    );
  }
  const header = rows[first];
  const units = rows[first + 1]?.some(isNumeric) === false ? rows[first + 1] : undefined;
  const columns = columnsOf(header, units);
  const body = bodyOf(header, rows.slice(first + (units ? 2 : 1)));
  const samples = samplesOf(body, columns, separator);
  const unused = header.filter((cell, index) => !roleOf(cell) && body.some((row) => cellAt(row, index).text !== ''));
  if (unused.length > 0) {
    const names = unused.map((cell) => quote(cell.text)).join(', ');
    options.onWarning?.(`The kinetics file has columns that the fit does not use: ${names}.`);
  }

  const labels = columns.get('experiment');
  if (labels !== undefined && body.some((row) => cellAt(row, labels).text !== '')) {
    const experiments = groupBy(
      body.map((row) => cellAt(row, labels)),
      samples,
    );
    checkLabels(experiments.map(({ name }) => name));
    return experiments;
  }
  const [rises, falls] = [1, -1].map((sign) =>
    samples.findIndex(({ time }, i) => i > 0 && sign * (time - samples[i - 1].time) > 0),
  );
  if (rises >= 0 && falls >= 0 && new Set(samples.map(({ time }) => time)).size < samples.length) {
    throw cellError(
      cellAt(body[falls], columns.get('time') as number),
      'goes back in time, and may start another experiment. Head a column "experiment", or sort the rows by time.',
    );
  }
  return [{ name: 'experiment', samples }];
}
