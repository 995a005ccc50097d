import {
  type Factorization,
  type LinearSolver,
  type LinearSolverReport,
  ModelError,
  type SymmetricPattern,
} from '@optigraph/core';
import { Engine } from './engine.js';
import type { Settings } from './options.js';

/** The life cycle that the whole and the partial solver have in common. */
export class EngineOwner {
  readonly #settings: Settings;
  #engine: Engine | undefined;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  protected get engine(): Engine {
    if (!this.#engine) throw new ModelError('MUMPS has no pattern: call analyze() first.');
    return this.#engine;
  }

  /** MUMPS's own analysis waits for the first values. */
  protected adopt(pattern: SymmetricPattern): void {
    this.dispose();
    this.#engine = new Engine(pattern, this.#settings);
  }

  improve(): boolean {
    return this.engine.improve();
  }

  report(): LinearSolverReport {
    return this.#engine?.report() ?? { name: 'mumps' };
  }

  dispose(): void {
    this.#engine?.dispose();
  }
}

export class MumpsSolver extends EngineOwner implements LinearSolver {
  analyze(pattern: SymmetricPattern): void {
    this.adopt(pattern);
  }

  factorize(values: Float64Array): Factorization {
    const { engine } = this;
    if (engine.size === 0) return { status: 'ok', inertia: { positive: 0, negative: 0, zero: 0 } };
    const ready = engine.load(values) && values.length > 0 && (engine.analyzed || engine.analyze());
    const inertia = ready ? engine.factorize(engine.size) : undefined;
    return { status: inertia?.zero === 0 ? 'ok' : 'singular', inertia };
  }

  solve(rhs: Float64Array): void {
    this.engine.checkLength(rhs);
    if (rhs.length > 0) this.engine.solve(rhs);
  }
}
