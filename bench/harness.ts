import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const COMMAND: string = fileURLToPath(new URL('../packages/cli/bin/optigraph.js', import.meta.url));

/** One whole process, timed from outside. */
export interface Run {
  readonly seconds: number;
  readonly objective: number;
  readonly iterations: number;
  readonly evaluationSeconds: number;
}

/** What `optigraph … --json` prints. */
export interface Summary {
  readonly status: string;
  readonly objective: number;
  readonly iterations: number;
  readonly variables: number;
  readonly linearSolver: string;
  readonly peakMiB: number;
  readonly seconds: Record<string, number>;
  readonly flops?: number;
}

function timed(command: string, args: string[]): { seconds: number; output: string } {
  const started = performance.now();
  const { stdout, stderr, status, error } = spawnSync(command, args, { encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${error?.message ?? stderr + stdout}`);
  return { seconds: (performance.now() - started) / 1000, output: stdout };
}

export function writeModel(example: string[], file: string): void {
  timed(process.execPath, [COMMAND, 'example', ...example, '--write-nl', file]);
}

export function runOurs(args: string[]): Run & { summary: Summary } {
  const { seconds, output } = timed(process.execPath, [COMMAND, ...args, '--json']);
  const summary: Summary = JSON.parse(output);
  if (summary.status !== 'optimal') throw new Error(`optigraph ${args.join(' ')} ended as ${summary.status}`);
  const { objective, iterations } = summary;
  return { seconds, objective, iterations, evaluationSeconds: summary.seconds.evaluation, summary };
}

/** Runs any Ipopt over the AMPL protocol, and reads the figures from its log. */
export function runPeer([command, ...args]: string[], file: string): Run {
  const { seconds, output } = timed(command, [...args, file, '-AMPL', 'print_timing_statistics=yes', 'print_level=5']);
  // Ipopt ends some gas models only at an acceptable level. The caller compares the objectives.
  const exit = /^EXIT: (.*)/m.exec(output)?.[1] ?? 'no verdict';
  if (!/^(Optimal Solution Found|Solved To Acceptable Level)/.test(exit))
    throw new Error(`The peer ended with: ${exit}`);
  const figure = (pattern: RegExp): number => Number(pattern.exec(output)?.[1]);
  return {
    seconds,
    objective: figure(/^Objective\.+: +\S+ +(\S+)/m),
    iterations: figure(/^Number of Iterations\.+: (\d+)/m),
    evaluationSeconds: figure(/^Function Evaluations\.+:.*wall: +([\d.]+)/m),
  };
}

/** A run this long evens out the machine's noise by itself. */
const LONG_SECONDS = 45;

/** The run of median length among `count`, or the first if that is long. */
export function median<Timed extends Run>(count: number, run: () => Timed): Timed {
  const first = run();
  if (first.seconds > LONG_SECONDS) return first;
  return [first, ...Array.from({ length: count - 1 }, run)].sort((a, b) => a.seconds - b.seconds)[count >> 1];
}

export function inScratchFolder(work: (folder: string) => void): void {
  const folder = mkdtempSync(join(tmpdir(), 'optigraph-bench-'));
  try {
    work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Prints a row of a Markdown table, and the rule under it if it is the head. */
export function printRow(cells: (string | number)[], head = false): void {
  console.log(`| ${cells.join(' | ')} |`);
  if (head) console.log(`|${' --- |'.repeat(cells.length)}`);
}
