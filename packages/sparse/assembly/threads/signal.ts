/** How threads wait for each other: whoever changes what another may be waiting for raises the one signal. */
import { FAILED, SIGNAL, SLEEPERS } from '../layout';

/** An address, as an integer that threads share. */
@unmanaged
export class Word {
  @inline
  get value(): i32 {
    if (ASC_FEATURE_THREADS) return atomic.load<i32>(changetype<usize>(this));
    return load<i32>(changetype<usize>(this));
  }

  @inline
  set(value: i32): void {
    if (ASC_FEATURE_THREADS) atomic.store<i32>(changetype<usize>(this), value);
    else store<i32>(changetype<usize>(this), value);
  }

  /** Returns the sum. */
  @inline
  add(amount: i32): i32 {
    if (ASC_FEATURE_THREADS) return atomic.add<i32>(changetype<usize>(this), amount) + amount;
    this.set(this.value + amount);
    return this.value;
  }

  /** False, with no change, unless the value is as expected. */
  @inline
  replace(expected: i32, value: i32): bool {
    if (ASC_FEATURE_THREADS) return atomic.cmpxchg<i32>(changetype<usize>(this), expected, value) === expected;
    if (this.value !== expected) return false;
    this.set(value);
    return true;
  }
}

export const signal = changetype<Word>(SIGNAL);
const sleepers = changetype<Word>(SLEEPERS);
/** Set once a thread has met an error. The others then stop where they would wait. */
export const failed = changetype<Word>(FAILED);

/** Looks at the signal before sleeping: some 0.1 ms, about what it takes to be woken. */
const PATIENCE = 200_000;

/** 0 in the thread that owns the memory. */
export let seat = 0;
/** A page's main thread may not sleep. */
let maySleep = true;

export function setSeat(index: i32): void {
  seat = index;
}

export function forbidSleep(): void {
  maySleep = false;
}

function wakeAll(_: i32): void {
  if (ASC_FEATURE_THREADS) atomic.notify(changetype<usize>(signal), -1);
}

function sleep(seen: i32): void {
  if (ASC_FEATURE_THREADS) atomic.wait<i32>(changetype<usize>(signal), seen, -1);
}

/**
 * A call through a reference is never inlined. In Node 20, V8's first compiler loses the locals of a function that
 * waits or notifies.
 */
function callApart(action: (argument: i32) => void, argument: i32): void {
  action(argument);
}

export function raise(): void {
  signal.add(1);
  if (sleepers.value > 0) callApart(wakeAll, 0);
}

/** Returns once the signal is no longer `seen`, or sooner. Sleeping gives the core to a thread that has lost its own. */
export function awaitSignal(seen: i32): void {
  for (let look = 0; look < PATIENCE; look++) if (signal.value !== seen) return;
  if (!maySleep) return;
  sleepers.add(1);
  callApart(sleep, seen);
  sleepers.add(-1);
}

/** Like `awaitSignal`, within work that can no longer end once a thread has failed. */
export function rest(seen: i32): void {
  if (failed.value) unreachable();
  awaitSignal(seen);
}
