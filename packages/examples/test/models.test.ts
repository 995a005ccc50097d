import { existsSync, readFileSync } from 'node:fs';
import { OptionError } from '@optigraph/core';
import {
  buildControl,
  buildGas,
  buildMpc,
  buildPid,
  buildPowerFlow,
  buildScenarioTree,
  readDemands,
  readMatpower,
} from '@optigraph/examples';
import { mul, solve } from 'optigraph';
import { describe, expect, test } from 'vitest';
import { demands, savedForms } from './saved-forms.js';
import { threeBus } from './three-bus.js';

describe('gas', () => {
  test('has the published counts', async () => {
    const { graph } = await buildGas({ scenarios: 2 });
    const { nlp } = graph.compile();
    const equalities = nlp.constraintLower.filter((lower, i) => lower === nlp.constraintUpper[i]).length;
    expect(graph.counts()).toMatchObject({ nodes: 2 * 3984 + 1, variables: 2 * 11_376 + 264 });
    expect([equalities, nlp.constraintCount - equalities, nlp.jacobianPattern.rows.length]).toEqual([
      2 * 11_304,
      2 * 37,
      2 * 40_374,
    ]);
  });

  test('each kind of saved demands gives the same optimum', async () => {
    const optimum = async (profiles) => {
      const result = await solve((await buildGas({ demands: profiles, timePoints: 3, spacePoints: 2 })).graph);
      expect(result.status).toBe('optimal');
      return result.objective;
    };
    const expected = await optimum(demands.map((values) => ({ values })));
    expect(await optimum([{ values: demands[0] }, { values: demands[0] }])).not.toBeCloseTo(expected, 0);
    const files = new Map(savedForms);
    const kinds = [
      'BOM and CRLF',
      'UTF-16 with tabs',
      'semicolons and decimal commas',
      'a header',
      'a title',
      'labels',
      'empty rows',
      'all at once',
    ];
    for (const kind of kinds) expect(await optimum(readDemands(files.get(kind))), kind).toBe(expected);
  });

  test('the linepack changes by what is supplied and not delivered', async () => {
    const { graph, hours, scenarios } = await buildGas({
      demands: [{ values: [16, 20, 18] }],
      timePoints: 5,
      spacePoints: 3,
    });
    const { value } = await solve(graph);
    const [{ demand, supply, delivered, linepack }] = scenarios;
    expect([hours, demand]).toEqual([
      [0, 6, 12, 18, 24],
      [16, 18, 20, 19, 18],
    ]);
    const stored = (t) => Array.from({ length: 13 }, (_, pipe) => value(linepack(pipe)[t])).reduce((a, b) => a + b);
    for (let t = 1; t < 5; t++)
      expect(stored(t) - stored(t - 1)).toBeCloseTo(6 * (value(supply[t]) - value(delivered[t])), 2);
  });

  test('a long build reports progress and can be stopped from the event loop', async () => {
    const controller = new AbortController();
    const calls = [];
    setTimeout(() => controller.abort(new Error('enough')));
    const building = buildGas({ scenarios: 150, signal: controller.signal, onProgress: (...call) => calls.push(call) });
    await expect(building).rejects.toThrow('enough');
    expect(calls[0]).toEqual([1, 150]);
    expect(calls.length).toBeLessThan(150);
  });

  test.each([
    [{ scenarios: 151 }, /only 150/],
    [{ scenarios: 0 }, /"scenarios"/],
    [{ scenario: 1 }, /"scenarios"/],
    [{ timePoints: 1 }, /"timePoints"/],
    [{ timePoints: 5000, spacePoints: 5000 }, /limit/],
    [{ demands: [{ values: [1, Number.NaN] }] }, /Demand 2 of scenario 1/],
  ])('refuses %j', async (options, message) => {
    await expect(buildGas(options)).rejects.toThrow(message);
  });
});

describe('PID', () => {
  test('has the published counts, and 25 times of each scenario in a part', () => {
    const { graph, byTime, scenarios } = buildPid();
    expect(graph.counts()).toMatchObject({ variables: 4503, constraints: 4495, nodes: 501, links: 2985 });
    expect(buildPid({ formulation: 'flat' }).graph.counts()).toMatchObject({
      variables: 2003,
      constraints: 1995,
      nodes: 1,
    });
    const parts = byTime().localSubgraphs();
    expect(parts.map((part) => part.counts().nodes)).toEqual([126, 125, 125, 125]);
    expect(parts[1].localNodes().slice(25, 50).map(String)).toEqual(
      scenarios[1].x.slice(25, 50).map(({ node }) => node.path),
    );
  });

  test('the flat formulation agrees with the graph at its optimum', async () => {
    const [model, flat] = [buildPid(), buildPid({ formulation: 'flat' })];
    const result = await solve(model.graph);
    expect(result.objective).toBeCloseTo(696.8658, 3);
    const byName = new Map(flat.graph.allVariables().map((variable) => [variable.name, variable]));
    for (const [name, gain] of Object.entries(model.gains)) flat.gains[name].setStart(result.value(gain));
    model.scenarios.forEach(({ x, u }, s) => {
      x.forEach(({ node }, t) => {
        const values = { x: x[t], u: u[t], integral: node.variable('integral'), cost: mul(5, node.objective()) };
        for (const [name, value] of Object.entries(values))
          byName.get(`${name}[${s}][${t}]`).setStart(result.value(value));
      });
    });
    const { nlp } = flat.graph.compile();
    const rows = new Float64Array(nlp.constraintCount);
    nlp.constraints(nlp.start, rows);
    expect(nlp.objective(nlp.start)).toBeCloseTo(result.objective, 8);
    expect(Math.max(...rows.map((value, i) => Math.abs(value - nlp.constraintLower[i])))).toBeLessThan(1e-5);
  });
});

