/**
 * Checks values and derivatives against a referee on every .nl file in a folder, and again after writing each model
 * and reading it back. With --written, the referee also reads our files.
 *
 *     tsx bench/derivatives.ts REFEREE FOLDER [--only REGEX] [--written]
 *
 * `REFEREE derivatives MODEL.nl` prints JSON on its last line: a point `x`, multipliers `y`, and there `objective`,
 * `gradient`, `constraints`, and `jacobian` and `hessian` (of f + yᵀc) as lists of [row, column, value].
 */
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { CompiledNlp } from '@optigraph/autodiff';
import type { TripletPattern } from '@optigraph/core';
import { concatenate, type NlFiles, readNl, writeNl } from '@optigraph/nl';
import { inScratchFolder } from './harness.js';

type Triplet = [number, number, number];
type Entries = Map<number, number>;
type Order = Pick<NlFiles, 'variableOrder' | 'constraintOrder'>;

interface Verdict {
  readonly x: number[];
  readonly y: number[];
  readonly objective: number;
  readonly gradient: number[];
  readonly constraints: number[];
  readonly jacobian: Triplet[];
  readonly hessian: Triplet[];
}

const tolerance = 1e-8;
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string', default: '' }, written: { type: 'boolean' } },
});
if (positionals.length !== 2)
  throw new Error('Usage: tsx bench/derivatives.ts REFEREE FOLDER [--only REGEX] [--written]');
const [referee, folder] = positionals;

function ask(path: string): Verdict | undefined {
  const { status, stdout, error } = spawnSync(referee, ['derivatives', path], { encoding: 'utf8', maxBuffer: 2 ** 29 });
  if (error) throw error;
  return status === 0 ? JSON.parse(stdout.trimEnd().split('\n').at(-1) as string) : undefined;
}

function evaluate(nlp: CompiledNlp, x: number[], y: number[]): Verdict {
  const point = Float64Array.from(x);
  const filled = (length: number, fill: (point: Float64Array, out: Float64Array) => void): number[] => {
    const out = new Float64Array(length).fill(NaN);
    fill(point, out);
    return [...out];
  };
  const triplets = (pattern: TripletPattern | undefined, fill: CompiledNlp['jacobian']): Triplet[] =>
    pattern ? filled(pattern.rows.length, fill).map((value, k) => [pattern.rows[k], pattern.columns[k], value]) : [];
  return {
    x,
    y,
    objective: nlp.objective(point),
    gradient: filled(nlp.variableCount, nlp.gradient),
    constraints: filled(nlp.constraintCount, nlp.constraints),
    jacobian: triplets(nlp.jacobianPattern, nlp.jacobian),
    hessian: triplets(nlp.hessianPattern, (at, out) => nlp.hessian?.(at, 1, Float64Array.from(y), out)),
  };
}

/** Each quantity by its position in the original model. */
function tabulate(verdict: Verdict, order?: Order): Entries[] {
  const n = verdict.x.length;
  const variable = (k: number): number => order?.variableOrder[k] ?? k;
  const constraint = (k: number): number => order?.constraintOrder[k] ?? k;
  const total = (triplets: Triplet[], key: (i: number, j: number) => number): Entries => {
    const entries: Entries = new Map();
    for (const [i, j, value] of triplets) entries.set(key(i, j), (entries.get(key(i, j)) ?? 0) + (value ?? NaN));
    return entries;
  };
  return [
    new Map([[0, verdict.objective]]),
    new Map(verdict.gradient.map((value, k) => [variable(k), value])),
    new Map(verdict.constraints.map((value, k) => [constraint(k), value])),
    total(verdict.jacobian, (i, j) => constraint(i) * n + variable(j)),
    total(verdict.hessian, (i, j) => Math.max(variable(i), variable(j)) * n + Math.min(variable(i), variable(j))),
  ];
}

/** The largest difference, relative to the entry if that exceeds 1. NaN agrees only with NaN. */
function difference(first: Entries[], second: Entries[]): number {
  let worst = 0;
  first.forEach((entries, part) => {
    for (const key of [...entries.keys(), ...second[part].keys()]) {
      const [a, b] = [entries.get(key) ?? 0, second[part].get(key) ?? 0];
      if (a === b || Object.is(a, b)) continue;
      const error = Math.abs(a - b) / Math.max(1, Math.abs(a));
      worst = Math.max(worst, Number.isNaN(error) ? Infinity : error);
    }
  });
  return worst;
}

const tally: Record<string, { models: number; failed: number; worst: number }> = {};
function record(check: string, name: string, error: number): void {
  tally[check] ??= { models: 0, failed: 0, worst: 0 };
  tally[check].models++;
  tally[check].worst = Math.max(tally[check].worst, error);
  if (error <= tolerance) return;
  tally[check].failed++;
  process.exitCode = 1;
  console.log(`${name}: ${check} differs by ${error.toExponential(1)}`);
}

inScratchFolder((scratch) => {
  for (const name of readdirSync(folder).filter((file) => file.endsWith('.nl') && new RegExp(flags.only).test(file))) {
    const { nlp } = readNl(readFileSync(join(folder, name)));
    const theirs = ask(join(folder, name));
    const ours = evaluate(nlp, theirs?.x ?? [...nlp.start], theirs?.y ?? new Array(nlp.constraintCount).fill(1));
    const table = tabulate(ours);
    if (theirs) record('referee', name, difference(tabulate(theirs), table));
    else console.log(`${name}: the referee gives no derivatives`);

    for (const format of ['text', 'binary'] as const) {
      const files = writeNl(nlp, { format });
      const bytes = concatenate(files.chunks());
      const copy = readNl(bytes).nlp;
      const x = Array.from(files.variableOrder, (k) => ours.x[k]);
      const y = Array.from(files.constraintOrder, (k) => ours.y[k]);
      record(`read back from ${format}`, name, difference(table, tabulate(evaluate(copy, x, y), files)));
      if (!flags.written) continue;
      writeFileSync(join(scratch, name), bytes);
      const again = ask(join(scratch, name));
      const check = `referee on our ${format}`;
      if (again) record(check, name, difference(tabulate(again), tabulate(evaluate(copy, again.x, again.y))));
      else if (theirs) record(check, name, Infinity);
    }
  }
});
console.table(tally);
