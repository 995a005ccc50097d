import { existsSync, statSync } from 'node:fs';
import { isDiscrete, type LinearSolverFactory, type Nlp, OptionError, type Pool, type Solution } from '@optigraph/core';
import { startThreadsEarly } from '@optigraph/pool';
import {
  type BlockModel,
  type BlockResult,
  type CheckpointOptions,
  checkDerivatives,
  type SolveOptions,
  solve,
} from 'optigraph';
import type { SolveFlags } from '../flags.js';
import { checkOutputs } from '../io/files.js';
import { outputClosed, print, printError, warn } from '../io/terminal.js';
import { ipoptDefaults } from '../ipopt/defaults.js';
import { ipoptGreeting } from '../ipopt/identity.js';
import { IpoptLog } from '../ipopt/log.js';
import { type CommandSettings, readSettings, type Settings } from '../settings/settings.js';
import { banner } from '../version.js';
import { activity } from './activity.js';
import { Interrupts } from './interrupts.js';
import { chooseBlockSolver, chooseLinearSolver } from './linear-solver.js';
import { Log } from './log.js';
import { MemoryWatch } from './memory.js';
import { postSentinel } from './sentinel.js';
import { SearchTiering } from './tiering.js';

/** What a command line asks for. */
export interface Request {
  readonly flags: SolveFlags;
  /** The `name=value` options. */
  readonly words: readonly string[];
  readonly inputs: readonly string[];
  /** The files to be written. Options may decide which. */
  readonly outputs: readonly string[] | ((settings: CommandSettings) => readonly string[]);
  readonly asIpopt?: boolean;
}

/** A run this short on a small file has no time to spare for a sentinel, and no need of one. */
const briefSeconds: number = 2;
/** No run fills the memory sooner, and asking the system costs as much as an iteration of a small model. */
const glanceSeconds: number = 0.25;

/** Reading this much takes some twenty times as long as launching a thread, so one that is never used costs little. */
const bytesPerEarlyThread: number = 2 ** 21;

/** Zero for a file that is missing, which its reader reports. */
function sizeOf(path: string): number {
  return existsSync(path) ? statSync(path).size : 0;
}

function isSmallNl(path: string): boolean {
  return path.endsWith('.nl') && sizeOf(path) < 2 ** 22;
}

/** What every command that solves has around its model: options, log, workers and signals. */
export class Session {
  readonly flags: SolveFlags;
  readonly settings: Settings;
  readonly log: Log;
  readonly signal: AbortSignal;
  readonly #asIpopt: boolean;
  /** Whether the run leaves a file, and so is worth finishing when no one reads the screen. */
  readonly #leavesFiles: boolean;
  readonly #interrupts: Interrupts = new Interrupts();
  readonly #pool: Pool | undefined;
  #linearSolver: LinearSolverFactory | undefined;
  #memoryWatch: MemoryWatch | undefined;
  #dismissSentinel: (() => void) | undefined;
  #hasEarlyThreads: boolean = false;
  #lastProgress: number = performance.now();

  private constructor(request: Request, pool: Pool | undefined) {
    this.#asIpopt = request.asIpopt ?? false;
    this.#pool = pool;
    this.flags = request.flags;
    this.signal = this.#interrupts.controller.signal;
    const { encoding } = request.flags;
    this.settings = readSettings(
      request.words.concat(encoding === undefined ? [] : `encoding=${encoding}`),
      this.#asIpopt,
    );
    const { output_file, option_file_name, threads } = this.settings.command;
    if (pool && threads) throw new OptionError('Give either --mpi or threads, not both: each rank has one thread.');
    const results = typeof request.outputs === 'function' ? request.outputs(this.settings.command) : request.outputs;
    const outputs = results.concat(output_file || [], request.flags.checkpoint ?? []);
    const { checkpoint, resume } = request.flags;
    if (resume !== undefined)
      checkOutputs(
        outputs.filter((path) => path !== checkpoint),
        [resume],
      );
    checkOutputs(outputs, request.inputs.concat(option_file_name || []));
    this.#leavesFiles = outputs.length > 0 || Boolean(request.flags.dumpKkt);
    this.log = new Log(this.settings.command, request.flags.json ? printError : print);
  }

