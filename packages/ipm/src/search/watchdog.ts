import { Point } from '../problem/point.js';
import { Step } from '../problem/step.js';
import type { Acceptance } from './acceptance.js';
import type { Move, Walk } from './walk.js';

const FREE_STEPS = 3;

/**
 * After many shortened steps, takes a few full ones on trust, and goes back if they do not end up better than where
 * they began (Wächter and Biegler 2006, section 3.2). The acceptance test keeps that beginning as its reference.
 */
export class Watchdog {
  private readonly walk: Walk;
  private readonly point: Point;
  private readonly step: Step;
  private readonly length: number;
  private stepsLeft: number = FREE_STEPS;

  constructor(walk: Walk) {
    this.walk = walk;
    this.point = new Point(walk.problem, 'watchdog');
    this.point.copy(walk.point);
    this.step = new Step(walk.problem, 'watchdog step');
    this.step.copy(walk.step);
    this.length = walk.primalLimit();
  }

  /** Takes the walk's step in full. `proven` ends the watch well. Nothing comes back when trust has run out. */
  async advance(acceptance: Acceptance): Promise<{ move: Move; proven: boolean } | undefined> {
    const { walk } = this;
    const length = walk.primalLimit();
    if (!(await walk.tryPrimal(length))) return undefined;
    const proven = await acceptance.accepts(walk.trial, this.length);
    if (!proven && this.stepsLeft-- === 0) return undefined;
    const move = await walk.completeTrial(length, 1);
    if (move && proven) acceptance.record(walk.trial, this.length);
    return move && { move, proven };
  }

  async goBack(): Promise<void> {
    this.walk.point.copy(this.point);
    this.walk.step.copy(this.step);
    await this.walk.point.refresh();
  }
}
