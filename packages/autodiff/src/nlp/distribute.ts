import { ModelError, type Nlp, type Pool } from '@optigraph/core';
import { Order } from '../program/piece.js';
import { type Member, type Task, takesPart } from '../program/team.js';
import type { Callbacks } from './callbacks.js';
import type { Machine } from './machine.js';
import { type Assignment, MessageTransport, SharedTransport, sharedArray, type Transport } from './transport.js';

/** An `Nlp` that is evaluated on a pool. Arrays on a `SharedArrayBuffer` reach threads without being copied. */
export interface DistributedNlp extends Nlp {
  /** Frees what the workers hold. The pool stays open. */
  dispose(): Promise<void>;
}

/** A machine's functions on a pool. */
export interface Distribution {
  readonly callbacks: Callbacks;
  dispose(): Promise<void>;
}

/** Less than this is done sooner than a worker wakes up and answers. */
const leastWorkPerWorker = 60_000;
/** Pieces to a message, which keeps the copies in flight small. */
const parcelsPerMessage = 16;

/** Deals out runs of consecutive pieces of about equal work. The first run is the calling thread's. */
function deal(members: readonly Member[], workerCount: number): Member[][] {
  const hands = Array.from({ length: workerCount }, (): Member[] => []);
  for (const inObjective of [true, false]) {
    const part = members.filter((member) => member.inObjective === inObjective);
    const total = part.reduce((sum, { piece }) => sum + piece.work, 0);
    const used = Math.max(1, Math.min(workerCount, part.length, Math.floor(total / leastWorkPerWorker)));
    let dealt = 0;
    for (const member of part) {
      const portable = member.shapes.every((shape) => shape.tokens ?? shape.pieces);
      hands[portable ? Math.floor((used * (dealt + member.piece.work / 2)) / total) : 0].push(member);
      dealt += member.piece.work;
    }
  }
  return hands;
}

/** Like `Promise.all`, but fails only once all have settled, so that nothing is still being written afterwards. */
async function allSettled(promises: Promise<unknown>[]): Promise<void> {
  for (const outcome of await Promise.allSettled(promises)) if (outcome.status === 'rejected') throw outcome.reason;
}

/** Undefined if all the work is best done in the calling thread. */
export async function distribute(machine: Machine, pool: Pool): Promise<Distribution | undefined> {
  const [local, ...hands] = deal(machine.members, pool.size);
  if (local.length === machine.members.length) return undefined;

  const transport: Transport = pool.sharesMemory ? new SharedTransport(machine) : new MessageTransport(machine);
  const assignments: Assignment[] = [];
  let disposed = false;
  const dispose = async (): Promise<void> => {
    disposed = true;
    await Promise.all(assignments.splice(0).map(({ remote }) => remote.dispose()));
  };
  const hire = async (members: Member[], index: number): Promise<void> => {
    if (members.length === 0) return;
    const remote = await pool.start(index + 1, new URL('./evaluation.worker.js', import.meta.url).href, machine.mode);
    const assignment = { remote, members };
    assignments.push(assignment);
    const parcels = transport.parcels(assignment);
    for (let k = 0; k < parcels.length; k += parcelsPerMessage)
      await remote.call('add', parcels.slice(k, k + parcelsPerMessage));
  };
  await allSettled(hands.map(hire)).catch(async (error: unknown) => {
    await dispose();
    throw error;
  });

  let sentVersion = -1;
  const run = async (task: Task, out: Float64Array): Promise<void> => {
    if (disposed) throw new ModelError('This distributed model has been disposed of.');
    machine.check(task, out);
    const parameters = sentVersion === machine.parameterVersion ? undefined : machine.parameterValues.slice();
    sentVersion = machine.parameterVersion;
    const busy = assignments.filter(({ members }) => parameters || members.some((member) => takesPart(member, task)));
    const answers = busy.length > 0 ? transport.send(busy, task, parameters, out) : [];
    await allSettled([...answers, Promise.resolve().then(() => machine.run(task, out, local))]);
  };

  const allocate = (length: number): Float64Array =>
    pool.sharesMemory ? sharedArray(length) : new Float64Array(length);
  const values = allocate(machine.sizeOf(Order.value, true));
  const slopes = allocate(machine.sizeOf(Order.jacobian, true));
  const callbacks: Callbacks = {
    async objective(x: Float64Array): Promise<number> {
      await run({ order: Order.value, ofObjective: true, x }, values);
      return machine.sumObjective(values);
    },
    async gradient(x: Float64Array, out: Float64Array): Promise<void> {
      await run({ order: Order.jacobian, ofObjective: true, x }, slopes);
      machine.sumGradient(out, slopes);
    },
    constraints: (x: Float64Array, out: Float64Array): Promise<void> =>
      run({ order: Order.value, ofObjective: false, x }, out),
    jacobian: (x: Float64Array, out: Float64Array): Promise<void> =>
      run({ order: Order.jacobian, ofObjective: false, x }, out),
    hessian:
      machine.program.hessian &&
      ((x: Float64Array, objectiveWeight: number, multipliers: Float64Array, out: Float64Array): Promise<void> =>
        run({ order: Order.hessian, ofObjective: false, x, objectiveWeight, multipliers }, out)),
  };
  return { callbacks, dispose };
}
