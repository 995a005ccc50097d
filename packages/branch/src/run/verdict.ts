import type { SearchReport, Solution, Status, Violation } from '@optigraph/core';
import { clampToBox, copyBox, type Problem } from '../model/problem.js';
import { fixChoices } from '../model/rounding.js';
import { showGap } from './log.js';
import type { Plan, Search } from './search.js';

type Point = Omit<Solution, 'status' | 'message' | 'iterations' | 'linearSolver' | 'seconds'>;

/** After a limit, the duals of the best plan may take this many seconds more. */
const GRACE = 1;
/** How much worse than the plan, relative to its size, the same plan solved afresh may be. */
const ACCURACY = 1e-6;
const LISTED_VIOLATIONS = 10;

const LIMITS: Partial<Record<Status, string>> = {
  iterationLimit: 'Maximum Number of Nodes Exceeded.',
  timeLimit: 'Maximum wallclock time exceeded.',
  interrupted: 'Stopping optimization at current point as requested by user.',
};

export const CAVEATS: Record<SearchReport['convexity'], string> = {
  proven: 'The model is convex, so the bound is proven.',
  assumed: 'The bound is proven only if the model is convex, which is assumed and not shown.',
  nonconvex: 'The model is not taken to be convex, so the bound is not proven and a better plan may exist.',
};

/** Solves the user's own model with the plan's choices fixed, for duals that refer to the user's bounds and rows. */
async function solveFixed(search: Search, problem: Problem, plan: Plan): Promise<Solution | undefined> {
  const { monitor } = search;
  const { lower, upper } = fixChoices(problem, copyBox(problem.box), plan.x);
  const nlp = {
    ...problem.nlp,
    variableLower: lower,
    variableUpper: upper,
    start: plan.x.slice(0, problem.n),
    dualStart: undefined,
  };
  const deadline = monitor.elapsed + (monitor.limit ? GRACE : Math.max(GRACE, monitor.secondsLeft));
  // A cold start is the surer way to converge, but in a nonconvex model it may leave for another optimum.
  for (const warmStart of search.isConvex ? [false, true] : [true, false]) {
    const maxSeconds = Math.max(0, deadline - monitor.elapsed);
    const solution = await monitor.solve(nlp, {
      warmStart,
      retries: 0,
      maxIterations: 200,
      maxSeconds,
      signal: undefined,
    });
    monitor.iterations += solution.iterations;
    const loss = problem.sense * solution.objective - plan.objective;
    const converged = solution.status === 'optimal' || solution.status === 'acceptable';
    if (converged && loss <= ACCURACY * Math.max(1, Math.abs(plan.objective))) return solution;
  }
  return undefined;
}

/** A point without duals. */
async function barePoint(problem: Problem, tolerance: number, x: Float64Array, isPlan: boolean): Promise<Point> {
  const { n, m, nlp, rowBounds, sense } = problem;
  const values = await problem.values(x);
  const amounts = rowBounds.lower.map((lower, i) => Math.max(0, lower - values[i], values[i] - rowBounds.upper[i]));
  const violations: Violation[] = [...amounts.keys()]
    .filter((i) => problem.rowViolation(i, values[i]) > tolerance)
    .sort((a, b) => amounts[b] - amounts[a])
    .slice(0, LISTED_VIOLATIONS)
    .map((index) => ({ index, name: nlp.constraintName?.(index) ?? `c[${index}]`, amount: amounts[index] }));
  return {
    objective: sense * values[m],
    x,
    constraintValues: values.slice(0, m),
    duals: new Float64Array(m),
    lowerBoundDuals: new Float64Array(n),
    upperBoundDuals: new Float64Array(n),
    feasible: isPlan,
    violation: amounts.reduce((most, amount) => Math.max(most, amount), 0),
    violations,
    optimality: Infinity,
    history: [],
  };
}

