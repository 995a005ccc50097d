import { groupByKey, indexOf, Kind, kindOf, SumSplitter } from '@optigraph/autodiff/tape';
import type { Nlp } from '@optigraph/core';
import type { PlainModel } from './plain-model.js';

/** Where a variable or shared node is used nonlinearly, as bits. */
enum Use {
  constraints = 1,
  objective = 2,
}

/** The format's order, by `Use`: in both, in constraints, in the objective, in neither. */
const ranks = [3, 1, 2, 0];

/** The order and counts that the AMPL Solver Library relies on. */
export interface Layout {
  /** The model's index for each of the file's variables and constraints. */
  readonly variableOrder: Int32Array;
  readonly constraintOrder: Int32Array;
  /** The file's index for each of the model's variables. */
  readonly columnOf: Int32Array;
  readonly nonlinearConstraints: number;
  readonly nonlinearObjective: boolean;
  /** The counts of variables that are nonlinear in both, in constraints alone, and in the objective alone. */
  readonly nonlinearVariables: readonly number[];
  /** The counts of linear binary and other linear integer variables, then of the integers in each nonlinear group. */
  readonly integerCounts: readonly number[];
  /** The file's index for each node that becomes a defined variable, in order, and their counts as above. */
  readonly defined: ReadonlyMap<number, number>;
  readonly definedCounts: readonly number[];
  /** The model's variables that the objective contains. */
  readonly objectiveVariables: Int32Array;
}

class UseMarker {
  readonly variables: Int32Array;
  readonly nodes: Map<number, number> = new Map();
  readonly sum: SumSplitter;
  private readonly model: PlainModel;
  private readonly pending: number[] = [];

  constructor(model: PlainModel) {
    this.model = model;
    this.variables = new Int32Array(model.variableCount);
    this.sum = new SumSplitter(model.tape);
  }

  /** Returns whether the function has a nonlinear part. */
  mark(row: number): boolean {
    const { model, sum, pending, nodes } = this;
    const { tape } = model;
    const use = row < 0 ? Use.objective : Use.constraints;
    sum.splitFunction(model, row);
    for (let k = 0; k < sum.count; k++) if (kindOf(sum.addends[k]) === Kind.node) pending.push(sum.addends[k]);
    const nonlinear = pending.length > 0;
    while (pending.length > 0) {
      const ref = pending.pop() as number;
      if (kindOf(ref) !== Kind.node) {
        if (kindOf(ref) === Kind.variable) this.variables[indexOf(ref)] |= use;
        continue;
      }
      if (tape.isShared(ref)) {
        const known = nodes.get(ref) ?? 0;
        if (known & use) continue;
        nodes.set(ref, known | use);
      }
      for (let k = tape.operandCount(ref) - 1; k >= 0; k--) pending.push(tape.operand(ref, k));
    }
    return nonlinear;
  }
}

function countsOf(starts: Int32Array): number[] {
  return [0, 1, 2].map((rank) => starts[rank + 1] - starts[rank]);
}

/** Each rank has its continuous variables first. In the last, binary ones come before other integers. */
function placeOf({ integers, variableLower, variableUpper }: Nlp, variable: number, rank: number): number {
  if (!integers?.[variable]) return 2 * rank;
  return rank < 3 || (variableLower[variable] === 0 && variableUpper[variable] === 1) ? 2 * rank + 1 : 8;
}

export function layOut(model: PlainModel, nlp: Nlp): Layout {
  const marker = new UseMarker(model);
  const rows = groupByKey(
    model.rows.map((_, row) => (marker.mark(row) ? 0 : 1)),
    2,
  );
  const nonlinearObjective = marker.mark(-1);
  const inObjective = marker.variables.map((use) => use & Use.objective);
  for (let k = 0; k < marker.sum.count; k++) {
    const addend = marker.sum.addends[k];
    if (kindOf(addend) === Kind.variable) inObjective[indexOf(addend)] = 1;
  }

  const variables = groupByKey(
    marker.variables.map((use, variable) => placeOf(nlp, variable, ranks[use])),
    9,
  );
  const { starts } = variables;
  const columnOf = new Int32Array(variables.order.length);
  for (let column = 0; column < columnOf.length; column++) columnOf[variables.order[column]] = column;

  // A node's operands come before it on the tape and have at least its uses, so each is defined before it is needed.
  const nodes = Int32Array.from(marker.nodes.keys()).sort();
  const definitions = groupByKey(
    nodes.map((node) => ranks[marker.nodes.get(node) ?? 0]),
    4,
  );
  return {
    variableOrder: variables.order,
    constraintOrder: rows.order,
    columnOf,
    nonlinearConstraints: rows.starts[1],
    nonlinearObjective,
    nonlinearVariables: countsOf(starts.filter((_, place) => place % 2 === 0)),
    integerCounts: [7, 8, 1, 3, 5].map((place) => starts[place + 1] - starts[place]),
    defined: new Map(Array.from(definitions.order, (at, k) => [nodes[at], columnOf.length + k])),
    definedCounts: countsOf(definitions.starts),
    objectiveVariables: variables.order.filter((variable) => inObjective[variable] !== 0),
  };
}
