import { closestName, ModelError, OptiGraphError } from '@optigraph/core';
import { chunksOfParts, type Result, type SolutionPart } from '@optigraph/graph';
import type { BlockValues } from './block.js';
import type { Team } from './team.js';

/** One block's part of a solution, as fetched from its worker. Names are full ones, or lack the block's in front. */
export interface FetchedBlock extends BlockValues {
  readonly name: string;
  /** The block's own objective, in its own sense. */
  readonly objective: number;
  /** What the function that the builder returned makes of the block's result. */
  readonly outputs: unknown;
  /** The value of a variable, or of a constraint's body. */
  value(name: string): number;
  /** The dual of a constraint. */
  dual(name: string): number;
}

/**
 * The result of a model with declared blocks. Status, objective and violations are those of the whole model. Handles
 * and arrays reach the first stage, and the blocks' values stay on their workers until `dispose`.
 */
export interface BlockResult extends Omit<Result, 'toCsv' | 'toJson'> {
  /** Of the whole model. */
  readonly variableCount: number;
  readonly constraintCount: number;
  /** The time before the solve began. */
  readonly buildSeconds: number;
  /** Seconds of work, without waiting: what only worker 0 does, and that of all blocks together. */
  readonly busySeconds: { readonly root: number; readonly blocks: number };
  /** Fetches a block by its name or its place in the declaration. */
  block(block: string | number): Promise<FetchedBlock>;
  /** Fetches the value of a block's variable or constraint by its full name, such as `dry.tank.level[3]`. */
  fetch(name: string): Promise<number>;
  /** All values and duals as `csvChunks` writes them, fetched one block at a time. */
  csvChunks(): AsyncGenerator<string>;
  /** The same as JSON. */
  jsonChunks(): AsyncGenerator<string>;
  /** Frees the blocks, and ends the threads that the solve started. */
  dispose(): Promise<void>;
}

function advice(name: string, known: readonly string[]): string {
  const closest = closestName(name, known);
  return closest ? ` Did you mean "${closest}"?` : '';
}

function readable(block: string, values: BlockValues): Pick<FetchedBlock, 'value' | 'dual'> {
  const { variableNames, constraintNames, x, constraintValues, duals } = values;
  const reader = (kind: string, lists: [readonly string[], Float64Array][]): ((name: string) => number) => {
    let known: Map<string, number> | undefined;
    return (name: string): number => {
      known ??= new Map(
        lists.flatMap(([names, numbers]) => names.map((each, k) => [each, numbers[k]] as const)).reverse(),
      );
      const value = known.get(`${block}.${name}`) ?? known.get(name);
      if (value !== undefined) return value;
      const full = String(name).startsWith(`${block}.`) ? name : `${block}.${name}`;
      throw new ModelError(`Block "${block}" has no ${kind} "${name}".${advice(full, [...known.keys()])}`);
    };
  };
  return {
    value: reader('variable or constraint', [
      [variableNames, x],
      [constraintNames, constraintValues],
    ]),
    dual: reader('constraint', [[constraintNames, duals]]),
  };
}

export function createBlockResult(
  root: Result,
  names: readonly string[],
  team: Team,
  totals: Pick<BlockResult, 'variableCount' | 'constraintCount' | 'buildSeconds' | 'busySeconds'>,
): BlockResult {
  let disposal: Promise<void> | undefined;
  const ask = async <Answer>(index: number, method: string): Promise<Answer> => {
    if (disposal) throw new OptiGraphError('This result has been disposed of, and its blocks with it.');
    return team.call<Answer>(index, method);
  };
  async function* parts(): AsyncGenerator<SolutionPart> {
    yield root;
    for (let index = 0; index < names.length; index++) {
      const values = await ask<BlockValues>(index, 'values');
      yield {
        ...values,
        variableName: (j) => values.variableNames[j],
        constraintName: (i) => values.constraintNames[i],
      };
    }
  }
  async function block(wanted: string | number): Promise<FetchedBlock> {
    const index = typeof wanted === 'number' ? wanted : names.indexOf(wanted);
    const name = names[index];
    if (name === undefined)
      throw new ModelError(
        `There is no block ${JSON.stringify(wanted)}.${typeof wanted === 'string' ? advice(wanted, names) : ''}`,
      );
    const values = await ask<BlockValues>(index, 'values');
    const summary = await ask<Pick<FetchedBlock, 'objective' | 'outputs'>>(index, 'summary');
    return { name, ...values, ...summary, ...readable(name, values) };
  }
  const { toCsv: _csv, toJson: _json, ...firstStage } = root;
  return Object.freeze({
    ...firstStage,
    ...totals,
    block,
    async fetch(name: string): Promise<number> {
      const [owner] = names.filter((each) => String(name).startsWith(`${each}.`)).sort((a, b) => b.length - a.length);
      if (owner === undefined) throw new ModelError(`"${name}" does not begin with the name of a block.`);
      return readable(owner, await ask(names.indexOf(owner), 'values')).value(name);
    },
    csvChunks: () => chunksOfParts('csv', root, parts),
    jsonChunks: () => chunksOfParts('json', root, parts),
    dispose(): Promise<void> {
      disposal ??= team.dispose();
      return disposal;
    },
  });
}
