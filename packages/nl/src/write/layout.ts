import { groupByKey, Kind, kindOf, Op, positionOfLeaf, SumSplitter, type TapeProblem } from '@optigraph/autodiff/tape';
import { ModelError } from '@optigraph/core';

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
  /** The file's index for each node that becomes a defined variable, in order, and their counts as above. */
  readonly defined: ReadonlyMap<number, number>;
  readonly definedCounts: readonly number[];
  /** The model's variables that the objective contains. */
  readonly objectiveVariables: Int32Array;
}

/** Splits a constraint or, for −1, the objective. */
export function splitFunction(problem: TapeProblem, row: number, sum: SumSplitter): void {
  sum.clear();
  if (row >= 0) sum.add(problem.rows[row], 1);
  else for (let k = 0; k < problem.terms.length; k++) sum.add(problem.terms[k], problem.termWeights[k]);
}

class UseMarker {
  readonly variables: Int32Array;
  readonly nodes: Map<number, number> = new Map();
  readonly sum: SumSplitter;
  private readonly problem: TapeProblem;
  private readonly pending: number[] = [];

  constructor(problem: TapeProblem) {
    this.problem = problem;
    this.variables = new Int32Array(problem.start.length);
    this.sum = new SumSplitter(problem.tape);
  }

  /** Returns whether the function has a nonlinear part. */
  mark(row: number): boolean {
    const { problem, sum, pending, nodes } = this;
    const { tape } = problem;
    const use = row < 0 ? Use.objective : Use.constraints;
    splitFunction(problem, row, sum);
    for (let k = 0; k < sum.count; k++) if (kindOf(sum.addends[k]) === Kind.node) pending.push(sum.addends[k]);
    const nonlinear = pending.length > 0;
    while (pending.length > 0) {
      const ref = pending.pop() as number;
      if (kindOf(ref) !== Kind.node) {
        if (positionOfLeaf(problem, ref) >= 0) this.variables[positionOfLeaf(problem, ref)] |= use;
        continue;
      }
      if (tape.isShared(ref) || nodes.has(ref)) {
        const known = nodes.get(ref) ?? 0;
        if (known & use) continue;
        nodes.set(ref, known | use);
      }
      const op = tape.op(ref);
      if (op === Op.call) throw new ModelError(`An .nl file cannot hold the function ${tape.functionOf(ref).name}.`);
      // The format lacks these two, and what stands in for them repeats the operand.
      if (op === Op.sign || op === Op.cbrt) {
        const operand = tape.operand(ref, 0);
        if (kindOf(operand) === Kind.node && !nodes.has(operand)) nodes.set(operand, 0);
      }
      for (let k = tape.operandCount(ref) - 1; k >= 0; k--) pending.push(tape.operand(ref, k));
    }
    return nonlinear;
  }
}

function countsOf(starts: Int32Array): number[] {
  return [0, 1, 2].map((rank) => starts[rank + 1] - starts[rank]);
}

export function layOut(problem: TapeProblem): Layout {
  const marker = new UseMarker(problem);
  const rows = groupByKey(
    problem.rows.map((_, row) => (marker.mark(row) ? 0 : 1)),
    2,
  );
  const nonlinearObjective = marker.mark(-1);
  const inObjective = marker.variables.map((use) => use & Use.objective);
  for (let k = 0; k < marker.sum.count; k++) {
    const position = positionOfLeaf(problem, marker.sum.addends[k]);
    if (position >= 0) inObjective[position] = 1;
  }

  const variables = groupByKey(
    marker.variables.map((use) => ranks[use]),
    4,
  );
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
    nonlinearVariables: countsOf(variables.starts),
    defined: new Map(Array.from(definitions.order, (at, k) => [nodes[at], columnOf.length + k])),
    definedCounts: countsOf(definitions.starts),
    objectiveVariables: variables.order.filter((variable) => inObjective[variable] !== 0),
  };
}
