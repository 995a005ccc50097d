import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { marked, type Token } from 'marked';
import { packages, root } from './workspace.js';

/** The READMEs and the manual. */
export const pages: string[] = [
  ...[root, ...packages.map(({ directory }) => directory)].map((directory) => join(directory, 'README.md')),
  ...readdirSync(join(root, 'docs')).map((name) => join(root, 'docs', name, name.endsWith('.md') ? '' : 'README.md')),
].filter((page) => existsSync(page));

/** A page's tokens at every depth, in order. */
export function tokensOf(page: string): Token[] {
  const tokens: Token[] = [];
  marked.walkTokens(marked.lexer(readFileSync(page, 'utf8')), (token) => void tokens.push(token));
  return tokens;
}

/** The blocks marked `ts`, each a complete program. A fragment is marked `ts no-run`. */
export function programsOf(page: string): string[] {
  return tokensOf(page).flatMap((token) => (token.type === 'code' && token.lang === 'ts' ? [token.text] : []));
}
