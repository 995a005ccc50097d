import { extname } from 'node:path';
import { type Nlp, OptionError, type Solution } from '@optigraph/core';
import { csvChunks, jsonChunks } from '@optigraph/graph';
import type { BlockResult } from 'optigraph';
import type { SolveFlags } from './flags.js';
import { type Content, streamWhole, writeWhole } from './io/files.js';
import { plain, print } from './io/terminal.js';
import { exitCodeOf } from './outcome.js';

export type Highlight = readonly [label: string, value: number];

/** What an example has worked out from its result. */
export interface Findings {
  readonly heading: string;
  readonly rows: readonly (readonly [label: string, text: string])[];
  /** For the title of a report. */
  readonly brief: string;
  /** More keys for `--json`. */
  readonly json: object;
}

/** A finished solve, with the ways in which it can be written. */
export interface Finished {
  readonly nlp: Pick<Nlp, 'variableCount' | 'constraintCount' | 'variableName' | 'constraintName'>;
  readonly solution: Solution;
  readonly buildSeconds: number;
  /** Figures of the model's own, for the screen. They take the place of the first variables. */
  readonly highlights?: readonly Highlight[];
  readonly findings?: Findings;
  sol?(): Content;
  /** Present where `solution` holds only some of the values. */
  readonly streams?: Pick<BlockResult, 'csvChunks' | 'jsonChunks'>;
  report?(): Promise<string>;
}

const shownValues: number = 20;

/** The files that the flags name. Each `--output` must have one of the `extensions`. */
export function outputsOf({ output = [], report }: SolveFlags, extensions: readonly string[]): string[] {
  const unknown = output.find((path) => !extensions.includes(extname(path).toLowerCase()));
  if (unknown !== undefined) throw new OptionError(`--output ${unknown} must end in one of ${extensions.join(', ')}.`);
  return output.concat(report ?? []);
}

export function printTable(rows: readonly (readonly [label: string, value: string | number])[]): void {
  const width = Math.max(...rows.map(([label]) => label.length));
  for (const [label, value] of rows) print(plain(`${label.padEnd(width)}  ${value}`));
}

export function peakMebibytes(): number {
  return Math.round(process.resourceUsage().maxRSS / 1024);
}

/** What `--json` prints. */
export function summarize(
  nlp: Pick<Nlp, 'variableCount' | 'constraintCount'>,
  solution: Solution,
  buildSeconds: number,
): object {
  const { status, message, objective, iterations, feasible, violation, violations, linearSolver, search } = solution;
  const { evaluation, analysis, factorization, substitution } = solution.seconds;
  return {
    status,
    message,
    objective,
    iterations,
    feasible,
    violation,
    violations,
    search: search && { ...search, progress: undefined },
    variables: nlp.variableCount,
    constraints: nlp.constraintCount,
    linearSolver: linearSolver.name,
    blocks: linearSolver.blockCount,
    borderSize: linearSolver.borderSize,
    flops: linearSolver.flops,
    peakMiB: peakMebibytes(),
    seconds: {
      build: buildSeconds,
      evaluation,
      linearSolver: analysis + factorization + substitution,
      analysis,
      factorization,
      substitution,
      total: process.uptime(),
    },
  };
}

function describe({ nlp, solution, highlights, findings }: Finished): void {
  const figure = (value: number): number => Number(value.toPrecision(10));
  const { search } = solution;
  const searched: [string, string | number][] = search
    ? [
        ['Bound', figure(search.bound)],
        ['Gap', Number(search.gap.toPrecision(2))],
        ['Nodes', search.nodes],
      ]
    : [];
  print('');
  printTable([
    ['Status', `${solution.status}: ${solution.message}`],
    ['Objective', figure(solution.objective)],
    ...searched,
    ['Iterations', solution.iterations],
    ['Size', `${nlp.variableCount} variables, ${nlp.constraintCount} constraints`],
    ['Linear solver', solution.linearSolver.name],
    ['Time', `${process.uptime().toFixed(2)} s, in at most ${peakMebibytes()} MiB`],
  ]);
  const values = Array.from(
    solution.x.subarray(0, shownValues),
    (value, j) => [nlp.variableName?.(j) ?? `x${j}`, value] as const,
  );
  const violated = solution.violations.map(({ name, amount }) => [name, amount] as const);
  const title = highlights
    ? 'Results'
    : nlp.variableCount > shownValues
      ? 'First variables (--output FILE.csv writes all)'
      : 'Variables';
  for (const [heading, rows] of [
    ['Most violated constraints', violated],
    [title, highlights ?? values],
  ] as const) {
    if (rows.length === 0) continue;
    print(`\n${heading}:`);
    printTable(rows.map(([name, value]) => [`- ${name}`, figure(value)]));
  }
  if (!findings) return;
  print(`\n${findings.heading}:`);
  printTable(findings.rows.map(([label, text]) => [`- ${label}`, text]));
}

/** Writes the files that were asked for and prints the result. Returns the exit code. */
export async function deliver(flags: SolveFlags, finished: Finished): Promise<number> {
  const { nlp, solution, streams } = finished;
  // On the screen first, so that a full disk does not take the answer with it.
  if (!flags.json) describe(finished);
  for (const path of flags.output ?? []) {
    const extension = extname(path).toLowerCase();
    const sol = extension === '.sol' ? finished.sol?.() : undefined;
    if (streams) await streamWhole(path, extension === '.csv' ? streams.csvChunks() : streams.jsonChunks());
    else writeWhole(path, sol ?? (extension === '.csv' ? csvChunks : jsonChunks)(solution, nlp));
  }
  if (flags.report && finished.report) writeWhole(flags.report, await finished.report());
  if (flags.json)
    print(JSON.stringify({ ...summarize(nlp, solution, finished.buildSeconds), ...finished.findings?.json }));
  return exitCodeOf(solution.status);
}
