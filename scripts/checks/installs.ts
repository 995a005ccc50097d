/**
 * Installs OptiGraph outside the checkout as users do, and uses it: from the tarballs that `npm run tarballs` packed,
 * and from the git URL of the last commit. The argument `tarballs` or `git` picks one of the two.
 */
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { programsOf } from '../markdown.js';
import { type EntryPoint, entryPoints, type Package, packages, root, tarballOf } from '../workspace.js';
import { Consumer } from './consumer.js';

/** Their examples need a system library or a launcher. The tests of the manual run them. */
const NATIVE: string[] = ['mpi', 'mumps'];
/** Packages that are handed their solver. They must load alone, and their examples bring these along. */
const COMPANIONS: Record<string, string[]> = { branch: ['graph', 'ipm', 'sparse'] };
const GAS_COMMAND: string[] = 'example gas --scenarios 2 --threads 2 --linear-solver schur --json'.split(' ');

/** Prints the result of `graph` solved on two threads, and fails unless the second one got work. */
const SOLVE_ON_THREADS = `
import { createPool, solve } from 'optigraph';
const pool = createPool(2);
const start = pool.start.bind(pool);
const used = new Set<number>();
pool.start = (worker, ...rest) => (used.add(worker), start(worker, ...rest));
const { status, objective } = await solve(graph, { linearSolver: 'schur', pool });
await pool.dispose();
if (!used.has(1)) throw new Error('The second thread got no work.');
console.log(JSON.stringify({ status, objective }));`;

const GAS_PROGRAM = `
import { buildGas } from '@optigraph/examples';
const { graph } = await buildGas({ scenarios: 2 });
${SOLVE_ON_THREADS}`;

/** Two scenarios pull 100 sizes each to 1 and to 3, and must agree on the mean. All sizes at 2 give the least, 200. */
const SCENARIO_PROGRAM = `
import { OptiGraph, sum } from 'optigraph';
const graph = new OptiGraph('plant');
const design = graph.addNode('design').addVariable('size');
for (const target of [1, 3]) {
  const node = graph.addSubgraph(\`scenario \${target}\`).addNode('units');
  const sizes = node.addVariables('size', 100);
  for (const size of sizes) node.minimize\`(\${size} - \${target})^2\`;
  graph.link\`\${sum(sizes)} == 100 * \${design}\`;
}
${SOLVE_ON_THREADS}`;

function optimum(output: string): number {
  const { status, objective } = JSON.parse(output);
  assert.equal(status, 'optimal');
  return objective;
}

function assertClose(actual: number, expected: number): void {
  assert.ok(Math.abs(actual - expected) <= 1e-6 * Math.abs(expected), `${actual} is not ${expected}`);
}

function withDependencies(subject: Package): Package[] {
  const needed = new Set([subject]);
  for (const { dependencies = {} } of needed) {
    for (const other of packages) if (other.name in dependencies) needed.add(other);
  }
  return [...needed];
}

function importAll(entries: EntryPoint[]): string {
  return entries.map(({ specifier }, index) => `export * as entry${index} from '${specifier}';`).join('\n');
}

function checkAlone(subject: Package): void {
  const imports = importAll(entryPoints.filter(({ owner }) => owner === subject));
  const examples = programsOf(join(subject.directory, 'README.md'));
  assert.ok(examples.length > 0, `The README of ${subject.name} has no example.`);
  const companions = packages.filter(({ id }) => COMPANIONS[subject.id]?.includes(id));
  Consumer.with(withDependencies(subject).map(tarballOf), (consumer) => {
    consumer.typeCheck(imports);
    for (const program of NATIVE.includes(subject.id) || companions.length > 0 ? [imports] : [imports, ...examples])
      consumer.run(program);
  });
  if (companions.length > 0) {
    Consumer.with([...new Set([subject, ...companions].flatMap(withDependencies))].map(tarballOf), (consumer) => {
      for (const program of examples) consumer.run(program);
    });
  }
  console.log(`${subject.name} works with only its declared dependencies.`);
}

function checkTarballs(): void {
  for (const subject of packages) checkAlone(subject);
  Consumer.with(packages.map(tarballOf), (consumer) => {
    assertClose(optimum(consumer.run(GAS_PROGRAM)), optimum(consumer.command(GAS_COMMAND)));
  });
  console.log('From the tarballs, the command and the library solve the gas network on two threads.');
}

function checkGit(): void {
  Consumer.with([`git+${pathToFileURL(root.replace(/[\\/]$/, ''))}`], (consumer) => {
    const objective = optimum(consumer.command(GAS_COMMAND));
    const [imports, gas] = [importAll(entryPoints), GAS_PROGRAM].map((program) =>
      program.replaceAll("'@optigraph/", "'optigraph/"),
    );
    consumer.typeCheck(`${imports}\n${SCENARIO_PROGRAM}`);
    consumer.run(imports);
    assertClose(optimum(consumer.run(SCENARIO_PROGRAM)), 200);
    assertClose(optimum(consumer.run(gas)), objective);
  });
  console.log('From the git URL, every package imports, and the command and the library solve on two threads.');
}

if (process.argv[2] !== 'git') checkTarballs();
if (process.argv[2] !== 'tarballs') checkGit();
