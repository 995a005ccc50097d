import type { Box } from '../model/problem.js';
import { fractionOf } from '../model/rounding.js';
import type { NodeOutcome } from '../node/messages.js';
import type { Lane, Search } from '../run/search.js';
import { divideInteger, divideSet, type Side, worstSet } from './division.js';
import type { Origin } from './open-nodes.js';
import type { Pseudocosts } from './pseudocosts.js';

/** A side of a division, with its relaxation if strong branching has solved it. */
export interface Child extends Side {
  readonly origin?: Origin;
  readonly outcome?: NodeOutcome;
}

/** Only variables at least this share as fractional as the most fractional one compete. */
const CONTENDERS = 0.05;
const MOST_PROBES = 8;
/** Each variable is probed once, and again whenever the tree has doubled from about this size. */
const NODES_PER_PROBE = 25;
/** Strong branching ends after this many candidates in a row that are no better. */
const LOOKAHEAD = 4;
/** How much of the distance to the cutoff a node that will be divided may leave unresolved. */
const ROUGHNESS = 0.02;

/** How exactly to solve the children of a relaxation. */
export function slackBelow(search: Search, objective: number): number {
  return ROUGHNESS * Math.min(search.cutoff - objective, 0.05 * search.sizeOf(objective));
}

/** Chooses how to divide a node: by pseudocosts, which strong branching starts (Achterberg, Koch and Martin 2005). */
export class Branching {
  private readonly search: Search;
  private readonly costs: Pseudocosts;

  constructor(search: Search, costs: Pseudocosts) {
    this.search = search;
    this.costs = costs;
  }

  /** The children, of which the last is the one to follow. None if the box leaves no discrete choice. */
  async divide(box: Box, relaxed: NodeOutcome, lane: Lane): Promise<Child[]> {
    const { problem } = this.search;
    const { x } = relaxed;
    const free = [...problem.integers].filter((j) => box.lower[j] < box.upper[j] && Math.abs(x[j]) < 2 ** 52);
    const largest = free.reduce((most, j) => Math.max(most, fractionOf(x[j])), -1);
    const worst = worstSet(problem, box, x);
    if (worst && worst.share > largest) return divideSet(box, worst.set, x);
    if (free.length === 0) return [];
    const contenders = free.filter((j) => fractionOf(x[j]) >= CONTENDERS * largest);
    const children = await this.choose(box, relaxed, contenders, lane);
    const [down, up] = children.map((child) => this.rise(child, relaxed));
    // Without a plan, up is the way to one: it makes a decision, where down mostly puts one off.
    return this.search.plan && down < up ? children.reverse() : children;
  }

  private async choose(box: Box, relaxed: NodeOutcome, contenders: number[], lane: Lane): Promise<Child[]> {
    const { search, costs } = this;
    const { x, objective } = relaxed;
    const least = 1e-6 * (relaxed.status === 'solved' ? search.sizeOf(objective) : 1);
    const score = (down: number, up: number): number => Math.max(down, least) * Math.max(up, least);
    const ranked = contenders
      .map((j) => {
        const below = x[j] - Math.floor(x[j]);
        return { j, expected: score(costs.rise(j, false, below), costs.rise(j, true, 1 - below)) };
      })
      .sort((a, b) => b.expected - a.expected || fractionOf(x[b.j]) - fractionOf(x[a.j]));
    const childrenOf = (j: number): Child[] =>
      divideInteger(box, j, x[j]).map((side, up) => {
        const distance = up ? side.box.lower[j] - x[j] : x[j] - side.box.upper[j];
        return relaxed.status === 'solved'
          ? { ...side, origin: { variable: j, up: up === 1, distance, objective } }
          : side;
      });

    let best: { j: number; score: number; children?: Child[] } = { j: ranked[0].j, score: -1 };
    // The larger a tree has grown, the more a good choice saves.
    const reliability = Math.floor(Math.log2(2 + search.monitor.nodes / NODES_PER_PROBE));
    let [probes, idle] = [0, 0];
    for (const { j, expected } of relaxed.status === 'solved' && ranked.length > 1 ? ranked : []) {
      if (idle >= LOOKAHEAD || search.isOver) break;
      let candidate: typeof best = { j, score: expected };
      if (probes < MOST_PROBES && costs.claimProbe(j, reliability)) {
        probes++;
        const children: Child[] = [];
        for (const child of childrenOf(j)) children.push(await this.probe(child, relaxed, lane));
        const [down, up] = children.map((child) => this.rise(child, relaxed));
        candidate = { j, score: score(down, up), children };
        if (Math.max(down, up) >= search.cutoff - objective) return children;
      }
      idle = candidate.score > best.score ? 0 : idle + 1;
      if (idle === 0) best = candidate;
    }
    return best.children ?? childrenOf(best.j);
  }

  private async probe(child: Child, relaxed: NodeOutcome, lane: Lane): Promise<Child> {
    const { search } = this;
    if (!search.propagator.tighten(child.box, child.changed)) {
      return {
        ...child,
        outcome: { status: 'infeasible', objective: Infinity, bound: Infinity, x: relaxed.x, iterations: 0 },
      };
    }
    const outcome = await search.relax(
      child.box,
      relaxed,
      { slack: slackBelow(search, relaxed.objective), probe: true },
      lane,
    );
    this.learn(child.origin, outcome);
    return { ...child, outcome };
  }

  learn(origin: Origin | undefined, { status, objective }: NodeOutcome): void {
    if (origin && status === 'solved') this.costs.record(origin, objective);
    // The bound of a node that was cut off may be far past the cutoff, but says no more than that.
    else if (origin && (status === 'cutoff' || status === 'infeasible')) this.costs.record(origin, this.search.cutoff);
  }

  private rise({ origin, outcome }: Child, { objective }: NodeOutcome): number {
    if (outcome?.status === 'solved') return outcome.objective - objective;
    if (outcome?.status === 'infeasible' || outcome?.status === 'cutoff') return Infinity;
    return origin ? this.costs.rise(origin.variable, origin.up, origin.distance) : 0;
  }
}
