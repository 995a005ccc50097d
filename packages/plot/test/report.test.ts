import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ModelError } from '@optigraph/core';
import { buildGas, buildPid, gasCharts, pidCharts } from '@optigraph/examples';
import { OptiGraph } from '@optigraph/graph';
import { htmlReport } from '@optigraph/plot';
import { expect, it } from 'vitest';
import { HOSTILE, solutionOf, solved, star, textOf } from './models.js';

it('has every section, and fetches nothing', () => {
  const pid = buildPid({ steps: 5 });
  const subject = solved(pid.graph);
  const html = htmlReport({ ...subject, charts: pidCharts(pid, subject.result) });
  expect(textOf(html)).toMatch(
    /optimal Done\. Objective 12\.5 .*Responses .*Structure .*Time by phase.*2 s \(50%\).*Convergence .*Values/,
  );
  expect(html).not.toMatch(/\b(src|href)=|url\(|@import|NaN/);
});

it('ranks constraints by their duals, or by violation at an infeasible point', () => {
  const graph = star(2, 20);
  const { result } = solved(graph);
  const last = result.duals.length - 1;
  expect(textOf(htmlReport({ graph, result }))).toContain(`Constraint Bound Dual ${result.constraintName(last)} `);
  const violations = [{ index: 3, name: result.constraintName(3), amount: 0.25 }];
  const text = textOf(htmlReport(solved(graph, { status: 'infeasible', feasible: false, violations })));
  expect(text).toContain(
    `Most violated constraints Constraint Value Lower Upper Violation ${violations[0].name} 0 0 0 0.25`,
  );
});

it('reports on a bare program with no names', () => {
  const {
    variableCount,
    constraintCount,
    variableLower,
    variableUpper,
    constraintLower,
    constraintUpper,
    jacobianPattern,
  } = star(2, 3).compile().nlp;
  const nlp = {
    variableCount,
    constraintCount,
    variableLower,
    variableUpper,
    constraintLower,
    constraintUpper,
    jacobianPattern,
  } as never;
  const html = htmlReport({ title: 'model.nl', nlp, solution: solutionOf(nlp) });
  expect(textOf(html)).toContain('7 variables, joined by constraints');
  expect(html).toContain('["x[6]","6","0","∞","0"]');
});

it('draws like scenarios once, however many there are', async () => {
  const pages = [];
  for (const scenarios of [2, 3]) {
    const gas = await buildGas({ scenarios, timePoints: 3, spacePoints: 2 });
    const subject = solved(gas.graph);
    pages.push(htmlReport({ ...subject, charts: gasCharts(gas, subject.result) }));
  }
  const [few, many] = pages.map((page) => page.match(/<template/g)?.length);
  expect(many).toBe(few);
  expect(pages[1]).not.toContain(' disabled');
});

it('stays small, and says what it leaves out', () => {
  const graph = new OptiGraph('wide');
  graph.addNode('€'.repeat(150)).addVariables('x', 30_000);
  const html = htmlReport(solved(graph));
  expect(Buffer.byteLength(html)).toBeLessThan(3e6);
  expect(html).toMatch(/holds only the first [\d,]+ of 30,000 variables/);
});

it('refuses the result of another partition', () => {
  const { graph, result } = solved(star(2, 2));
  expect(() => htmlReport({ graph: graph.partition([1, 1, 0, 0, 0]), result })).toThrow(ModelError);
  expect(() => htmlReport({} as never)).toThrow(ModelError);
});

it('opens subgraphs, searches values and keeps names as text in a browser', ({ skip }) => {
  const browser = process.env.CHROMIUM ?? 'chromium';
  skip(spawnSync(browser, ['--version']).status !== 0, 'Install Chromium (apt-get install chromium), or set CHROMIUM.');
  const user = `<script>
    const seen = [];
    const click = (selector) => document.querySelector(selector).dispatchEvent(new MouseEvent('click', { bubbles: true }));
    const look = () => seen.push([...document.querySelectorAll('#trail button, #panel svg:first-child > text:first-of-type')].map((e) => e.textContent));
    click('#panel g[data-subgraph="1"] circle'); look();
    click('#trail button'); look();
    search.value = 'ALERT t[2]';
    search.dispatchEvent(new Event('input', { bubbles: true }));
    seen.push([...document.querySelectorAll('#rows td:first-child')].map((e) => e.textContent), document.scripts.length);
    document.body.dataset.seen = encodeURIComponent(JSON.stringify(seen));
  </script>`;
  const folder = mkdtempSync(join(tmpdir(), 'optigraph-report-'));
  try {
    const page = join(folder, 'report.html');
    writeFileSync(
      page,
      htmlReport(
        solved(
          star(2, 3, (arm) => ['plain', HOSTILE][arm]),
          { message: HOSTILE },
        ),
      ) + user,
    );
    const flags =
      'headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update disable-sync dump-dom';
    const args = [...flags.split(' '), `user-data-dir=${folder}`, ...(process.getuid?.() === 0 ? ['no-sandbox'] : [])];
    const dom = execFileSync(browser, [...args.map((flag) => `--${flag}`), pathToFileURL(page).href], {
      encoding: 'utf8',
      stdio: 'pipe',
      timeout: 100_000,
    });
    const seen = JSON.parse(decodeURIComponent(/data-seen="([^"]*)"/.exec(dom)?.[1] ?? ''));
    expect(seen).toEqual([['star', HOSTILE, '3 nodes'], ['star', '7 nodes'], [`${HOSTILE}.t[2].x`], 3]);
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
});
