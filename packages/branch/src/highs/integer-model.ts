import type { Highs, Model } from 'highs';
import { Board, type LinearSetup, type MasterAnswer, type MasterRequest, NOTHING_SHOWN } from '../outer/messages.js';
import { addRows, createModel, guard, limitRun } from './model.js';

/** An approximation is solved many times over, and the nonlinear solves find the plans, so costly heuristics do not pay. */
const THRIFTY: Record<string, boolean | number> = {
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_allow_restart: false,
  mip_pscost_minreliable: 2,
};

/** A mixed-integer linear model in HiGHS, which grows by rows. */
export class IntegerModel {
  readonly solve: (request: MasterRequest) => MasterAnswer;
  private readonly highs: Highs;
  private readonly model: Model;
  private readonly setup: LinearSetup;

  constructor(highs: Highs, setup: LinearSetup) {
    const { integers } = setup.columns;
    this.highs = highs;
    this.setup = setup;
    this.model = createModel(highs, setup.columns, { mip_abs_gap: 0, ...(!setup.isExact && THRIFTY) });
    const types = integers.map(() => highs.constants.variableType.integer);
    this.model.changeColsIntegrality({ kind: 'set', indices: integers }, types);
    this.solve = guard(this.model, NOTHING_SHOWN, (request) => this.run(request));
  }

  private run({ rows, seconds, cutoff, gap, maxNodes, patience }: MasterRequest): MasterAnswer {
    const { model } = this;
    const { board, columns } = this.setup;
    const { callbackType, modelStatus: statuses } = this.highs.constants;
    addRows(model, rows, columns.costs.length);
    // HiGHS would take the last solution for a start, and spend a search on repairing it.
    model.clearSolver();
    limitRun(model, seconds, cutoff);
    model.options.set({ mip_rel_gap: gap, mip_max_nodes: Math.min(maxNodes, 2 ** 31 - 1) });
    const points: Float64Array[] = [];
    let lastNode = Infinity;
    const { modelStatus } = model.run({
      [callbackType.mipImprovingSolution]: ({ data }): undefined => {
        if (!data.mip_solution || !((data.objective_function_value ?? Infinity) < cutoff)) return;
        points.unshift(data.mip_solution.slice());
        lastNode = Math.max(patience, 2 * Number(data.mip_node_count));
      },
      [callbackType.mipInterrupt]: (event): undefined => {
        const nodes = Number(event.data.mip_node_count);
        board?.set([nodes], Board.nodes);
        if (nodes >= lastNode || board?.[Board.stop]) event.interrupt();
      },
    });
    const nodes = Math.max(1, Number(model.info.get('mip_node_count')));
    if (modelStatus === statuses.infeasible) return { bound: cutoff, points: [], nodes, complete: true };
    const complete = modelStatus === statuses.optimal;
    if (complete && model.getObjectiveValue() < cutoff) points.unshift(model.getSolution().colValue);
    const stops: number[] = [statuses.timeLimit, statuses.solutionLimit, statuses.interrupted];
    const bound = complete || stops.includes(modelStatus) ? Number(model.info.get('mip_dual_bound')) : -Infinity;
    return { bound: complete && points.length === 0 ? cutoff : Math.min(cutoff, bound), points, nodes, complete };
  }

  dispose(): void {
    this.model.dispose();
  }
}
