import { CATALOG } from '../catalog.js';
import type { Command, Job, Update } from '../messages.js';
import { byId } from './dom.js';
import type { Results } from './results.js';

/** One solve, in a worker of its own. Ending that worker ends the threads that it started, and frees all their memory. */
export class Run {
  readonly #worker: Worker = new Worker(new URL('../solver/worker.ts', import.meta.url), { type: 'module' });
  readonly #button: HTMLButtonElement = byId('stop');
  readonly #results: Results;
  #stage: 'building' | 'solving' | 'stopping' | 'solved' | 'ended' = 'building';

  constructor(job: Job, results: Results) {
    this.#results = results;
    results.clear(CATALOG[job.model].label);
    results.announce('building', 'Building and drawing the model.', 'busy');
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
      this.#results.announce('abandoned', 'The solve was ended before it gave a point.', 'bad');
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
    if (update.kind === 'solved') {
      this.#stage = 'solved';
      this.#offerStop();
    }
    if (update.kind === 'done' || update.kind === 'error') this.end();
    this.#results.show(update);
  }
}
