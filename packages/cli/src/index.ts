import { isAmplCall } from './commands/ampl-call.js';
import { outputFailure, print, printError } from './io/terminal.js';
import { asIpoptFlag } from './ipopt/flag.js';
import { exitCodes, explainFailure } from './outcome.js';
import { banner } from './version.js';

/** Each command is loaded only when it is chosen: on small models, start-up is most of the time. */
async function dispatch(args: string[]): Promise<number> {
  if (args[0] === asIpoptFlag) return (await import('./commands/as-ipopt.js')).runAsIpopt(args.slice(1));
  if (args.length === 1 && ['-v', '--version'].includes(args[0])) {
    print(banner());
    return exitCodes.solved;
  }
  if (isAmplCall(args)) return (await import('./commands/ampl.js')).runAmpl(args, false);
  const code = await (await import('./program.js')).runProgram(
    args[0] === '-=' ? ['options'] : args[0] === '-?' ? ['--help'] : args,
  );
  const failure = outputFailure();
  if (failure) throw failure;
  return code;
}

/** Runs the `optigraph` command with the given arguments, by default the process's, and sets the exit code. */
export async function main(args: string[] = process.argv.slice(2)): Promise<void> {
  try {
    process.exitCode = await dispatch(args);
  } catch (error) {
    const { message, code } = explainFailure(error);
    if (message) printError(`Error: ${message}`);
    if (args.includes('--json')) print(JSON.stringify({ status: 'error', message }));
    process.exitCode = code;
  }
}
