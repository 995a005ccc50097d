import { largest } from '../checks.js';
import { radau } from '../timeline/radau.js';
import { State } from '../timeline/state.js';
import type { System } from '../timeline/system.js';
import type { Values } from '../timeline/values.js';
import { Stepper } from './step.js';

/** The discretization error of a result, relative to the size of each state or integral. */
export interface ErrorEstimate {
  /** The largest error within each element. Infinity where the equations could not be followed across it. */
  readonly elements: readonly number[];
  /** The largest of all. */
  readonly largest: number;
  /** The name of the state that has it, or `integral`. */
  readonly culprit: string;
}

interface Sized {
  readonly name: string;
  readonly size: number;
  /** The absolute error in each element. */
  readonly errors: Float64Array;
}

/** The states' errors and sizes. One that is 0 but for rounding has no size of its own. */
function sizeStates({ trajectories, elements }: System, result: Values): (Sized | undefined)[] {
  const sizes = trajectories.map((trajectory) => largest(trajectory.valuesIn(result).values));
  const overall = largest(sizes);
  return trajectories.map((state, i) => {
    if (!(state instanceof State)) return undefined;
    const size = state.scale ?? (sizes[i] > Number.EPSILON * overall ? sizes[i] : overall || 1);
    return { name: state.name, size, errors: new Float64Array(elements.length) };
  });
}

/** Each element's term of each integral, as the model has it. */
function integralTerms({ clock, integrands }: System, result: Values): Float64Array[] {
  const { mesh } = clock;
  const { weights } = mesh.scheme;
  return integrands.map((integrand) => {
    const terms = new Float64Array(mesh.elements);
    for (let point = 1; point < mesh.positions.length; point++) {
      const element = mesh.elementOf(point);
      const weight = weights[(point - 1) % weights.length] * mesh.width(element);
      terms[element] += weight * result.value(integrand(clock.timeOf(point)));
    }
    return terms;
  });
}

/**
 * Crosses each element again from the result's state, in two steps of one more point, and compares at those points.
 * A state's excess over its bounds there counts as error too, since the model checks them only at its own points.
 */
export function estimateError(system: System, result: Values): ErrorEstimate {
  const { mesh } = system.clock;
  const scheme = radau(mesh.scheme.points.length + 1);
  const stepper = new Stepper(system, result);
  const states = sizeStates(system, result);
  const integrals = integralTerms(system, result).map(
    (terms): Sized => ({ name: 'integral', size: terms.reduce((sum, term) => sum + Math.abs(term), 0), errors: terms }),
  );
  const lost: Sized = { name: 'equations', size: 1, errors: new Float64Array(mesh.elements) };

  for (let element = 0; element < mesh.elements; element++) {
    let before = stepper.held(element, mesh.ends[element]);
    for (const half of [0, 0.5]) {
      const [from, to] = [mesh.positionIn(element, half), mesh.positionIn(element, half + 0.5)];
      const reached = stepper.take({ element, from, to, scheme, before, afresh: false });
      if (!reached) lost.errors[element] = Infinity;
      for (const [j, { position, point, stage }] of reached?.entries() ?? []) {
        const held = stepper.held(element, position);
        for (const [i, state] of states.entries()) {
          if (!state) continue;
          const excess = held[i] - system.trajectories[i].bounded(element, held[i]);
          state.errors[element] = largest([state.errors[element], point[i] - held[i], excess]);
        }
        for (const [k, value] of stage.integrands(point).entries()) {
          integrals[k].errors[element] -= scheme.weights[j] * (to - from) * value;
        }
        before = point.subarray(0, before.length);
      }
    }
  }

  const elements = new Array<number>(mesh.elements).fill(0);
  let worst = { largest: 0, culprit: '' };
  for (const { name, size, errors } of [lost, ...states.flatMap((state) => state ?? []), ...integrals]) {
    for (const [element, error] of errors.entries()) {
      const relative = Number.isNaN(error) ? Infinity : error === 0 ? 0 : Math.abs(error) / size;
      elements[element] = Math.max(elements[element], relative);
      if (relative > worst.largest) worst = { largest: relative, culprit: name };
    }
  }
  return { elements, ...worst };
}
