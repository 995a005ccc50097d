/** Runs a slice of the public test models through the given `score` program, which judges each answer by itself. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { conclude, root } from '../workspace.js';

interface Tally {
  models: number;
  solved: number;
  ipoptSolved: number;
  falseClaims: number;
  crashedOrHung: number;
}

/** Whole families of models, with some that Ipopt does not solve. */
const SLICE = '^(coconut-(hs|polak)|ex(7|9|14)_|pooling_|st_e|chain|powerflow00|inscribedsquare)';

const solver: string = join(root, 'packages/cli/bin/optigraph.js');
const output: string = execFileSync(process.argv[2], ['--only', SLICE, '--', solver], { encoding: 'utf8' }).trim();
console.log(output);
const tally: Tally = JSON.parse(output.slice(output.lastIndexOf('\n') + 1));

const problems: string[] = [];
if (tally.falseClaims !== 0) problems.push(`${tally.falseClaims} answers were falsely claimed to be optimal.`);
if (tally.crashedOrHung !== 0) problems.push(`${tally.crashedOrHung} solves crashed or hung.`);
if (!(tally.solved >= tally.ipoptSolved)) problems.push(`${tally.solved} solved, and ${tally.ipoptSolved} by Ipopt.`);
conclude(problems, `${tally.solved} of ${tally.models} models solved, and ${tally.ipoptSolved} by Ipopt.`);
