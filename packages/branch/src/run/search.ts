import type { SearchSettings } from '@optigraph/core';
import { type Box, clampToBox, copyBox, type Problem } from '../model/problem.js';
import { Propagator } from '../model/propagator.js';
import { fixChoices } from '../model/rounding.js';
import { randomSequence, scatter } from '../model/samples.js';
import type { Shape } from '../model/shape.js';
import type { NodeOutcome, NodeRequest, Start } from '../node/messages.js';
import { NodeSolver } from '../node/node-solver.js';
import type { Monitor } from './monitor.js';

/** A feasible point whose discrete choices are made, and the relaxation that led to it. */
export interface Plan extends NodeOutcome {
  /** The rows' values. */
  readonly values: Float64Array;
}

/** Solves a relaxation, on this thread or another. */
export type Lane = (request: NodeRequest) => Promise<NodeOutcome>;

/** What a relaxation may be asked besides its box and start. */
export type Extras = Partial<Pick<NodeRequest, 'cutoff' | 'slack' | 'target' | 'persist' | 'probe'>>;

/** Near an objective of zero, the gap is relative to this share of 1 or of the objective's spread, whichever is less. */
const SMALL_OBJECTIVE = 0.01;
const REMEMBERED_CHOICES = 10_000;
/** Restarts of a nonconvex model, times its size. */
const RESTART_WORK = 20_000;
const MOST_RESTARTS = 60;

/** What the tree, the heuristics and outer approximation share: the best plan, the bound, and the means to solve. */
export class Search {
  readonly problem: Problem;
  readonly settings: SearchSettings;
  readonly monitor: Monitor;
  readonly propagator: Propagator;
  readonly random: () => number = randomSequence();
  /** Holds every plan. */
  readonly box: Box;
  readonly tolerance: number;
  /** Known once the root is solved. */
  shape?: Shape;
  plan?: Plan;
  bound: number = -Infinity;
  failedNodes = 0;
  /** Relaxations solved so far. */
  solves = 0;
  /** A point from which the objective falls without limit. */
  unbounded?: Float64Array;
  private readonly nodes: NodeSolver;
  private readonly tried: Set<string> = new Set();
  private restartsLeft: number;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(problem: Problem, settings: SearchSettings, monitor: Monitor, tolerance: number) {
    this.problem = problem;
    this.settings = settings;
    this.monitor = monitor;
    this.tolerance = tolerance;
    this.propagator = new Propagator(problem, tolerance);
    this.box = copyBox(problem.box);
    this.nodes = new NodeSolver(problem, monitor, tolerance);
    this.restartsLeft = Math.min(MOST_RESTARTS, Math.ceil(RESTART_WORK / (problem.n + problem.m)));
  }

  get isConvex(): boolean {
    return this.shape !== undefined && this.shape.convexity !== 'nonconvex';
  }

  /** Only what is below this would improve the plan by more than the gap. */
  get cutoff(): number {
    const { plan, settings } = this;
    // A hair short of the gap, so that rounding cannot leave the final gap above it.
    return plan
      ? plan.objective - Math.max(0.999 * settings.gap * this.sizeOf(plan.objective), this.leastGain)
      : Infinity;
  }

  /** The bound, lifted to the plan if no objective lies between the two. */
  get shownBound(): number {
    const objective = this.plan?.objective ?? Infinity;
    return this.bound >= objective - this.leastGain ? objective : this.bound;
  }

  get gap(): number {
    const { plan, shownBound } = this;
    return plan ? (plan.objective - shownBound) / this.sizeOf(plan.objective) : Infinity;
  }

  /** A better plan is better by more than this. */
  private get leastGain(): number {
    return 0.9 * (this.shape?.objectiveStep ?? 0);
  }

  /** Whether there is no point in going on, or no time. */
  get isOver(): boolean {
    return this.bound >= this.cutoff || this.unbounded !== undefined || this.monitor.limit !== undefined;
  }

  /** What differences in the objective are relative to. */
  sizeOf(objective: number): number {
    return Math.max(Math.abs(objective), SMALL_OBJECTIVE * Math.min(1, this.shape?.objectiveSpread ?? 1));
  }

