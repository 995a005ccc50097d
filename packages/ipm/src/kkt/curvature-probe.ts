import type { Problem } from '../problem/problem.js';
import { addScaled, dot } from '../space/vectors.js';
import type { KktSystem } from './system.js';

/** Solves for each search. */
const STEPS = 4;
/** A pivot below this share of the largest is rounding error: the search has run out of directions. */
const NOISE = 1e-7;
/** Searches in a row that must find nothing before any are left out. */
const PATIENCE = 4;

/**
 * Searches for negative curvature when the linear solver gives no inertia. The step alone can curve upwards while
 * leading to a saddle.
 *
 * Solving with the right-hand side (r, 0) applies T = Z(ZᵀHZ)⁻¹Zᵀ to r, where Z spans the constraints' null space.
 * T is positive semidefinite exactly when the inertia is right, so a negative pivot of its Lanczos matrix proves that
 * it is wrong.
 */
export class CurvatureProbe {
  private clean = 0;
  private skipped = 0;

  /** Searches ever more rarely while it finds nothing. */
  async findsNegative(system: KktSystem, problem: Problem): Promise<boolean> {
    if (this.skipped++ < this.clean - PATIENCE) return false;
    this.skipped = 0;
    const found = await search(system, problem);
    this.clean = found ? 0 : this.clean + 1;
    return found;
  }
}

async function search(system: KktSystem, problem: Problem): Promise<boolean> {
  const { space, size, constraintCount } = problem;
  const [rhs, solution] = [space.reals(size + constraintCount), space.reals(size + constraintCount)];
  const product = solution.subarray(0, size);
  for (let j = 0; j < size; j++) product[j] = Math.sin(1 + j * j);
  const basis: Float64Array[] = [];
  let [pivot, largest] = [Infinity, 0];
  for (let step = 0; step < STEPS; step++) {
    for (const earlier of basis) addScaled(product, product, -dot(earlier, product), earlier);
    const length = Math.sqrt(dot(product, product));
    if (!(length > NOISE * largest)) return false;
    basis.push(product.map((entry) => entry / length));
    rhs.set(basis[step]);
    if (!((await system.solve(rhs, solution)) < NOISE)) return false;
    const diagonal = dot(basis[step], product);
    largest = Math.max(largest, Math.sqrt(dot(product, product)));
    pivot = diagonal - (length * length) / pivot;
    if (Math.abs(pivot) <= NOISE * largest) return false;
    if (pivot < 0) return true;
  }
  return false;
}
