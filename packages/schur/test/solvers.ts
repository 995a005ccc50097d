import type { AnalysisHints, LinearSolverFactory, Pool, SymmetricPattern } from '@optigraph/core';
import { ldl } from '@optigraph/sparse';

/** Eigenvalues and eigenvectors by Jacobi's rotations. */
export function diagonalize({ size, columnStarts, rowIndices }: SymmetricPattern, values: Float64Array) {
  const a = Array.from({ length: size }, () => new Float64Array(size));
  const vectors = a.map((row, i) => row.with(i, 1));
  for (let j = 0; j < size; j++) {
    for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) a[j][rowIndices[k]] = a[rowIndices[k]][j] = values[k];
  }
  const rotate = (x: Float64Array, y: Float64Array, c: number, s: number) => {
    for (let k = 0; k < size; k++) {
      const first = c * x[k] - s * y[k];
      y[k] = s * x[k] + c * y[k];
      x[k] = first;
    }
  };
  for (let sweep = 0; sweep < 30; sweep++) {
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        if (Math.abs(a[p][q]) < 1e-19) continue;
        const t = Math.tan(Math.atan((2 * a[p][q]) / (a[q][q] - a[p][p])) / 2);
        const [c, pp, qq] = [1 / Math.hypot(1, t), a[p][p] - t * a[p][q], a[q][q] + t * a[p][q]];
        rotate(a[p], a[q], c, t * c);
        rotate(vectors[p], vectors[q], c, t * c);
        [a[p][p], a[q][q], a[p][q], a[q][p]] = [pp, qq, 0, 0];
        for (let k = 0; k < size; k++) {
          a[k][p] = a[p][k];
          a[k][q] = a[q][k];
        }
      }
    }
  }
  const eigenvalues = a.map((row, i) => row[i]);
  const negative = eigenvalues.filter((value) => value < 0).length;
  const smallest = Math.min(...eigenvalues.map(Math.abs));
  return { eigenvalues, vectors, smallest, inertia: { positive: size - negative, negative, zero: 0 } };
}

/** A user's wrapper: no partial factorization, no module, no word of singularity, and perhaps no inertia. */
export function wrapper(givesInertia: boolean): LinearSolverFactory {
  return {
    name: 'wrapper',
    create() {
      let pattern: SymmetricPattern;
      let system: ReturnType<typeof diagonalize>;
      return {
        analyze(given) {
          pattern = given;
        },
        factorize(values) {
          system = diagonalize(pattern, values);
          return givesInertia ? { status: 'ok', inertia: system.inertia } : { status: 'ok' };
        },
        solve(rhs) {
          const { vectors, eigenvalues } = system;
          const weights = vectors.map((v, k) => v.reduce((sum, value, i) => sum + value * rhs[i], 0) / eigenvalues[k]);
          rhs.set(rhs.map((_, i) => weights.reduce((sum, weight, k) => sum + weight * vectors[k][i], 0)));
        },
        dispose() {},
      };
    },
  };
}

/** `ldl` without its partial factorization. */
export function plainLdl(): LinearSolverFactory {
  return { name: 'plain', create: () => ldl().create() };
}

/** `ldl` in the calling thread, with a record of its blocks. */
export function spy() {
  const blocks: { pattern: SymmetricPattern; borderSize: number; hints?: AnalysisHints; factorizations: number }[] = [];
  const factory: LinearSolverFactory = {
    name: 'spy',
    create: () => ldl().create(),
    createPartial() {
      const inner = (ldl() as Required<LinearSolverFactory>).createPartial();
      let record: (typeof blocks)[number];
      return {
        analyze(pattern, borderSize, hints) {
          record = { pattern, borderSize, hints, factorizations: 0 };
          blocks.push(record);
          return inner.analyze(pattern, borderSize, hints);
        },
        factorize(values) {
          record.factorizations++;
          return inner.factorize(values);
        },
        forward: (rhs, reduced) => inner.forward(rhs, reduced),
        backward: (rhs, reduced) => inner.backward(rhs, reduced),
        dispose: () => inner.dispose(),
      };
    },
  };
  return { factory, blocks };
}

/** Makes a pool's workers behave like ranks: nothing is shared, and every message is a copy. Records the calls. */
export function asRanks(pool: Pool, size: number) {
  const calls: { worker: number; method: string; args: unknown[] }[] = [];
  const ranks: Pool = {
    size,
    sharesMemory: false,
    async start(worker, url, argument) {
      calls.push({ worker, method: 'start', args: [argument] });
      const remote = await pool.start(worker % pool.size, url, structuredClone(argument));
      return {
        async call<Result>(method: string, ...args: unknown[]) {
          calls.push({ worker, method, args });
          return structuredClone(await remote.call<Result>(method, ...structuredClone(args)));
        },
        dispose: () => remote.dispose(),
      };
    },
    dispose: async () => {},
  };
  return { ranks, calls };
}
