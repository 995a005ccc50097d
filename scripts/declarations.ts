import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { isolatedDeclarationSync } from 'oxc-transform';

const RELATIVE_IMPORT = /(?:from |import\(?)\s*["'](\.[^"']*)\.js["']/g;

/**
 * The declarations of the given source files, and of those that they refer to, by source file.
 * Under `isolatedDeclarations` they follow from the syntax of each file, so no type checker has to start.
 */
export function declare(entries: string[]): Map<string, string> {
  const declarations = new Map<string, string>();
  const files = new Set(entries);
  for (const file of files) {
    const { code, errors } = isolatedDeclarationSync(file, readFileSync(file, 'utf8'), { stripInternal: true });
    if (errors.length > 0) throw new Error(errors.map((error) => error.codeframe ?? error.message).join('\n'));
    declarations.set(file, code);
    for (const [, path] of code.matchAll(RELATIVE_IMPORT)) files.add(posix.join(posix.dirname(file), `${path}.ts`));
  }
  return declarations;
}
