import type { LinearSolver, LinearSolverFactory, Peers } from '@optigraph/core';
import { BlockPeer } from './block-peer.js';
import { RootPeer } from './root-peer.js';

/**
 * Schur decomposition of a matrix that nobody holds. Each of the `peers` has a solver of its own, and all make the same
 * calls. The matrix and the right-hand side are the sums of theirs, which overlap in the unknowns of the hint `shared`.
 * Each gets the inertia as if the whole matrix's excess of negative eigenvalues were its own.
 * `copiesValues` promises that the block solver has done with the values when `factorize` returns, as `ldl` has.
 */
export function schurAmongPeers(
  peers: Peers,
  blockSolver: LinearSolverFactory,
  copiesValues: boolean = false,
): LinearSolverFactory {
  return {
    name: 'schur',
    create: (): LinearSolver =>
      peers.block < 0 ? new RootPeer(peers, blockSolver) : new BlockPeer(peers, blockSolver, copiesValues),
  };
}
