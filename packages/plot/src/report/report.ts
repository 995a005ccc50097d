import { checkOptionNames, ModelError, type Nlp, OptionError, type Solution } from '@optigraph/core';
import type { GraphView, Result } from '@optigraph/graph';
import { type Chart, plotChart } from '../charts/chart.js';
import { logColumn, plotConvergence } from '../charts/convergence.js';
import { duration, plotPhases } from '../charts/phases.js';
import { plotSearch } from '../charts/search.js';
import { drawMatrix } from '../structure/matrix.js';
import { checkGraph, type Outline, outlineGraph, outlineNlp } from '../structure/outline.js';
import { counted, element, escapeText, textElement } from '../svg/markup.js';
import { pageScript } from './page-script.js';
import { PAGE_STYLE } from './page-style.js';
import { structureSection } from './structure.js';
import { formatNumber, rankingSection, valuesSection } from './tables.js';

/** What any report may add. */
export interface ReportOptions {
  /** The page's heading. By default the graph's name. */
  readonly title?: string;
  /** Charts of the model's own results. */
  readonly charts?: readonly Chart[];
}

/** A graph, as it was solved, and its result. */
export interface GraphReport extends ReportOptions {
  readonly graph: GraphView;
  readonly result: Result;
}

/** A bare program, such as one from an `.nl` file, and its solution. */
export interface NlpReport extends ReportOptions {
  readonly nlp: Nlp;
  readonly solution: Solution;
}

interface Subject {
  readonly nlp: Nlp;
  readonly solution: Solution;
  readonly outline: Outline;
  readonly blockNames: readonly string[];
}

const NAMES_COMPARED = 500;
/** Nothing may be fetched, whatever the names in the model. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

function checkSizes(nlp: Nlp, solution: Solution): void {
  if (!nlp?.jacobianPattern || !solution?.x)
    throw new ModelError('htmlReport takes { graph, result } or { nlp, solution }.');
  if (solution.x.length === nlp.variableCount && solution.duals.length === nlp.constraintCount) return;
  throw new ModelError(
    `The solution has ${solution.x.length} variables and ${solution.duals.length} constraints, but the model has ${nlp.variableCount} and ${nlp.constraintCount}.`,
  );
}

function graphSubject({ graph, result }: GraphReport): Subject {
  checkGraph('htmlReport', graph);
  const { nlp, blockNames } = graph.compile();
  checkSizes(nlp, result);
  // Each partition of a graph numbers the variables and constraints in its own way.
  for (const [key, count] of [
    ['variableName', nlp.variableCount],
    ['constraintName', nlp.constraintCount],
  ] as const) {
    for (let i = 0; i < count; i += Math.ceil(count / NAMES_COMPARED)) {
      if (result[key]?.(i) === nlp[key]?.(i)) continue;
      throw new ModelError(
        `The result is not of "${graph.name}" as it is now. Pass the graph or partition that was solved.`,
      );
    }
  }
  return { nlp, solution: result, outline: outlineGraph(graph), blockNames };
}

function nlpSubject({ nlp, solution }: NlpReport): Subject {
  checkSizes(nlp, solution);
  return { nlp, solution, outline: outlineNlp(nlp, 'Nonlinear program'), blockNames: [] };
}

function summary({ nlp, solution }: Subject): string {
  const { status, linearSolver, search } = solution;
  const facts: [string, string | undefined][] = [
    [nlp.maximize ? 'Objective (maximized)' : 'Objective', formatNumber(solution.objective, 10)],
    ['Bound', search && formatNumber(search.bound, 10)],
    ['Gap', search && `${formatNumber(100 * search.gap, 2)}%`],
    ['Nodes searched', search && counted(search.nodes)],
    ['Largest violation', formatNumber(solution.violation, 2)],
    ['Optimality error', formatNumber(solution.optimality, 2)],
    ['Iterations', counted(solution.iterations)],
    ['Time', duration(solution.seconds.total)],
    ['Variables', counted(nlp.variableCount)],
    ['Constraints', counted(nlp.constraintCount)],
    ['Linear solver', linearSolver.name],
    ['Border', linearSolver.borderSize === undefined ? undefined : counted(linearSolver.borderSize)],
  ];
  const entries = facts.flatMap(([term, value]) =>
    value ? [element('div', {}, textElement('dt', {}, term), textElement('dd', {}, value))] : [],
  );
  const badge = textElement(
    'strong',
    { class: status === 'optimal' || status === 'acceptable' ? 'status solved' : 'status' },
    status,
  );
  return element('p', {}, badge, escapeText(solution.message)) + element('dl', {}, ...entries);
}

/**
 * A report on a solve, as one HTML page that needs no network: status, structure, matrix, convergence, time, the most
 * violated or most costly constraints, and a searchable table of values. The page says what it leaves out to stay small.
 */
export function htmlReport(report: GraphReport | NlpReport): string {
  checkOptionNames('htmlReport', report, ['title', 'charts', 'graph', 'result', 'nlp', 'solution']);
  if (!Array.isArray(report.charts ?? [])) throw new OptionError('Option "charts" of htmlReport must be an array.');
  const charts = (report.charts ?? []).map((chart) => plotChart(chart));
  const subject = 'graph' in report ? graphSubject(report) : nlpSubject(report);
  const { nlp, solution, outline, blockNames } = subject;
  const title = report.title ?? outline.parts[0].name;
  const figures = (...pictures: string[]): string =>
    pictures.length > 0 ? element('div', { class: 'figures' }, ...pictures) : '';
  const objective = {
    title: 'Objective',
    xLabel: 'Iteration',
    yLabel: 'Objective',
    series: [logColumn(solution.history, 'objective', 'objective')],
  };
  const sections: [string, string][] = [
    ['Results', figures(...charts)],
    ['Structure', structureSection(outline)],
    [
      'Matrix and time',
      figures(drawMatrix(nlp, blockNames, {}), plotPhases(solution.seconds, solution.search !== undefined)),
    ],
    solution.search
      ? ['Search', figures(plotSearch(solution.search))]
      : ['Iterations', figures(plotConvergence(solution.history), plotChart(objective))],
    rankingSection(nlp, solution),
    ['Values', valuesSection(nlp, solution)],
  ];
  return [
    '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    `${textElement('title', {}, title)}<style>${PAGE_STYLE}</style></head><body>`,
    textElement('h1', {}, title),
    summary(subject),
    ...sections
      .filter(([, markup]) => markup)
      .map(([heading, markup]) => element('section', {}, textElement('h2', {}, heading), markup)),
    `<script>${pageScript()}</script></body></html>\n`,
  ].join('\n');
}
