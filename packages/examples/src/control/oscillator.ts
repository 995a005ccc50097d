/** A mass on a stiffening spring (Duffing's oscillator), driven by a limited force u: x″ = u − 0.3 x′ − x − x³. */
import type { Constraint, Operand, OptiGraph, OptiNode, Variable } from '@optigraph/graph';

const damping = 0.3;
/** Seconds a step. */
export const timeStep: number = 0.1;

/** The oscillator's state at the end of a step, and the force during that step. */
export interface Step {
  readonly position: Variable;
  readonly velocity: Variable;
  readonly force: Variable;
}

/** Gives a node one step's variables, and the cost of missing the target and of using force. */
export function addStep(node: OptiNode, target: Operand): Step {
  const position = node.addVariable('position');
  const velocity = node.addVariable('velocity');
  const force = node.addVariable('force', { lower: -1.5, upper: 1.5 });
  node.minimize`${timeStep} * ((${position} - ${target})^2 + 0.01 * ${velocity}^2 + 0.01 * ${force}^2)`;
  return { position, velocity, force };
}

/** Links a step to the state x, v before it, by the trapezoidal rule. */
export function linkStep(graph: OptiGraph, x: Operand, v: Operand, { position, velocity, force }: Step): Constraint[] {
  const h = timeStep;
  const motion = graph.link`${position} - ${x} == ${h / 2} * (${v} + ${velocity})`;
  const momentum = graph.link`${velocity} - ${v} == ${h} * ${force}
    - ${h / 2} * (${damping} * (${v} + ${velocity}) + ${x} + ${x}^3 + ${position} + ${position}^3)`;
  return [motion, momentum];
}

/** The true position and velocity one step later, by Verlet's method in steps far finer than the model's. */
export function advance([position, velocity]: readonly number[], force: number): [number, number] {
  const substeps = 100;
  const h = timeStep / substeps;
  let [x, v] = [position, velocity];
  for (let i = 0; i < substeps; i++) {
    v += (h / 2) * (force - damping * v - x - x * x * x);
    x += h * v;
    v = (v + (h / 2) * (force - x - x * x * x)) / (1 + (h / 2) * damping);
  }
  return [x, v];
}