  raiseBound(bound: number): void {
    this.bound = this.isConvex ? Math.max(this.bound, bound) : bound;
    this.note();
  }

  note(occasion?: string): void {
    const objective = this.plan?.objective ?? Infinity;
    const { sense } = this.problem;
    this.monitor.note(sense * objective, sense * this.shownBound, this.gap, occasion);
  }

  /** Runs work that evaluates the model, which takes one caller at a time. */
  inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => undefined);
    return result;
  }

  readonly local: Lane = (request) => this.inTurn(() => this.nodes.solve(request));

  async relax(box: Box, start: Start, extras: Extras = {}, lane: Lane = this.local): Promise<NodeOutcome> {
    const { monitor } = this;
    await monitor.breathe();
    const { x, multipliers, reducedCosts } = start;
    const outcome = await lane({
      box,
      start: { x, multipliers, reducedCosts },
      signs: this.isConvex ? this.shape?.signs : undefined,
      cutoff: this.cutoff,
      seconds: monitor.secondsLeft,
      ...extras,
    });
    this.solves++;
    monitor.iterations += outcome.iterations;
    return outcome;
  }

  /** The best of a local solution and those from up to `count` random starts, while a nonconvex model has any left. */
  async restart(box: Box, first: NodeOutcome, count: number, lane?: Lane): Promise<NodeOutcome> {
    let best = first;
    const canVary = box.lower.some((value, j) => value < box.upper[j]);
    for (let k = 0; k < count && canVary && !this.isConvex && this.restartsLeft > 0 && !this.monitor.limit; k++) {
      const x = scatter(box, first.x, k + 3 * this.restartsLeft--, this.random);
      const other = await this.relax(box, { x }, {}, lane);
      if (other.status === 'solved' && (best.status !== 'solved' || other.objective < best.objective)) best = other;
    }
    return best;
  }

  /**
   * Makes the discrete choices nearest to a point, solves for the rest, and keeps the result if it is the best plan.
   * Returns nothing for choices that have been tried before or that bounds rule out.
   */
  async tryChoices(start: Start, source: string, extras?: Extras, lane?: Lane): Promise<NodeOutcome | undefined> {
    const { problem, tried } = this;
    const box = fixChoices(problem, copyBox(this.box), start.x);
    const key = Array.from(problem.discrete, (j) => (box.upper[j] - box.lower[j] ? '*' : box.lower[j])).join();
    if (tried.has(key)) return undefined;
    if (tried.size >= REMEMBERED_CHOICES) tried.clear();
    tried.add(key);
    if (!this.propagator.tighten(box, problem.discrete)) return undefined;
    const outcome = await this.restart(box, await this.relax(box, start, extras, lane), 1, lane);
    await this.offer(outcome, source);
    return outcome;
  }

  /** Keeps a point with its discrete choices rounded, if that alone makes it the best plan. */
  async offerRounded(near: Float64Array, source: string): Promise<void> {
    const x = clampToBox(near, fixChoices(this.problem, copyBox(this.box), near));
    const margin = this.plan ? (await this.inTurn(() => this.problem.values(x)))[this.problem.m] < this.cutoff : true;
    if (margin) await this.offer({ status: 'failed', objective: NaN, bound: -Infinity, x, iterations: 0 }, source);
  }

  /** Keeps a point whose discrete choices are exact, if it is feasible and better than the best plan. */
  async offer(outcome: NodeOutcome, source: string): Promise<void> {
    const { problem } = this;
    if (outcome.status === 'unbounded') this.unbounded = outcome.x;
    if (outcome.status !== 'solved' && outcome.status !== 'failed') return;
    const values = await this.inTurn(() => problem.values(outcome.x));
    const objective = values[problem.m];
    const better = Number.isFinite(objective) && objective < (this.plan?.objective ?? Infinity);
    const unjudged = outcome.status === 'failed' ? outcome.x : undefined;
    if (!better || problem.violation(values, unjudged) > this.tolerance) return;
    this.plan = { ...outcome, objective, values };
    this.note(source);
  }
}
