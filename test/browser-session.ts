import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { build, preview } from 'vite';

const root = fileURLToPath(new URL('../docs/playground', import.meta.url));
const NAMES = ['chromium', 'chromium-browser'];
const OFFLINE = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** The browser that CHROMIUM names, or else the one on the PATH. */
export const executablePath =
  process.env.CHROMIUM ||
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

/** Builds the playground, serves it with and without cross-origin isolation, and starts a browser. */
export async function startSession() {
  const browser = await chromium.launch({ executablePath, args: OFFLINE });
  const outDir = mkdtempSync(join(tmpdir(), 'optigraph-playground-'));
  const common = { root, logLevel: 'error', build: { outDir } } as const;
  await build(common);
  const servers = {
    isolated: await preview({ ...common, preview: { port: 0 } }),
    // As on a host of static pages: no headers of ours, and in a folder that the build never heard of.
    plain: await preview({
      ...common,
      configFile: false,
      base: '/some/folder/',
      preview: { host: '127.0.0.1', port: 0 },
    }),
  };
  const devTools = await browser.newBrowserCDPSession();
  return {
    browser,
    url: (site: keyof typeof servers) => servers[site].resolvedUrls?.local[0] as string,
    /** The workers alive in the whole browser, nested ones too. */
    async workers() {
      const { targetInfos } = await devTools.send('Target.getTargets');
      return targetInfos.filter(({ type }) => type === 'worker').map(({ targetId }) => targetId);
    },
    async close() {
      await Promise.all([browser.close(), servers.isolated.close(), servers.plain.close()]);
      rmSync(outDir, { recursive: true });
    },
  };
}
