import { checkOptionNames } from '@optigraph/core';
import { type Operand, OptiGraph, type Variable } from '@optigraph/graph';
import { checkSize, checkWhole } from './options.js';

/** The size of the scenario tree. */
export interface ScenarioTreeOptions {
  /** How many levels of inflow may follow each stage. Default 3. */
  readonly branches?: number;
  /** Periods in each stage. Default 24. */
  readonly periods?: number;
}

/** One stage under one history of inflows. Each list is over its periods. */
export interface TreeStage {
  readonly graph: OptiGraph;
  readonly probability: number;
  readonly inflow: number;
  readonly level: readonly Variable[];
  readonly release: readonly Variable[];
  readonly thermal: readonly Variable[];
  /** The stages that may follow, each a subgraph of this one. */
  readonly next: readonly TreeStage[];
}

const stageCount = 3;
const startLevel = 50;

/**
 * Plans a reservoir and a thermal plant over three stages, with the inflow of each learnt only at its start. Water
 * gives more power when the reservoir is full. The subgraphs nest as the tree does, and the first stage is returned.
 */
export function buildScenarioTree(options: ScenarioTreeOptions = {}): TreeStage {
  checkOptionNames('buildScenarioTree', options, ['branches', 'periods']);
  const { branches = 3, periods = 24 } = options;
  checkWhole('branches', branches, 1, 1000);
  checkWhole('periods', periods, 1, 1_000_000);
  checkSize(3 * periods * (1 + branches + branches ** 2), '"branches" or "periods"');

  const addStage = (graph: OptiGraph, stage: number, inflow: number, inherited: Operand): TreeStage => {
    const probability = branches ** -stage;
    const [level, release, thermal]: Variable[][] = [[], [], []];
    graph.addNodes('period', periods).forEach((node, t) => {
      level[t] = node.addVariable('level', { lower: 10, upper: 100, start: startLevel });
      release[t] = node.addVariable('release', { lower: 0, upper: 12, start: inflow });
      thermal[t] = node.addVariable('thermal', { lower: 0, start: 5 });
      const demand = 10 + 3 * Math.sin((2 * Math.PI * t) / 24);
      node.subjectTo`${thermal[t]} + ${release[t]} * (${level[t]} / 100)^0.25 >= ${demand}`.named('demand');
      node.minimize`${probability} * (2 * ${thermal[t]} + 0.5 * ${thermal[t]}^2)`;
      const holder = t === 0 ? (graph.parent ?? graph) : graph;
      holder.link`${level[t]} == ${level[t - 1] ?? inherited} + ${inflow} - ${release[t]}`;
    });
    const last = level[periods - 1];
    if (stage === stageCount - 1) last.node.subjectTo`${last} >= ${startLevel}`.named('reserve');
    const next = Array.from({ length: stage === stageCount - 1 ? 0 : branches }, (_, branch) => {
      const wetness = 0.5 + (branch + 0.5) / branches;
      return addStage(graph.addSubgraph(`inflow[${branch}]`), stage + 1, inflow * wetness, last);
    });
    return { graph, probability, inflow, level, release, thermal, next };
  };
  return addStage(new OptiGraph('reservoir'), 0, 4, startLevel);
}
