/**
 * What a pool starts on each worker for declared blocks. It is no bundle of its own, as other workers' modules are,
 * since it must use the very classes that the user's builder imports.
 */
import type { Mailbox } from '@optigraph/core';
import { type Assignment, Host } from './blocks/host.js';

/** For the workers of a solve. It is not for users to call. */
export default function createHost(assignment: unknown, mailbox?: Mailbox): object {
  return new Host(assignment as Assignment, mailbox);
}
