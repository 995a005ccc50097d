import { type LinearSolverFactory, type Mailbox, ModelError, type Peers, WorkerError } from '@optigraph/core';
import type { BlockBuilder } from '@optigraph/graph';
import { type IpmSettings, type Journal, solveNlp } from '@optigraph/ipm';
import { schurAmongPeers } from '@optigraph/schur';
import { ldlWithDissection } from '../sparse-solver.js';
import { Block, type BlockValues, refuseIntegers, type SharedData } from './block.js';
import { Inbox } from './inbox.js';
import { type BusySeconds, type Routine, runInLockstep, type Seat } from './lockstep.js';

/** What each worker of a job starts with. */
export interface Assignment extends Seat {
  readonly address: string;
  readonly builder: string;
  readonly shared: SharedData;
  /** By default, `ldl()`. */
  readonly solver: LinearSolverFactory['module'];
  readonly relaxIntegrality: boolean;
  /** For worker 0 alone, which is the calling thread and so can take a function. */
  readonly expose?: (inbox: Inbox) => void;
}

/** What a solve is the same in for all blocks. */
export interface Orders {
  readonly settings: Partial<IpmSettings>;
  readonly maximize: boolean;
  readonly saves: boolean;
}

export interface BlockFacts {
  readonly variables: number;
  readonly constraints: number;
  readonly maximize: boolean;
}

async function loadBuilder(url: string): Promise<BlockBuilder<unknown, unknown>> {
  const loaded = await import(/* @vite-ignore */ /* webpackIgnore: true */ url).catch((error: Error) => {
    throw new ModelError(`The builder ${url} could not be loaded: ${error.message}`);
  });
  if (typeof loaded.default !== 'function')
    throw new ModelError(`The default export of ${url} must be a function that builds a block.`);
  return loaded.default;
}

/** Builds, solves and keeps the blocks of one worker. */
export class Host {
  private readonly assignment: Assignment;
  private readonly inbox: Inbox;
  private readonly blocks: Map<number, Block> = new Map();
  private readonly saved: Map<number, Journal['saved']> = new Map();
  /** The records of a checkpoint under way, until the root asks for them. */
  private readonly records: Map<number, Float64Array> = new Map();
  private stopped = false;

  constructor(assignment: Assignment, mailbox: Mailbox | undefined) {
    if (!mailbox) throw new WorkerError('Declared blocks need a pool from createPool or createMpiPool.');
    this.assignment = assignment;
    this.inbox = new Inbox(mailbox, assignment.address);
    this.inbox.handle('stop', () => {
      this.stopped = true;
      this.inbox.fail(new WorkerError('The solve has failed on another worker.'));
    });
    this.inbox.handle('fetch', (index: number) => {
      this.inbox.send(0, 'record', this.records.get(index));
      this.records.delete(index);
    });
    assignment.expose?.(this.inbox);
  }

  async build(index: number, name: string, data: unknown): Promise<BlockFacts> {
    // Signals and letters arrive only while the event loop turns.
    await new Promise((resolve) => setImmediate(resolve));
    if (this.stopped) throw new WorkerError('The build has been given up.');
    const { builder, shared, relaxIntegrality } = this.assignment;
    const block = await Block.build(await loadBuilder(builder), shared, name, data);
    if (!relaxIntegrality) refuseIntegers(block.nlp, name);
    this.blocks.set(index, block);
    const { variableCount, constraintCount, maximize = false } = block.nlp;
    return { variables: variableCount - block.shared.length, constraints: constraintCount, maximize };
  }

  minimizes(): boolean {
    return [...this.blocks.values()].some(({ nlp, graph }) => !nlp.maximize && graph.objective().hasVariables);
  }

  resume(index: number, saved: Journal['saved']): void {
    this.saved.set(index, saved);
  }

  /** Worker 0 runs the `root` too. */
  async solve({ settings, maximize, saves }: Orders, root?: Routine): Promise<BusySeconds> {
    const { solver, starts } = this.assignment;
    const factory: LinearSolverFactory = solver
      ? await (await import(/* @vite-ignore */ /* webpackIgnore: true */ solver.url)).default(solver.options)
      : ldlWithDissection();
    const routines = Array.from(
      this.blocks,
      ([index, block]): Routine =>
        async (line) => {
          const peers: Peers = {
            block: index,
            name: block.name,
            workers: starts.length - 1,
            shared: block.shared,
            maximize,
            ...line,
          };
          const save = async (record: Float64Array): Promise<void> => {
            this.records.set(index, record);
            await line.reduce('checkpoint', { greatest: [], sums: [] });
          };
          const journal: Journal = { saved: this.saved.get(index), save: saves ? save : undefined };
          this.saved.delete(index);
          const linearSolver = schurAmongPeers(peers, factory, !solver);
          block.solution = await solveNlp(block.nlp, { ...settings, linearSolver, peers, journal });
        },
    );
    return runInLockstep(this.assignment, this.inbox, root ? [root, ...routines] : routines);
  }

  values(index: number): BlockValues {
    return (this.blocks.get(index) as Block).values();
  }

  summary(index: number): ReturnType<Block['summary']> {
    return (this.blocks.get(index) as Block).summary();
  }

  dispose(): void {
    this.inbox.close();
    this.blocks.clear();
  }
}
