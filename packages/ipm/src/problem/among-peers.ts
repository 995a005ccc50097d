import { ModelError, type Nlp, type Peers, type Solution, type Timings } from '@optigraph/core';
import type { Collective } from '../space/collective.js';
import { type Round, restoreSolution, solveUntilSharp } from './reformulated.js';

/** The same optimum in the other sense. */
function negated(nlp: Nlp): Nlp {
  return {
    ...nlp,
    maximize: !nlp.maximize,
    objective: async (x: Float64Array): Promise<number> => 0 - (await nlp.objective(x)),
    async gradient(x: Float64Array, out: Float64Array): Promise<void> {
      await nlp.gradient(x, out);
      for (let j = 0; j < out.length; j++) out[j] = -out[j];
    },
    hessian: (x, weight, multipliers, out) => nlp.hessian?.(x, -weight, multipliers, out),
  };
}

/** Among peers, each phase takes the time of all blocks over the number of workers. Waiting counts for none. */
export async function meanOfWorkers(own: Timings, across: Collective): Promise<Timings> {
  const { peers } = across;
  if (!peers) return own;
  const sums = await across.total(Float64Array.of(own.evaluation, own.analysis, own.factorization, own.substitution));
  const [evaluation, analysis, factorization, substitution] = sums.map((seconds) => seconds / peers.workers);
  return { evaluation, analysis, factorization, substitution, total: own.total };
}

/**
 * Solves one block, given as a plain object, in the sense of the whole model. If any block is reformulated, all go
 * through the same rounds.
 */
export async function solveAmongPeers(nlp: Nlp, across: Collective, warm: boolean, round: Round): Promise<Solution> {
  const { name, maximize } = across.peers as Peers;
  if (!nlp.hessian || nlp.complements?.some((variable) => variable >= 0)) {
    throw new ModelError(`Block "${name}" must have second derivatives, and no complementarity constraints.`);
  }
  const inSense = (posed: Nlp): Nlp => (Boolean(posed.maximize) === maximize ? posed : negated(posed));
  const own = await nlp.reformulate?.(nlp);
  try {
    const [description] = await across.first(own ? [`in "${name}", ${own.description}`] : []);
    if (!description) return await round(inSense(nlp), warm, undefined);
    const sharpen = async (x: Float64Array, feasible: boolean): Promise<boolean> =>
      across.any((await own?.sharpen?.(x, feasible)) ?? false);
    const inner = await solveUntilSharp({ nlp: inSense(own?.nlp ?? nlp), description, sharpen }, warm, round);
    return await restoreSolution(inSense(nlp), inner, across);
  } finally {
    await own?.dispose?.();
  }
}
