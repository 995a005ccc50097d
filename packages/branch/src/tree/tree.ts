import { dive } from '../heuristics/dive.js';
import { type Box, copyBox } from '../model/problem.js';
import { largestFraction } from '../model/rounding.js';
import type { NodeOutcome } from '../node/messages.js';
import type { Lane, Search } from '../run/search.js';
import { Branching, type Child, slackBelow } from './branching.js';
import { OpenNodes, type TreeNode } from './open-nodes.js';
import { Pseudocosts } from './pseudocosts.js';

/** A relaxation this near to whole numbers is rounded in search of a plan. */
const NEARLY_WHOLE = 1e-3;
/** How far, relative to their size, two solves of one problem may differ in the objective. */
const ACCURACY = 1e-7;
/** A child is followed at once while its bound is within this share of the gap from the lowest. */
const PLUNGE = 0.4;
/** Beyond this, an integer of an unbounded relaxation is running away. */
const RUNAWAY = 1e9;
const STEPS_BACK = 3;
const FIRST_DIVE = 100;

/** Nonlinear branch and bound. Any number of lanes may work on it at once. */
export class Tree {
  private readonly search: Search;
  private readonly root: NodeOutcome;
  private readonly open: OpenNodes;
  private readonly active: Set<TreeNode> = new Set();
  private readonly branching: Branching;
  /** The lowest bound of all that has been discarded. */
  private floor = Infinity;
  private nextDive = FIRST_DIVE;

  constructor(search: Search, root: NodeOutcome) {
    this.search = search;
    this.root = root;
    this.open = new OpenNodes(search.settings.maxTreeMiB);
    this.branching = new Branching(search, new Pseudocosts(search.problem.n));
    this.open.push({ changes: new Float64Array(0), bound: -Infinity, depth: 0, start: root, solved: true });
  }

  get isExhausted(): boolean {
    return this.open.size === 0 && this.active.size === 0;
  }

  get hasOpenNodes(): boolean {
    return this.open.size > 0;
  }

  /** Takes the best open node and follows its descendants, stepping back a few times, for as long as they are promising. */
  async plunge(lane: Lane): Promise<void> {
    const { search, open, active } = this;
    const path: TreeNode[] = [];
    let stepsBack = STEPS_BACK;
    for (let node = open.pop(); node; ) {
      active.add(node);
      const children = await this.process(node, lane);
      active.delete(node);
      for (const child of children) active.add(child);
      path.push(...children);
      let lowest = open.bound;
      for (const other of active) lowest = Math.min(lowest, other.bound);
      search.monitor.open = open.size + active.size;
      search.raiseBound(Math.min(lowest, this.floor));
      if (search.isOver || (children.length === 0 && stepsBack-- === 0)) break;
      // With nothing open, other lanes would idle.
      if (open.size === 0) this.shelve(path.splice(0, path.length - 1));
      node = path.at(-1);
      if (node && !open.isFull && node.bound - lowest > PLUNGE * (search.cutoff - lowest)) break;
      path.pop();
    }
    this.shelve(path);
  }

  private shelve(nodes: readonly TreeNode[]): void {
    for (const node of nodes) {
      this.active.delete(node);
      this.open.push(node);
    }
  }

  private discard(bound: number): TreeNode[] {
    this.floor = Math.min(this.floor, bound);
    return [];
  }

  /** Solves a node, and returns what is left of it. */
  private async process(node: TreeNode, lane: Lane): Promise<TreeNode[]> {
    const { search } = this;
    if (node.bound >= search.cutoff) return this.discard(node.bound);
    const box = this.boxOf(node);
    if (!box) return [];
    const relaxed = await this.relax(node, box, lane);
    if (relaxed.status === 'stopped') return [{ ...node, solved: false }];
    search.monitor.nodes++;
    if (relaxed.status === 'infeasible') return [];
    const solved = relaxed.status === 'solved';
    const bound = solved && !search.isConvex ? relaxed.bound : Math.max(node.bound, relaxed.bound);
    if (bound >= search.cutoff) return this.discard(bound);

    const nearlyWhole = largestFraction(search.problem, relaxed.x) < NEARLY_WHOLE;
    if (
      relaxed.status === 'unbounded' &&
      (nearlyWhole || search.problem.integers.some((j) => Math.abs(relaxed.x[j]) > RUNAWAY))
    ) {
      search.unbounded = relaxed.x;
      return [node];
    }
    if (nearlyWhole) await search.tryChoices(relaxed, 'tree', undefined, lane);
    else if (solved && search.monitor.nodes >= this.nextDive) {
      this.nextDive = 2 * search.monitor.nodes;
      await dive(search, box, relaxed, lane);
    }
    if (this.isSettled(bound)) return this.discard(bound);

    if (relaxed.rough) this.fixByReducedCosts(box, relaxed);
    const children = await this.branching.divide(box, relaxed, lane);
    if (children.length > 0)
      return children.map((child) => this.nodeOf(child, node, bound, solved ? relaxed : node.start));
    return relaxed.rough
      ? [this.nodeOf({ box, changed: [] }, node, bound, relaxed)]
      : this.closeLeaf(box, relaxed, bound, lane);
  }

