import loadHighs, { type Highs, type Model } from 'highs';
import { Board, type MasterAnswer, type MasterRequest, type MasterSetup } from './outer/messages.js';

/** The model is solved many times over, and the nonlinear solves find the plans, so costly heuristics do not pay. */
const OPTIONS: Record<string, boolean | number> = {
  output_flag: false,
  mip_abs_gap: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_allow_restart: false,
  mip_pscost_minreliable: 2,
};

/** A mixed-integer linear model in HiGHS, which grows by rows. */
class LinearMaster {
  private readonly highs: Highs;
  private readonly model: Model;
  private readonly setup: MasterSetup;

  constructor(highs: Highs, setup: MasterSetup) {
    const { costs, offset, lower, upper } = setup.columns;
    this.highs = highs;
    this.setup = setup;
    this.model = highs.createModel();
    this.model.options.set(OPTIONS);
    this.model.addVars(lower, upper);
    this.model.changeColsCost({ kind: 'range', from: 0, to: costs.length - 1 }, costs);
    this.model.changeObjectiveOffset(offset);
  }

  solve({ rows, seconds, search }: MasterRequest): MasterAnswer {
    const { model } = this;
    const { lower, upper, starts, indices, values } = rows;
    if (lower.length > 0) {
      const size = { numRows: lower.length, numCols: this.setup.columns.costs.length };
      const matrix = {
        starts: Int32Array.from(starts),
        indices: Int32Array.from(indices),
        values: Float64Array.from(values),
      };
      model.addRows({
        lower: Float64Array.from(lower),
        upper: Float64Array.from(upper),
        matrix: { format: 'csr', ...size, ...matrix },
      });
    }
    model.zeroAllClocks();
    model.options.set('time_limit', Math.min(seconds, 1e9));
    return search ? this.search(search) : this.relax();
  }

  private relax(): MasterAnswer {
    const { model } = this;
    if (model.run().modelStatus !== this.highs.constants.modelStatus.optimal) {
      return { bound: -Infinity, points: [], nodes: 0, complete: false };
    }
    return { bound: model.getObjectiveValue(), points: [model.getSolution().colValue], nodes: 0, complete: true };
  }

  private search({ cutoff, gap, maxNodes, patience }: NonNullable<MasterRequest['search']>): MasterAnswer {
    const { model } = this;
    const { board, columns } = this.setup;
    const { callbackType, modelStatus: statuses, variableType } = this.highs.constants;
    const types = columns.integers.map(() => variableType.integer);
    model.changeColsIntegrality({ kind: 'set', indices: columns.integers }, types);
    // HiGHS would take the last solution for a start, and spend a search on repairing it.
    model.clearSolver();
    model.options.set({
      objective_bound: Math.min(cutoff, 1e300),
      mip_rel_gap: gap,
      mip_max_nodes: Math.min(maxNodes, 2 ** 31 - 1),
    });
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
        board?.set([nodes, Math.min(cutoff, event.data.mip_dual_bound ?? -Infinity)], Board.nodes);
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

export default async function start(setup: MasterSetup): Promise<LinearMaster> {
  // The package's types are those of its CommonJS build, where the loader lies one level down.
  const load = loadHighs as unknown as typeof loadHighs.default;
  return new LinearMaster(await load({ locateFile: () => setup.binaryUrl }), setup);
}
