import { plotConvergence } from '@optigraph/plot';
import type { IterationRecord } from 'optigraph';
import { formatCount, formatNumber, PICTURE_SIZE } from '../format.js';
import type { Download, Fact, Outcome, Outline, Update } from '../messages.js';
import { byId, create, listFacts, listPictures, picture } from './dom.js';

/** Milliseconds between drawings of a solve under way. Drawing more often would take time from the solver's threads. */
const REDRAW_INTERVAL = 100;
const SOLVING = 'Stop returns the best point so far.';
const CONTAINERS: readonly string[] = [
  'downloads',
  'warnings',
  'facts',
  'convergence',
  'structure',
  'charts',
  'blocks',
  'values',
  'log',
  'output',
  'pictures',
];

/** The side of the page that shows a solve. */
export class Results {
  #history: IterationRecord[] = [];
  #sizes: readonly Fact[] = [];
  #redraw: ReturnType<typeof setTimeout> | undefined;
  readonly #markLine: (line: number, message: string) => void;

  constructor(markLine: (line: number, message: string) => void) {
    this.#markLine = markLine;
  }

  /** Takes down all that the last solve showed. */
  clear(title: string): void {
    this.#cancelRedraw();
    this.#history = [];
    this.#sizes = [];
    for (const link of byId('downloads').querySelectorAll('a')) URL.revokeObjectURL(link.href);
    for (const id of CONTAINERS) byId(id).replaceChildren();
    for (const id of ['values-box', 'log-box', 'output-box']) byId(id).hidden = true;
    byId('title').textContent = title;
  }

  /** Sets the status line, which screen readers speak. */
  announce(status: string, message: string, tone: 'busy' | 'good' | 'bad'): void {
    byId('status').textContent = status;
    byId('status').dataset.tone = tone;
    byId('message').textContent = message;
    byId('message').classList.toggle('aligned', message.includes('\n'));
  }

  /** Shows what the solver's worker sent. */
  show(update: Update): void {
    switch (update.kind) {
      case 'built':
        this.#showOutline(update.outline);
        break;
      case 'log':
      case 'print': {
        const id = update.kind === 'log' ? 'log' : 'output';
        byId(id).append(`${update.line}\n`);
        byId(`${id}-box`).hidden = false;
        break;
      }
      case 'picture':
        byId('pictures').append(create('figure', picture(update.svg)));
        break;
      case 'solving':
        this.#cancelRedraw();
        this.#history = [];
        byId('log').replaceChildren();
        this.announce('solving', SOLVING, 'busy');
        break;
      case 'running':
        this.announce('running', 'Stop ends the program.', 'busy');
        break;
      case 'finished':
        this.announce('finished', 'The program ended. A result is shown here if it calls solve(graph).', 'good');
        break;
      case 'iteration':
        this.#history.push(update.record);
        this.#redraw ??= setTimeout((): void => this.#showProgress(), REDRAW_INTERVAL);
        break;
      case 'solved':
        this.#showOutcome(update.outcome);
        break;
      case 'download':
        this.#offer(update.download);
        break;
      case 'error':
        this.announce('error', (update.line ? `Line ${update.line}: ` : '') + update.message, 'bad');
        if (update.line) this.#markLine(update.line, update.message);
        break;
    }
  }

  #showOutline({ title, warnings, facts, structure, blocks }: Outline): void {
    this.#sizes = facts;
    byId('title').textContent = title;
    byId('warnings').replaceChildren(...warnings.map((warning: string): Node => create('li', warning)));
    listFacts('facts', facts);
    listPictures('structure', structure);
    listPictures('blocks', blocks);
    this.announce('solving', SOLVING, 'busy');
  }

  #showProgress(): void {
    this.#redraw = undefined;
    const { iteration, objective, primalInfeasibility } = this.#history[this.#history.length - 1];
    listFacts('facts', [
      ['Objective', formatNumber(objective)],
      ['Infeasibility', formatNumber(primalInfeasibility, 2)],
      ['Iterations', formatCount(iteration)],
      ...this.#sizes,
    ]);
    this.#drawConvergence(this.#history);
  }

  #showOutcome({ status, message, history, facts, effort, values, charts }: Outcome): void {
    this.#cancelRedraw();
    this.#drawConvergence(history);
    listFacts('facts', [...facts, ...this.#sizes, ...effort]);
    listFacts('values', values);
    byId('values-box').hidden = values.length === 0;
    listPictures('charts', charts);
    this.announce(status, message, status === 'optimal' || status === 'acceptable' ? 'good' : 'bad');
  }

  #drawConvergence(history: readonly IterationRecord[]): void {
    if (history.length > 0) byId('convergence').replaceChildren(picture(plotConvergence(history, PICTURE_SIZE)));
  }

  #offer({ label, name, content }: Download): void {
    const link = create('a', label);
    link.href = URL.createObjectURL(content);
    link.download = name;
    byId('downloads').append(link);
  }

  #cancelRedraw(): void {
    clearTimeout(this.#redraw);
    this.#redraw = undefined;
  }
}
