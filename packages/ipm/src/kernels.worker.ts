import { type Board, workOn } from './space/board.js';
import { KERNELS } from './space/kernels/registry.js';

/** What a `Crew` starts on each of its threads. */
export default function createMember(board: Board): object {
  return { run: (round: number, kernel: number, task: never): void => workOn(board, round, KERNELS[kernel], task) };
}
