import { checkOptionNames, ModelError } from '@optigraph/core';
import { GraphView, type Operand, type OptiGraph, type OptiNode, type Result, type Variable } from '@optigraph/graph';
import { estimateError } from './accuracy/estimate.js';
import { checkFunction, checkPositive, checkWhole, largest, show } from './checks.js';
import { MOST_ELEMENTS } from './timeline/mesh.js';
import { type System, systems } from './timeline/system.js';
import { positionsOf } from './timeline/trajectory.js';
import { addTimeline, type Timeline, type TimelineOptions, type TimeOf } from './timeline.js';

/** What `refine` takes. */
export interface RefineOptions {
  /** `solve` of `optigraph`, or a function that calls it with your options. */
  readonly solve: (graph: GraphView<OptiNode>) => Promise<Result>;
  /** For the largest of `estimateError`. Default 10⁻⁶. */
  readonly tolerance?: number;
  /** The most solves. Default 10. */
  readonly maxRounds?: number;
  /** The most elements of one timeline. Default 10,000. */
  readonly maxElements?: number;
}

/** The last model that `refine` solved. */
export interface Refinement<Model> {
  readonly model: Model;
  readonly result: Result;
  /** Whether the solve succeeded and the error is within the tolerance. */
  readonly converged: boolean;
  /** Why it ended, in a sentence. */
  readonly message: string;
  /** For each solve, the elements of all timelines and the largest error, which is NaN if the solve failed. */
  readonly rounds: readonly { readonly elements: number; readonly error: number }[];
}

interface Round {
  readonly graph: GraphView<OptiNode>;
  readonly timelines: readonly System[];
}

/** More pieces than this would trust the estimate of an element that is far too long. */
const MOST_PIECES = 5;
/** Long elements can make a sound model infeasible. After this many such solves, the model itself is to blame. */
const MOST_INFEASIBLE = 3;

/** Splits each element so that an error of order points + 1 would fall to half the tolerance. */
function finerEnds({ clock: { mesh } }: System, errors: readonly number[], tolerance: number): number[] {
  const ends = [0];
  for (const [element, error] of errors.entries()) {
    const needed = Math.ceil(((2 * error) / tolerance) ** (1 / (mesh.scheme.points.length + 1)));
    const canSplit = error > tolerance && mesh.width(element) > 1e-9 * mesh.span;
    const pieces = canSplit ? Math.min(needed, MOST_PIECES) : 1;
    for (let piece = 1; piece <= pieces; piece++) ends.push(mesh.positionIn(element, piece / pieces));
  }
  return ends;
}

/** Starts a model that was built again at the result of the one before. */
function carryOver(before: Round, result: Result, now: Round): void {
  const lasting = ({ graph }: Round): Variable[] =>
    graph.allNodes().flatMap((node) => (systems.has(node.graph) ? [] : node.variables()));
  const earlier = new Map(lasting(before).map((variable) => [variable.path, result.value(variable)]));
  for (const variable of lasting(now)) variable.setStart(earlier.get(variable.path) ?? variable.start);
  for (const [k, { trajectories, clock }] of now.timelines.entries()) {
    const { mesh } = before.timelines[k].clock;
    for (const [i, trajectory] of trajectories.entries()) {
      const source = before.timelines[k].trajectories[i];
      const valueAt = (position: number): number =>
        source.valueIn(result, mesh.elementOf(mesh.pointFrom(position)), position);
      trajectory.assignStarts(positionsOf(trajectory.layout, clock).map(valueAt));
    }
  }
}

const outline = ({ timelines }: Round): string => timelines.map(({ trajectories }) => trajectories.length).join();

/**
 * Solves a model, splits the elements whose error is above a tolerance, and solves again from that result, until none
 * is. `build` makes the model anew for each round, with the `addTimeline` that it is given, which supplies the elements.
 */
export async function refine<Model extends { readonly graph: GraphView<OptiNode> }>(
  build: (add: typeof addTimeline) => Model | Promise<Model>,
  options: RefineOptions,
): Promise<Refinement<Model>> {
  checkFunction('The first argument of refine', build, '(addTimeline) => ({ graph })');
  checkOptionNames('refine', options, ['solve', 'tolerance', 'maxRounds', 'maxElements']);
  const { solve, tolerance = 1e-6, maxRounds = 10, maxElements = 10_000 } = options;
  checkFunction('Option "solve"', solve, 'solve of optigraph');
  checkPositive('tolerance', tolerance);
  checkWhole('maxRounds', maxRounds, 1, 100);
  checkWhole('maxElements', maxElements, 1, MOST_ELEMENTS);

  const rounds: { elements: number; error: number }[] = [];
  let infeasible = 0;
  for (let last: { round: Round; result: Result; ends: number[][] } | undefined; ; ) {
    const timelines: System[] = [];
    const model = await build(
      <Duration extends Operand>(
        graph: OptiGraph,
        name: string,
        given: TimelineOptions<Duration>,
      ): Timeline<TimeOf<Duration>> => {
        const timeline = addTimeline(graph, name, last ? { ...given, elements: last.ends[timelines.length] } : given);
        timelines.push(systems.get(timeline.graph) as System);
        return timeline;
      },
    );
    if (!(model?.graph instanceof GraphView)) {
      throw new ModelError(`The model for refine must be an object with a "graph", not ${show(model)}.`);
    }
    const round = { graph: model.graph, timelines };
    if (timelines.length === 0 || (last && outline(last.round) !== outline(round))) {
      throw new ModelError(
        'The model for refine must add the same timelines each time, with the function it is given.',
      );
    }
    if (last && last.result.status !== 'infeasible') carryOver(last.round, last.result, round);

    const result = await solve(model.graph);
    const end = (converged: boolean, message: string): Refinement<Model> => ({
      model,
      result,
      converged,
      message,
      rounds,
    });
    const elements = timelines.reduce((count, timeline) => count + timeline.elements.length, 0);
    const isSolved = result.status === 'optimal' || result.status === 'acceptable';
    const mayGoOn = isSolved || (result.status === 'infeasible' && ++infeasible < MOST_INFEASIBLE);
    const estimates = mayGoOn ? timelines.map((timeline) => estimateError(timeline, result)) : [];
    const error = largest(estimates.map((estimate) => estimate.largest));
    rounds.push({ elements, error: isSolved ? error : NaN });
    const failure = `The solve on ${elements} elements ended as "${result.status}". ${result.message}`;
    const standing = `The error is ${error.toPrecision(2)} on ${elements} elements`;
    if (error <= tolerance) return end(isSolved, isSolved ? `${standing}.` : failure);

    const ends = timelines.map((timeline, k) => finerEnds(timeline, estimates[k].elements, tolerance));
    const exceeded =
      rounds.length >= maxRounds ? 'maxRounds' : ends.some(({ length }) => length - 1 > maxElements) && 'maxElements';
    const worst = estimates.findIndex((estimate) => estimate.largest === error);
    const culprit = `"${estimates[worst].culprit}" of "${timelines[worst].clock.name}"`;
    if (exceeded) {
      return end(false, isSolved ? `${standing}, in ${culprit}, and option "${exceeded}" allows no more.` : failure);
    }
    last = { round, result, ends };
  }
}
