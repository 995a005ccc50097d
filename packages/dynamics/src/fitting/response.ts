import { ModelError } from '@optigraph/core';
import {
  type Constraint,
  equal,
  type Operand,
  type OptiGraph,
  type Parameter,
  type Result,
  type Variable,
} from '@optigraph/graph';

/** What is needed of a solver that `prepare` of `optigraph` returns. */
export interface SensitivitySolver {
  solve(options: { warmStart?: boolean; from?: Result; maxIterations?: number }): Promise<Result>;
  sensitivity(parameter: Parameter): Promise<{ value(variable: Variable): number }>;
  dispose(): Promise<void>;
}

/** How the residuals answer to the fitted variables, with the rest of the model following. */
export interface Response {
  /** A column for each fitted variable. */
  readonly jacobian: readonly Float64Array[];
  /** The change of the residuals when one of them moves, or undefined if the model cannot follow. */
  move(index: number, step: number): Promise<Float64Array | undefined>;
}

/** A model that follows a move as its derivatives predict needs far fewer. */
const ITERATIONS_FOR_A_MOVE = 30;

const isSolved = ({ status }: Result): boolean => status === 'optimal' || status === 'acceptable';

/**
 * Ties each fitted variable to a parameter at its estimate, and each residual to a variable, on a node that is there
 * only while `use` runs. The sensitivities of that model exist even where the fit itself is singular.
 */
export async function withResponse<Outcome>(
  graph: OptiGraph,
  result: Result,
  fit: { parameters: readonly Variable[]; residuals: readonly Operand[]; prepare(graph: OptiGraph): SensitivitySolver },
  use: (response: Response) => Promise<Outcome>,
): Promise<Outcome> {
  const estimates = result.value(fit.parameters);
  const start = result.value(fit.residuals);
  const node = graph.addNode('fitStatistics');
  const links: Constraint[] = [];
  let prepared: SensitivitySolver | undefined;
  try {
    const pins = node.addParameters('estimate', estimates);
    const outputs = node.addVariables('residual', start.length, { start });
    for (const [j, variable] of fit.parameters.entries()) links.push(graph.link(equal(variable, pins[j])));
    for (const [i, residual] of fit.residuals.entries()) links.push(graph.link(equal(outputs[i], residual)));
    const solver = fit.prepare(graph);
    prepared = solver;
    const pinned = await solver.solve({ from: result });
    if (!isSolved(pinned)) {
      throw new ModelError(`With its parameters held at their estimates, the model is not solved. ${pinned.message}`);
    }
    const jacobian: Float64Array[] = [];
    for (const pin of pins) {
      const sensitivity = await solver.sensitivity(pin).catch((error: unknown) => {
        if (!(error instanceof ModelError)) throw error;
        throw new ModelError(
          `The fit cannot be differentiated by "${fit.parameters[jacobian.length]}". "parameters" must list every free unknown, and none that the others determine. ${error.message}`,
        );
      });
      jacobian.push(Float64Array.from(outputs, (output) => sensitivity.value(output)));
    }
    const move = async (index: number, step: number): Promise<Float64Array | undefined> => {
      pins[index].setValue(estimates[index] + step);
      const moved = await solver.solve({ from: pinned, maxIterations: ITERATIONS_FOR_A_MOVE });
      pins[index].setValue(estimates[index]);
      return isSolved(moved) ? Float64Array.from(outputs, (each) => moved.value(each) - pinned.value(each)) : undefined;
    };
    return await use({ jacobian, move });
  } finally {
    for (const link of links) link.remove();
    node.remove();
    await prepared?.dispose();
  }
}
