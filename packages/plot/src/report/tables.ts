import type { Nlp, Solution } from '@optigraph/core';
import { variableName } from '../structure/outline.js';
import { counted, element, textElement } from '../svg/markup.js';

const RANKED_ROWS = 12;
/** An interior point leaves small duals on everything that does not bind. */
const LEAST_DUAL = 1e-5;
/** The room in the page for the values of the variables, and again for those of the constraints. */
const MAX_BYTES = 2_400_000;

/** A number to `digits` significant figures, as short as it can be written. */
export function formatNumber(value: number, digits: number = 7): string {
  if (!Number.isFinite(value)) return String(value).replace('Infinity', '∞');
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && (Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e12)
    ? rounded.toExponential()
    : String(rounded);
}

/** Variables or constraints, seen alike. */
interface Column {
  readonly noun: string;
  readonly count: number;
  dual(index: number): number;
  /** The name, value, lower bound, upper bound and dual. */
  row(index: number): string[];
}

function columnsOf(nlp: Nlp, solution: Solution): [variables: Column, constraints: Column] {
  const column = (
    noun: string,
    name: (i: number) => string,
    values: Float64Array[],
    dual: (i: number) => number,
  ): Column => ({
    noun,
    count: values[0].length,
    dual,
    row: (i: number): string[] => [name(i), ...values.map((array) => formatNumber(array[i])), formatNumber(dual(i), 5)],
  });
  return [
    column(
      'variable',
      (i) => variableName(nlp, i),
      [solution.x, nlp.variableLower, nlp.variableUpper],
      (i) => solution.lowerBoundDuals[i] + solution.upperBoundDuals[i],
    ),
    column(
      'constraint',
      (i) => nlp.constraintName?.(i) ?? `c[${i}]`,
      [solution.constraintValues, nlp.constraintLower, nlp.constraintUpper],
      (i) => solution.duals[i],
    ),
  ];
}

function table(headings: readonly string[], rows: readonly string[][], id?: string): string {
  const line = (cell: string, texts: readonly string[]): string =>
    element('tr', {}, ...texts.map((text) => textElement(cell, {}, text)));
  return element(
    'table',
    {},
    element('thead', {}, line('th', headings)),
    element('tbody', { id }, ...rows.map((row) => line('td', row))),
  );
}

/** The indices of the duals that are largest in size, largest first. */
function largestDuals({ count, dual }: Column): number[] {
  const best: number[] = [];
  let threshold = LEAST_DUAL;
  for (let i = 0; i < count; i++) {
    if (!(Math.abs(dual(i)) > threshold)) continue;
    best.push(i);
    best.sort((a, b) => Math.abs(dual(b)) - Math.abs(dual(a)));
    if (best.length > RANKED_ROWS) best.pop();
    if (best.length === RANKED_ROWS) threshold = Math.abs(dual(best[RANKED_ROWS - 1]));
  }
  return best;
}

/** The heading and tables of the most violated constraints or, at a feasible point, of the most costly ones. */
export function rankingSection(nlp: Nlp, solution: Solution): [heading: string, markup: string] {
  const [variables, constraints] = columnsOf(nlp, solution);
  if (!solution.feasible) {
    const rows = solution.violations.map(({ index, amount }) => [
      ...constraints.row(index).slice(0, 4),
      formatNumber(amount, 4),
    ]);
    return ['Most violated constraints', table(['Constraint', 'Value', 'Lower', 'Upper', 'Violation'], rows)];
  }
  const ranked = (heading: string, column: Column): string => {
    const rows = largestDuals(column)
      .map(column.row)
      .map(([name, value, lower, upper, dual]) => {
        const atLower =
          upper === '∞' || Math.abs(Number(value) - Number(lower)) < Math.abs(Number(value) - Number(upper));
        return [name, lower === upper ? `= ${lower}` : atLower ? `≥ ${lower}` : `≤ ${upper}`, dual];
      });
    return element('div', {}, table([heading, 'Bound', 'Dual'], rows.length > 0 ? rows : [['None binds.', '', '']]));
  };
  const stationary = solution.status === 'optimal' || solution.status === 'acceptable';
  const note = `A dual is the change of the objective per unit of the bound.${stationary ? '' : ' These are rough: the point is not shown to be optimal.'}`;
  const free = (i: number): number => (nlp.variableLower[i] === nlp.variableUpper[i] ? 0 : variables.dual(i));
  const tables = element(
    'div',
    { class: 'figures' },
    ranked('Constraint', constraints),
    ranked('Variable (not fixed)', { ...variables, dual: free }),
  );
  return ['Most costly constraints', textElement('p', { class: 'note' }, note) + tables];
}

/** A search box, an empty table, and as JSON as many rows as fit the page. */
export function valuesSection(nlp: Nlp, solution: Solution): string {
  const encoder = new TextEncoder();
  const notes: string[] = [];
  const lists = columnsOf(nlp, solution).map(({ noun, count, row }) => {
    const rows: string[] = [];
    for (let bytes = 0; rows.length < count; ) {
      // An escaped "<" cannot end the script element that holds the data.
      const json = JSON.stringify(row(rows.length)).replaceAll('<', '\\u003c');
      bytes += encoder.encode(json).length + 1;
      if (bytes > MAX_BYTES) break;
      rows.push(json);
    }
    if (rows.length < count) notes.push(`the first ${counted(rows.length)} of ${counted(count, noun)}`);
    return `"${noun}s":[${rows.join()}]`;
  });
  const kinds = ['variables', 'constraints'].map((kind) => textElement('option', {}, kind));
  return [
    notes.length > 0
      ? textElement(
          'p',
          { class: 'note' },
          `To stay small, this page holds only ${notes.join(' and ')}. A CSV or JSON export has all.`,
        )
      : '',
    element(
      'div',
      { id: 'filters' },
      element('select', { id: 'kind', 'aria-label': 'Kind' }, ...kinds),
      '<input id="search" type="search" placeholder="Search names" aria-label="Search names">',
      element('span', { id: 'found', class: 'note', role: 'status' }),
    ),
    element('div', { class: 'scroll' }, table(['Name', 'Value', 'Lower', 'Upper', 'Dual'], [], 'rows')),
    element('script', { id: 'values', type: 'application/json' }, `{${lists.join()}}`),
  ].join('');
}
