import { div, type Expression, type OptiGraph, type Variable } from '@optigraph/graph';
import { checkWhole } from '../options.js';
import { addCompressor, addDelivery, addJunction, addPipe, type Conduit, linepack } from './components.js';
import { compressorCount, type Grid, pipeLengths } from './physics.js';

/** One demand scenario of the gas network. Each list is over time, and flows are in 10⁴ standard m³/h. */
export interface GasScenario {
  readonly name: string;
  readonly graph: OptiGraph;
  readonly demand: readonly number[];
  readonly supply: readonly Variable[];
  readonly delivered: readonly Variable[];
  /** The gas in a pipe, 0 to 12 from the supply on, in 10⁴ standard m³. */
  linepack(pipe: number): Expression[];
}

function linepackOverTime(pipe: OptiGraph, length: number, { timePoints, spacePoints }: Grid): Expression[] {
  const pressures = pipe.localNodes().map((node) => node.variable('pressure'));
  const along = (t: number): Variable[] => pressures.slice(t * spacePoints, (t + 1) * spacePoints);
  return Array.from({ length: timePoints }, (_, t) => div(linepack(along(t), length), 3600));
}

/** Ties each conduit's ends to the junctions before and after it, and balances the flows at every junction. */
function connect(
  graph: OptiGraph,
  conduits: readonly Conduit[],
  pressures: readonly Variable[][],
  supply: readonly Variable[],
  delivered: readonly Variable[],
): void {
  for (let j = 0; j < pressures.length; j++) {
    for (let t = 0; t < supply.length; t++) {
      const [arriving, leaving] = [conduits[j - 1]?.outlet[t], conduits[j]?.inlet[t]];
      if (arriving) graph.link`${arriving.pressure} == ${pressures[j][t]}`;
      if (leaving) graph.link`${leaving.pressure} == ${pressures[j][t]}`;
      graph.link`${arriving?.flow ?? supply[t]} == ${leaving?.flow ?? delivered[t]}`;
    }
  }
}

/** Fills a graph with the chain of junctions, pipes and compressors. Also returns the power of each compressor. */
export function addScenario(graph: OptiGraph, grid: Grid, demand: readonly number[]): [GasScenario, Variable[][]] {
  const junctions = [addJunction(graph.addSubgraph('junction[0]'), grid, 50, 54)];
  const supply = junctions[0].map(({ node }) => node.addVariable('supply', { lower: 0, upper: 200, start: 30 }));
  const conduits: Conduit[] = [];
  const append = (conduit: Conduit, lowestPressure: number): void => {
    conduits.push(conduit);
    junctions.push(addJunction(graph.addSubgraph(`junction[${junctions.length}]`), grid, lowestPressure, 70));
  };

  const powers: Variable[][] = [];
  const pipes = pipeLengths.map((length, i) => {
    if (i >= 1 && i <= compressorCount) {
      const compressor = addCompressor(graph.addSubgraph(`compressor[${i - 1}]`), grid);
      powers.push(compressor.power);
      append(compressor, 50);
    }
    const pipe = graph.addSubgraph(`pipe[${i}]`);
    append(addPipe(pipe, grid, length), i === pipeLengths.length - 1 ? 34 : 50);
    return pipe;
  });
  const delivered = junctions[junctions.length - 1].map(({ node }, t) => addDelivery(node, demand[t]));

  const pressures = junctions.map((junction) => junction.map(({ pressure }) => pressure));
  connect(graph, conduits, pressures, supply, delivered);
  return [{ name: graph.name, graph, demand, supply, delivered, linepack: linepackOf(pipes, grid) }, powers];
}

/** Apart from `addScenario`, so that the function does not keep a whole scenario's handles alive. */
function linepackOf(pipes: readonly OptiGraph[], grid: Grid): GasScenario['linepack'] {
  return (pipe: number): Expression[] => {
    checkWhole('pipe', pipe, 0, pipes.length - 1);
    return linepackOverTime(pipes[pipe], pipeLengths[pipe], grid);
  };
}
