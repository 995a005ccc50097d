import { yieldToEventLoop } from '../run/monitor.js';
import type { Lane, Search } from '../run/search.js';
import type { Tree } from './tree.js';

/** A thread needs about this many seconds to start and to compile the solver, so a shorter search gains nothing. */
const HELPERS_PAY_FROM = 2;
/** A worker's answer waits while this thread solves a node of its own. A second request keeps it busy meanwhile. */
const LANES_PER_HELPER = 2;

/** The ways to solve a search's nodes: on this thread, and on others once that pays. */
export class Lanes {
  private readonly search: Search;
  private readonly local: Lane;
  private readonly hire: () => Promise<Lane[]>;
  private readonly created: number;
  private helpers?: Lane[];

  /** `hire` gives a lane for each other thread. */
  constructor(search: Search, local: Lane, hire: () => Promise<Lane[]>) {
    this.search = search;
    this.local = local;
    this.hire = hire;
    this.created = search.monitor.elapsed;
  }

  /** Works on a tree until it is exhausted, the search is over, or there is a reason to `pause`. */
  async explore(tree: Tree, pause: () => boolean = () => false): Promise<void> {
    const { search, local } = this;
    const { monitor } = search;
    const goesOn = (): boolean => !tree.isExhausted && !search.isOver && !pause();
    while (goesOn() && monitor.elapsed - this.created < HELPERS_PAY_FROM) await tree.plunge(local);
    if (!goesOn()) return;
    if (!this.helpers) {
      this.helpers = await this.hire();
      if (this.helpers.length > 0) monitor.log(`Solving nodes on ${this.helpers.length + 1} threads.`);
    }
    const lanes = this.helpers.flatMap((helper) => Array.from({ length: LANES_PER_HELPER }, () => helper));
    lanes.push(lanes.length === 0 ? local : (request) => yieldToEventLoop().then(() => local(request)));
    await exploreSideBySide(tree, lanes, goesOn);
  }
}

async function exploreSideBySide(tree: Tree, lanes: readonly Lane[], goesOn: () => boolean): Promise<void> {
  let failure: { error: unknown } | undefined;
  const idle: (() => void)[] = [];
  const wake = (): void => {
    for (const resume of idle.splice(0)) resume();
  };
  let busy = 0;
  const work = async (lane: Lane): Promise<void> => {
    const waking: Lane = (request) => {
      wake();
      return lane(request);
    };
    try {
      while (goesOn() && !failure && (tree.hasOpenNodes || busy > 0)) {
        if (tree.hasOpenNodes) {
          busy++;
          await tree.plunge(waking).finally(() => busy--);
        } else await new Promise<void>((resume) => idle.push(resume));
      }
    } catch (error) {
      failure ??= { error };
    }
    wake();
  };
  await Promise.all(lanes.map(work));
  if (failure) throw failure.error;
}
