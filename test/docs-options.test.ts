import { readFileSync } from 'node:fs';
import { ipmOptions } from '@optigraph/ipm';
import { expect, test } from 'vitest';

test('the options page gives every setting with its command-line name and default', () => {
  const page = readFileSync(new URL('../docs/options.md', import.meta.url), 'utf8');
  const rows = [...page.matchAll(/^\| `(\w+)` +\| `(\w+)` +\| `([^`]+)` +\|/gm)];
  const parse = (text) => (Number.isNaN(Number(text)) ? text : String(Number(text)));
  expect(rows.map(([, name, ipoptName, value]) => [name, ipoptName, parse(value)])).toEqual(
    Object.entries(ipmOptions).map(([name, spec]) => [name, spec.ipoptName, String(spec.default)]),
  );
});
