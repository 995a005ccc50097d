import { ModelError } from '@optigraph/core';
import type { Bus, PowerNetwork } from './network.js';

/** The sets of buses that branches join. */
export function findIslands({ buses, branches }: PowerNetwork): Bus[][] {
  const adjacent = new Map(buses.map((bus): [number, number[]] => [bus.id, []]));
  for (const { from, to } of branches) {
    adjacent.get(from)?.push(to);
    adjacent.get(to)?.push(from);
  }
  const islandOf = new Map<number, Bus[]>();
  const islands: Bus[][] = [];
  for (const bus of buses) {
    if (!islandOf.has(bus.id)) {
      const island: Bus[] = [];
      const reached = new Set([bus.id]);
      for (const id of reached) {
        islandOf.set(id, island);
        for (const next of adjacent.get(id) ?? []) reached.add(next);
      }
      islands.push(island);
    }
    islandOf.get(bus.id)?.push(bus);
  }
  return islands;
}

/**
 * Leaves out the islands with neither load nor generation, and gives a reference at angle 0 to each that lacks one. Only
 * differences of angles enter the model, so the choice does not change the optimum.
 */
export function energize(network: PowerNetwork): PowerNetwork {
  const supplied = new Set(network.generators.map((generator) => generator.bus));
  const kept = new Map<number, Bus>();
  for (const island of findIslands(network)) {
    if (!island.some((bus) => supplied.has(bus.id))) {
      const loaded = island.find((bus) => bus.activeDemand !== 0 || bus.reactiveDemand !== 0);
      if (!loaded) continue;
      throw new ModelError(
        `Bus ${loaded.id} has a load, but no branch in service leads from it to a generator. Give it type 4 to leave it out.`,
      );
    }
    for (const bus of island) kept.set(bus.id, bus);
    if (island.every((bus) => bus.referenceAngle === undefined))
      kept.set(island[0].id, { ...island[0], referenceAngle: 0 });
  }
  return {
    ...network,
    buses: network.buses.flatMap((bus) => kept.get(bus.id) ?? []),
    branches: network.branches.filter((branch) => kept.has(branch.from)),
  };
}
