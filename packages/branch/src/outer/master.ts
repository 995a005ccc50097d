import type { Pool, Remote } from '@optigraph/core';
import type { Search } from '../run/search.js';
import type { Approximation } from './approximation.js';
import { Board, type MasterAnswer, type MasterRequest, type MasterSetup } from './messages.js';

const WATCH_MILLISECONDS = 50;
/** Looks at the board after which a worker that has not heeded `stop` is given up. */
const GRACE = 10;

/** The linear solver on its worker, in the user's units and under the search's limits. */
export class Master {
  private readonly search: Search;
  private readonly approximation: Approximation;
  private readonly remote: Remote;
  private readonly board?: Float64Array;

  static async start(
    search: Search,
    approximation: Approximation,
    pool: Pool,
    urls: { module: string; binary: string },
  ): Promise<Master> {
    const board = pool.sharesMemory
      ? new Float64Array(new SharedArrayBuffer(8 * Object.keys(Board).length))
      : undefined;
    const setup: MasterSetup = { binaryUrl: urls.binary, columns: approximation.columns, board };
    return new Master(search, approximation, await pool.start(pool.size - 1, urls.module, setup), board);
  }

  private constructor(search: Search, approximation: Approximation, remote: Remote, board?: Float64Array) {
    this.search = search;
    this.approximation = approximation;
    this.remote = remote;
    this.board = board;
  }

  /** Solves the linear model as it now stands: relaxed, or to a gap with integers. Points have only the model's variables. */
  async solve(integers?: { gap: number; patience: number }): Promise<MasterAnswer> {
    const { search, board } = this;
    const { monitor, cutoff } = search;
    const { model } = this.approximation;
    const request: MasterRequest = {
      rows: model.takeRows(),
      seconds: monitor.secondsLeft,
      search: integers && { ...integers, cutoff: model.writeObjective(cutoff), maxNodes: monitor.nodesLeft },
    };
    const before = monitor.nodes;
    board?.set([0, -Infinity], Board.nodes);
    let timer: ReturnType<typeof setInterval> | undefined;
    const abandoned = new Promise<MasterAnswer>((resolve, reject) => {
      let patience = board ? GRACE : 0;
      const watch = (): void => {
        if (board) {
          monitor.nodes = before + board[Board.nodes];
          board[Board.stop] = monitor.limit ? 1 : 0;
        }
        search.note();
        if (monitor.limit && patience-- <= 0) resolve({ bound: -Infinity, points: [], nodes: 0, complete: false });
      };
      timer = setInterval(() => Promise.resolve().then(watch).catch(reject), WATCH_MILLISECONDS);
    });
    try {
      const answer = await Promise.race([this.remote.call<MasterAnswer>('solve', request), abandoned]);
      monitor.nodes = before + answer.nodes;
      const points = answer.points.map((point) => model.readPoint(point).slice(0, search.problem.n));
      return { ...answer, points, bound: model.readObjective(answer.bound) };
    } finally {
      clearInterval(timer);
    }
  }
}
