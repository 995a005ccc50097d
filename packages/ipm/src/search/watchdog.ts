import type { Phase } from '../phase.js';
import { Point } from '../problem/point.js';
import { Step } from '../problem/step.js';
import type { Acceptance } from './acceptance.js';
import { completeTrial, type Move, tryPrimal } from './backtrack.js';

const FREE_STEPS = 3;

/**
 * After many shortened steps, takes a few full ones on trust, and goes back if they do not end up better than where
 * they began (Wächter and Biegler 2006, section 3.2). The acceptance test keeps that beginning as its reference.
 */
export class Watchdog {
  private readonly phase: Phase;
  private readonly point: Point;
  private readonly step: Step;
  private readonly length: number;
  private stepsLeft: number = FREE_STEPS;

  constructor(phase: Phase) {
    this.phase = phase;
    this.point = new Point(phase.problem);
    this.point.copy(phase.point);
    this.step = new Step(phase.problem);
    this.step.copy(phase.step);
    this.length = phase.primalLimit();
  }

  /** Takes the phase's step in full. `proven` ends the watch well. Nothing comes back when trust has run out. */
  async advance(acceptance: Acceptance): Promise<{ move: Move; proven: boolean } | undefined> {
    const { phase } = this;
    const length = phase.primalLimit();
    if (!(await tryPrimal(phase, length))) return undefined;
    const proven = acceptance.accepts(phase.trial, this.length);
    if (!proven && this.stepsLeft-- === 0) return undefined;
    const move = await completeTrial(phase, length, 1);
    if (move && proven) acceptance.record(phase.trial, this.length);
    return move && { move, proven };
  }

  async goBack(): Promise<void> {
    this.phase.point.copy(this.point);
    this.phase.step.copy(this.step);
    await this.phase.point.refresh();
  }
}
