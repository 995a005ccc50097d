import type { Abi } from './library.js';

/** A send or receive that is under way. Its bytes belong to MPI until it is complete. */
export interface Transfer {
  readonly peer: number;
  readonly tag: number;
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly request: Uint8Array;
}

type Routine = (...args: unknown[]) => void;

/** The process has several threads, and only the one that joined calls MPI. Both interfaces count the levels up from 0. */
const threadFunneled: number = 1;
const anyTag: number = -1;

/** `MPI_COMM_WORLD`, through calls that never block. Only the thread that made it may use it. */
export class Communicator {
  readonly rank: number;
  readonly size: number;
  readonly #abi: Abi;
  readonly #send: Routine;
  readonly #receive: Routine;
  readonly #probe: Routine;
  readonly #count: Routine;
  readonly #test: Routine;
  readonly #result: Int32Array = new Int32Array(new ArrayBuffer(4));
  readonly #status: Int32Array = new Int32Array(new ArrayBuffer(64));

  constructor(abi: Abi) {
    this.#abi = abi;
    const { handle, world } = abi;
    this.#send = this.#bind('MPI_Isend', 'void *', 'int', handle, 'int', 'int', handle, 'void *');
    this.#receive = this.#bind('MPI_Irecv', 'void *', 'int', handle, 'int', 'int', handle, 'void *');
    this.#probe = this.#bind('MPI_Iprobe', 'int', 'int', handle, 'void *', 'void *');
    this.#count = this.#bind('MPI_Get_count', 'void *', handle, 'void *');
    this.#test = this.#bind('MPI_Test', 'void *', 'void *', 'void *');
    this.#bind('MPI_Init_thread', 'void *', 'void *', 'int', 'void *')(null, null, threadFunneled, this.#result);
    if (this.#result[0] < threadFunneled) {
      this.finalize();
      throw new Error(
        `${abi.name} grants only MPI_THREAD_SINGLE, and Node needs MPI_THREAD_FUNNELED since it always runs threads. ` +
          'Name a build with thread support in OPTIGRAPH_MPI_LIBRARY',
      );
    }
    this.#bind('MPI_Comm_set_errhandler', handle, handle)(world, abi.errorsReturn);
    this.#bind('MPI_Comm_rank', handle, 'void *')(world, this.#result);
    this.rank = this.#result[0];
    this.#bind('MPI_Comm_size', handle, 'void *')(world, this.#result);
    this.size = this.#result[0];
  }

  startSend(peer: number, tag: number, bytes: Uint8Array<ArrayBuffer>): Transfer {
    return this.#start(this.#send, peer, tag, bytes);
  }

  /** Starts to receive the next message that has arrived, if there is one. */
  startReceive(): Transfer | undefined {
    const { anySource, world, byte, sourceIndex } = this.#abi;
    // A probe looks before it makes progress, so it takes two to see a message that has only just come in.
    this.#result[0] = 0;
    for (let k = 0; k < 2 && !this.#result[0]; k++) this.#probe(anySource, anyTag, world, this.#result, this.#status);
    if (!this.#result[0]) return undefined;
    this.#count(this.#status, byte, this.#result);
    const bytes = new Uint8Array(new ArrayBuffer(this.#result[0]));
    return this.#start(this.#receive, this.#status[sourceIndex], this.#status[sourceIndex + 1], bytes);
  }

  isComplete({ request }: Transfer): boolean {
    this.#test(request, this.#result, this.#status);
    return this.#result[0] !== 0;
  }

  finalize(): void {
    this.#bind('MPI_Finalize')();
  }

  #start(routine: Routine, peer: number, tag: number, bytes: Uint8Array<ArrayBuffer>): Transfer {
    const request = new Uint8Array(new ArrayBuffer(8));
    routine(bytes, bytes.length, this.#abi.byte, peer, tag, this.#abi.world, request);
    return { peer, tag, bytes, request };
  }

  #bind(name: string, ...parameters: string[]): Routine {
    const routine = this.#abi.library.func(name, 'int', parameters);
    return (...args: unknown[]): void => {
      const code: number = routine(...args);
      if (code !== 0) throw new Error(`${name} returned error ${code}, as it does when a rank has died`);
    };
  }
}
