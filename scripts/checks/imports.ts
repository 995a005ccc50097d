/** Checks what the packages import: the direction, circles, the declared dependencies, and what a browser can load. */
import { existsSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';
import ts from 'typescript';
import { leftOut } from '../../packages/cli/scripts/left-out.js';
import { conclude, entryPoints, filesIn, type Package, packages, readManifest, root } from '../workspace.js';

/** Each package may import `core` and those in its row, which must stand above it: that rules out cycles. */
const MAY_IMPORT: Record<string, string> = {
  core: '',
  autodiff: '',
  partition: '',
  sparse: '',
  ipm: '',
  pool: '',
  mumps: '',
  branch: '',
  mpi: 'pool',
  graph: 'autodiff',
  nl: 'autodiff',
  schur: 'sparse partition',
  plot: 'graph partition',
  dynamics: 'graph autodiff',
  examples: 'graph autodiff dynamics',
  optigraph: 'autodiff graph ipm sparse schur partition pool branch dynamics',
  cli: 'autodiff partition sparse ipm pool mumps branch mpi graph nl schur plot dynamics examples optigraph',
};
/** The folders of `ipm`. Each may import only from those before it, and the files at the top from all. */
const IPM_LAYERS: string[] = [
  'settings',
  'space',
  'problem',
  'kkt',
  'barrier',
  'search',
  'verdict',
  'tactics',
  'report',
];
const NODE_ONLY: string[] = ['cli', 'mpi', 'mumps'];
const WORKER_URL = /new URL\('(\.[^']*\.worker\.js)'/g;

function importsOf(file: string): string[] {
  return ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles.map(({ fileName }) => fileName);
}

function sourceOf(importer: string, specifier: string): string {
  const path = join(dirname(importer), specifier);
  // Generated code may be JavaScript.
  return existsSync(path) ? path : path.replace(/\.js$/, '.ts');
}

