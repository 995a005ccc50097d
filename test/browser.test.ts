import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { concatenate, writeNl } from '@optigraph/nl';
import { OptiGraph } from 'optigraph';
import type { Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { threeBus } from '../packages/examples/test/three-bus.js';
import { executablePath, startSession } from './browser-session.js';

const ADVICE = 'Install Chromium (apt install chromium), or give its path in CHROMIUM.';
const MARKUP = '<img src=x onerror=alert(1)>';
const PATIENCE = { timeout: 60_000 };

if (!executablePath && process.env.CI === 'true') throw new Error(`The browser tests need Chromium. ${ADVICE}`);
if (!executablePath) console.warn(`Skipping the browser tests. ${ADVICE}`);

let session: Awaited<ReturnType<typeof startSession>>;
let page: Page;
let troubles: string[];

async function open(site: 'isolated' | 'plain') {
  const url = session.url(site);
  troubles = [];
  page = await session.browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(PATIENCE.timeout);
  page.on('pageerror', (error) => troubles.push(error.message));
  page.on('console', (message) => message.type() === 'error' && troubles.push(message.text()));
  page.on(
    'request',
    (request) => /^(blob|data):/.test(request.url()) || request.url().startsWith(url) || troubles.push(request.url()),
  );
  await page.goto(url);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(site === 'isolated');
}

const choose = (label: string, option: string) =>
  page.getByRole('combobox', { name: label }).selectOption({ label: option });
const fill = (label: string, value: string) => page.getByLabel(label).fill(value);
const press = (name: string) => page.getByRole('button', { name }).click();
const fact = (label: string) => page.locator(`#facts dt:text-is("${label}") + dd`).innerText();
const figure = async (label: string) => Number((await fact(label)).replaceAll(',', ''));
const expectWorkers = (count: number) => expect.poll(() => session.workers(), PATIENCE).toHaveLength(count);

const editor = () => page.getByRole('textbox', { name: 'Program' });

async function run(program: string) {
  await editor().press('Control+a');
  await page.keyboard.insertText(program);
  await press('Solve');
}

/** Keeps a picture of the page, if SCREENSHOTS names a folder. */
async function photograph(name: string) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
}

/** Waits for the solve to end, and gives its status and message. */
async function ending() {
  await page.locator('#status[data-tone="good"], #status[data-tone="bad"]').waitFor();
  return page.getByRole('status').innerText();
}

async function download(name: string) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByRole('link', { name }).click()]);
  return readFileSync(await file.path(), 'utf8');
}

async function drop(files: Record<string, Uint8Array | string>, target = 'main') {
  const contents = Object.entries(files).map(([name, content]) => ({ name, bytes: [...Buffer.from(content)] }));
  const dataTransfer = await page.evaluateHandle((given) => {
    const transfer = new DataTransfer();
    for (const { name, bytes } of given) transfer.items.add(new File([Uint8Array.from(bytes)], name));
    return transfer;
  }, contents);
  await page.dispatchEvent(target, 'drop', { dataTransfer });
}

