import {
  type Chart,
  type GraphReport,
  htmlReport,
  type NlpReport,
  plotChart,
  plotGraph,
  plotMatrix,
} from '@optigraph/plot';
import { csvChunks, type GraphView, ModelError, type Solution } from 'optigraph';
import { formatCount, formatNumber, PICTURE_SIZE } from '../format.js';
import type { Download, Fact, Outcome, Outline } from '../messages.js';
import type { CountingPool } from './counting-pool.js';
import type { Problem } from './problems.js';

const VALUES_SHOWN = 24;
/** More nodes than this are a blur at the page's size, and laying them out would hold up the solve. */
const NODES_DRAWN = 1500;

function draw(graph: GraphView, title: string, depth?: number): string {
  return plotGraph(graph, { ...PICTURE_SIZE, title, depth, maxNodes: NODES_DRAWN });
}

/** The sizes and pictures of a model. */
export function describeModel({ title, nlp, graph, warnings }: Problem): Outline {
  return {
    title,
    warnings,
    facts: [
      ['Variables', formatCount(nlp.variableCount)],
      ['Constraints', formatCount(nlp.constraintCount)],
    ],
    structure: graph ? [draw(graph, 'Graph')] : [],
    blocks: [
      ...(graph?.localSubgraphs().length ? [draw(graph, 'Subgraphs', 1)] : []),
      plotMatrix(graph ?? nlp, PICTURE_SIZE),
    ],
  };
}

/** The figures and charts of a solve that has ended. */
export function describeOutcome(
  { nlp, highlights = [] }: Problem,
  solution: Solution,
  charts: readonly Chart[],
  { used, size, sharesMemory }: CountingPool,
): Outcome {
  const { status, message, history, linearSolver } = solution;
  const { name, blockCount = 1 } = linearSolver;
  const exchange = sharesMemory ? ', shared memory' : ', by messages';
  return {
    status,
    message,
    history,
    facts: [
      ['Objective', formatNumber(solution.objective)],
      ...highlights.map(
        ([label, index]: readonly [string, number]): Fact => [label, formatNumber(solution.x[index], 5)],
      ),
      ['Violation', formatNumber(solution.violation, 2)],
      ['Iterations', formatCount(solution.iterations)],
    ],
    effort: [
      ['Linear solver', blockCount > 1 ? `${name}, ${formatCount(blockCount)} blocks` : name],
      ['Threads used', `${used} of ${size}${used > 1 ? exchange : ''}`],
      ['Time', `${formatNumber(solution.seconds.total, 2)} s`],
    ],
    values: Array.from(
      solution.x.subarray(0, VALUES_SHOWN),
      (value: number, j: number): Fact => [nlp.variableName?.(j) ?? `x[${j}]`, formatNumber(value, 8)],
    ),
    charts: charts.map((chart: Chart): string => plotChart(chart, PICTURE_SIZE)),
  };
}

/** The files of a solve, each made only when asked for, so that the quick one need not wait for the slow one. */
export function* downloadsOf(
  { title, nlp }: Problem,
  solution: Solution,
  report: GraphReport | NlpReport,
): Generator<Download> {
  const stem = title
    .replace(/\.(nl|m)$/i, '')
    .replace(/[^\p{L}\p{N}_]+/gu, '-')
    .toLowerCase();
  const values = new Blob([...csvChunks(solution, nlp)], { type: 'text/csv' });
  yield { label: 'Download CSV', name: `${stem}.csv`, content: values };
  try {
    const page = new Blob([htmlReport(report)], { type: 'text/html' });
    yield { label: 'Download report', name: `${stem}.html`, content: page };
  } catch (error) {
    // A program may change its graph after the solve, and the result then has no report.
    if (!(error instanceof ModelError)) throw error;
  }
}
