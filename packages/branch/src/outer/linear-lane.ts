import type { Pool, Remote } from '@optigraph/core';
import type { Box } from '../model/problem.js';
import { largestFraction } from '../model/rounding.js';
import type { NodeOutcome, NodeRequest } from '../node/messages.js';
import type { Lane, Search } from '../run/search.js';
import { type Approximation, COARSE } from './approximation.js';
import type { LinearSetup, RelaxedAnswer, RelaxedRequest, Urls } from './messages.js';

/** HiGHS gives its thread back after this many seconds. */
const SLICE = 0.25;
const WHOLE = 1e-6;
/** At whole numbers, tangents alone get this many rounds to move the point before the nonlinear solver is asked. */
const ROUNDS_BEFORE_SOLVE = 2;
const MOST_ROUNDS = 50;

/**
 * Solves nodes by the linear model, and adds tangents where it proposes a plan (Quesada and Grossmann 1992). A node
 * that it cannot settle goes to the nonlinear solver.
 */
export class LinearLane {
  private readonly search: Search;
  private readonly approximation: Approximation;
  private readonly remote: Remote;
  private sentRows = 0;

  static async start(
    search: Search,
    approximation: Approximation,
    pool: Pool,
    worker: number,
    urls: Urls,
  ): Promise<LinearLane> {
    const setup: LinearSetup = {
      kind: 'relaxed',
      binaryUrl: urls.binary,
      columns: approximation.columns,
      cuts: approximation.impliedBounds,
    };
    return new LinearLane(search, approximation, await pool.start(worker, urls.module, setup));
  }

  private constructor(search: Search, approximation: Approximation, remote: Remote) {
    this.search = search;
    this.approximation = approximation;
    this.remote = remote;
  }

  readonly lane: Lane = async (request) => {
    return (!request.persist && (await this.settle(request))) || this.search.local(request);
  };

  /** The linear model as it stands, over the discrete variables' bounds in a box. */
  async relax(box: Box): Promise<NodeOutcome> {
    const { problem, monitor, cutoff } = this.search;
    const { model } = this.approximation;
    const [lower, upper] = [
      model.writeValues(box.lower, problem.discrete),
      model.writeValues(box.upper, problem.discrete),
    ];
    const without = (status: NodeOutcome['status'], bound: number): NodeOutcome => ({
      status,
      objective: bound,
      bound,
      x: box.lower,
      iterations: 0,
    });
    for (; !monitor.limit; await monitor.breathe()) {
      const rows = model.rows.slice(this.sentRows);
      this.sentRows += rows.length;
      const request: RelaxedRequest = { rows, lower, upper, seconds: SLICE, cutoff: model.writeObjective(cutoff) };
      const answer = await this.remote.call<RelaxedAnswer>('solve', request);
      if (answer.status === 'paused') continue;
      if (answer.status !== 'solved')
        return without(answer.status, { cutoff, infeasible: Infinity, failed: -Infinity }[answer.status]);
      const objective = model.readObjective(answer.objective);
      if (objective >= cutoff) return without('cutoff', objective);
      const [x, reducedCosts] = [model.readPoint(answer.x, problem.n), model.readCosts(answer.reducedCosts, problem.n)];
      return { status: 'solved', objective, bound: objective, x, reducedCosts, rough: true, iterations: 0 };
    }
    return without('stopped', -Infinity);
  }

  private async settle({ box, start, probe }: NodeRequest): Promise<NodeOutcome | undefined> {
    const { search, approximation } = this;
    let wholeRounds = 0;
    for (let round = 0; round < MOST_ROUNDS && !approximation.refuted; round++) {
      const outcome = await this.relax(box);
      if (outcome.status !== 'solved') return outcome.status === 'failed' ? undefined : { ...outcome, x: start.x };
      const { x } = outcome;
      if (largestFraction(search.problem, x) > WHOLE) {
        if (probe || round > 0 || (await approximation.touch(x, true, COARSE)) === 0) return outcome;
        continue;
      }
      let tangents = await approximation.touch(x, true);
      if (tangents > 0 && search.plan && wholeRounds++ < ROUNDS_BEFORE_SOLVE) continue;
      const before = search.plan;
      tangents += (await approximation.tryChoices(x)) ?? 0;
      if (tangents === 0 && search.plan === before) break;
    }
    return undefined;
  }
}
