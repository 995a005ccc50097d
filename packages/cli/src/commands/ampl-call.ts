/** The command lines of the AMPL Solver Library: `[-s] STUB [-AMPL] [name=value …]`. */
export interface AmplCall {
  readonly stub: string | undefined;
  readonly words: readonly string[];
  /** Whether a modelling tool is calling, which shows the message itself. */
  readonly fromTool: boolean;
  readonly wantsSol: boolean;
  readonly mpi: boolean;
}

const commands: readonly string[] = ['solve', 'example', 'partition', 'options', 'shim', 'help'];
/** `-e` turns off an echo of the options, which we do not give. */
const switches: readonly string[] = ['-AMPL', '-s', '-e', '--', '--mpi'];

/** Under our own name, a call must say that it is one: `optigraph model.nl` is more likely a slip for `solve`. */
export function isAmplCall(args: readonly string[]): boolean {
  if (args.includes('-AMPL')) return true;
  if (args.length === 0 || commands.includes(args[0])) return false;
  const options = args[0].startsWith('-') ? [] : [...args.slice(1), process.env.optigraph_options ?? ''];
  return args.includes('-s') || options.some((word) => /(^|\s)wantsol[\s=]/i.test(word));
}

export function parseAmplCall(args: readonly string[]): AmplCall {
  const kept = args.filter((word) => word.trim() !== '' && !switches.includes(word));
  // Messages about files advise this flag, which is the option of the same name.
  const flag = kept.findIndex((word) => /^--encoding(=|$)/.test(word));
  const encoding =
    flag < 0
      ? []
      : kept
          .splice(flag, kept[flag].includes('=') ? 1 : 2)
          .join('=')
          .slice('--'.length);
  const [stub, ...words] = kept.concat(encoding);
  const fromTool = args.includes('-AMPL');
  return { stub, words, fromTool, wantsSol: fromTool || args.includes('-s'), mpi: args.includes('--mpi') };
}
