import { ModelError } from '@optigraph/core';
import { State } from '../timeline/state.js';
import type { System } from '../timeline/system.js';
import { starts } from '../timeline/values.js';
import { type Step, Stepper } from './step.js';

/** A step that fails is halved, this many times at most. */
const MOST_HALVINGS = 20;
const MOST_STEPS = 2000;

/** Gets from `from` to `to` in steps as short as it takes, and returns the values there. */
function march(system: System, stepper: Stepper, whole: Step): Float64Array {
  let { from, before } = whole;
  let length = whole.to - from;
  for (let steps = 0; steps < MOST_STEPS && length >= (whole.to - whole.from) / 2 ** MOST_HALVINGS; steps++) {
    const to = from + 1.5 * length > whole.to ? whole.to : from + length;
    const end = stepper.take({ ...whole, from, to, before })?.at(-1);
    length = (to - from) * (end ? 2 : 0.5);
    if (end) [from, before] = [to, end.point.subarray(0, before.length)];
    if (from === whole.to) return before;
  }
  const { clock, trajectories } = system;
  const values = trajectories.slice(0, 8).map(({ name }, i) => `${name} = ${Number(before[i].toPrecision(4))}`);
  throw new ModelError(
    `The simulation of "${clock.name}" cannot get past the time ${Number((from * clock.pace(starts)).toPrecision(6))}, where ${values.join(', ')}. ` +
      'The equations are undefined or singular there. Give the controls and algebraic variables other starts.',
  );
}

/**
 * Solves the collocation equations element by element, so that the start satisfies the model's own rows. Where an
 * element is too long for that, shorter steps lead from point to point.
 */
export function simulate(system: System): void {
  const { clock, trajectories } = system;
  const { mesh } = clock;
  const { scheme } = mesh;
  if (!(clock.pace(starts) > 0)) {
    throw new ModelError(`To simulate "${clock.name}", give its duration, ${clock.duration}, a positive start.`);
  }
  const stepper = new Stepper(system, starts);
  const initial = stepper.held(0, 0);
  for (const [i, each] of trajectories.entries()) {
    if (each instanceof State && each.given !== undefined) initial[i] = starts.value(each.given);
  }
  const path: Float64Array[] = [initial];
  for (let element = 0; element < mesh.elements; element++) {
    const stepTo = (to: number): Step => {
      const [from, before] = [mesh.positions[path.length - 1], path[path.length - 1]];
      return { element, from, to, scheme, before, afresh: true };
    };
    const reached = stepper.take(stepTo(mesh.ends[element + 1]));
    for (const [j, τ] of scheme.points.entries()) {
      const point = reached?.[j].point ?? march(system, stepper, stepTo(mesh.positionIn(element, τ)));
      path.push(point.subarray(0, initial.length));
    }
  }
  for (const [i, trajectory] of trajectories.entries()) {
    const { kind, stride } = trajectory.layout;
    const [first, step] = kind === 'state' ? [0, 1] : [scheme.points.length / stride, scheme.points.length / stride];
    trajectory.assignStarts(trajectory.variables.map((_, k) => path[first + k * step][i]));
  }
}
