import { readFileSync } from 'node:fs';

export function banner(): string {
  return `OptiGraph ${JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')).version}`;
}
