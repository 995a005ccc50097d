// Fit Newton's law of cooling to made-up readings from a cup of tea.
import { addTimeline, fitStatistics } from '@optigraph/dynamics';
import { plotChart } from '@optigraph/plot';
import { expr, OptiGraph, prepare, relation, solve, sum } from 'optigraph';

const minutes = [0, 2, 5, 10, 15, 20, 30, 45];
const degrees = [88.2, 81.1, 72.9, 60.7, 52.3, 44.8, 35.4, 27.6];

const graph = new OptiGraph('Cooling tea');
const unknowns = graph.addNode('unknowns');
const rate = unknowns.addVariable('rate', { lower: 0, start: 0.1 });
const room = unknowns.addVariable('room');
const time = addTimeline(graph, 'cooling', { duration: 45 });
const tea = time.addState('tea', { start: 90 });
time.subjectTo((t) => relation`${tea.rate(t)} == ${rate} * (${room} - ${tea.at(t)})`);

const residuals = minutes.map((t, i) => expr`${tea.at(t)} - ${degrees[i]}`);
graph.minimize(sum(residuals, (residual) => expr`${residual}^2`));
const result = await solve(graph);

const parameters = [rate, room, tea.initial];
const { estimates } = await fitStatistics(graph, result, { parameters, residuals, prepare });
for (const { name, value, standardError } of estimates) {
  console.log(name, value.toPrecision(4), '±', standardError.toPrecision(2));
}

// The playground shows each picture that a program draws.
const misfit = { name: 'misfit', x: minutes, y: result.value(residuals), style: 'points' } as const;
plotChart({ title: 'Residuals', xLabel: 'Minutes', yLabel: '°C', series: [misfit] });
