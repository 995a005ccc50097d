import { checkOptionNames, OptionError } from '@optigraph/core';
import { type GraphView, OptiGraph, type OptiNode, type Variable } from '@optigraph/graph';
import { checkSize, checkWhole } from '../options.js';

/** The form and data of the PID tuning problem. */
export interface PidOptions {
  /** `graph` (the default) has a node for each time and a subgraph for each scenario. `flat` is one node. */
  readonly formulation?: 'graph' | 'flat';
  /** Time points over the 10 seconds. Default 100. */
  readonly steps?: number;
  /** One scenario for each. Default −2, −1.5, −0.5, 0.5 and 1. */
  readonly setPoints?: readonly number[];
}

/** The controller's proportional, integral and derivative gains. */
export interface PidGains {
  readonly Kc: Variable;
  readonly tauI: Variable;
  readonly tauD: Variable;
}

/** The response to one set point: the process variable `x` and the input `u` over time. */
export interface PidScenario {
  readonly setPoint: number;
  readonly x: readonly Variable[];
  readonly u: readonly Variable[];
}

/** The PID tuning problem and the handles for reading a result. */
export interface PidModel {
  readonly graph: OptiGraph;
  readonly times: readonly number[];
  readonly gains: PidGains;
  readonly scenarios: readonly PidScenario[];
  /** The graph formulation with spans of time as its subgraphs, 4 by default, in place of scenarios. */
  byTime(parts?: number): GraphView<OptiNode>;
}

interface Setting {
  readonly steps: number;
  /** The time step. */
  readonly h: number;
  /** A scenario's probability. */
  readonly weight: number;
}

/** The process is (1/τ) dx/dt + x = K u + Kd d. */
const [tau, K, Kd, d] = [1, 1, 0.5, -1];
const finalTime = 10;

function addFlatScenario(node: OptiNode, gains: PidGains, s: number, setPoint: number, setting: Setting): PidScenario {
  const [{ Kc, tauI, tauD }, { steps, h, weight }] = [gains, setting];
  const x = node.addVariables(`x[${s}]`, steps, { lower: -2.5, upper: 2.5 });
  const u = node.addVariables(`u[${s}]`, steps, { lower: -2, upper: 2 });
  const integral = node.addVariables(`integral[${s}]`, steps);
  const cost = node.addVariables(`cost[${s}]`, steps);
  node.subjectTo`${x[0]} == 0`;
  node.subjectTo`${integral[0]} == 0`;
  for (let t = 1; t < steps; t++) {
    node.subjectTo`(${x[t]} - ${x[t - 1]}) / ${tau * h} + ${x[t]} == ${K} * ${u[t]} + ${Kd * d}`;
    node.subjectTo`${u[t]} == ${Kc} * (${setPoint} - ${x[t - 1]}) + ${tauI} * ${integral[t]}
      + ${tauD} * (${x[t]} - ${x[t - 1]}) / ${h}`;
    node.subjectTo`(${integral[t]} - ${integral[t - 1]}) / ${h} == ${setPoint} - ${x[t]}`;
  }
  for (let t = 0; t < steps; t++) {
    node.subjectTo`${cost[t]} == 100 * (${setPoint} - ${x[t]})^2 + 0.01 * ${u[t]}^2`;
    node.minimize`${weight} * ${cost[t]}`;
  }
  return { setPoint, x, u };
}

