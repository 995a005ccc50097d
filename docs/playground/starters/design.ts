// One size of pump must serve three seasons. Its efficiency comes from a table.
import { interpolate } from '@optigraph/dynamics';
import { OptiGraph, solve } from 'optigraph';

const efficiency = interpolate([0, 0.25, 0.5, 0.75, 1], [0.2, 0.55, 0.76, 0.82, 0.74]);

const graph = new OptiGraph('Pump');
const design = graph.addNode('design');
const size = design.addVariable('size', { lower: 1, start: 100 });
design.minimize`0.1 * ${size}`;

for (const [name, demand] of Object.entries({ spring: 40, summer: 90, autumn: 55 })) {
  const season = graph.addSubgraph(name).addNode('pump');
  const load = season.addVariable('load', { lower: 0, upper: 1, start: 0.5 });
  graph.link`${load} * ${size} == ${demand}`;
  season.minimize`${demand} / ${efficiency(load)}`;
}

const result = await solve(graph);
console.log('size:', result.value(size));
