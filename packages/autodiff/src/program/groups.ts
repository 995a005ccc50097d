import { groupByKey, IntegerList } from '../lists.js';
import type { Shape } from '../shapes/shape.js';
import type { Draft } from './draft.js';
import { mergePairs, type Pairs } from './pairs.js';
import type { Group, Piece } from './piece.js';

type Grouped = Pick<Piece, 'terms' | 'groups' | 'jacobianSlots' | 'hessianSlots' | 'parameterUses'>;

function listPairs(groups: Group[], shapes: Shape[], inputs: Int32Array, pairCount: number): Pairs {
  const larger = new Int32Array(pairCount);
  const smaller = new Int32Array(pairCount);
  for (const { shape, count, firstInput, firstPair } of groups) {
    const { hessianPairs, inputCount } = shapes[shape];
    for (let i = 0, input = firstInput, pair = firstPair; i < count; i++, input += inputCount) {
      for (let k = 0; k < hessianPairs.length; k += 2, pair++) {
        const a = inputs[input + hessianPairs[k]];
        const b = inputs[input + hessianPairs[k + 1]];
        larger[pair] = Math.max(a, b);
        smaller[pair] = Math.min(a, b);
      }
    }
  }
  return { larger, smaller };
}

/** Sorts a draft's terms by the level of their row, then by shape, and gives each second derivative its place. */
export function groupTerms(draft: Draft, shapes: Shape[], levels: Int32Array | undefined): [Grouped, Pairs] {
  const { reader, termRows, termShapes, termInputs, termData, slots } = draft;
  const levelOf = (term: number): number => (levels ? levels[termRows.values[term]] : 0);
  const byShape = groupByKey(termShapes.toArray(), shapes.length).order;
  const order = levels ? groupByKey(byShape.map(levelOf), levels[0] + 1).order.map((at) => byShape[at]) : byShape;

  const rows = new Int32Array(order.length);
  const inputs = new Int32Array(reader.inputs.length);
  const jacobianSlots = new Int32Array(reader.inputs.length);
  const data = new Float64Array(reader.data.length);
  const parameterUses = new IntegerList();
  const groups: Group[] = [];
  let [next, input, datum, pair] = [0, 0, 0, 0];
  while (next < order.length) {
    const shape = termShapes.values[order[next]];
    const level = levelOf(order[next]);
    const { inputCount, dataCount, hessianPairs } = shapes[shape];
    const firstTerm = next;
    const firstInput = input;
    const firstDatum = datum;
    for (; next < order.length && termShapes.values[order[next]] === shape && levelOf(order[next]) === level; next++) {
      const term = order[next];
      rows[next] = termRows.values[term];
      for (let k = 0, from = termInputs.values[term]; k < inputCount; k++, input++) {
        inputs[input] = reader.inputs.values[from + k];
        jacobianSlots[input] = slots.values[from + k];
      }
      for (let k = 0, from = termData.values[term]; k <= dataCount; k++, datum++) {
        data[datum] = reader.data.values[from + k];
        if (reader.parameters.values[from + k] < 0) continue;
        parameterUses.push(datum);
        parameterUses.push(reader.parameters.values[from + k]);
      }
    }
    groups.push({ count: next - firstTerm, firstTerm, firstInput, firstDatum, shape, level, firstPair: pair });
    pair += (next - firstTerm) * (hessianPairs.length >> 1);
  }
  const merged = mergePairs(listPairs(groups, shapes, inputs, pair), draft.columns.sources.length);
  const terms = { rows, inputs, data };
  return [
    { terms, groups, jacobianSlots, hessianSlots: merged.slots, parameterUses: parameterUses.toArray() },
    merged.pairs,
  ];
}
