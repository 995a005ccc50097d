import { serialize } from 'node:v8';
import { ResourceError } from '@optigraph/core';

/** A serialized call or reply, and the rank that it goes to or came from. */
export interface Parcel {
  readonly peer: number;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** From a rank's main thread to its courier. */
export type Order = Parcel | 'stop';

export interface Membership {
  readonly rank: number;
  readonly size: number;
}

/** From the courier to the main thread. */
export type Notice =
  | ({ readonly kind: 'joined' } & Membership)
  | ({ readonly kind: 'parcel' } & Parcel)
  | { readonly kind: 'failed'; readonly message: string };

export interface CourierData {
  readonly library: string | undefined;
  readonly timeoutSeconds: number;
  /** Counts the rings, by which the main thread tells of an order or that it has fallen idle. */
  readonly doorbell: Int32Array;
  /** The count of rings up to which the courier has handed all orders to MPI. */
  readonly served: Int32Array;
  /** 1 from a message, in or out, until the main thread's event loop turns again. */
  readonly busy: Int32Array;
  /** Becomes 1 when the courier has ended. */
  readonly done: Int32Array;
}

/** MPI counts a message's bytes in an `int`. */
const maxMessageBytes: number = 2 ** 31 - 1;

export function encode(message: unknown, limit: number = maxMessageBytes): Uint8Array<ArrayBuffer> {
  const bytes = serialize(message);
  if (bytes.length <= limit) return bytes;
  throw new ResourceError(
    `A message of ${bytes.length} bytes exceeds MPI's limit of ${limit}. Use more ranks or smaller blocks.`,
  );
}
