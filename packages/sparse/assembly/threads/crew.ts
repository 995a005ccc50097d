/**
 * Shares work among the threads that happen to be there. The thread that owns the memory opens seats, and others take
 * them when they get to it. All work is claimed, never assigned, so nobody waits for a thread that is absent.
 *
 * There are two kinds of work: the tasks of a tree, and the chunks of a job that a thread offers from within its task.
 * What to do is read only after a claim has succeeded, so a thread that is late cannot mistake one round for another.
 */
import type { Ints } from '../arrays';
import { answerLetters } from '../host';
import {
  BOARD_BYTES,
  BOARDS,
  LETTERS,
  MOST_SEATS,
  OPEN_SEATS,
  ROUND,
  TASK_STATES,
  UNFINISHED_TASKS,
  WORKSPACE,
} from '../layout';
import { awaitSignal, failed, raise, rest, seat, setSeat, signal, type Word } from './signal';

export type Work = (context: usize, index: i32) => void;

/** A seat, with the job that its thread offers. */
@unmanaged
class Board {
  work: Work;
  context: usize;
  count: i32;

  @inline
  get unclaimed(): Word {
    return changetype<Word>(changetype<usize>(this) + 16);
  }

  @inline
  get unfinished(): Word {
    return changetype<Word>(changetype<usize>(this) + 20);
  }

  @inline
  get taken(): Word {
    return changetype<Word>(changetype<usize>(this) + 64);
  }
}

/** The tasks under way. Each comes before its parent, and the last is the root. */
@unmanaged
class Round {
  work: Work;
  context: usize;
  count: i32;
  parents: Ints;
  upward: bool;
}

/** 0 while the owner works alone. */
const openSeats = changetype<Word>(OPEN_SEATS);
const unfinishedTasks = changetype<Word>(UNFINISHED_TASKS);
const round = changetype<Round>(ROUND);
/** A task's state is this, plus the number of tasks that it waits for; and 0 once it is claimed. */
const READY = 1;

function boardOf(index: i32): Board {
  return changetype<Board>(BOARDS + index * BOARD_BYTES);
}

function stateOf(task: i32): Word {
  return changetype<Word>(TASK_STATES + 4 * task);
}

/** The most threads that may take part just now. No result may depend on it. */
export function seatCount(): i32 {
  return max(openSeats.value, 1);
}

function doChunk(board: Board): bool {
  for (let left = board.unclaimed.value; left > 0; left = board.unclaimed.value) {
    if (!board.unclaimed.replace(left, left - 1)) continue;
    board.work(board.context, board.count - left);
    if (board.unfinished.add(-1) === 0) raise();
    return true;
  }
  return false;
}

/** Calls `work` for each index below `count`, on any threads. They start in order, so long chunks should come first. */
export function share(work: Work, context: usize, count: i32): void {
  if (count <= 1 || openSeats.value === 0) {
    for (let index = 0; index < count; index++) work(context, index);
    return;
  }
  const board = boardOf(seat);
  board.work = work;
  board.context = context;
  board.count = count;
  board.unfinished.set(count);
  board.unclaimed.set(count);
  raise();
  while (doChunk(board)) answerLetters();
  for (let seen = signal.value; board.unfinished.value > 0; seen = signal.value) {
    answerLetters();
    rest(seen);
  }
}

function finishTask(task: i32): void {
  if (!round.upward) {
    for (let child = 0; child < task; child++) if (round.parents[child] === task) stateOf(child).add(-1);
  } else if (task < round.count - 1) stateOf(round.parents[task]).add(-1);
  unfinishedTasks.add(-1);
  raise();
}

/** Each seat looks first at a stretch of its own, so that a thread mostly meets the data that it has in its cache. */
function doTask(): bool {
  const count = round.count;
  const upward = round.upward;
  const home = ((upward ? seat : seat + 1) * count) / seatCount();
  for (let step = 0; step < count; step++) {
    const task = (upward ? home + step : home + count - 1 - step) % count;
    if (stateOf(task).value !== READY || !stateOf(task).replace(READY, 0)) continue;
    round.work(round.context, task);
    finishTask(task);
    return true;
  }
  return false;
}

function doAnything(): bool {
  if (unfinishedTasks.value > 0 && doTask()) return true;
  for (let other = 0, count = seatCount(); other < count; other++) {
    if (doChunk(boardOf((seat + other) % count))) return true;
  }
  return false;
}

/** Calls `work` for each task: after its children if `upward`, and otherwise after its parent. */
export function runTasks(work: Work, context: usize, count: i32, parents: Ints, upward: bool): void {
  if (count === 1 || openSeats.value === 0) {
    for (let step = 0; step < count; step++) work(context, upward ? step : count - 1 - step);
    return;
  }
  round.work = work;
  round.context = context;
  round.count = count;
  round.parents = parents;
  round.upward = upward;
  // Every task is held back by one more, until all states are set.
  for (let task = 0; task < count; task++) stateOf(task).set(READY + 1);
  for (let task = 0; task < count - 1; task++) stateOf(upward ? parents[task] : task).add(1);
  unfinishedTasks.set(count);
  for (let task = 0; task < count; task++) stateOf(task).add(-1);
  raise();
  for (let seen = signal.value; unfinishedTasks.value > 0; seen = signal.value) {
    answerLetters();
    if (!doAnything()) rest(seen);
  }
}

/** Lets `count` threads take part, the calling one included. */
export function offerSeats(count: i32): void {
  openSeats.set(min(count, MOST_SEATS));
}

/** Sends the other threads away. Once this returns they may be ended, or be given other work. */
export function closeSeats(): void {
  const count = openSeats.value;
  openSeats.set(0);
  raise();
  for (let index = 1; index < count; index++) {
    for (let seen = signal.value; boardOf(index).taken.value; seen = signal.value) awaitSignal(seen);
  }
}

function takeSeat(): bool {
  for (let index = 1; index < openSeats.value; index++) {
    if (!boardOf(index).taken.replace(0, 1)) continue;
    setSeat(index);
    return true;
  }
  return false;
}

/** Called by another thread, which works for as long as there is a seat for it. */
export function help(): void {
  if (!takeSeat()) return;
  for (let seen = signal.value; seat < openSeats.value; seen = signal.value) if (!doAnything()) rest(seen);
  boardOf(seat).taken.set(0);
  raise();
}

/** Called by another thread if `help` has ended in an error. */
export function giveUp(): void {
  failed.set(1);
  boardOf(seat).taken.set(0);
  raise();
}

/** Called by the owner after an error. Once this returns, no other thread touches what was being worked on. */
export function dismiss(): void {
  failed.set(1);
  closeSeats();
  for (let index = 0; index < MOST_SEATS; index++) boardOf(index).unclaimed.set(0);
  memory.fill(LETTERS, 0, WORKSPACE - LETTERS);
  unfinishedTasks.set(0);
  failed.set(0);
}