describe('power flow', () => {
  test('the optimum obeys the circuit laws, worked out with phasors', async () => {
    const network = readMatpower(threeBus);
    const { graph, buses, generators, branches } = buildPowerFlow(network);
    const { value, dual, status } = await solve(graph);
    const polar = (size, angle) => [size * Math.cos(angle), size * Math.sin(angle)];
    const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
    const surplus = new Map(
      network.buses.map((bus, i) => {
        const square = value(buses[i].voltage) ** 2;
        return [
          bus.id,
          [-bus.activeDemand - bus.shuntConductance * square, -bus.reactiveDemand + bus.shuntSusceptance * square],
        ];
      }),
    );
    const inject = (id, [p, q]) => surplus.set(id, [surplus.get(id)[0] + 100 * p, surplus.get(id)[1] + 100 * q]);
    for (const { bus, active, reactive } of generators) inject(bus, value([active, reactive]));
    for (const { from, to, resistance: r, reactance: x, charging, tapRatio, phaseShift } of network.branches) {
      const [near, far] = [from, to].map((id) => buses.find((bus) => bus.id === id));
      const sending = polar(value(near.voltage) / tapRatio, value(near.angle) - (phaseShift * Math.PI) / 180);
      const receiving = polar(value(far.voltage), value(far.angle));
      const current = times(
        [sending[0] - receiving[0], sending[1] - receiving[1]],
        polar(1 / Math.hypot(r, x), -Math.atan2(x, r)),
      );
      for (const [id, voltage, sign] of [
        [from, sending, -1],
        [to, receiving, 1],
      ]) {
        inject(id, times(voltage, [sign * current[0], -sign * current[1]]));
        inject(id, [0, (charging / 2) * Math.hypot(...voltage) ** 2]);
      }
    }
    expect(status).toBe('optimal');
    for (const mismatch of [...surplus.values()].flat()) expect(mismatch).toBeCloseTo(0, 4);
    expect(value(branches[1].flow)).toBeCloseTo(70, 3);
    expect(dual(buses[0].balance) / 100).toBeCloseTo(12 + 0.04 * 100 * value(generators[0].active), 4);
  });

  const library = new URL('../../../../shared/models/pglib/', import.meta.url);
  test.skipIf(!existsSync(library)).each([
    ['case5_pjm', '1.7552e+4'],
    ['case14_ieee', '2.1781e+3'],
    ['case118_ieee', '9.7214e+4'],
    ['case300_ieee', '5.6522e+5'],
  ])('%s reaches the optimum that PGLib publishes', async (name, published) => {
    const result = await solve(
      buildPowerFlow(readMatpower(readFileSync(new URL(`pglib_opf_${name}.m`, library)))).graph,
    );
    expect([result.status, result.objective.toExponential(4)]).toEqual(['optimal', published]);
  });
});

test("the control problem's trajectory is one that the plant can follow", async () => {
  const { graph, position, velocity, force } = buildControl({ steps: 100, parts: 3 });
  expect(graph.localSubgraphs().map((span) => span.counts().nodes)).toEqual([33, 34, 33]);
  const [x, v, u] = (await solve(graph)).value([position, velocity, force]);
  const { step } = buildMpc({ horizon: 1 });
  for (let t = 1; t < 100; t++)
    expect(step([x[t - 1], v[t - 1]], u[t])).toEqual([expect.closeTo(x[t], 2), expect.closeTo(v[t], 2)]);
  expect(Math.max(...u)).toBeCloseTo(1.5, 5);
});

test('the scenario tree solves by nested Schur, and a dry future burns more fuel than a wet one', async () => {
  const { graph, next } = buildScenarioTree({ periods: 8 });
  const [whole, nested] = [await solve(graph, { linearSolver: 'ldl' }), await solve(graph, { linearSolver: 'schur' })];
  expect([graph.counts().subgraphs, nested.status, nested.objective]).toEqual([
    12,
    'optimal',
    expect.closeTo(whole.objective, 5),
  ]);
  expect(nested.value(next[0].thermal[0])).toBeGreaterThan(nested.value(next[2].thermal[0]));
});

test.each([
  () => buildPid({ formulation: 'tree' }),
  () => buildPid({ setPoints: [Number.NaN] }),
  () => buildPid({ formulation: 'flat' }).byTime(),
  () => buildControl({ steps: 3, parts: 4 }),
  () => buildScenarioTree({ branches: 1000, periods: 1000 }),
  () => buildMpc({ horizon: 0.5 }),
])('%s is refused', (build) => {
  expect(build).toThrow(OptionError);
});
