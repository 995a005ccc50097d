import {
  type Inertia,
  type LinearSolverReport,
  ModelError,
  OptiGraphError,
  ResourceError,
  type SymmetricPattern,
} from '@optigraph/core';
import { Instance } from './instance.js';
import { type Library, loadLibrary } from './library.js';
import { orderingCodes, type Settings } from './options.js';

// Values of INFOG(1), from the section "Error diagnostics" of the MUMPS users' guide.
const singularCodes: readonly number[] = [-6, -10];
const workspaceCodes: readonly number[] = [-8, -9, -11, -14, -15, -17, -20];
const memoryCodes: readonly number[] = [-5, -7, -13, -19];
const maxExtraWorkspace: number = 1e8;
const maxPivotThreshold: number = 0.1;

/** What the whole and the partial solver share: a matrix in MUMPS's form, and its phases with their retries. */
export class Engine {
  readonly size: number;
  readonly values: Float64Array;
  readonly #library: Library;
  readonly #settings: Settings;
  readonly #rows: Int32Array;
  readonly #columns: Int32Array;
  #instance: Instance | undefined;
  #pivotThreshold: number;
  #extraWorkspace: number;
  #flops: number = 0;

  constructor({ size, columnStarts, rowIndices }: SymmetricPattern, settings: Settings) {
    if (columnStarts.length !== size + 1 || columnStarts[size] > rowIndices.length) {
      throw new ModelError(`The pattern's arrays do not fit its size, ${size}.`);
    }
    this.size = size;
    this.#library = loadLibrary(settings.library);
    this.#settings = settings;
    this.#pivotThreshold = settings.pivotThreshold;
    this.#extraWorkspace = settings.extraWorkspace;
    this.values = new Float64Array(columnStarts[size]);
    this.#rows = new Int32Array(this.values.length);
    this.#columns = new Int32Array(this.values.length);
    for (let j = 0; j < size; j++) {
      for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) {
        const i = rowIndices[k];
        if (!(i >= j && i < size)) throw new ModelError(`Entry (${i}, ${j}) lies outside the lower triangle.`);
        this.#rows[k] = i + 1;
        this.#columns[k] = j + 1;
      }
    }
  }

  get analyzed(): boolean {
    return this.#instance !== undefined;
  }

  get instance(): Instance {
    if (!this.#instance) throw new ModelError('MUMPS has no factorization to solve with.');
    return this.#instance;
  }

  /** Copies the values in. False if one is not finite: on those, MUMPS may end the process. */
  load(values: Float64Array): boolean {
    if (values.length !== this.values.length) {
      throw new ModelError(`The pattern has ${this.values.length} entries, but ${values.length} values were given.`);
    }
    this.values.set(values);
    for (let k = 0; k < values.length; k++) if (!Number.isFinite(values[k])) return false;
    return true;
  }

  /** Orders the matrix with the loaded values, which guide the 2×2 pivots. False if it is structurally singular. */
  analyze(configure?: (instance: Instance) => void): boolean {
    this.dispose();
    const instance = new Instance(this.#library);
    this.#instance = instance;
    instance.setInteger('n', this.size);
    instance.setWord('nnz', BigInt(this.values.length));
    instance.lend('irn', this.#rows);
    instance.lend('jcn', this.#columns);
    instance.lend('a', this.values);
    instance.setControl(7, orderingCodes[this.#settings.ordering]);
    // Scale at each factorization, since a KKT matrix drifts far from the values that the analysis saw.
    instance.setControl(8, 7);
    // Count the root's negative pivots too, and detect null pivots.
    instance.setControl(13, 1);
    instance.setControl(24, 1);
    configure?.(instance);
    if (this.#run(1)) return true;
    this.dispose();
    return false;
  }

  /** The inertia of the `pivotCount` pivots, or nothing if MUMPS gave up on a singular matrix. */
  factorize(pivotCount: number): Inertia | undefined {
    const { instance } = this;
    instance.setRealControl(1, this.#pivotThreshold);
    if (!this.#run(2)) return undefined;
    this.#flops += instance.real('rinfog', 3);
    const [negative, zero] = [instance.integer('infog', 12), instance.integer('infog', 28)];
    return { positive: pivotCount - negative - zero, negative, zero };
  }

  checkLength(rhs: Float64Array): void {
    if (rhs.length !== this.size) {
      throw new ModelError(`The right-hand side has ${rhs.length} entries, but the matrix has ${this.size} rows.`);
    }
  }

  solve(rhs: Float64Array): void {
    this.instance.lend('rhs', rhs);
    this.#run(3);
  }

  improve(): boolean {
    if (this.#pivotThreshold >= maxPivotThreshold) return false;
    this.#pivotThreshold = Math.min(maxPivotThreshold, Math.sqrt(this.#pivotThreshold || 1e-12));
    return true;
  }

  report(): LinearSolverReport {
    // INFOG(29) counts in millions when it is negative.
    const entries = this.#instance?.integer('infog', 29) ?? 0;
    return {
      name: 'mumps',
      summary: `MUMPS ${this.#library.version}, ordering ${this.#settings.ordering}, ${this.#extraWorkspace}% extra workspace`,
      factorEntries: entries < 0 ? -1e6 * entries : entries,
      flops: this.#flops,
    };
  }

  dispose(): void {
    this.#instance?.dispose();
    this.#instance = undefined;
  }

  /** False if the matrix is singular. */
  #run(job: number): boolean {
    const { instance } = this;
    for (;;) {
      instance.setControl(14, this.#extraWorkspace);
      const code = instance.run(job);
      if (code >= 0 || singularCodes.includes(code)) return code >= 0;
      const detail = `INFOG(1) = ${code}, INFOG(2) = ${instance.integer('infog', 2)}`;
      if (workspaceCodes.includes(code) && job === 2 && this.#extraWorkspace < maxExtraWorkspace) {
        this.#extraWorkspace = Math.max(20, 2 * this.#extraWorkspace);
      } else if (workspaceCodes.includes(code) || memoryCodes.includes(code)) {
        throw new ResourceError(`MUMPS ran out of memory (${detail}). Try another ordering, or Schur decomposition.`);
      } else {
        throw new OptiGraphError(`MUMPS failed in job ${job} (${detail}).`);
      }
    }
  }
}
