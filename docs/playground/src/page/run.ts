import { CATALOG } from '../catalog.js';
import type { Command, Job, Update } from '../messages.js';
import workerUrl from '../solver/worker.ts?worker&url';
import { byId } from './dom.js';
import type { Results } from './results.js';

/** A worker that starts from a blob is bound by the page's security policy, which lets a program reach no other site. */
const LOADER: string = URL.createObjectURL(
  new Blob([`import ${JSON.stringify(new URL(workerUrl, document.baseURI))};`], { type: 'text/javascript' }),
);

/** One solve or program, in a worker of its own. Ending that worker ends the threads that it started, and frees all their memory. */
export class Run {
  readonly #worker: Worker = new Worker(LOADER, { type: 'module' });
  readonly #button: HTMLButtonElement = byId('stop');
  readonly #results: Results;
  readonly #subject: string;
  #stage: 'building' | 'solving' | 'stopping' | 'solved' | 'ended' = 'building';

  constructor(job: Job, results: Results) {
    this.#results = results;
    results.clear(CATALOG[job.model].label);
    this.#subject = job.model === 'program' ? 'program' : 'solve';
    if (job.model === 'program') results.show({ kind: 'running' });
    else results.announce('building', 'Building and drawing the model.', 'busy');
    this.#worker.onmessage = ({ data }: MessageEvent<Update>): void => this.#receive(data);
    this.#worker.onerror = ({ message }: ErrorEvent): void =>
      this.#receive({ kind: 'error', message: `The solver's worker died: ${message ?? 'it could not be loaded.'}` });
    this.#send({ kind: 'solve', job });
    this.#offerStop('Stop');
  }

  /** Asks for the best point so far. Before there is one, or when asked twice, it does not wait. */
  stop(): void {
    if (this.#stage === 'solving') {
      this.#stage = 'stopping';
      this.#send({ kind: 'stop' });
      this.#results.announce('stopping', 'Finishing this iteration. "Abandon" gives up the best point so far.', 'busy');
      this.#offerStop('Abandon');
    } else this.abandon();
  }

  /** Ends the solve at once, and says so unless it has its result. */
  abandon(): void {
    if (this.#stage !== 'solved' && this.#stage !== 'ended') {
      this.#results.announce('abandoned', `The ${this.#subject} was ended before it gave a point.`, 'bad');
    }
    this.end();
  }

  /** Ends the worker. Nothing more of this solve reaches the page. */
  end(): void {
    if (this.#stage === 'ended') return;
    this.#stage = 'ended';
    this.#worker.terminate();
    this.#offerStop();
  }

  #send(command: Command): void {
    this.#worker.postMessage(command);
  }

  #offerStop(label?: string): void {
    this.#button.disabled = label === undefined;
    this.#button.textContent = label ?? 'Stop';
  }

  #receive(update: Update): void {
    if (this.#stage === 'ended') return;
    if (update.kind === 'iteration' && this.#stage === 'building') this.#stage = 'solving';
    if (update.kind === 'running' && this.#stage === 'stopping') {
      // A program between solves may never look at its messages again.
      this.abandon();
      return;
    }
    if (update.kind === 'running') this.#stage = 'building';
    if (update.kind === 'solved' || update.kind === 'finished') {
      this.#stage = 'solved';
      this.#offerStop();
    }
    if (update.kind === 'done' || update.kind === 'error') this.end();
    this.#results.show(update);
  }
}
