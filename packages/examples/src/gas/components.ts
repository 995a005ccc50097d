/** The parts of the gas network, each a subgraph. The factors in front of constraints scale them as in the study. */
import { type Expression, expr, type OptiGraph, type OptiNode, sum, type Variable } from '@optigraph/graph';
import { c1, c2, c3, c4, type Grid, omega } from './physics.js';

/** Where a pipe or a compressor meets a junction, at one time. */
export interface End {
  readonly pressure: Variable;
  readonly flow: Variable;
}

/** A pipe or a compressor, with its two ends over time. */
export interface Conduit {
  readonly inlet: End[];
  readonly outlet: End[];
}

/** A junction has a node for each time, with its pressure. */
export function addJunction(
  graph: OptiGraph,
  grid: Grid,
  lower: number,
  upper: number,
): { node: OptiNode; pressure: Variable }[] {
  return graph.addNodes('t', grid.timePoints).map((node) => ({
    node,
    pressure: node.addVariable('pressure', { lower, upper, start: 60 }),
  }));
}

/** Sells gas at a junction's node. What is delivered beyond the demand costs more than it earns. */
export function addDelivery(node: OptiNode, demand: number): Variable {
  const deliver = node.addVariable('deliver', { lower: 0, start: 23 });
  const wanted = node.addVariable('wanted', { lower: 0, start: 23 });
  const over = node.addVariable('over', { lower: 0 });
  node.subjectTo`0.1 * (${deliver} - ${wanted} - ${over}) <= 0`.named('excess');
  node.subjectTo`${wanted} == ${demand}`.named('demand');
  node.minimize`-1000 * ${deliver} + 1250 * ${over}`;
  return deliver;
}

/** A compressor has a node for each time. Its energy costs 0.1 a kWh. */
export function addCompressor(graph: OptiGraph, { timePoints, dt }: Grid): Conduit & { power: Variable[] } {
  const times = graph.addNodes('t', timePoints).map((node) => {
    const suction = node.addVariable('suction', { lower: 1, upper: 100, start: 60 });
    const discharge = node.addVariable('discharge', { lower: 1, upper: 100, start: 60 });
    const power = node.addVariable('power', { lower: 0, upper: 1000, start: 200 });
    const flow = node.addVariable('flow', { lower: 0, start: 30 });
    const boost = node.addVariable('boost', { lower: 1, upper: 30, start: 1 });
    node.subjectTo`${discharge} == ${suction} + ${boost}`.named('rise');
    node.subjectTo`0.01 * (${power} - ${c4} * ${flow} * ((${discharge} / ${suction})^${omega} - 1)) == 0`.named('work');
    node.minimize`${(0.1 * dt) / 3600} * ${power}`;
    return { suction, discharge, power, flow };
  });
  return {
    inlet: times.map(({ suction, flow }) => ({ pressure: suction, flow })),
    outlet: times.map(({ discharge, flow }) => ({ pressure: discharge, flow })),
    power: times.map(({ power }) => power),
  };
}

/** The gas in a pipe with these pressures along it, in units of flow times seconds. Each segment has its inlet's. */
export function linepack(pressures: readonly Variable[], length: number): Expression {
  return expr`${length / (pressures.length - 1) / c1} * ${sum(pressures.slice(0, -1))}`;
}

/** A pipe has a node for each time and place, linked by finite differences. It starts the day in a steady state. */
export function addPipe(graph: OptiGraph, { timePoints, spacePoints, dt }: Grid, length: number): Conduit {
  const dx = length / (spacePoints - 1);
  const points = Array.from({ length: timePoints }, (_, t) =>
    graph.addNodes(`t[${t}]`, spacePoints).map((node) => {
      const p = node.addVariable('pressure', { lower: 1, upper: 100, start: 50 });
      const f = node.addVariable('flow', { lower: 0, upper: 100, start: 30 });
      const w = node.addVariable('loss', { lower: 0, start: 0.1 });
      node.subjectTo`${w} * ${p} - ${c3} * ${f}^2 == 0`.named('friction');
      return { p, f, w };
    }),
  );
  for (let t = 0; t < timePoints; t++) {
    for (let k = 0; k + 1 < spacePoints; k++) {
      const [{ p, f, w }, next] = [points[t][k], points[t][k + 1]];
      if (t === 0) {
        graph.link`(${next.f} - ${f}) / 10 == 0`;
        graph.link`10 * (-${c2} * (${next.p} - ${p}) / ${dx} - ${w}) == 0`;
      } else {
        const before = points[t - 1][k];
        graph.link`10 * ((${p} - ${before.p}) / ${dt} + ${c1} * (${next.f} - ${f}) / ${dx}) == 0`;
        graph.link`10 * ((${f} - ${before.f}) / ${dt} + ${c2} * (${next.p} - ${p}) / ${dx} + ${w}) == 0`;
      }
    }
  }
  const stored = (t: number): Expression =>
    linepack(
      points[t].map(({ p }) => p),
      length,
    );
  graph.link`0.001 * (${stored(timePoints - 1)} - ${stored(0)}) >= 0`.named('refill');

  const end = (k: number): End[] => points.map((along) => ({ pressure: along[k].p, flow: along[k].f }));
  return { inlet: end(0), outlet: end(spacePoints - 1) };
}