  /** Whether a bound leaves no room for a better plan. */
  private isSettled(bound: number): boolean {
    const { plan, cutoff } = this.search;
    return (
      plan !== undefined && bound >= Math.min(cutoff, plan.objective - ACCURACY * this.search.sizeOf(plan.objective))
    );
  }

  private async relax(node: TreeNode, box: Box, lane: Lane): Promise<NodeOutcome> {
    const { search } = this;
    const start = node.start ?? this.root;
    let relaxed = start;
    if (!node.solved) {
      relaxed = await search.relax(box, start, { slack: slackBelow(search, node.bound) }, lane);
      this.branching.learn(node.origin, relaxed);
    }
    if (relaxed.status === 'stopped') return relaxed;
    // In a nonconvex model, a local verdict that would close the node gets a second opinion.
    const closes =
      relaxed.status !== 'solved' ||
      relaxed.bound >= search.cutoff ||
      largestFraction(search.problem, relaxed.x) < NEARLY_WHOLE;
    return closes ? search.restart(box, relaxed, 2, lane) : relaxed;
  }

  /** A node with no choice left is a plan, or else its bound stays in the search's for good. */
  private async closeLeaf(box: Box, first: NodeOutcome, known: number, lane: Lane): Promise<TreeNode[]> {
    const { search } = this;
    await search.offer(first, 'tree');
    if (this.isSettled(known)) return this.discard(known);
    const last = await search.relax(box, { x: search.problem.nlp.start }, { persist: true }, lane);
    if (last.status === 'infeasible' && first.status !== 'solved') return [];
    await search.offer(last, 'tree');
    const bound = last.status === 'infeasible' ? known : Math.max(known, last.bound);
    if (!this.isSettled(bound) && last.status !== 'stopped') search.failedNodes++;
    return this.discard(bound);
  }

  /** The bound rises by a variable's reduced cost for each unit that it moves from the end which that cost favours. */
  private fixByReducedCosts({ lower, upper }: Box, { reducedCosts, bound }: NodeOutcome): void {
    const { cutoff, problem } = this.search;
    for (const j of problem.integers) {
      const cost = reducedCosts?.[j] ?? 0;
      const steps = Math.floor((cutoff - bound) / Math.abs(cost));
      if (!(steps < upper[j] - lower[j]) || !Number.isFinite(cost > 0 ? lower[j] : upper[j])) continue;
      if (cost > 0) upper[j] = lower[j] + steps;
      else lower[j] = upper[j] - steps;
      this.discard(cutoff);
    }
  }

  private nodeOf({ box, origin, outcome }: Child, parent: TreeNode, bound: number, start?: NodeOutcome): TreeNode {
    const { box: root, problem } = this.search;
    const changes: number[] = [];
    for (const j of problem.discrete) {
      if (box.lower[j] !== root.lower[j] || box.upper[j] !== root.upper[j]) changes.push(j, box.lower[j], box.upper[j]);
    }
    const solved = outcome !== undefined && outcome.status !== 'stopped';
    return {
      changes: Float64Array.from(changes),
      bound: solved && this.search.isConvex ? Math.max(bound, outcome.bound) : bound,
      depth: parent.depth + 1,
      origin,
      start: solved ? outcome : start,
      solved,
    };
  }

  private boxOf({ changes }: TreeNode): Box | undefined {
    const box = copyBox(this.search.box);
    const changed: number[] = [];
    for (let k = 0; k < changes.length; k += 3) {
      const j = changes[k];
      box.lower[j] = Math.max(box.lower[j], changes[k + 1]);
      box.upper[j] = Math.min(box.upper[j], changes[k + 2]);
      changed.push(j);
    }
    return this.search.propagator.tighten(box, changed) ? box : undefined;
  }
}
