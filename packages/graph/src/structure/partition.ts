import { type Hypergraph, ModelError } from '@optigraph/core';
import { show } from '../handles/checks.js';
import type { NodeView } from '../node-view.js';
import type { Plan } from './arrangement.js';

/**
 * The part, from 0, of each of a graph's nodes in the order of `allNodes()`, or a partitioner that gives the same for a
 * hypergraph's vertices. A node with −1 joins no part and stays on the level above.
 */
export type PartitionLevel = ArrayLike<number> | ((hypergraph: Hypergraph) => ArrayLike<number>);

/** The hypergraph among each group's vertices, with the edges that keep two pins or more there. */
function restrict(whole: Required<Hypergraph>, groups: readonly (readonly number[])[]): Hypergraph[] {
  const groupOf = new Int32Array(whole.vertexCount).fill(-1);
  const localIndex = new Int32Array(whole.vertexCount);
  groups.forEach((vertices, group) => {
    for (let i = 0; i < vertices.length; i++) [groupOf[vertices[i]], localIndex[vertices[i]]] = [group, i];
  });
  const lists = groups.map(() => ({ starts: [0], pins: [] as number[], weights: [] as number[] }));
  for (let edge = 0; edge + 1 < whole.starts.length; edge++) {
    const [first, end] = [whole.starts[edge], whole.starts[edge + 1]];
    for (let k = first; k < end; k++) lists[groupOf[whole.pins[k]]]?.pins.push(localIndex[whole.pins[k]]);
    for (let k = first; k < end; k++) {
      if (groupOf[whole.pins[k]] < 0) continue;
      const { starts, pins, weights } = lists[groupOf[whole.pins[k]]];
      const fresh = pins.length - starts[starts.length - 1];
      if (fresh === 1) pins.pop();
      if (fresh <= 1) continue;
      starts.push(pins.length);
      weights.push(whole.edgeWeights[edge]);
    }
  }
  return lists.map(({ starts, pins, weights }, group) => ({
    vertexCount: groups[group].length,
    starts: Int32Array.from(starts),
    pins: Int32Array.from(pins),
    vertexWeights: Int32Array.from(groups[group], (vertex) => whole.vertexWeights[vertex]),
    edgeWeights: Int32Array.from(weights),
  }));
}

function checkLength(membership: ArrayLike<number>, count: number): ArrayLike<number> {
  if (typeof membership === 'object' && membership?.length === count) return membership;
  const given =
    typeof membership === 'object' && membership?.length !== undefined ? membership.length : show(membership);
  throw new ModelError(`A partition needs one part number for each of ${count} nodes, but got ${given}.`);
}

/** Each level splits the parts that the level before it made. */
export function planPartition(
  name: string,
  nodes: readonly NodeView[],
  levels: readonly PartitionLevel[],
  project: () => Required<Hypergraph>,
): Plan {
  if (levels.length === 0) throw new ModelError(`Partitioning "${name}" needs a membership vector or a partitioner.`);
  const [names, parents] = [[name], [-1]];
  const groups = new Map<NodeView, number>();
  let open = nodes.length > 0 ? [{ group: 0, vertices: nodes.map((_, i) => i) }] : [];
  for (const level of levels) {
    const members = open.map(({ vertices }) => vertices);
    const memberships =
      typeof level === 'function'
        ? restrict(project(), members).map((hypergraph) => checkLength(level(hypergraph), hypergraph.vertexCount))
        : members.map((vertices) => vertices.map((vertex) => checkLength(level, nodes.length)[vertex]));
    open = open.flatMap(({ group: parent, vertices }, k) => {
      const parts = new Map<number, number[]>();
      vertices.forEach((vertex, i) => {
        const part = memberships[k][i];
        if (!Number.isInteger(part) || part < -1) {
          throw new ModelError(
            `The part of node "${nodes[vertex].path}" must be a whole number from −1, not ${show(part)}.`,
          );
        }
        if (part >= 0 && !parts.get(part)?.push(vertex)) parts.set(part, [vertex]);
      });
      return [...parts]
        .sort(([a], [b]) => a - b)
        .map(([part, inside]) => {
          const group = names.push(`part[${part}]`) - 1;
          parents.push(parent);
          for (const vertex of inside) groups.set(nodes[vertex], group);
          return { group, vertices: inside };
        });
    });
  }
  return { names, parents, groups, keepsOthers: true };
}
