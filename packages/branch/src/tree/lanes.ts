import type { Remote } from '@optigraph/core';
import type { SearchResources } from '../contracts.js';
import type { NodeOutcome } from '../node/messages.js';
import { yieldToEventLoop } from '../run/monitor.js';
import type { Lane, Search } from '../run/search.js';
import type { Tree } from './tree.js';

/** A thread needs about this many seconds to start and to compile the solver, so a shorter search gains nothing. */
const HELPERS_PAY_FROM = 2;
/** A worker's answer waits while this thread solves a node of its own. A second request keeps it busy meanwhile. */
const LANES_PER_HELPER = 2;

/** Works on a tree until it is exhausted or the search is over, on all threads once that pays. */
export async function exploreTree(search: Search, tree: Tree, hire: SearchResources['hire']): Promise<void> {
  const { monitor, local } = search;
  const started = monitor.elapsed;
  while (!tree.isExhausted && !search.isOver && !(hire && monitor.elapsed - started > HELPERS_PAY_FROM)) {
    await tree.plunge(local);
  }
  if (tree.isExhausted || search.isOver) return;

  let failure: { error: unknown } | undefined;
  const idle: (() => void)[] = [];
  const wake = (): void => {
    for (const resume of idle.splice(0)) resume();
  };
  const work = async (lane: Lane): Promise<void> => {
    const waking: Lane = (request) => {
      wake();
      return lane(request);
    };
    try {
      while (!tree.isExhausted && !search.isOver && !failure) {
        if (tree.hasOpenNodes) await tree.plunge(waking);
        else await new Promise<void>((resume) => idle.push(resume));
      }
    } catch (error) {
      failure ??= { error };
    }
    wake();
  };
  const helpers: readonly Remote[] = (await hire?.()) ?? [];
  if (helpers.length > 0) monitor.log(`Solving nodes on ${helpers.length + 1} threads.`);
  const lanes: Lane[] = helpers.flatMap((helper) =>
    Array.from({ length: LANES_PER_HELPER }, (): Lane => (request) => helper.call<NodeOutcome>('solve', request)),
  );
  lanes.push(helpers.length === 0 ? local : (request) => yieldToEventLoop().then(() => local(request)));
  await Promise.all(lanes.map(work));
  if (failure) throw failure.error;
}