function packageName(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

function* directionProblems({ id, dependencies = {} }: Package): Generator<string> {
  if (!(id in MAY_IMPORT)) return yield `${id}: has no row in the table of scripts/checks/imports.ts.`;
  const order = Object.keys(MAY_IMPORT);
  const allowed = ['core', ...MAY_IMPORT[id].split(' ')];
  for (const other of packages.filter(({ name }) => name in dependencies)) {
    if (!allowed.includes(other.id) || order.indexOf(other.id) >= order.indexOf(id)) {
      yield `${id}: may not depend on ${other.name}.`;
    }
  }
}

function* dependencyProblems({ id, directory, dependencies = {} }: Package): Generator<string> {
  const sources = join(directory, 'src');
  const used = new Set<string>(id === 'cli' ? leftOut : []);
  for (const file of filesIn(sources, '.ts')) {
    for (const specifier of importsOf(file).filter((specifier) => !isBuiltin(specifier))) {
      const place = `${relative(root, file)}: "${specifier}"`;
      if (specifier.startsWith('.')) {
        if (!sourceOf(file, specifier).startsWith(sources + sep)) yield `${place} is outside the package's sources.`;
        continue;
      }
      const name = packageName(specifier);
      used.add(name);
      if (!(name in dependencies)) yield `${place} is not a declared dependency.`;
      if (
        packages.some((other) => other.name === name) &&
        !entryPoints.some((entry) => entry.specifier === specifier)
      ) {
        yield `${place} is not a public export.`;
      }
    }
  }
  const peers = [...used]
    .filter((name) => name in dependencies)
    .flatMap((name) => Object.keys(readManifest(join(directory, 'node_modules', name)).peerDependencies ?? {}));
  for (const name of Object.keys(dependencies)) {
    if (!used.has(name) && !peers.includes(name)) yield `${id}: declares ${name} and does not import it.`;
  }
}

/** Reports one circle for each import that leads back to a file on the way to it. Imports of types count. */
function circleProblems({ directory }: Package): string[] {
  const problems: string[] = [];
  const finished = new Set<string>();
  const visit = (file: string, way: string[]): void => {
    if (finished.has(file)) return;
    if (way.includes(file)) {
      const circle = [...way.slice(way.indexOf(file)), file].map((each) => relative(directory, each));
      problems.push(`${relative(root, directory)}: imports run in a circle: ${circle.join(' → ')}.`);
      return;
    }
    for (const specifier of new Set(importsOf(file))) {
      if (specifier.startsWith('.')) visit(sourceOf(file, specifier), [...way, file]);
    }
    finished.add(file);
  };
  for (const file of filesIn(join(directory, 'src'), '.ts')) visit(file, []);
  return problems;
}

function* layerProblems(): Generator<string> {
  const sources = join(root, 'packages/ipm/src');
  const layerOf = (file: string): number => {
    const [folder, ...rest] = relative(sources, file).split(sep);
    return rest.length === 0 ? IPM_LAYERS.length : IPM_LAYERS.indexOf(folder);
  };
  for (const file of filesIn(sources, '.ts')) {
    if (layerOf(file) < 0) yield `${relative(root, file)}: its folder is not among the layers of ipm.`;
    for (const specifier of importsOf(file).filter((each) => each.startsWith('.'))) {
      if (layerOf(sourceOf(file, specifier)) > layerOf(file))
        yield `${relative(root, file)}: "${specifier}" is in a later layer.`;
    }
  }
}

/** Follows imports and worker URLs from the exports that a browser gets. */
function* browserProblems({ id, directory, exports }: Package): Generator<string> {
  if (NODE_ONLY.includes(id)) return;
  const entries = Object.values(exports).map((target) => target.default.replace('./dist/', './'));
  const index = join(directory, 'src/index.ts');
  const files = new Set(entries.map((entry) => sourceOf(index, entry)));
  for (const file of files) {
    for (const [, worker] of readFileSync(file, 'utf8').matchAll(WORKER_URL)) files.add(sourceOf(index, worker));
    for (const specifier of importsOf(file)) {
      if (specifier.startsWith('.')) files.add(sourceOf(file, specifier));
      else if (isBuiltin(specifier) || specifier === 'koffi') {
        yield `${relative(root, file)}: "${specifier}" does not exist in a browser.`;
      }
    }
  }
}

/** An install from a git URL gets its third-party packages from the root's manifest. */
function* rootProblems(): Generator<string> {
  const declared = Object.entries(readManifest(root).dependencies ?? {}).map((entry) => entry.join('@'));
  const needed = packages
    .flatMap(({ dependencies = {} }) => Object.entries(dependencies))
    .filter(([, range]) => !range.startsWith('workspace:'))
    .map((entry) => entry.join('@'));
  for (const entry of new Set([...declared, ...needed])) {
    if (!declared.includes(entry)) yield `package.json: must depend on ${entry}, as a package does.`;
    if (!needed.includes(entry)) yield `package.json: depends on ${entry}, which no package does.`;
  }
}

/** After an install from a git URL, `@optigraph/NAME` is `optigraph/NAME`. */
function* rootExportProblems({ id, exports }: Package): Generator<string> {
  const offered = readManifest(root).exports;
  for (const [subpath, conditions] of Object.entries(exports)) {
    const key = id === 'optigraph' && subpath !== '.' ? subpath : `./${id}${subpath.slice(1)}`;
    const needed = JSON.stringify(conditions).replaceAll('./dist/', `./packages/${id}/dist/`);
    const found = JSON.stringify(offered[key] ?? offered['./*']).replaceAll('*', key.slice(2));
    if (found !== needed) yield `package.json: "exports" must have "${key}": ${needed}.`;
  }
}

conclude(
  [
    ...packages.flatMap((each) => [...directionProblems(each), ...dependencyProblems(each), ...browserProblems(each)]),
    ...packages.flatMap(circleProblems),
    ...layerProblems(),
    ...rootProblems(),
    ...packages.flatMap((each) => [...rootExportProblems(each)]),
  ],
  `The imports of ${packages.length} packages are in order.`,
);
