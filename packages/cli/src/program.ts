import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { type ExampleFlags, linearSolverNames, type PartitionFlags, type SolveFlags } from './flags.js';
import { print, printError } from './io/terminal.js';
import { exitCodes } from './outcome.js';
import { banner } from './version.js';

type Finish = (code: number) => void;

const epilogue: string = `
Modelling tools call:  optigraph STUB -AMPL [name=value ...]

Exit codes: 0 solved, 1 not solved, 2 bad input, 3 out of memory or another failure, 130 interrupted.`;

function wholeFrom(least: number): (text: string) => number {
  return (text: string): number => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least}.`);
  };
}

function share(text: string): number {
  if (text.trim() !== '' && Number(text) >= 0) return Number(text);
  throw new InvalidArgumentError('It must be a number from 0, such as 0.03.');
}

const count: (text: string) => number = wholeFrom(1);

function addSolverFlags(command: Command): Command {
  return command
    .argument('[name=value...]', 'solver options, as in Ipopt: tol=1e-6 max_iter=500 (see "optigraph options")')
    .option('--threads <n>', 'threads to use (default: chosen by the size of the model)', count)
    .addOption(new Option('--linear-solver <name>', 'linear solver (default: auto)').choices(linearSolverNames))
    .addOption(new Option('--block-solver <name>', "solver of a decomposition's blocks").choices(['ldl', 'mumps']))
    .addOption(new Option('--mpi', 'use the ranks of mpiexec in place of threads').conflicts('threads'))
    .option('--json', 'print one JSON object, and send the log to standard error')
    .addHelpText('after', epilogue);
}

function addSolveFlags(command: Command): Command {
  const collect = (path: string, paths: string[] = []): string[] => [...paths, path];
  return addSolverFlags(command)
    .option('-o, --output <file>', 'write values and duals as .csv or .json; may be repeated', collect)
    .option('--report <file.html>', 'write a report that opens in any browser')
    .option('--checkpoint <file>', 'save the iterate there at intervals, and at a limit')
    .option('--checkpoint-seconds <s>', 'the interval (default: 60)', share)
    .option('--resume <file>', 'go on from a checkpoint of the same model')
    .option('--dump-kkt <folder>', 'write each KKT matrix there, in Matrix Market format')
    .option('--encoding <name>', 'of names, labels and options in files, such as windows-1251 (default: detected)')
    .option('--check-derivatives', 'compare the derivatives with finite differences first');
}

function addExamples(examples: Command, finish: Finish): void {
  const example = (usage: string, description: string): Command => examples.command(usage).description(description);
  const models = [
    example('gas', 'the stochastic gas network')
      .option('--scenarios <n>', 'demand scenarios', count)
      .option('--demands <file.csv>', 'your own demands: one scenario a row, one hour a column')
      .option('--time-points <n>', 'points in time', count)
      .option('--space-points <n>', 'points along each pipe', count),
    example('pid', 'tuning a PID controller for several set points')
      .addOption(new Option('--formulation <name>', 'a node for each time, or one node').choices(['graph', 'flat']))
      .option('--steps <n>', 'time steps', count)
      .option('--partition-by-time <parts>', 'make subgraphs of time spans (default under schwarz: 4)', count),
    example('opf <case.m>', 'AC optimal power flow, from a MATPOWER file'),
    example('control', 'nonlinear optimal control over a long horizon')
      .option('--steps <n>', 'time steps', count)
      .option('--parts <n>', 'time spans, each a subgraph', count),
    example('tree', 'a three-stage scenario tree')
      .option('--branches <n>', 'branches at each stage', count)
      .option('--periods <n>', 'periods in each stage', count),
    example('commitment', 'unit commitment: yes-or-no decisions before the wind is known')
      .option('--units <n>', 'generating units', count)
      .option('--scenarios <n>', 'wind scenarios', count)
      .option('--periods <n>', 'periods in the day', count),
    example('kinetics [data.csv]', 'rate constants of A → B → C, fitted to experiments'),
  ];
  for (const command of models) {
    addSolveFlags(command)
      .option('--aggregate <depth>', 'merge nodes: 0 for a single node, 1 for one a subgraph', wholeFrom(0))
      .addOption(
        new Option('--write-nl <file>', 'write the model, with its names, and do not solve it').conflicts([
          'output',
          'report',
          'dumpKkt',
          'checkpoint',
          'resume',
        ]),
      )
      .action(async () => {
        const { runExample } = await import('./commands/example.js');
        let [words, file] = command.processedArgs.toReversed();
        // Where the file is optional, the first option takes its place.
        if (!command.registeredArguments[0].required && /^\w+=/.test(file))
          [words, file] = [[file, ...words], undefined];
        finish(await runExample(command.name(), file, words, command.opts<ExampleFlags>()));
      });
  }
  addSolverFlags(example('mpc', 'model predictive control in closed loop, by warm re-solves'))
    .option('--horizon <n>', 'steps that the controller looks ahead', count)
    .option('--steps <n>', 'steps of the closed loop (default: 100)', count)
    .action(async (words: string[], flags: ExampleFlags) =>
      finish(await (await import('./commands/mpc.js')).runMpc(words, flags)),
    );
}

function addCommands(program: Command, finish: Finish): void {
  addSolveFlags(program.command('solve <model.nl>'))
    .description("solve a model in AMPL's .nl format; --output also writes .sol")
    .action(async (file: string, words: string[], flags: SolveFlags) =>
      finish(await (await import('./commands/solve.js')).runSolve(file, words, flags)),
    );
  addExamples(program.command('example').description('build and solve an example model'), finish);
  program
    .command('partition <file.graph>')
    .description('partition a graph in the format of METIS, and write FILE.graph.part.K')
    .requiredOption('--parts <k>', 'number of parts', count)
    .option('--imbalance <share>', 'how far a part may exceed the mean weight (default: 0.03)', share)
    .option('--seed <n>', 'seed of the random choices', wholeFrom(0))
    .option('--json', 'print one JSON object')
    .action(async (file: string, flags: PartitionFlags) =>
      finish((await import('./commands/partition.js')).runPartition(file, flags)),
    );
  program
    .command('shim <folder>')
    .description('write an "ipopt" there that runs OptiGraph, for scripts that call Ipopt')
    .action(async (folder: string) => finish((await import('./commands/shim.js')).runShim(folder)));
  program
    .command('options')
    .description('list the name=value options')
    .action(async () => finish((await import('./commands/options.js')).listOptions()));
}

/** Parses a person's command line and runs it. Returns the exit code. */
export async function runProgram(args: string[]): Promise<number> {
  let exitCode = exitCodes.solved;
  const program = new Command('optigraph')
    .description('Graph-structured nonlinear optimization.')
    .version(banner(), '-v, --version')
    .addHelpText('after', epilogue)
    .exitOverride()
    .configureOutput({
      writeOut: (text: string): void => print(text.trimEnd()),
      writeErr: (text: string): void => printError(text.trimEnd()),
      outputError: (): void => {},
    });
  addCommands(program, (code) => {
    exitCode = code;
  });
  try {
    await program.parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return exitCodes.solved;
    if (error.code === 'commander.help') return exitCodes.badInput;
    const advice = args[0].endsWith('.nl') ? `\nTo solve it: optigraph solve ${args[0]}` : '';
    throw Object.assign(new Error(error.message.replace(/^error: /, '') + advice), { name: 'OptionError' });
  }
}