describe.runIf(executablePath)('the built playground', () => {
  beforeAll(async () => {
    session = await startSession();
  });
  afterEach(async () => {
    await page.close();
    expect(troubles).toEqual([]);
  });
  afterAll(() => session?.close());

  test('solves PID without isolation, in WebAssembly and then on two threads', async () => {
    await open('plain');
    await press('Solve');
    expect(await ending()).toMatch(/^optimal/);
    expect(await figure('Objective')).toBeCloseTo(696.8658, 4);
    expect(await figure('Kc')).toBeCloseTo(5.0478, 3);
    expect(await page.locator('#log').textContent()).toContain('WebAssembly SIMD');
    for (const name of ['Graph', 'Convergence', 'Responses'])
      expect(await page.getByRole('img', { name, exact: true }).isVisible()).toBe(true);

    await choose('Partition', 'By time');
    await fill('Parts', '3');
    await choose('Linear solver', 'Schur');
    await fill('Threads', '2');
    await press('Solve');
    expect(await ending()).toMatch(/^optimal/);
    expect(await figure('Objective')).toBeCloseTo(696.8658, 4);
    expect(await fact('Linear solver')).toBe('schur, 3 blocks');
    expect(await fact('Threads used')).toBe('2 of 2, by messages');
    await expectWorkers(0);
  });

  test('solves gas with 2 scenarios on two threads that share memory, and shows it converge', async () => {
    await open('isolated');
    await choose('Model', 'Gas network');
    await fill('Scenarios', '2');
    await fill('Threads', '2');
    await press('Solve');
    await page.getByRole('img', { name: 'Convergence' }).waitFor();
    const early = await figure('Iterations');
    expect(await session.workers()).toHaveLength(2);
    expect(await ending()).toMatch(/^optimal/);
    expect(await figure('Iterations')).toBeGreaterThan(early);
    expect(await figure('Objective')).toBeCloseTo(-837477.381, 2);
    expect(await fact('Threads used')).toBe('2 of 2, shared memory');
  });

  test('stops a solve midway, with the best point so far', async () => {
    await open('plain');
    await choose('Model', 'Gas network');
    // With 40,000 variables, the second thread evaluates derivatives too.
    await fill('Scenarios', '4');
    await fill('Threads', '2');
    await press('Solve');
    await expect.poll(() => figure('Iterations'), PATIENCE).toBeGreaterThan(1);
    await press('Stop');
    expect(await ending()).toMatch(/^interrupted/);
    expect(await figure('Iterations')).toBeGreaterThan(1);
    const rows = (await download('Download CSV')).split(/\r?\n/).map((line) => line.split(','));
    expect(rows[1].slice(0, 2)).toEqual(['objective', 'interrupted']);
    expect(Number(rows[1][2]) / (await figure('Objective'))).toBeCloseTo(1, 8);
    expect(rows.filter(([kind]) => kind === 'variable')).toHaveLength(4 * 11_376 + 264);
  });

  test('leaves no worker behind after a new solve, a reload, bad input or an early stop', async () => {
    await open('isolated');
    // The module for the blocks never arrives, so that no solve ends by itself.
    let requests = 0;
    await page.context().route('**/blocks.worker-*.js', () => requests++);
    const start = async () => {
      const before = requests;
      await fill('Time points', '10');
      await choose('Linear solver', 'Schur');
      await fill('Threads', '2');
      await press('Solve');
      await expect.poll(() => requests, PATIENCE).toBeGreaterThan(before);
      await expectWorkers(2);
      return session.workers();
    };
    const [first, second] = [await start(), await start()];
    expect(new Set([...first, ...second]).size).toBe(4);
    await page.reload();
    await expectWorkers(0);

    await start();
    await fill('Threads', '0');
    await press('Solve');
    expect(await ending()).toBe('error Threads must be a whole number from 1 to 64, not 0.');
    await expectWorkers(0);

    await start();
    await press('Stop');
    expect(await ending()).toMatch(/^abandoned/);
    await expectWorkers(0);
  });

  test('solves dropped files, and keeps their names as text', async () => {
    const graph = new OptiGraph('disc');
    const node = graph.addNode('n');
    const [x, y] = [node.addVariable(MARKUP), node.addVariable('y')];
    node.minimize`${x} + ${y}`;
    node.subjectTo`${x}^2 + ${y}^2 <= 8`;
    const written = writeNl(graph.compile().nlp);

    await open('plain');
    await drop({ [`${MARKUP}.nl`]: concatenate(written.chunks()), 'disc.col': concatenate(written.columnNames()) });
    expect(await ending()).toMatch(/^optimal/);
    expect(await figure('Objective')).toBeCloseTo(-4, 6);
    expect(await page.locator('#title').innerText()).toBe(`${MARKUP}.nl`);
    expect(await page.locator('#values').textContent()).toContain(MARKUP);
    const report = await download('Download report');
    expect(report).toContain('<h1>&lt;img');
    expect(report).not.toContain(MARKUP);
    expect(await page.locator('img').count()).toBe(0);

    await drop({ 'three.m': threeBus });
    expect(await ending()).toMatch(/^optimal/);
    expect(await page.getByRole('img', { name: 'Voltages' }).isVisible()).toBe(true);
  });

  test('says what is wrong with bad input, and then solves again', async () => {
    await open('plain');
    for (const [label, value, message] of [
      ['Time points', '', 'Time points needs a number.'],
      ['Time points', '2.5', 'Option "steps" must be a whole number'],
      ['Set points', `1, ${MARKUP}`, 'Set points: "<img" is not a number.'],
      ['Set points', '0,5', 'write decimals with a point'],
    ]) {
      await fill(label, value);
      await press('Solve');
      expect(await ending()).toContain(message);
    }
    await drop({ 'notes.txt': '' });
    expect(await ending()).toMatch(/^error notes\.txt: .*\.nl/);
    await drop({ [`${MARKUP}.nl`]: 'g3 1 1 0\n 2 1' });
    expect(await ending()).toContain(`error ${MARKUP}.nl: `);
    expect(await page.locator('img').count()).toBe(0);

    await choose('Model', 'Scenario tree');
    await press('Solve');
    expect(await ending()).toMatch(/^optimal/);
  });

  test('runs an edited program, keeps its draft, and opens a model that is dropped on the editor', async () => {
    await open('plain');
    await press('Write your own');
    await editor().getByText('upper').dblclick();
    await page.keyboard.press('End');
    await page.keyboard.press('Shift+Home');
    await page.keyboard.insertText("const x = time.addState('x', { initial: 0, final: 0, upper: 1 / 12 });");
    await page.reload();
    await editor().getByText('12').waitFor();
    await editor().press('Control+Enter');
    expect(await ending()).toMatch(/^optimal/);
    // Bryson and Denham's optimum is 4 / (9·upper).
    expect(await figure('Objective')).toBeCloseTo(16 / 3, 3);
    for (const name of ['Graph', 'x', 'v', 'u'])
      expect(await page.getByRole('img', { name, exact: true }).isVisible()).toBe(true);
    expect(await page.locator('#output').textContent()).toContain('x at the time 0.2: 0.082');
    expect(await page.locator('#log').textContent()).toContain('EXIT: Optimal');
    await photograph('solved');

    await choose('Start from', 'Fitting to data');
    await press('Solve');
    expect(await ending()).toMatch(/^optimal/);
    expect(await page.locator('#output').textContent()).toMatch(/unknowns\.room 2\d\.\d+ ± /);
    expect(await page.getByRole('img', { name: 'Residuals' }).isVisible()).toBe(true);
    await photograph('fitted');
    await choose('Start from', 'Optimal control');
    expect(await editor().innerText()).toContain('1 / 12');

    const node = new OptiGraph().addNode();
    node.minimize`(${node.addVariable('x')} - 1)^2 + 7`;
    await drop({ 'bowl.nl': concatenate(writeNl(node.compile().nlp).chunks()) }, '.cm-content');
    expect(await ending()).toMatch(/^optimal/);
    expect(await figure('Objective')).toBeCloseTo(7, 8);
    await press('Write your own');
    expect(await editor().innerText()).toMatch(/^\/\/ Bryson[^#]*$/);
  });

  test('searches a model with integers, through linear models in HiGHS', async () => {
    await open('plain');
    await press('Write your own');
    await run(`import { OptiGraph, solve } from 'optigraph';
      const node = new OptiGraph().addNode();
      const [x, y] = node.addVariables('x', 2, { integer: true, lower: 0 });
      node.subjectTo\`\${x}^2 + \${y}^2 <= 30\`;
      node.maximize\`3 * \${x} + 2 * \${y}\`;
      console.log((await solve(node, { outerApproximation: 'yes' })).value([x, y]).join());`);
    expect(await ending()).toMatch(/^optimal/);
    expect(await page.locator('#output').textContent()).toContain('5,2');
  });

  test('stops a long solve of a program at its best point, and an endless loop at once', async () => {
    await open('isolated');
    await press('Write your own');
    await run(`import { buildControl } from '@optigraph/examples';
      import { solve } from 'optigraph';
      const dawdle = () => { Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300); };
      for (;;) await solve(buildControl({ steps: 50 }).graph, { onIteration: dawdle });`);
    await page.getByRole('img', { name: 'Convergence' }).waitFor();
    await press('Stop');
    expect(await ending()).toMatch(/^interrupted/);
    await photograph('stopped');
    await expectWorkers(0);

    await run('for (let k = 0; ; k++) console.log(k, { square: [k * k] });');
    await expect.poll(() => page.locator('#output').textContent(), PATIENCE).toContain('Only the first 2000');
    expect(await page.locator('#output').textContent()).toContain('12 { square: [144] }');
    await press('Stop');
    expect(await ending()).toMatch(/^abandoned/);
    await expectWorkers(0);
  });

  test("shows a program's errors at their lines, and lets it reach no other site", async () => {
    await open('plain');
    await press('Write your own');
    const opening = `import { OptiGraph, solve, nothing } from 'optigraph';
      const graph: OptiGraph = new OptiGraph();
      const x = graph.addNode().addVariable('x');\n`;
    for (const [fault, message] of [
      ['const y = (1 + ;', 'Unexpected token'],
      ['const x = 2;', "Identifier 'x' has already been declared"],
      ['nothing();', `'optigraph' has no export "nothing"`],
      ['sum([x]);', "sum is not defined. Import it from 'optigraph'."],
      ['solve(graph, { tolerence: 1 });', 'Did you mean "tolerance"'],
      [`throw new Error('${MARKUP}');`, MARKUP],
      ['x.node.minimize`2 * sine(1)`;', 'sine'],
    ]) {
      await run(`${opening}${fault}\n// The end.`);
      expect(await ending()).toMatch(/^error Line 4: /);
      expect(await ending()).toContain(message);
      expect((await page.locator('.cm-lintRange-error').allInnerTexts()).join('')).toBe(fault);
    }
    expect(await page.locator('img').count()).toBe(0);
    await photograph('error');

    // The test's other server, which this mode of request could reach if the page's policy did not forbid it.
    await run(`addEventListener('securitypolicyviolation', (event) => console.log(event.effectiveDirective));
      await fetch('${session.url('isolated')}', { mode: 'no-cors' }).catch(() => new Promise((done) => setTimeout(done, 100)));`);
    expect(await ending()).toMatch(/^finished/);
    expect(await page.locator('#output').textContent()).toBe('connect-src\n');
    troubles = troubles.filter((trouble) => !trouble.includes('Content Security Policy'));
  });
});
