import type { AnalysisHints, Factorization, LinearSolverReport, SymmetricPattern } from '@optigraph/core';
import { usablePool } from '../blocks/team.js';
import type { CompleteSolver } from '../checked-solver.js';
import { allocate } from '../matrix/arrays.js';
import { addMultiple, divide, divideEach, largestProduct, multiplyEach, norm } from '../matrix/vectors.js';
import { checkBlocksFit } from '../options.js';
import { counted } from '../wording.js';
import { Gmres, type Iteration, Richardson } from './iterations.js';
import { Preconditioner, type PreconditionerSetup } from './preconditioner.js';
import { ScaledSystem } from './scaled-system.js';
import { Seam } from './seam.js';
import type { Subdomain } from './subdomains.js';

/** A solve that takes more steps than this is slow, and worth a modestly wider overlap. */
const SLOW = 15;
/** The most by which one cycle tries to reduce the residual on the seam, before the true residual is taken anew. */
const DEEPEST = 1e-13;
/** A cycle that leaves more than this share of the residual has stalled. */
const STALL = 0.9;

/** What a Schwarz solver did. */
export interface SchwarzReport extends LinearSolverReport {
  /** The unknowns of each part. */
  readonly partSizes: readonly number[];
  /** The unknowns of each subdomain: its part and the overlap. */
  readonly subdomainSizes: readonly number[];
  /** The steps of all solves so far. Each is one solve on every subdomain. */
  readonly iterations: number;
  /** The solves so far that did not reach the tolerance, and left their best iterate. */
  readonly unconverged: number;
}

/** What a Schwarz solver is made of. */
export interface SchwarzSetup extends PreconditionerSetup {
  readonly iteration: 'gmres' | 'richardson';
  readonly tolerance: number;
  readonly maxIterations: number;
}

/** What exists once the matrix is known. */
interface State {
  readonly preconditioner: Preconditioner;
  readonly system: ScaledSystem;
  readonly iteration: Iteration;
  readonly seam: Seam;
  /** What the workers read and write. */
  readonly input: Float64Array;
  readonly output: Float64Array;
  readonly best: Float64Array;
  readonly trial: Float64Array;
  readonly residual: Float64Array;
}

/** An iterative solver, preconditioned by overlapping subdomains. */
export class SchwarzSolver implements CompleteSolver {
  private readonly setup: SchwarzSetup;
  private state: State | undefined;
  private values: Float64Array | undefined;
  /** Whether the subdomains hold factors of `values`. */
  private ready: boolean = false;
  private converged: boolean = true;
  private iterations: number = 0;
  private unconverged: number = 0;

  constructor(setup: SchwarzSetup) {
    this.setup = setup;
  }

  async analyze(pattern: SymmetricPattern, hints: AnalysisHints = {}): Promise<void> {
    const { size } = pattern;
    checkBlocksFit('schwarz', this.setup.blocks, size);
    const preconditioner = new Preconditioner(this.setup, pattern, hints);
    const system = new ScaledSystem(pattern);
    const seam = new Seam(pattern, preconditioner.graph, preconditioner.parts, system);
    const shared = usablePool(this.setup.blockSolver, this.setup.pool)?.sharesMemory ?? false;
    const [input, output] = [allocate(size, shared), allocate(size, shared)];
    const [best, trial, residual] = [0, 1, 2].map((): Float64Array => new Float64Array(size));
    const iteration = this.setup.iteration === 'gmres' ? new Gmres() : new Richardson();
    this.state = { preconditioner, system, iteration, seam, input, output, best, trial, residual };
    await preconditioner.team.analyze();
  }

  async factorize(values: Float64Array): Promise<Factorization> {
    const { system, preconditioner, iteration } = this.state as State;
    this.values = values;
    system.update(values);
    iteration.forget();
    const outcome = await preconditioner.factorize(values);
    this.ready = outcome.status === 'ok';
    return outcome;
  }

