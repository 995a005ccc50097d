import type { Status } from '@optigraph/core';

/** `interrupted` is what shells give for Ctrl-C. */
export const exitCodes: Readonly<Record<'solved' | 'notSolved' | 'badInput' | 'failure' | 'interrupted', number>> = {
  solved: 0,
  notSolved: 1,
  badInput: 2,
  failure: 3,
  interrupted: 130,
};

export const memoryAdvice: string =
  'Try a smaller model, fewer threads, --linear-solver schur, or --mpi to spread the blocks over several machines.';

export function exitCodeOf(status: Status): number {
  if (status === 'optimal' || status === 'acceptable') return exitCodes.solved;
  return status === 'interrupted' ? exitCodes.interrupted : exitCodes.notSolved;
}

/** Errors that we raise on purpose get their message alone. Any other is a bug, and keeps its stack. */
export function explainFailure(error: unknown): { message: string; code: number } {
  const { name, message = String(error), stack } = Object(error) as Partial<Error>;
  if (name === 'AbortError') return { message: 'Interrupted before the solve began.', code: exitCodes.interrupted };
  if (name === 'OptionError' || name === 'ParseError' || name === 'ModelError')
    return { message, code: exitCodes.badInput };
  if (name === 'ResourceError' || name === 'WorkerError' || name === 'OptiGraphError')
    return { message, code: exitCodes.failure };
  if (
    /allocation failed|out of memory|could not allocate|Invalid (typed array|array buffer|string) length/i.test(message)
  ) {
    return { message: `Out of memory (${message}). ${memoryAdvice}`, code: exitCodes.failure };
  }
  return { message: `This is a bug in OptiGraph; please report it.\n${stack ?? message}`, code: exitCodes.failure };
}
