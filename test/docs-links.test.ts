import { existsSync } from 'node:fs';
import { relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import Slugger from 'github-slugger';
import { expect, test } from 'vitest';
import { pages, tokensOf } from '../scripts/markdown.js';
import { root } from '../scripts/workspace.js';

function targetsOf(page: string): string[] {
  return tokensOf(page).flatMap((token) => {
    if (token.type === 'link' || token.type === 'image') return [token.href];
    return token.type === 'html' ? [...token.raw.matchAll(/(?:src|href)="([^"]*)"/g)].map((match) => match[1]) : [];
  });
}

function anchorsOf(page: string): string[] {
  const slugger = new Slugger();
  return tokensOf(page).flatMap((token) => (token.type === 'heading' ? [`#${slugger.slug(token.text)}`] : []));
}

function resolves(target: string, page: string): boolean {
  const url = new URL(target, pathToFileURL(page));
  if (url.protocol !== 'file:') return true;
  const file = fileURLToPath(url);
  if (!file.startsWith(root) || !existsSync(file)) return false;
  return !url.hash || !file.endsWith('.md') || anchorsOf(file).includes(decodeURIComponent(url.hash));
}

test.for(pages.map((page) => ({ page, name: relative(root, page) })))('the links of $name resolve', ({ page }) => {
  expect(targetsOf(page).filter((target) => !resolves(target, page))).toEqual([]);
});
