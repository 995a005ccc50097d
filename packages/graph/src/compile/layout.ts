import type { BlockTree } from '@optigraph/core';
import { type Member, type Structure, walk } from '../structure/structure.js';

/** The order of a program's variables, rows and terms, as indices in the model, and the blocks that own them. */
export interface Layout {
  readonly variables: Int32Array;
  readonly rows: Int32Array;
  readonly terms: readonly number[];
  readonly blockNames: readonly string[];
  readonly blocks?: BlockTree;
}

/** The block of each item, given where each block's items start. */
function owners(starts: readonly number[], count: number): Int32Array {
  const blocks = new Int32Array(count);
  for (let block = 1; block < starts.length; block++) blocks.fill(block, starts[block], starts[block + 1] ?? count);
  return blocks;
}

/**
 * Each subgraph and each aggregated one is a block. A block's items are contiguous, its descendants' follow, and all
 * keep the order in which they were added, so that like subgraphs get equal sparsity patterns.
 */
export function layOut(root: Structure): Layout {
  const [variables, rows, terms, variableStarts, rowStarts, parents, levelBlocks]: number[][] = [
    [],
    [],
    [],
    [],
    [],
    [],
    [],
  ];
  const blockNames: string[] = [];
  const open = (name: string, parent: number): number => {
    variableStarts.push(variables.length);
    rowStarts.push(rows.length);
    parents.push(parent);
    return blockNames.push(parent > 0 ? `${blockNames[parent]}.${name}` : name) - 1;
  };
  const take = (part: Member | Structure): void => {
    part.collect('variables', variables);
    part.collect('rows', rows);
    part.collect('terms', terms);
  };

  const hierarchy = walk(root);
  hierarchy.levels.forEach((level, i) => {
    levelBlocks[i] = open(level.name, levelBlocks[hierarchy.parents[i]] ?? -1);
    const nodes = level.nodes();
    const alone = nodes.length === 1 && level.children().length === 0;
    const aggregates: Member[] = [];
    for (const node of nodes) {
      if (node.isAggregate && !alone) aggregates.push(node);
      else take(node);
    }
    take(level);
    for (const node of aggregates) {
      open(node.name, levelBlocks[i]);
      take(node);
    }
  });

  const layout = { variables: new Int32Array(variables), rows: new Int32Array(rows), terms, blockNames };
  if (parents.length === 1) return layout;
  const [variableBlocks, constraintBlocks] = [owners(variableStarts, variables.length), owners(rowStarts, rows.length)];
  return { ...layout, blocks: { parents: new Int32Array(parents), variableBlocks, constraintBlocks } };
}