/** Each time has its own copy of the gains, and variables for their products, so that all links are linear. */
function addGraphScenario(
  root: OptiGraph,
  gains: PidGains,
  s: number,
  setPoint: number,
  setting: Setting,
): PidScenario {
  const { steps, h, weight } = setting;
  const graph = root.addSubgraph(`scenario[${s}]`);
  const points = graph.addNodes('t', steps).map((node) => {
    const x = node.addVariable('x', { lower: -2.5, upper: 2.5 });
    const u = node.addVariable('u', { lower: -2, upper: 2 });
    const [integral, Kc, tauI, tauD] = ['integral', 'Kc', 'tauI', 'tauD'].map((name) => node.addVariable(name));
    const [Kcx, tauIint, tauDx] = ['Kcx', 'tauIint', 'tauDx'].map((name) => node.addVariable(name));
    node.subjectTo`${Kcx} == ${Kc} * ${x}`;
    node.subjectTo`${tauIint} == ${tauI} * ${integral}`;
    node.subjectTo`${tauDx} == ${tauD} * ${x}`;
    node.minimize`${weight} * (100 * (${setPoint} - ${x})^2 + 0.01 * ${u}^2)`;
    return { node, x, u, integral, Kc, tauI, tauD, Kcx, tauIint, tauDx };
  });
  points[0].node.subjectTo`${points[0].integral} == 0`;
  points[0].node.subjectTo`${points[0].x} == 0`;
  const gainNames = ['Kc', 'tauI', 'tauD'] as const;
  for (let t = 1; t < steps; t++) {
    const [before, now] = [points[t - 1], points[t]];
    graph.link`(${now.x} - ${before.x}) / ${tau * h} + ${now.x} == ${K} * ${now.u} + ${Kd * d}`;
    graph.link`${now.u} == ${before.Kc} * ${setPoint} - ${before.Kcx} + ${now.tauIint}
      + (${now.tauDx} - ${before.tauDx}) / ${h}`;
    graph.link`(${now.integral} - ${before.integral}) / ${h} == ${setPoint} - ${now.x}`;
    for (const gain of gainNames) graph.link`${before[gain]} == ${now[gain]}`;
  }
  for (const gain of gainNames) root.link`${points[0][gain]} == ${gains[gain]}`;
  return { setPoint, x: points.map(({ x }) => x), u: points.map(({ u }) => u) };
}

/**
 * The stochastic tuning of a PID controller from Cole, Shin and Zavala, "A Julia Framework for Graph-Structured
 * Nonlinear Optimization", section 3: one set of gains for several set points. The problem is not convex.
 */
export function buildPid(options: PidOptions = {}): PidModel {
  checkOptionNames('buildPid', options, ['formulation', 'steps', 'setPoints']);
  const { formulation = 'graph', steps = 100, setPoints = [-2, -1.5, -0.5, 0.5, 1] } = options;
  if (formulation !== 'graph' && formulation !== 'flat') {
    throw new OptionError(`Option "formulation" must be "graph" or "flat", not "${formulation}".`);
  }
  if (!Array.isArray(setPoints) || setPoints.length === 0 || !setPoints.every(Number.isFinite)) {
    throw new OptionError(`Option "setPoints" must be a list of at least one finite number, not [${setPoints}].`);
  }
  checkWhole('steps', steps, 2, 1_000_000);
  checkSize(3 + (formulation === 'flat' ? 4 : 9) * steps * setPoints.length, '"steps" or the number of "setPoints"');
  const setting = { steps, h: finalTime / steps, weight: 1 / setPoints.length };

  const graph = new OptiGraph('pid');
  const master = graph.addNode('master');
  const gains = {
    Kc: master.addVariable('Kc', { lower: -10, upper: 10 }),
    tauI: master.addVariable('tauI', { lower: -100, upper: 100 }),
    tauD: master.addVariable('tauD', { lower: -100, upper: 100 }),
  };
  const scenarios = setPoints.map((setPoint, s) =>
    formulation === 'flat'
      ? addFlatScenario(master, gains, s, setPoint, setting)
      : addGraphScenario(graph, gains, s, setPoint, setting),
  );

  const byTime = (parts: number = Math.min(4, steps)): GraphView<OptiNode> => {
    if (formulation === 'flat')
      throw new OptionError('The flat formulation is one node. Partition the graph formulation.');
    checkWhole('parts', parts, 1, steps);
    const timeOf = new Map(scenarios.flatMap(({ x }) => x.map(({ node }, t) => [node, t] as const)));
    return graph.partition(graph.allNodes().map((node) => Math.floor(((timeOf.get(node) ?? 0) * parts) / steps)));
  };
  return { graph, times: Array.from({ length: steps }, (_, t) => t * setting.h), gains, scenarios, byTime };
}