function judge(search: Search, finished: boolean, hasDuals: boolean, point: Point): [Status, string[]] {
  const { plan, monitor, failedNodes, gap } = search;
  const caveat = CAVEATS[search.shape?.convexity ?? 'proven'];
  const limit = finished ? undefined : monitor.limit;
  const failures = `The solver failed on ${failedNodes} of the nodes.`;
  if (search.unbounded)
    return ['unbounded', ['Iterates diverging; problem might be unbounded, if it has a plan at all.']];
  if (!plan) {
    const worst = point.violations.slice(0, 3).map(({ name, amount }) => `"${name}" by ${amount.toPrecision(3)}`);
    const culprits = worst.length > 0 ? [`Most violated at the nearest whole numbers: ${worst.join(', ')}.`] : [];
    const { integers, box, nlp } = search.problem;
    const empty = integers.find((j) => Math.ceil(box.lower[j]) > box.upper[j]);
    if (empty !== undefined)
      culprits.unshift(`No whole number lies between the bounds of "${nlp.variableName?.(empty) ?? `x[${empty}]`}".`);
    if (limit) return [limit, [LIMITS[limit] as string, 'No plan has been found.']];
    if (failedNodes > 0) return ['failed', ['No feasible point found.', failures, monitor.latest?.message ?? '']];
    const proof =
      caveat === CAVEATS.proven
        ? 'Problem is infeasible.'
        : 'Problem may be infeasible: that is proven only for a convex model.';
    return ['infeasible', ['No plan satisfies the constraints.', proof, ...culprits]];
  }
  const state = [gap < 10 ? `The gap is ${showGap(gap)}.` : 'The gap is wide open.', caveat];
  if (!hasDuals) state.push('The solver found no duals for the plan.');
  if (limit) return [limit, [LIMITS[limit] as string, 'The best plan so far is feasible.', ...state]];
  if (!finished) return ['feasible', ['Feasible plan found, not shown to be the best.', failures, ...state]];
  return hasDuals
    ? ['optimal', ['Optimal Solution Found.', ...state]]
    : ['acceptable', ['Solved To Acceptable Level.', ...state]];
}

/** Settles what a search may claim, and at which point of the user's `problem`. Without a plan, that is `fallback` rounded. */
export async function reachVerdict(
  search: Search,
  problem: Problem,
  exhausted: boolean,
  fallback: Float64Array,
): Promise<Solution> {
  const { monitor, plan } = search;
  const finished = search.bound >= search.cutoff || (exhausted && search.failedNodes === 0 && !monitor.limit);
  const fixed = plan && !search.unbounded ? await solveFixed(search, problem, plan) : undefined;
  const near = clampToBox((search.unbounded ?? plan?.x ?? fallback).slice(0, problem.n), problem.box);
  const x = clampToBox(clampToBox(near, fixChoices(problem, copyBox(problem.box), near)), problem.box);
  const point = fixed ?? (await barePoint(problem, search.tolerance, x, plan !== undefined && !search.unbounded));
  if (plan && fixed) {
    // The two solves of the plan differ by the solver's accuracy, which is not part of the gap.
    const objective = problem.sense * fixed.objective;
    search.bound += Math.max(0, objective - plan.objective);
    search.plan = { ...plan, objective };
  }
  search.bound = search.unbounded ? -Infinity : search.shownBound;
  search.note('');
  const [status, sentences] = judge(search, finished, fixed !== undefined, point);
  return Object.freeze({
    ...point,
    status,
    message: sentences.join(' ').trim(),
    iterations: monitor.iterations,
    linearSolver: monitor.linearSolver ?? { name: 'none' },
    seconds: monitor.timings,
    search: {
      bound: problem.sense * search.bound,
      gap: search.gap,
      nodes: monitor.nodes,
      failedNodes: search.failedNodes,
      convexity: search.shape?.convexity ?? 'assumed',
      progress: monitor.progress,
    },
  });
}
