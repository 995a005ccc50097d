import type { BlockTree } from '@optigraph/core';
import { Kind, kindOf } from '../model/tape.js';
import { positionOfLeaf } from '../nlp/problem.js';
import type { Survey } from './survey.js';

/**
 * A block for each node of a survey: the deepest of its variables' blocks where those lie on one path from the root,
 * as a scenario's and the first stage's do, and otherwise the block in which their paths part.
 */
export function blocksOfNodes(survey: Survey, { parents, variableBlocks }: BlockTree): Int32Array {
  const { tape, nodes, problem } = survey;
  const blocks = new Int32Array(nodes.length);
  const spans = new Uint8Array(nodes.length);
  for (let slot = 0; slot < nodes.length; slot++) {
    for (let k = tape.operandCount(nodes[slot]) - 1; k >= 0; k--) {
      const ref = tape.operand(nodes[slot], k);
      if (!survey.moves(ref)) continue;
      const isNode = kindOf(ref) === Kind.node;
      const other = isNode ? blocks[survey.slot(ref)] : variableBlocks[positionOfLeaf(problem, ref)];
      const otherSpans = isNode ? spans[survey.slot(ref)] : 0;
      let common = blocks[slot];
      for (let climber = other; common !== climber; ) {
        if (common > climber) common = parents[common];
        else climber = parents[climber];
      }
      if (common === blocks[slot] && !spans[slot]) [blocks[slot], spans[slot]] = [other, otherSpans];
      else if (common !== other || otherSpans) [blocks[slot], spans[slot]] = [common, 1];
    }
  }
  return blocks;
}
