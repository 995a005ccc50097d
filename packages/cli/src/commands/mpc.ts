import { buildMpc } from '@optigraph/examples';
import { prepare, type Result } from 'optigraph';
import type { ExampleFlags } from '../flags.js';
import { outputClosed, print } from '../io/terminal.js';
import { exitCodeOf, exitCodes } from '../outcome.js';
import { printTable, summarize } from '../results.js';
import { Session } from '../session/session.js';

async function closeLoop(session: Session, { horizon, steps = 100, json }: ExampleFlags): Promise<number> {
  const start = performance.now();
  const model = buildMpc({ horizon });
  const solver = prepare(model.graph, session.solveOptions());
  const buildSeconds = (performance.now() - start) / 1000;
  const seconds = { evaluation: 0, analysis: 0, factorization: 0, substitution: 0, total: 0 };
  let [state, done, iterations, firstSeconds] = [[0, 0], 0, 0, 0];
  let result: Result | undefined;
  try {
    do {
      for (const [k, parameter] of model.state.entries()) parameter.setValue(state[k]);
      result = await solver.solve({ from: result, maxSeconds: session.solveOptions().maxSeconds });
      iterations += result.iterations;
      firstSeconds ||= result.seconds.total;
      for (const phase of Object.keys(seconds) as (keyof typeof seconds)[]) seconds[phase] += result.seconds[phase];
      if (exitCodeOf(result.status) !== exitCodes.solved) break;
      const force = result.value(model.input);
      state = model.step(state, force);
      const [position, velocity, applied] = [...state, force].map((value) => value.toFixed(5).padStart(8));
      session.log.note(
        `Step ${++done}: force ${applied}, position ${position}, velocity ${velocity}, ${result.iterations} iterations`,
      );
      // Solves this short may never yield, and Ctrl-C arrives through the event loop.
      await new Promise(setImmediate);
    } while (done < steps && !outputClosed());
  } finally {
    await solver.dispose();
  }

  const resolveSeconds = done > 1 ? (seconds.total - firstSeconds) / (done - 1) : undefined;
  if (json) {
    const nlp = { variableCount: result.x.length, constraintCount: result.duals.length };
    const summary = summarize(nlp, { ...result, iterations, seconds }, buildSeconds);
    print(JSON.stringify({ ...summary, steps: done, position: state[0], velocity: state[1], resolveSeconds }));
  } else {
    printTable([
      ['Status', `${result.status}: ${result.message}`],
      ['Steps', `${done}, with ${iterations} iterations in all`],
      ['Position', `${state[0].toFixed(6)}, for a target of ${model.target.value}`],
      ['First solve', `${(1000 * firstSeconds).toFixed(1)} ms`],
      ['Mean re-solve', resolveSeconds === undefined ? 'none' : `${(1000 * resolveSeconds).toFixed(1)} ms`],
    ]);
  }
  return exitCodeOf(result.status);
}

/** Predictive control in closed loop: solve, apply the first force to the plant, measure, and solve again. */
export function runMpc(words: string[], flags: ExampleFlags): Promise<number> {
  return Session.run({ flags, words, inputs: [], outputs: [] }, (session) => closeLoop(session, flags));
}
