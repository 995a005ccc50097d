/**
 * Writes each package's public API, as its built declarations give it, to its `api-report.md`.
 * With `--check` it writes nothing, and fails if a report is out of date. Broken declarations fail either way.
 */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import ts from 'typescript';
import { compileAsUser, typeErrors } from './compiler.js';
import { conclude, type EntryPoint, entryPoints, type Package, packages, root } from './workspace.js';

const program: ts.Program = compileAsUser(entryPoints.map(({ types }) => types));
const checker: ts.TypeChecker = program.getTypeChecker();
const printer: ts.Printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

function original(symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

function exportsOf({ types }: EntryPoint): ts.Symbol[] {
  const file = program.getSourceFile(types);
  const module = file && checker.getSymbolAtLocation(file);
  if (!module) throw new Error(`${types} is missing. Build the packages first.`);
  return checker.getExportsOfModule(module).sort((a, b) => (a.name < b.name ? -1 : 1));
}

function ownerOf(symbol: ts.Symbol): Package | undefined {
  const file = symbol.declarations?.[0]?.getSourceFile().fileName;
  return packages.find(({ directory }) => file && join(file).startsWith(join(directory, 'dist') + sep));
}

/** The top-level statements that declare a symbol; none for a member or a parameter. */
function statementsOf(symbol: ts.Symbol): ts.Node[] {
  return (symbol.declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => node.parent && ts.isSourceFile(node.parent));
}

function print(symbol: ts.Symbol): string {
  return statementsOf(symbol)
    .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()))
    .join('\n')
    .replace(/^(export )?(declare )?/gm, '')
    .replace(/^ +(private (?!constructor)|#private).*\n/gm, '')
    .replaceAll('    ', '  ');
}

function addMentions(node: ts.Node, found: Set<ts.Symbol>): void {
  const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
  if (symbol) found.add(original(symbol));
  ts.forEachChild(node, (child) => addMentions(child, found));
}

function section(title: string, declarations: string[]): string[] {
  return declarations.length > 0 ? [`## ${title}`, `\`\`\`ts\n${declarations.join('\n\n')}\n\`\`\``] : [];
}

function describeEntry(entry: EntryPoint): string[] {
  const own: string[] = [];
  const foreign = new Map<string, string[]>();
  for (const symbol of exportsOf(entry)) {
    const target = original(symbol);
    const owner = ownerOf(target);
    const name = target.name === symbol.name ? symbol.name : `${target.name} as ${symbol.name}`;
    if (owner === entry.owner) own.push((name === symbol.name ? '' : `// ${name}\n`) + print(target));
    else {
      const source = owner?.name ?? 'a dependency';
      foreign.set(source, [...(foreign.get(source) ?? []), name]);
    }
  }
  const passedOn = [...foreign].map(([source, names]) => `export {\n  ${names.join(',\n  ')},\n} from '${source}';`);
  return section(`\`${entry.specifier}\``, [...own, ...passedOn.sort()]);
}

/** Declarations that users cannot import, but depend on through those that they can. */
function hiddenDeclarations(owner: Package, entries: EntryPoint[]): string[] {
  const exported = new Set(entries.flatMap(exportsOf).map(original));
  const reached = new Set(exported);
  for (const symbol of reached) {
    if (ownerOf(symbol) === owner) for (const node of statementsOf(symbol)) addMentions(node, reached);
  }
  return [...reached]
    .filter((symbol) => !exported.has(symbol) && ownerOf(symbol) === owner)
    .map(print)
    .filter((text) => text !== '')
    .sort();
}

function report(owner: Package): string {
  const entries = entryPoints.filter((entry) => entry.owner === owner);
  return `${[
    `# Public API of ${owner.name}`,
    'Written by `npm run api`.',
    ...entries.flatMap(describeEntry),
    ...section('Referred to, but not exported', hiddenDeclarations(owner, entries)),
  ].join('\n\n')}\n`;
}

const problems: string[] = typeErrors(program);
for (const owner of packages) {
  const file = join(owner.directory, 'api-report.md');
  const text = report(owner);
  if (!process.argv.includes('--check')) writeFileSync(file, text);
  else if (!existsSync(file) || readFileSync(file, 'utf8') !== text) {
    problems.push(`${relative(root, file)} is out of date. If the change of API is intended, run "npm run api".`);
  }
}
conclude(problems, `The API reports of ${packages.length} packages are up to date.`);
