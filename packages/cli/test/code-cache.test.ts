import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { CodeCache } from '../src/launch/code-cache.js';
import { workspace } from './command.js';

afterEach(() => vi.unstubAllEnvs());

const code = Buffer.from('sixteen letters!');

function filled(digest = 'abcd') {
  const { folder } = workspace({});
  vi.stubEnv('OPTIGRAPH_CACHE', folder);
  const cache = new CodeCache(digest);
  cache.write(() => code);
  return { cache, folder, file: join(folder, readdirSync(folder)[0]) };
}

test('a solve fills the cache, the next uses it, and a damaged one is replaced', () => {
  const { run, read, folder } = workspace();
  const env = { OPTIGRAPH_CACHE: join(folder, 'cache') };
  run('-v', env);
  expect(readdirSync(folder)).toEqual(['model.nl']);
  run('model -AMPL', env);
  const [sol, file] = [read('model.sol'), join(folder, 'cache', readdirSync(env.OPTIGRAPH_CACHE)[0])];
  const { ino, size } = statSync(file);
  run('model -AMPL', env);
  expect(statSync(file).ino).toBe(ino);
  writeFileSync(file, readFileSync(file).fill(0xcc, size >> 3, size >> 2));
  expect(run('model -AMPL', env)).toMatchObject({ status: 0, stderr: '' });
  expect(read('model.sol')).toBe(sol);
  expect(statSync(file).ino).not.toBe(ino);
});

test('code that V8 refuses, as after a change of its flags, is replaced', () => {
  const { run, read, folder } = workspace();
  const env = { OPTIGRAPH_CACHE: join(folder, 'cache') };
  vi.stubEnv('OPTIGRAPH_CACHE', env.OPTIGRAPH_CACHE);
  const digest = readFileSync(new URL('../dist/bundle/command.js', import.meta.url), 'latin1').slice(2, 18);
  const cache = new CodeCache(digest);
  cache.write(() => new Script('0;').createCachedData());
  const foreign = cache.read();
  expect(run('model -AMPL', env)).toMatchObject({ status: 0, stderr: '' });
  expect(read('model.sol')).toContain('objno 0 0');
  expect(cache.read().length).toBeGreaterThan(100 * foreign.length);
});

test('any changed byte and any cut is noticed', () => {
  const { cache, file } = filled();
  const sound = readFileSync(file);
  expect(cache.read()).toEqual(code);
  const damage = fc.tuple(fc.nat(sound.length - 1), fc.nat(255));
  fc.assert(
    fc.property(damage, ([at, flip]) => {
      writeFileSync(file, flip < 64 ? sound.subarray(0, at) : sound.map((byte, k) => (k === at ? byte ^ flip : byte)));
      expect(cache.read()?.length ?? 0).toBe(0);
    }),
  );
});

test("another source's code is not used, and old files go", () => {
  const { folder } = filled();
  writeFileSync(join(folder, 'notes.txt'), '');
  expect(new CodeCache('abce').read()).toBeUndefined();
  for (let k = 0; k < 20; k++) new CodeCache(`d${k}`).write(() => code);
  expect(readdirSync(folder)).toHaveLength(17);
  expect(readdirSync(folder)).toContain('notes.txt');
});

test.skipIf(process.platform === 'win32')('what others can write is neither read nor written', () => {
  const { cache, folder, file } = filled();
  chmodSync(file, 0o666);
  expect(cache.read()).toBeUndefined();
  chmodSync(folder, 0o777);
  new CodeCache('abce').write(() => code);
  expect(readdirSync(folder)).toHaveLength(1);
});

test('a folder that cannot be made costs nothing', () => {
  vi.stubEnv('OPTIGRAPH_CACHE', join(filled().file, 'below a file'));
  const [cache, compile] = [new CodeCache('abcd'), vi.fn()];
  cache.write(compile);
  expect([cache.read(), compile.mock.calls]).toEqual([undefined, []]);
});
