import type { Awaitable, Pool, Remote } from '@optigraph/core';
import { type Board, createBoard, finishesWithin, openRound, ROUNDS, readTallies, workOn } from './board.js';
import { KERNELS } from './kernels/registry.js';
import { combine, type Kernel, type Tally } from './part.js';

/** Milliseconds for which to watch the last parts. A part takes less, and so does not repay going to sleep. */
const PATIENCE = 0.5;
/** Rounds that a thread may fall behind. It is far below `ROUNDS`, so that a late thread cannot mistake its round. */
const GREATEST_BACKLOG = 256;

/** Threads that help the calling one with the parts of each kernel. */
export class Crew {
  private readonly board: Board;
  private readonly starts: Promise<void>[];
  private readonly members: Remote[] = [];
  /** Settles once the members have answered for all rounds so far. */
  private answered: Promise<unknown> = Promise.resolve();
  private backlog = 0;
  private round = 0;
  private failure?: { error: unknown };

  constructor(pool: Pool, threads: number, parts: number) {
    this.board = createBoard(parts);
    const moduleUrl = new URL('./kernels.worker.js', import.meta.url).href;
    this.starts = Array.from({ length: threads - 1 }, (_, k) =>
      pool.start(k + 1, moduleUrl, this.board).then((member) => void this.members.push(member), this.fail),
    );
  }

  run<Task>(kernel: Kernel<Task>, task: Task): Awaitable<Tally | undefined> {
    if (this.failure) throw this.failure.error;
    const { board } = this;
    this.round = (this.round + 1) % ROUNDS;
    openRound(board, this.round);
    const answers = this.members.map((member) =>
      member.call('run', this.round, KERNELS.indexOf(kernel), task).catch(this.fail),
    );
    this.backlog++;
    this.answered = Promise.all([this.answered, ...answers]).then(() => this.backlog--);
    const first = kernel(task, { index: 0, count: board.parts });
    workOn(board, this.round, kernel, task);
    const total = (): Tally | undefined => {
      if (this.failure) throw this.failure.error;
      return first && combine(readTallies(board, first));
    };
    return this.backlog < GREATEST_BACKLOG && finishesWithin(board, PATIENCE) ? total() : this.answered.then(total);
  }

  async dispose(): Promise<void> {
    await Promise.all(this.starts);
    await Promise.allSettled(this.members.map((member) => member.dispose()));
  }

  private readonly fail = (error: unknown): void => {
    this.failure ??= { error };
  };
}
