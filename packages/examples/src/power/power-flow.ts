import { ModelError } from '@optigraph/core';
import { type Constraint, type Expression, expr, OptiGraph, type OptiNode, sum, type Variable } from '@optigraph/graph';
import { findIslands } from './islands.js';
import type { Branch, Bus, PowerGenerator, PowerNetwork } from './network.js';

/** A bus's voltage in per unit and its angle in radians. */
export interface BusHandles {
  readonly id: number;
  readonly voltage: Variable;
  readonly angle: Variable;
  /** The balance of active power. Its dual over `basePower` is the price at the bus in $/MWh. */
  readonly balance: Constraint;
}

/** A generator's output in per unit. */
export interface GeneratorHandles {
  readonly id: number;
  readonly bus: number;
  readonly active: Variable;
  readonly reactive: Variable;
}

/** A branch's rating, and the larger of the apparent powers at its ends, both in MVA. */
export interface BranchHandles {
  readonly id: number;
  readonly from: number;
  readonly to: number;
  readonly rating: number;
  readonly flow: Expression;
}

/** An optimal power flow and the handles for reading a result. The objective is in $/h. */
export interface PowerFlowModel {
  readonly graph: OptiGraph;
  /** The power that counts as 1 per unit, in MVA. */
  readonly basePower: number;
  readonly buses: readonly BusHandles[];
  readonly generators: readonly GeneratorHandles[];
  readonly branches: readonly BranchHandles[];
}

interface Power {
  readonly active: Variable;
  readonly reactive: Variable;
}

/** A bus while its generators and branches are attached. */
interface Site {
  readonly node: OptiNode;
  readonly voltage: Variable;
  readonly angle: Variable;
  readonly generated: Power[];
  readonly leaving: Power[];
}

type Complex = readonly [number, number];

const radians = (degrees: number): number => (degrees * Math.PI) / 180;
const middle = (lower: number, upper: number): number => (Number.isFinite(lower + upper) ? (lower + upper) / 2 : 0);

/** The angle of a flat start at each bus, in degrees: that of its island's reference. */
function flatAngles(network: PowerNetwork): Map<Bus, number> {
  return new Map(
    findIslands(network).flatMap((island) => {
      const angle = island.find((bus) => bus.referenceAngle !== undefined)?.referenceAngle ?? 0;
      return island.map((bus) => [bus, angle] as const);
    }),
  );
}

function addBus(graph: OptiGraph, bus: Bus, flatAngle: number): Site {
  const node = graph.addNode(`bus[${bus.id}]`);
  const voltage = node.addVariable('voltage', { lower: bus.minVoltage, upper: bus.maxVoltage, start: 1 });
  const angle = node.addVariable('angle', { start: radians(flatAngle) });
  if (bus.referenceAngle !== undefined) angle.fix(radians(bus.referenceAngle));
  return { node, voltage, angle, generated: [], leaving: [] };
}

function addGenerator({ node, generated }: Site, generator: PowerGenerator, base: number): GeneratorHandles {
  const { id, bus, cost } = generator;
  const output = (name: string, lower: number, upper: number): Variable =>
    node.addVariable(`${name}[${id}]`, {
      lower: lower / base,
      upper: upper / base,
      start: middle(lower, upper) / base,
    });
  const active = output('active', generator.minActive, generator.maxActive);
  const reactive = output('reactive', generator.minReactive, generator.maxReactive);
  cost.forEach((coefficient, power) => {
    const term = [1, active][power] ?? expr`${active}^${power}`;
    if (coefficient !== 0) node.minimize`${coefficient * base ** power} * ${term}`;
  });
  generated.push({ active, reactive });
  return { id, bus, active, reactive };
}

/**
 * The power that enters a branch at `near`, where the current is `own`·V(near) + `mutual`·V(far). It gets variables of
 * its own: written out, a rating would hold the square of an admittance near 10⁴, whose rounding exceeds the tolerance.
 */
