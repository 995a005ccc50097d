/**
 * The allocator lives in the host, which knows who owns each block and so can free them all after a failure. Other
 * threads reach it by a letter to the thread that owns the memory.
 */
import { LETTER_BYTES, LETTERS, LETTERS_WAITING, MOST_SEATS } from './layout';
import { raise, rest, seat, signal, type Word } from './threads/signal';

/** One import serves for all, since an engine takes milliseconds to prepare each kind of call. */
declare function ask(request: Request, block: usize, bytes: f64, usedBytes: f64): usize;

enum Request {
  Keep,
  Borrow,
  Enlarge,
  Release,
  Demand,
  OpenScope,
  CloseScope,
}

@unmanaged
class Letter {
  /** Read as a `Word`. */
  unanswered: i32;
  request: Request;
  /** Replaced by the answer. */
  block: usize;
  bytes: f64;
  usedBytes: f64;
}

const lettersWaiting = changetype<Word>(LETTERS_WAITING);

function letterOf(sender: i32): Letter {
  return changetype<Letter>(LETTERS + sender * LETTER_BYTES);
}

function send(request: Request, block: usize, bytes: f64, usedBytes: f64): usize {
  if (seat === 0) return ask(request, block, bytes, usedBytes);
  const letter = letterOf(seat);
  letter.request = request;
  letter.block = block;
  letter.bytes = bytes;
  letter.usedBytes = usedBytes;
  const unanswered = changetype<Word>(letter);
  unanswered.set(1);
  lettersWaiting.set(1);
  raise();
  for (let seen = signal.value; unanswered.value; seen = signal.value) rest(seen);
  // If the memory has grown, V8 may not yet have told this thread's instance. Growing by nothing makes it look.
  memory.grow(0);
  return letter.block;
}

function answerAll(): void {
  lettersWaiting.set(0);
  for (let sender = 1; sender < MOST_SEATS; sender++) {
    const letter = letterOf(sender);
    if (!changetype<Word>(letter).value) continue;
    letter.block = ask(letter.request, letter.block, letter.bytes, letter.usedBytes);
    changetype<Word>(letter).set(0);
  }
  raise();
}

/** To be called often while threads work, and before every wait. */
export function answerLetters(): void {
  if (seat === 0 && lettersWaiting.value) answerAll();
}

function zeroed(block: usize, bytes: f64): usize {
  memory.fill(block, 0, bytes as usize);
  return block;
}

/** Zeroed memory that belongs to the caller of the current export, until that caller is disposed of. */
export function keep(bytes: f64): usize {
  return zeroed(send(Request.Keep, 0, bytes, 0), bytes);
}

/** Zeroed memory that lasts until the innermost scope, or else the host's current task, ends. */
export function borrow(bytes: f64): usize {
  return zeroed(send(Request.Borrow, 0, bytes, 0), bytes);
}

/**
 * Replaces a block by a larger one with the same owner and the same first `usedBytes`. The rest is undefined. In place
 * of the block 0 comes one that belongs to the work space.
 */
export function enlarge(block: usize, bytes: f64, usedBytes: f64): usize {
  return send(Request.Enlarge, block, bytes, usedBytes);
}

export function release(block: usize): void {
  send(Request.Release, block, 0, 0);
}

/** Fails at once unless this much can be had when all that is borrowed has been given back. */
export function demand(bytes: f64): void {
  send(Request.Demand, 0, bytes, 0);
}

/** The first touch of a page costs more than most passes over it, so each step gives its arrays back for the next. */
export function openScope(): void {
  send(Request.OpenScope, 0, 0, 0);
}

export function closeScope(): void {
  send(Request.CloseScope, 0, 0, 0);
}
