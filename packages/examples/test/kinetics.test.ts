import { fitStatistics } from '@optigraph/dynamics';
import { prepare, solve } from 'optigraph';
import { describe, expect, test } from 'vitest';
import { buildKinetics, type Experiment, kineticsCharts, readExperiments, simulateExperiments } from '../src/index.js';

async function fit(experiments: Experiment[]) {
  const model = buildKinetics({ experiments });
  const { graph, parameters, residuals } = model;
  const result = await solve(graph);
  return { model, result, ...(await fitStatistics(graph, result, { parameters, residuals, prepare })) };
}

describe('the fit', () => {
  test.each([
    [1, 1],
    [3600, 1e-6],
    [1e-3, 1e3],
  ])('has the errors of the same fit in closed form, with times × %d and concentrations × %d', async (tick, unit) => {
    const [{ samples: plain }] = simulateExperiments(7);
    const samples = plain.map(({ time, A, B, C }) => ({ time: tick * time, A: unit * A, B: unit * B, C: unit * C }));
    const { estimates, sigma, correlations, model, result } = await fit([{ name: 'run', samples }]);
    const best = estimates.map(({ value }) => value);
    const misfit = ([k1, k2, a, b, c]: number[]) =>
      samples.flatMap(({ time: t, A, B, C }) => {
        const ofA = a * Math.exp(-k1 * t);
        const ofB = b * Math.exp(-k2 * t) + ((a * k1) / (k2 - k1)) * (Math.exp(-k1 * t) - Math.exp(-k2 * t));
        return [ofA - A, ofB - B, a + b + c - ofA - ofB - C].map((difference) => difference / sigma);
      });
    const squares = (point: number[]) => misfit(point).reduce((sum, each) => sum + each ** 2, 0);
    expect(squares(best)).toBeCloseTo(30 - 5, 2);
    // A step of one standard error, with the others following their correlations, adds 1 to the sum of squares.
    for (const row of correlations) {
      const moved = (share: number) => best.map((value, j) => value + share * row[j] * estimates[j].standardError);
      const change = misfit(moved(1e-3)).map((each, i) => (each - misfit(best)[i]) / 1e-3);
      expect(Math.hypot(...change)).toBeCloseTo(1, 3);
      expect(Math.abs(squares(moved(0.1)) - squares(moved(-0.1)))).toBeLessThan(1e-3);
    }
    const [{ series }] = kineticsCharts(model, result);
    expect(series.map(({ name, style = 'line' }) => `${name} ${style}`).join()).toBe(
      'A line,A points,B line,B points,C line,C points',
    );
  });

  test('has a subgraph for each experiment, and names the rate that A alone cannot show', async () => {
    const onlyA = simulateExperiments().map(({ name, samples }) => ({
      name,
      samples: samples.map(({ time, A }) => ({ time, A })),
    }));
    const { model, undetermined, estimates } = await fit(onlyA);
    expect(model.graph.localSubgraphs().map(({ name }) => name)).toEqual(['run 1', 'run 2', 'run 3']);
    expect(undetermined).toEqual(['rates.k2']);
    expect(Math.abs(estimates[0].value - 0.7)).toBeLessThan(3 * estimates[0].standardError);
  });

  test('refuses an experiment with nothing to fit', () => {
    const experiments = [{ name: 'blank', samples: [{ time: 0, A: 1 }, { time: 1 }] }];
    expect(() => buildKinetics({ experiments })).toThrow('"blank" has no measurement after the time 0');
  });
});

describe('the reader', () => {
  const expected = [
    {
      name: 'kühl',
      samples: [
        { time: 0, A: 1.5, B: 0 },
        { time: 2.5, A: 0.75 },
      ],
    },
    { name: 'warm', samples: [{ time: 1, A: 0.5, B: 0.25 }] },
  ];

  test.each([
    'experiment,time,A,B\n,min,M,M\nkühl,0,1.5,0\nwarm,1,0.5,0.25\nkühl,2.5,0.75,\n',
    'Monday\r\n\r\nt (min);[B] (mM);c_A (mM);Run\r\n0;0;1,5;kühl\r\n2,5;NA;0,75;\r\n1;0,25;0,5;warm\r\n\r\nsigned\r\n',
    'Batch\tTime/s\tcA\tcB\nkühl\t0\t1.5\t0\nkühl\t2.5\t.75\nBatch\tTime/s\tcA\tcB\nwarm\t1\t5e-1\t0.25',
  ])('reads %j', (text) => {
    for (const bytes of [Buffer.from(text), Buffer.from(`\ufeff${text}`, 'utf16le'), Buffer.from(text, 'latin1')]) {
      expect(readExperiments(bytes)).toEqual(expected);
    }
  });

  test('tells of columns that it passes over', () => {
    const warnings: string[] = [];
    const [{ samples }] = readExperiments('T (K),t,C\n300,1,2', { onWarning: (warning) => warnings.push(warning) });
    expect(samples).toEqual([{ time: 1, C: 2 }]);
    expect(warnings).toEqual([expect.stringContaining('"T (K)"')]);
  });

  test.each(
    [
      ['0,1,0\n1,0.5,0.4', 'no header'],
      ['time,A,B\n', 'no samples follow'],
      ['time,A\n0,1\n1,low', 'Cell B3 (row 3, column 2) "low" is not a number'],
      ['time,A,B\n0,1,0\n,1,0', 'Cell A3 (row 3, column 1) is empty'],
      ['run,time,A\na,1,1\nTotal,1,1', '"Total" may be an experiment or a summary'],
      ['time,A,B\ns,M,mM\n0,1,1', 'another unit than "M"'],
      ['time,A\n-1,1', 'negative time'],
      ['time,A\n0,1\n1,0,5', 'Cell C3 (row 3, column 3) "5" has no heading'],
      ['time,A,cA\n0,1,1', 'second column for "A"'],
      ['time,A (M),B (mM)\n0,1,1', 'another unit than "A (M)"'],
      ['Versuch,time,A\n1,0,1\n1,1,0.5\n2,0,2', 'Cell B4 (row 4, column 2) "0" goes back in time'],
      [`time,A\n${'1,1\n'.repeat(10_001)}`, 'limit of 10000 samples'],
    ].map(([text, message]) => ({ text, message })),
  )('refuses with: $message', ({ text, message }) => {
    expect(() => readExperiments(text)).toThrow(message);
  });
});