  async solve(rhs: Float64Array): Promise<void> {
    const { system, best, residual } = this.state as State;
    const { weights } = system;
    // A power of two brings the right-hand side near 1, so that no square in a norm overflows or vanishes.
    const largest = largestProduct(rhs, weights);
    if (largest === 0) return;
    const scale = 2 ** Math.floor(Math.log2(largest));
    divide(rhs, scale);
    best.fill(0);
    multiplyEach(rhs, weights, residual);

    const target = this.setup.tolerance * norm(residual);
    const before = this.iterations;
    this.converged = await this.iterate(rhs, target);
    while (!this.converged && Number.isFinite(target) && (await this.widen(true))) {
      system.residual(rhs, best, residual);
      this.converged = await this.iterate(rhs, target);
    }
    if (!this.converged) this.unconverged++;
    else if (this.iterations - before > SLOW) await this.widen(false);
    addMultiple(rhs.fill(0), scale, best);
  }

  async improve(): Promise<boolean> {
    const { preconditioner } = this.state as State;
    if (await this.widen(!this.converged)) return true;
    return preconditioner.improve();
  }

  report(): SchwarzReport {
    const { iterations, unconverged, setup } = this;
    const subdomains = this.state?.preconditioner.subdomains ?? [];
    const partSizes = subdomains.map(({ part }: Subdomain): number => part.length);
    const subdomainSizes = subdomains.map(({ unknowns }: Subdomain): number => unknowns.length);
    let [largest, ratio] = [0, 1];
    for (const [k, size] of subdomainSizes.entries()) {
      [largest, ratio] = [Math.max(largest, size), Math.max(ratio, size / partSizes[k])];
    }
    const summary =
      `${counted(subdomains.length, 'subdomain')} by ${setup.blockSolver.name}, of up to ${largest} unknowns and ` +
      `${ratio.toFixed(2)} times their parts; ${counted(iterations, `${setup.iteration} step`)}` +
      (unconverged > 0 ? `; ${counted(unconverged, 'solve')} did not converge` : '');
    const work = this.state?.preconditioner.work();
    const blockCount = subdomains.length;
    return { name: 'schwarz', summary, blockCount, ...work, partSizes, subdomainSizes, iterations, unconverged };
  }

  async dispose(): Promise<void> {
    await this.state?.preconditioner.team.dispose();
  }

  private async widen(needed: boolean): Promise<boolean> {
    const widened = await (this.state as State).preconditioner.widen(this.values, needed);
    if (widened) this.ready = false;
    return widened;
  }

  /** Improves `best`, whose `residual` is up to date. Returns whether its true residual meets the target. */
  private async iterate(rhs: Float64Array, target: number): Promise<boolean> {
    const { system, iteration, best, trial, residual } = this.state as State;
    if (!this.ready) await this.factorize(system.values);
    const last = this.iterations + (this.ready ? this.setup.maxIterations : 0);
    let error = norm(residual);
    while (error > target && this.iterations < last) {
      const recycled = iteration.remembers;
      await this.cycle(target, last);
      const reached = system.residual(rhs, trial, residual);
      if (reached < error) best.set(trial);
      if (reached <= target) return true;
      // Rounding excuses at most half of the digits: the huge solution of a singular matrix would excuse them all.
      if (reached < error && reached <= target / Math.sqrt(this.setup.tolerance) && reached <= system.noise(trial)) {
        return true;
      }
      if (reached < STALL * error) error = reached;
      else if (!recycled) return false;
      else {
        iteration.forget();
        error = system.residual(rhs, best, residual);
      }
    }
    return error <= target;
  }

  /** Sets `trial` to `best` plus a correction for `residual`: one step on all unknowns, and the rest on the seam. */
  private async cycle(target: number, last: number): Promise<void> {
    const { preconditioner, system, iteration, seam, input, output, best, trial, residual } = this.state as State;
    const step = (): Promise<void> => {
      this.iterations++;
      return preconditioner.team.solve(input, output);
    };
    divideEach(residual, system.weights, input);
    await step();
    trial.set(best);
    addMultiple(trial, 1, output);
    const remaining = seam.restrict(residual);
    addMultiple(remaining, -1, seam.multiply(output));
    const goal = Math.max(target / 2, DEEPEST * norm(remaining));
    if (!(norm(remaining) > goal) || this.iterations === last) return;

    input.fill(0);
    const apply = async (vector: Float64Array): Promise<Float64Array> => {
      seam.extend(vector, input);
      await step();
      return seam.multiply(output);
    };
    await apply(await iteration.run(apply, remaining, goal, last - this.iterations - 1));
    addMultiple(trial, 1, output);
  }
}
