import { plain, print } from '../io/terminal.js';
import { ipoptVersionLine } from '../ipopt/identity.js';
import { exitCodes } from '../outcome.js';

const usage: string = `usage: ipopt [-s] STUB [-AMPL] [name=value ...]

  -AMPL, -s        write STUB.sol, as wantsol=1 does
  -v, --version    print the version
  -=               list the options of Ipopt's command line
  --print-options  list all options that have an effect

Options are also read from $ipopt_options and from ipopt.opt, which wins.`;

/** The command under the name `ipopt`. */
export async function runAsIpopt(args: string[]): Promise<number> {
  const [first = '-?'] = args;
  if (first === '-=') return (await import('./options.js')).listIpoptKeywords();
  if (first === '--print-options') return (await import('./options.js')).listOptions();
  const asksForHelp = ['-?', '-h', '--help'].includes(first);
  if (asksForHelp || ['-v', '--version'].includes(first)) {
    print(asksForHelp ? `${ipoptVersionLine()}\n${usage}` : ipoptVersionLine());
    return args.length > 0 ? exitCodes.solved : exitCodes.badInput;
  }
  const [{ runAmpl }, { BadOption }] = [await import('./ampl.js'), await import('../ipopt/errors.js')];
  try {
    return await runAmpl(args, true);
  } catch (error) {
    if (error instanceof BadOption) print(plain(error.ipoptWords));
    throw error;
  }
}
