import type { Nlp, Solution } from '@optigraph/core';
import { OptiGraph } from '@optigraph/graph';

export const HOSTILE = '</script><script>alert("&")</script>';

/** A master node, and `arms` subgraphs that are each a chain linked to it. */
export function star(arms: number, length: number, name = (arm: number) => `arm[${arm}]`) {
  const graph = new OptiGraph('star');
  const hub = graph.addNode('hub').addVariable('h');
  for (let arm = 0; arm < arms; arm++) {
    const subgraph = graph.addSubgraph(name(arm));
    const xs = subgraph.addNodes('t', length).map((node) => node.addVariable('x', { lower: 0 }));
    for (let t = 1; t < length; t++) subgraph.link`${xs[t]} == ${xs[t - 1]}`;
    graph.link`${xs[0]} >= ${hub}`;
  }
  return graph;
}

/** Made-up figures in the shape of a solution: variable i is i, and so is the dual of constraint i. */
export function solutionOf({ variableCount, constraintCount }: Nlp, changes: Partial<Solution> = {}): Solution {
  const counting = (length: number) => Float64Array.from({ length }, (_, i) => i);
  return {
    status: 'optimal',
    message: 'Done.',
    objective: 12.5,
    x: counting(variableCount),
    constraintValues: new Float64Array(constraintCount),
    duals: counting(constraintCount),
    lowerBoundDuals: new Float64Array(variableCount),
    upperBoundDuals: new Float64Array(variableCount),
    feasible: true,
    violation: 0,
    violations: [],
    optimality: 0,
    iterations: 0,
    history: [],
    linearSolver: { name: 'ldl' },
    seconds: { evaluation: 1, analysis: 0, factorization: 2, substitution: 0, total: 4 },
    ...changes,
  };
}

export function solved(graph: OptiGraph, changes: Partial<Solution> = {}) {
  const compiled = graph.compile();
  return { graph, result: compiled.result(solutionOf(compiled.nlp, changes)) };
}

/** The circles of a picture of a graph, by tooltip. */
export function circlesOf(svg: string) {
  const found = svg.matchAll(/<circle cx="([^"]+)" cy="([^"]+)" r="([^"]+)"><title>([^<]*)/g);
  return new Map([...found].map(([, x, y, r, label]) => [label, { x: Number(x), y: Number(y), r: Number(r) }]));
}

/** What a picture or page says, without its markup. */
export const textOf = (markup: string) => markup.replace(/<[^>]*>/g, ' ').replace(/\s+/g, ' ');
