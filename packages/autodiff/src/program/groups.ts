import { internAll } from '@optigraph/core';
import { groupByKey } from '../lists.js';
import type { Shape } from '../shapes/shape.js';
import type { Draft } from './draft.js';
import { mergePairs, type Pairs } from './pairs.js';
import type { Group, Piece } from './piece.js';

type Grouped = Pick<Piece, 'terms' | 'groups' | 'jacobianSlots' | 'hessianSlots' | 'parameterUses'>;

function listPairs(
  group: Group,
  { hessianPairs, inputCount }: Shape,
  inputs: Int32Array,
  { larger, smaller }: Pairs,
): void {
  for (let i = 0, input = group.firstInput, pair = group.firstPair; i < group.count; i++, input += inputCount) {
    for (let k = 0; k < hessianPairs.length; k += 2, pair++) {
      const a = inputs[input + hessianPairs[k]];
      const b = inputs[input + hessianPairs[k + 1]];
      larger[pair] = Math.max(a, b);
      smaller[pair] = Math.min(a, b);
    }
  }
}

/** Copies `width` numbers of each of `terms`, from where `starts` has them to one after another from `first` on. */
function collect<Values extends Int32Array | Float64Array>(
  source: Values,
  starts: Int32Array,
  terms: Int32Array,
  width: number,
  target: Values,
  first: number,
): void {
  for (let t = 0, to = first; t < terms.length; t++) {
    for (let from = starts[terms[t]], end = from + width; from < end; from++) target[to++] = source[from];
  }
}

function pick(values: Int32Array, order: Int32Array): Int32Array {
  const picked = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) picked[k] = values[order[k]];
  return picked;
}

/** The end of the run of equal numbers that starts at `first`, or `limit` if that comes sooner. */
function endOfRun(values: Int32Array, first: number, limit: number): number {
  let end = first;
  while (end < limit && values[end] === values[first]) end++;
  return end;
}

/** The reader's pairs of a position and a parameter, for the data in the order of the groups. */
function movedUses({ reader, termData, termShapes }: Draft, shapes: Shape[], order: Int32Array): Int32Array {
  const uses = reader.parameters.toArray();
  if (uses.length === 0) return uses;
  const moves = new Int32Array(order.length);
  for (let k = 0, datum = 0; k < order.length; k++) {
    moves[order[k]] = datum - termData.values[order[k]];
    datum += shapes[termShapes.values[order[k]]].dataCount + 1;
  }
  for (let k = 0, term = 0; k < uses.length; k += 2) {
    while (term + 1 < order.length && termData.values[term + 1] <= uses[k]) term++;
    uses[k] += moves[term];
  }
  return uses;
}

/** Sorts a draft's terms by the level of their row, then by shape, and gives each second derivative its place. */
export function groupTerms(draft: Draft, shapes: Shape[], levels: Int32Array | undefined): [Grouped, Pairs] {
  const { reader, termRows, termShapes, termInputs, termData, slots } = draft;
  let { order } = groupByKey(termShapes.toArray(), shapes.length);
  if (levels) order = pick(order, groupByKey(pick(levels, pick(termRows.values, order)), levels[0] + 1).order);
  const rows = pick(termRows.values, order);
  const shapeOfTerm = pick(termShapes.values, order);
  const levelOfTerm = levels && pick(levels, rows);

  const inputs = new Int32Array(reader.inputs.length);
  const jacobianSlots = new Int32Array(reader.inputs.length);
  const data = new Float64Array(reader.data.length);
  const groups: Group[] = [];
  let [firstTerm, firstInput, firstDatum, firstPair] = [0, 0, 0, 0];
  for (let levelEnd = 0; firstTerm < order.length; ) {
    if (firstTerm === levelEnd) levelEnd = levelOfTerm ? endOfRun(levelOfTerm, firstTerm, order.length) : order.length;
    const members = order.subarray(firstTerm, endOfRun(shapeOfTerm, firstTerm, levelEnd));
    const [shape, count] = [shapeOfTerm[firstTerm], members.length];
    const { inputCount, dataCount, hessianPairs } = shapes[shape];
    collect(reader.inputs.values, termInputs.values, members, inputCount, inputs, firstInput);
    collect(slots.values, termInputs.values, members, inputCount, jacobianSlots, firstInput);
    collect(reader.data.values, termData.values, members, dataCount + 1, data, firstDatum);
    groups.push({ count, firstTerm, firstInput, firstDatum, shape, level: levelOfTerm?.[firstTerm] ?? 0, firstPair });
    firstTerm += count;
    firstInput += count * inputCount;
    firstDatum += count * (dataCount + 1);
    firstPair += count * (hessianPairs.length >> 1);
  }
  const listed = { larger: new Int32Array(firstPair), smaller: new Int32Array(firstPair) };
  for (const group of groups) listPairs(group, shapes[group.shape], inputs, listed);
  const merged = mergePairs(listed, draft.columns.sources.length);
  const parameterUses = movedUses(draft, shapes, order);
  return [
    {
      terms: { ...internAll({ rows, inputs }), data },
      groups,
      ...internAll({ jacobianSlots, hessianSlots: merged.slots, parameterUses }),
    },
    merged.pairs,
  ];
}
