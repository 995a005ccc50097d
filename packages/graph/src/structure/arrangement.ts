import type { Kind, Model } from '../storage/model.js';
import { allNodes, locateVariables, type Member, ownItemsOf, type Structure, walk } from './structure.js';

/** A new hierarchy for a graph's nodes. Group 0 is the root, and each other group comes after its parent. */
export interface Plan {
  readonly names: readonly string[];
  readonly parents: readonly number[];
  readonly groups: ReadonlyMap<Member, number>;
  /** Whether nodes that `groups` does not mention, such as those added later, go to the root or are left out. */
  readonly keepsOthers: boolean;
}

type Contents = Record<Kind, number[]> & { nodes: Member[] };

/** The deepest group that holds both. Of two different groups, the later cannot be the other's ancestor. */
function commonGroup(parents: readonly number[], first: number, second: number): number {
  let [a, b] = [first, second];
  while (a !== b) {
    if (a > b) a = parents[a];
    else b = parents[b];
  }
  return a;
}

/** Puts each node in its group, and each link and term in the deepest group that holds all its variables. */
function distribute(source: Structure, plan: Plan): Contents[] {
  const { model } = source;
  const contents = plan.names.map((): Contents => ({ nodes: [], variables: [], parameters: [], rows: [], terms: [] }));
  const elsewhere = plan.keepsOthers ? 0 : -1;
  const nodes = allNodes(source);
  const nodeGroups = nodes.map((node) => plan.groups.get(node) ?? elsewhere);
  for (let i = 0; i < nodes.length; i++) contents[nodeGroups[i]]?.nodes.push(nodes[i]);

  const places = locateVariables(model, nodes);
  const { levels } = walk(source);
  for (const kind of ['rows', 'terms'] as const) {
    for (const index of ownItemsOf(levels, kind)) {
      const groups = model.variablesOf(kind, index).map((variable) => nodeGroups[places[variable] - 1]);
      const group = groups.reduce((a, b) => commonGroup(plan.parents, a, b), groups[0] ?? elsewhere);
      if (group >= 0) contents[group][kind].push(index);
    }
  }
  contents[0].parameters = ownItemsOf(levels, 'parameters');
  return contents;
}

/** The hierarchy that a plan describes. It follows later edits of `source`. */
export function arrange(source: Structure, plan: Plan): Structure {
  let revision = -1;
  let contents: Contents[] = [];
  const contentsOf = (group: number): Contents => {
    if (revision !== source.model.revision) [contents, revision] = [distribute(source, plan), source.model.revision];
    return contents[group];
  };
  const children = plan.names.map((): Structure[] => []);
  const levels = plan.names.map(
    (name, group): Structure => ({
      get model(): Model {
        return source.model;
      },
      name,
      nodes: (): Member[] => contentsOf(group).nodes,
      children: (): Structure[] => children[group],
      collect(kind: Kind, out: number[]): void {
        for (const index of contentsOf(group)[kind]) out.push(index);
      },
    }),
  );
  for (let group = 1; group < levels.length; group++) children[plan.parents[group]].push(levels[group]);
  return levels[0];
}