  get #memory(): MemoryWatch {
    this.#memoryWatch ??= new MemoryWatch();
    return this.#memoryWatch;
  }

  /** Under MPI, only rank 0 runs `work`. */
  static async run(request: Request, work: (session: Session) => Promise<number>): Promise<number> {
    const pool = request.flags.mpi ? await (await import('@optigraph/mpi')).createMpiPool() : undefined;
    let session: Session | undefined;
    try {
      session = new Session(request, pool);
      session.#linearSolver = await chooseLinearSolver(request.flags, session.settings.command.linear_solver);
      if (session.#asIpopt) session.log.note(ipoptGreeting(session.#linearSolver.name));
      else if (!session.settings.command.sb) session.log.note(`This is ${banner()}.`);
      for (const note of session.settings.notes) session.log.note(note);
      if (pool) session.log.note(`MPI ranks: ${pool.size}, through ${pool.library}`);
      if (pool?.size === 1) warn('There is only one MPI rank. Launch more with mpiexec -n N optigraph ….');
      session.#interrupts.listen();
      if (!request.inputs.some(isSmallNl)) {
        session.#memory.check();
        session.#guardMemory();
      }
      return await work(session);
    } finally {
      if (session) session.#close();
      await pool?.dispose();
    }
  }

  /** Lets threads start while a large file is read. The solve decides whether to use them. */
  expectThreadsFor(path: string): void {
    const threads = this.#pool ? 1 : (this.flags.threads ?? this.settings.command.threads ?? Infinity);
    const count = Math.min(threads - 1, Math.floor(sizeOf(path) / bytesPerEarlyThread));
    this.#hasEarlyThreads = count > 0;
    if (this.#hasEarlyThreads) startThreadsEarly(count);
  }

  /** Shows how far a build has come, about once a second. */
  progress(done: number, total: number): void {
    this.#memory.checkBuild(done / total);
    this.#memory.check();
    if (performance.now() - this.#lastProgress < 1000) return;
    this.#lastProgress = performance.now();
    this.log.note(`Building the model: ${Math.floor((100 * done) / total)}%`);
  }

  /** Time limits count from the start of the process, as the caller's clock does. */
  solveOptions(): SolveOptions {
    const { method, command } = this.settings;
    const limit = Math.min(method.maxSeconds ?? Infinity, command.max_cpu_time ?? Infinity);
    return {
      ...method,
      maxSeconds: Math.max(0, limit - process.uptime()),
      linearSolver: this.#linearSolver,
      threads: this.flags.threads ?? command.threads,
      pool: this.#pool,
      signal: this.signal,
    };
  }

  async solve(nlp: Nlp): Promise<Solution> {
    const test = this.settings.command.derivative_test ?? 'none';
    if (this.flags.checkDerivatives || test !== 'none') await this.#checkDerivatives(nlp);
    if (this.settings.reversed) Object.assign(nlp, { maximize: !nlp.maximize });
    const relaxIntegrality = this.#relaxes(nlp);
    const searches = !relaxIntegrality && isDiscrete(nlp);
    const ipoptLog = this.#asIpopt && !searches ? new IpoptLog(this.log, nlp) : undefined;
    const tiering = searches ? new SearchTiering() : undefined;
    const log = (line: string): void => {
      tiering?.hear(line);
      // Ipopt's clients take a line that starts with a digit for an iteration, which a row of the search is not.
      (ipoptLog ?? this.log).solverLine(this.#asIpopt && searches ? line.replace(/^ ?(?= *\d)/, '|') : line);
      this.#keepWatch();
    };
    const solution = await solve(nlp, {
      ...(ipoptLog && ipoptDefaults),
      ...this.solveOptions(),
      ...this.#checkpointOptions(),
      relaxIntegrality,
      log,
    });
    await ipoptLog?.finish(solution, this.settings.command);
    activity.solved = (tiering?.restore() ?? true) && solution.status === 'optimal';
    return solution;
  }

  /** Whether nothing that was asked for needs the whole model, or its whole matrix, in one place. */
  get allowsBlocks(): boolean {
    const { flags, settings } = this;
    const { linear_solver = 'auto', derivative_test = 'none' } = settings.command;
    return (
      ['auto', 'schur'].includes(flags.linearSolver ?? linear_solver) &&
      !(flags.report || flags.dumpKkt || flags.checkDerivatives || flags.writeNl !== undefined) &&
      derivative_test === 'none' &&
      settings.method.hessian !== 'limited-memory'
    );
  }

  async solveBlocks(model: BlockModel): Promise<BlockResult> {
    const log = (line: string): void => {
      this.log.solverLine(line);
      this.#keepWatch();
    };
    const linearSolver = await chooseBlockSolver(this.flags);
    const result = await solve(model, { ...this.solveOptions(), ...this.#checkpointOptions(), linearSolver, log });
    activity.solved = result.status === 'optimal';
    return result;
  }

  #checkpointOptions(): CheckpointOptions {
    const { checkpoint, checkpointSeconds, resume } = this.flags;
    return { checkpoint, checkpointSeconds, resume };
  }

  #keepWatch(): void {
    if (process.uptime() > glanceSeconds) this.#memory.check();
    if (process.uptime() > briefSeconds) this.#guardMemory();
    if (!this.#leavesFiles && outputClosed()) this.#interrupts.controller.abort();
  }

  /** Pyomo's own algorithms count on Ipopt to give the relaxation. */
  #relaxes(nlp: Nlp): boolean {
    const { relaxIntegrality } = this.settings.method;
    if (relaxIntegrality === undefined && this.#asIpopt && isDiscrete(nlp)) {
      warn('As in Ipopt, integrality and special ordered sets are ignored. To honour them, add relax_integrality=no.');
    }
    return relaxIntegrality ?? this.#asIpopt;
  }

  async #checkDerivatives(nlp: Nlp): Promise<void> {
    this.log.note(`Checking derivatives, by ${2 * nlp.variableCount} evaluations of the model.`);
    // The check never yields, so a handler would make it deaf to Ctrl-C.
    this.#interrupts.ignore();
    const mismatches = await checkDerivatives(nlp);
    this.#interrupts.listen();
    for (const { message } of mismatches) warn(message);
    this.log.note(`Derivatives that differ from finite differences: ${mismatches.length}`);
  }

  /** Not under MPI, where a launcher reports a death, and some networks do not survive a fork. */
  #guardMemory(): void {
    if (!this.#pool) this.#dismissSentinel ??= postSentinel();
  }

  #close(): void {
    if (this.#hasEarlyThreads) startThreadsEarly(0);
    this.#dismissSentinel?.();
    this.#interrupts.ignore();
    this.log.close();
  }
}