function addEnd(node: OptiNode, end: string, near: Site, far: Site, own: Complex, mutual: Complex): Power {
  const flow = (name: string, square: number, cosine: number, sine: number): Variable => {
    const variable = node.addVariable(name);
    node.graph.link`${variable} == ${square} * ${near.voltage}^2 + ${near.voltage} * ${far.voltage}
      * (${cosine} * cos(${near.angle} - ${far.angle}) + ${sine} * sin(${near.angle} - ${far.angle}))`.named(
      `${node.name}.${name}Law`,
    );
    return variable;
  };
  const active = flow(`active${end}`, own[0], mutual[0], mutual[1]);
  const reactive = flow(`reactive${end}`, -own[1], -mutual[1], mutual[0]);
  near.leaving.push({ active, reactive });
  return { active, reactive };
}

/** A π model with series admittance g + ib, behind an ideal transformer at its `from` end. */
function addBranch(graph: OptiGraph, from: Site, to: Site, branch: Branch, base: number): BranchHandles {
  const { id, resistance: r, reactance: x, tapRatio: tap, rating, minAngle, maxAngle } = branch;
  const [g, b] = [r / (r * r + x * x), -x / (r * r + x * x)];
  const withCharging = b + branch.charging / 2;
  const mutual = (shift: number): Complex => {
    const [cos, sin] = [Math.cos(radians(shift)), Math.sin(radians(shift))];
    return [(b * sin - g * cos) / tap, -(g * sin + b * cos) / tap];
  };
  const node = graph.addNode(`branch[${id}]`);
  const [atFrom, atTo] = [
    addEnd(node, 'From', from, to, [g / tap ** 2, withCharging / tap ** 2], mutual(branch.phaseShift)),
    addEnd(node, 'To', to, from, [g, withCharging], mutual(-branch.phaseShift)),
  ].map(({ active, reactive }) => expr`${active}^2 + ${reactive}^2`);
  if (rating < Infinity) {
    node.subjectTo`${atFrom} <= ${(rating / base) ** 2}`.named('ratingFrom');
    node.subjectTo`${atTo} <= ${(rating / base) ** 2}`.named('ratingTo');
  }
  if (minAngle > -Infinity || maxAngle < Infinity) {
    const limit = graph.link`${radians(minAngle)} <= ${from.angle} - ${to.angle} <= ${radians(maxAngle)}`;
    limit.named(`${node.name}.angleLimit`);
  }
  return { id, from: branch.from, to: branch.to, rating, flow: expr`${base} * sqrt(max(${atFrom}, ${atTo}))` };
}

function balanceBus(
  graph: OptiGraph,
  { voltage, angle, generated, leaving }: Site,
  bus: Bus,
  base: number,
): BusHandles {
  const balance = (kind: keyof Power, shunt: number, demand: number): Constraint => {
    const [made, sent] = [generated, leaving].map((powers) => sum(powers, (power) => power[kind]));
    const link = graph.link`${made} - ${sent} - ${shunt / base} * ${voltage}^2 == ${demand / base}`;
    return link.named(`${voltage.node.name}.${kind}Balance`);
  };
  const active = balance('active', bus.shuntConductance, bus.activeDemand);
  balance('reactive', -bus.shuntSusceptance, bus.reactiveDemand);
  return { id: bus.id, voltage, angle, balance: active };
}

/**
 * AC optimal power flow in polar coordinates. Each bus is a node with its voltage and its generators, and each
 * branch a node with the power at its two ends. The links are Ohm's law and the balance of power at each bus.
 */
export function buildPowerFlow(network: PowerNetwork): PowerFlowModel {
  if (!Array.isArray(network?.buses))
    throw new ModelError('buildPowerFlow takes a network, as readMatpower() returns.');
  const { basePower } = network;
  const graph = new OptiGraph('grid');
  const angles = flatAngles(network);
  const sites = new Map(network.buses.map((bus) => [bus.id, addBus(graph, bus, angles.get(bus) ?? 0)]));
  const at = (id: number): Site => {
    const site = sites.get(id);
    if (!site) throw new ModelError(`A generator or branch refers to bus ${id}, which is not in the network.`);
    return site;
  };
  const generators = network.generators.map((generator) => addGenerator(at(generator.bus), generator, basePower));
  const branches = network.branches.map((branch) =>
    addBranch(graph, at(branch.from), at(branch.to), branch, basePower),
  );
  const buses = network.buses.map((bus) => balanceBus(graph, at(bus.id), bus, basePower));
  return { graph, basePower, buses, generators, branches };
}
