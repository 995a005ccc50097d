import type { Pool, Remote } from '@optigraph/core';
import type { Search } from '../run/search.js';
import type { Approximation } from './approximation.js';
import {
  Board,
  type LinearSetup,
  type MasterAnswer,
  type MasterRequest,
  NOTHING_SHOWN,
  type Urls,
} from './messages.js';

const WATCH_MILLISECONDS = 50;
/** Looks at the board after which a worker that has not heeded `stop` is given up. */
const GRACE = 10;

/** HiGHS's own search on its worker, in the user's units and under the search's limits. */
export class Master {
  private readonly search: Search;
  private readonly approximation: Approximation;
  private readonly remote: Remote;
  private readonly board?: Float64Array;
  private sentRows = 0;

  static async start(search: Search, approximation: Approximation, pool: Pool, urls: Urls): Promise<Master> {
    const board = pool.sharesMemory
      ? new Float64Array(new SharedArrayBuffer(8 * Object.keys(Board).length))
      : undefined;
    const setup: LinearSetup = {
      kind: 'integer',
      binaryUrl: urls.binary,
      columns: approximation.columns,
      isExact: approximation.pieces.length === 0,
      board,
    };
    return new Master(search, approximation, await pool.start(pool.size - 1, urls.module, setup), board);
  }

  private constructor(search: Search, approximation: Approximation, remote: Remote, board?: Float64Array) {
    this.search = search;
    this.approximation = approximation;
    this.remote = remote;
    this.board = board;
  }

  /** Solves the linear model as it now stands, to a gap. Points have only the model's variables. */
  async solve(gap: number, patience: number, maxNodes: number): Promise<MasterAnswer> {
    const { search, board } = this;
    const { monitor, cutoff } = search;
    const { model } = this.approximation;
    const request: MasterRequest = {
      rows: model.rows.slice(this.sentRows),
      seconds: monitor.secondsLeft,
      cutoff: model.writeObjective(cutoff),
      maxNodes: Math.min(maxNodes, monitor.nodesLeft),
      gap,
      patience,
    };
    this.sentRows = model.rows.length;
    const before = monitor.nodes;
    board?.set([0], Board.nodes);
    let timer: ReturnType<typeof setInterval> | undefined;
    const abandoned = new Promise<MasterAnswer>((resolve, reject) => {
      let grace = board ? GRACE : 0;
      const watch = (): void => {
        if (board) {
          monitor.nodes = before + board[Board.nodes];
          board[Board.stop] = monitor.limit ? 1 : 0;
        }
        search.note();
        if (monitor.limit && grace-- <= 0) resolve(NOTHING_SHOWN);
      };
      timer = setInterval(() => Promise.resolve().then(watch).catch(reject), WATCH_MILLISECONDS);
    });
    try {
      const answer = await Promise.race([this.remote.call<MasterAnswer>('solve', request), abandoned]);
      monitor.nodes = before + answer.nodes;
      const points = answer.points.map((point) => model.readPoint(point, search.problem.n));
      return { ...answer, points, bound: model.readObjective(answer.bound) };
    } finally {
      clearInterval(timer);
    }
  }
}
