import type { CompiledNlp } from '@optigraph/autodiff';
import {
  compileTape,
  fixedValue,
  Kind,
  kindOf,
  Op,
  positionOfLeaf,
  problemOf,
  reference,
  Tape,
  type TapeProblem,
} from '@optigraph/autodiff/tape';
import type { Nlp } from '@optigraph/core';

type Arrays = Pick<
  TapeProblem,
  'rows' | 'terms' | 'termWeights' | 'variableLower' | 'variableUpper' | 'start' | 'constraintLower' | 'constraintUpper'
>;

/**
 * A compiled model as plain data, with its parameters' present values built in. Operands, rows and terms are indices
 * into one list: the variables, then what each instruction makes.
 */
export interface PortableModel extends Arrays {
  /** Each is an operation, whether it is shared, a count and that many operands; or `CONSTANT` and a value. */
  readonly instructions: Float64Array;
  readonly traits: Pick<Nlp, 'maximize' | 'blocks' | 'scaling'>;
  readonly integrality: Pick<Nlp, 'integers' | 'specialOrderedSets'>;
}

const CONSTANT = -1;

/** Undefined if the model calls a user's function, which cannot cross threads. `posed` gives its blocks. */
export function packModel(nlp: CompiledNlp, posed: Nlp): PortableModel | undefined {
  const problem = problemOf(nlp);
  const { tape, rows, terms, termWeights, variableLower, variableUpper, start, constraintLower, constraintUpper } =
    problem;
  const instructions: number[] = [];
  const places = new Map<number, number>();
  const placeOf = (ref: number): number => {
    const position = kindOf(ref) === Kind.node ? -1 : positionOfLeaf(problem, ref);
    if (position >= 0) return position;
    if (!places.has(ref)) {
      instructions.push(CONSTANT, fixedValue(problem, ref));
      places.set(ref, nlp.variableCount + places.size);
    }
    return places.get(ref) as number;
  };
  for (const node of tape.nodesUnder([...rows, ...terms])) {
    if (tape.op(node) === Op.call) return undefined;
    const operands = Array.from({ length: tape.operandCount(node) }, (_, k) => placeOf(tape.operand(node, k)));
    instructions.push(tape.op(node), +tape.isShared(node), operands.length);
    for (const operand of operands) instructions.push(operand);
    places.set(node, nlp.variableCount + places.size);
  }
  const { maximize, blocks, scaling, integers, specialOrderedSets } = posed;
  return {
    ...{ termWeights, variableLower, variableUpper, start, constraintLower, constraintUpper },
    rows: rows.map(placeOf),
    terms: terms.map(placeOf),
    instructions: Float64Array.from(instructions),
    traits: { maximize, blocks, scaling },
    integrality: { integers, specialOrderedSets },
  };
}

export function unpackModel({ instructions, traits, integrality, ...arrays }: PortableModel): Nlp {
  const tape = new Tape();
  const refs = Array.from(arrays.start, (_, j) => reference(Kind.variable, j));
  for (let at = 0; at < instructions.length; ) {
    const op = instructions[at++];
    if (op === CONSTANT) {
      refs.push(tape.constant(instructions[at++]));
      continue;
    }
    const [shared, count] = [instructions[at++], instructions[at++]];
    const ref = tape.apply(
      op,
      Array.from({ length: count }, () => refs[instructions[at++]]),
    );
    if (shared) tape.share(ref);
    refs.push(ref);
  }
  const problem: TapeProblem = {
    ...arrays,
    tape,
    rows: arrays.rows.map((place) => refs[place]),
    terms: arrays.terms.map((place) => refs[place]),
    positionOf: (variable) => variable,
    heldValue: () => NaN,
    parameterValues: new Float64Array(0),
  };
  return { ...compileTape(problem, traits), ...integrality };
}
