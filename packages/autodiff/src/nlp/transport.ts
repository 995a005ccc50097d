import type { Remote } from '@optigraph/core';
import { IntegerList } from '../lists.js';
import { Order } from '../program/piece.js';
import { type Member, stretchOf, type Task, takesPart } from '../program/team.js';
import type { Machine } from './machine.js';
import type { Parcel } from './share.js';

/** A worker and the pieces that it evaluates. */
export interface Assignment {
  readonly remote: Remote;
  readonly members: readonly Member[];
}

/** How points reach the workers and results come back. */
export interface Transport {
  /** The assignment's pieces, as its worker is to get them. */
  parcels(assignment: Assignment): Parcel[];
  /** Starts a task on the given workers. Each promise resolves once that worker's results are in `out`. */
  send(assignments: Assignment[], task: Task, parameters: Float64Array | undefined, out: Float64Array): Promise<void>[];
}

function parcelOf({ piece, shapes, offsets, inObjective }: Member): Parcel {
  return { piece, shapes: shapes.map(({ tokens, pieces }) => pieces ?? (tokens as Int32Array)), offsets, inObjective };
}

function isShared(array: Float64Array): boolean {
  return array.buffer instanceof SharedArrayBuffer;
}

export function sharedArray(length: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(8 * length));
}

/** Workers use the caller's arrays where those are in shared memory, and otherwise copies that are. */
export class SharedTransport implements Transport {
  private readonly x: Float64Array;
  private readonly multipliers: Float64Array;
  private readonly results: Float64Array;

  constructor(machine: Machine) {
    const sizes = [Order.value, Order.jacobian, Order.hessian].map((order) => machine.sizeOf(order, false));
    this.x = sharedArray(machine.variableCount);
    this.multipliers = sharedArray(sizes[Order.value]);
    this.results = sharedArray(Math.max(...sizes));
  }

  parcels({ members }: Assignment): Parcel[] {
    return members.map(parcelOf);
  }

  send(
    assignments: Assignment[],
    task: Task,
    parameters: Float64Array | undefined,
    out: Float64Array,
  ): Promise<void>[] {
    const share = (array: Float64Array, copy: Float64Array): Float64Array => {
      if (isShared(array)) return array;
      copy.set(array.length > copy.length ? array.subarray(0, copy.length) : array);
      return copy;
    };
    const multipliers = task.multipliers && share(task.multipliers, this.multipliers);
    const shared = { ...task, x: share(task.x, this.x), multipliers };
    const target = isShared(out) ? out : this.results;
    return assignments.map(async ({ remote, members }) => {
      await remote.call('run', shared, parameters, target);
      if (target === out) return;
      for (const member of members) {
        if (takesPart(member, task)) out.set(stretchOf(member, task.order, target), member.offsets[task.order]);
      }
    });
  }
}

/** What one worker needs and gives, without gaps. */
interface Packing {
  /** The index in x of each value that it gets. */
  readonly variables: Int32Array;
  readonly x: Float64Array;
  readonly multipliers: Float64Array;
  /** For each member. */
  readonly offsets: readonly number[][];
}

/** Each worker gets only the variables and multipliers that its pieces use. */
export class MessageTransport implements Transport {
  private readonly packings: Map<Assignment, Packing> = new Map();
  private readonly packedIndex: Int32Array;

  constructor(machine: Machine) {
    this.packedIndex = new Int32Array(machine.variableCount).fill(-1);
  }

  parcels(assignment: Assignment): Parcel[] {
    const { packedIndex } = this;
    const variables = new IntegerList();
    const pack = (source: number): number => {
      if (source < 0) return source;
      if (packedIndex[source] < 0) packedIndex[source] = variables.push(source);
      return packedIndex[source];
    };
    const objectiveSizes = [0, 0];
    const constraintSizes = [0, 0];
    let hessianSize = 0;
    const parcels = assignment.members.map((member) => {
      const { piece } = member;
      const sizes = member.inObjective ? objectiveSizes : constraintSizes;
      const offsets = [...sizes, hessianSize];
      for (const order of [Order.value, Order.jacobian]) sizes[order] += piece.sizes[order];
      hessianSize += piece.sizes[Order.hessian];
      return { ...parcelOf(member), piece: { ...piece, sources: piece.sources.map(pack) }, offsets };
    });
    for (let k = 0; k < variables.length; k++) packedIndex[variables.values[k]] = -1;
    this.packings.set(assignment, {
      variables: variables.toArray(),
      x: new Float64Array(variables.length),
      multipliers: new Float64Array(constraintSizes[Order.value]),
      offsets: parcels.map(({ offsets }) => offsets),
    });
    return parcels;
  }

  send(
    assignments: Assignment[],
    task: Task,
    parameters: Float64Array | undefined,
    out: Float64Array,
  ): Promise<void>[] {
    const { order } = task;
    return assignments.map(async (assignment) => {
      const { remote, members } = assignment;
      const { variables, x, multipliers, offsets } = this.packings.get(assignment) as Packing;
      for (let k = 0; k < variables.length; k++) x[k] = task.x[variables[k]];
      let size = 0;
      for (const [k, member] of members.entries()) {
        if (!takesPart(member, task)) continue;
        size += member.piece.sizes[order];
        if (!task.multipliers || member.inObjective) continue;
        multipliers.set(stretchOf(member, Order.value, task.multipliers), offsets[k][Order.value]);
      }
      const packed = { ...task, x, multipliers: task.multipliers && multipliers };
      const results = await remote.call<Float64Array>('run', packed, parameters, size);
      for (const [k, member] of members.entries()) {
        if (!takesPart(member, task)) continue;
        out.set(stretchOf({ ...member, offsets: offsets[k] }, order, results), member.offsets[order]);
      }
    });
  }
}
