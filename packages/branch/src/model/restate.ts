import type { Nlp } from '@optigraph/core';

/** The model to search in place of the user's, whose variables and constraints come first in it. */
export interface Restatement {
  /** It keeps `reformulate` only if each node has to be reformulated by the solver. */
  readonly nlp: Nlp;
  /** What was changed, if anything. */
  readonly description?: string;
  dispose(): Promise<void>;
}

/** An exact reformulation serves the whole tree, and leaves a model with |x| linear. One that approximates cannot. */
export async function restate(given: Nlp): Promise<Restatement> {
  // The search makes models with other constraints, from which the same bounds need not follow.
  const nlp = { ...given, impliedLowerBounds: undefined };
  const reformulation = await given.reformulate?.(given);
  const dispose = async (): Promise<void> => reformulation?.dispose?.();
  if (!reformulation) return { nlp: { ...nlp, reformulate: undefined }, dispose };
  if (reformulation.sharpen) return { nlp, description: 'Each node is solved with its kinks smoothed.', dispose };
  return { nlp: { ...reformulation.nlp, reformulate: undefined }, description: reformulation.description, dispose };
}
