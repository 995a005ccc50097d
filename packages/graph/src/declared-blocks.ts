import { checkOptionNames, ModelError } from '@optigraph/core';
import type { Result } from './compile/result.js';
import { GraphView } from './graph-view.js';
import { show } from './handles/checks.js';
import { Variable } from './handles/variable.js';
import type { OptiGraph } from './opti-graph.js';
import { checkName } from './storage/names.js';

/** A variable, or arrays or objects of variables, nested to any depth. */
export type SharedVariables = Variable | readonly SharedVariables[] | { readonly [name: string]: SharedVariables };

/**
 * Fills the `graph` of one block. `shared` has the shape that was declared, and its variables can be used in the
 * graph's links and objective. It may return a function that picks plain data from the block's result: its `outputs`.
 */
export type BlockBuilder<Shared = never, Data = never> = (
  graph: OptiGraph,
  shared: Shared,
  data: Data,
) => BuiltBlock | Promise<BuiltBlock>;
// biome-ignore lint/suspicious/noConfusingVoidType: a builder need not have a return statement.
type BuiltBlock = ((result: Result) => unknown) | void;

/** What `declareBlocks` takes. */
export interface BlockDeclaration {
  /** The URL of a module whose default export is a `BlockBuilder`, such as `new URL('./scenario.js', import.meta.url)`. */
  readonly builder: URL | string;
  /** The variables of the graph that the blocks may use. At most 4,096. */
  readonly shared: SharedVariables;
  /** Each block's own name, and plain data for the builder. */
  readonly blocks: readonly { readonly name: string; readonly data?: unknown }[];
  /** Called as blocks are built. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** The matrix over the shared variables is dense, and every block has one. */
const MOST_SHARED = 4096;

/** `shared` with each variable replaced by its place in `places`, which grows as needed. */
function numbered(shared: unknown, places: Map<number, Variable>, numbers: Map<number, number>): unknown {
  if (shared instanceof Variable) {
    if (!numbers.has(shared.index)) numbers.set(shared.index, numbers.size);
    const place = numbers.get(shared.index) as number;
    if (places.get(place)?.equals(shared) === false)
      throw new ModelError(`The shared variable "${shared}" is of another graph.`);
    places.set(place, shared);
    return place;
  }
  if (Array.isArray(shared)) return shared.map((item) => numbered(item, places, numbers));
  if (shared && Object.getPrototypeOf(shared) === Object.prototype)
    return Object.fromEntries(Object.entries(shared).map(([key, item]) => [key, numbered(item, places, numbers)]));
  throw new ModelError(`"shared" must hold variables, in arrays or objects, and not ${show(shared)}.`);
}

/** A graph with subgraphs that are only declared. A solve builds each on the worker that owns it. */
export class BlockModel {
  /** The first stage: all that is no block. */
  readonly graph: GraphView;
  readonly builder: string;
  readonly blocks: BlockDeclaration['blocks'];
  /** Each shared variable once. */
  readonly shared: readonly Variable[];
  /** What was declared as `shared`, with places in the list above for variables. */
  readonly sharedShape: unknown;
  readonly onProgress: BlockDeclaration['onProgress'];

  /** @internal */
  constructor(graph: GraphView, declaration: BlockDeclaration) {
    if (!(graph instanceof GraphView)) throw new ModelError(`declareBlocks takes a graph, not ${show(graph)}.`);
    checkOptionNames('declareBlocks', declaration, ['builder', 'shared', 'blocks', 'onProgress']);
    const { builder, shared, blocks, onProgress } = declaration;
    if (!/^[a-z]{2,}:/i.test(String(builder))) {
      throw new ModelError(
        `"builder" must be a module's URL, such as new URL('./scenario.js', import.meta.url), not ${show(builder)}.`,
      );
    }
    if (!Array.isArray(blocks) || blocks.length === 0) throw new ModelError('"blocks" must list at least one block.');
    const names = new Set<string>();
    for (const block of blocks) {
      checkName(block?.name, 'block');
      checkOptionNames(`block "${block.name}"`, block, ['name', 'data']);
      if (names.has(block.name)) throw new ModelError(`Two blocks are named "${block.name}".`);
      names.add(block.name);
    }
    const places = new Map<number, Variable>();
    this.sharedShape = numbered(shared, places, new Map());
    if (places.size > MOST_SHARED)
      throw new ModelError(`Blocks can share at most ${MOST_SHARED} variables, not ${places.size}.`);
    this.graph = graph;
    this.builder = String(builder);
    this.blocks = [...blocks];
    this.shared = [...places.values()];
    this.onProgress = onProgress;
  }
}

/** Declares many subgraphs of `graph` without building them, for a model that is too large for one machine. */
export function declareBlocks(graph: GraphView, declaration: BlockDeclaration): BlockModel {
  return new BlockModel(graph, declaration);
}
