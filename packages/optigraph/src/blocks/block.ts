import { isDiscrete, ModelError, type Nlp, type Solution } from '@optigraph/core';
import { type BlockBuilder, type CompiledGraph, OptiGraph, type Result, type Variable } from '@optigraph/graph';
import { plainNlp } from '../nlp-changes.js';

/** The shared variables, as plain data. */
export interface SharedData {
  readonly shape: unknown;
  readonly names: readonly string[];
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  readonly start: readonly number[];
}

/** One block's part of a solution, without its copies of the shared variables. */
export interface BlockValues
  extends Pick<Solution, 'x' | 'lowerBoundDuals' | 'upperBoundDuals' | 'constraintValues' | 'duals'> {
  /** Full names, which begin with the block's. */
  readonly variableNames: readonly string[];
  readonly constraintNames: readonly string[];
}

function filled(shape: unknown, copies: readonly Variable[]): unknown {
  if (typeof shape === 'number') return copies[shape];
  if (Array.isArray(shape)) return shape.map((item) => filled(item, copies));
  return Object.fromEntries(Object.entries(shape as object).map(([key, item]) => [key, filled(item, copies)]));
}

export function refuseIntegers(nlp: Nlp, name: string): void {
  if (!isDiscrete(nlp)) return;
  throw new ModelError(
    `"${name}" has integer variables or special ordered sets, which declared blocks cannot. Build the model as one graph, or set relaxIntegrality.`,
  );
}

/** A block on the worker that owns it. */
export class Block {
  readonly name: string;
  readonly graph: OptiGraph;
  readonly nlp: Nlp;
  /** The places of its copies of the shared variables. */
  readonly shared: Int32Array;
  solution?: Solution;
  private readonly compiled: CompiledGraph;
  private readonly pick?: (result: Result) => unknown;

  static async build(
    builder: BlockBuilder<unknown, unknown>,
    shared: SharedData,
    name: string,
    data: unknown,
  ): Promise<Block> {
    const { lower, upper, start, names } = shared;
    const graph = new OptiGraph().addSubgraph(name);
    const copies = graph.addNode('shared').addVariables('copy', names.length, { lower, upper, start });
    try {
      const pick = await builder(graph, filled(shared.shape, copies), data);
      const changed = copies.findIndex(
        (copy, k) => copy.lower !== lower[k] || copy.upper !== upper[k] || copy.start !== start[k],
      );
      if (changed >= 0)
        throw new ModelError(
          `It changed the bounds or the start of the shared variable "${names[changed]}". Add a link instead.`,
        );
      return new Block(graph, copies, names, typeof pick === 'function' ? pick : undefined);
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      const failure = new ModelError(`The builder failed on block "${name}": ${reason}`);
      if (error instanceof Error) failure.stack = `${failure.stack?.split('\n')[0]}\n${error.stack}`;
      throw failure;
    }
  }

  private constructor(graph: OptiGraph, copies: Variable[], names: readonly string[], pick: Block['pick']) {
    const compiled = (graph.parent as OptiGraph).compile();
    const shared = Int32Array.from(copies, (copy) => compiled.indexOf(copy));
    const nlp = plainNlp(compiled.nlp);
    const variableName = (j: number): string => names[shared.indexOf(j)] ?? (nlp.variableName?.(j) as string);
    this.name = graph.name;
    this.graph = graph;
    this.compiled = compiled;
    this.shared = shared;
    this.pick = pick;
    this.nlp = { ...nlp, blocks: undefined, variableName };
  }

  values(): BlockValues {
    const { x, lowerBoundDuals, upperBoundDuals, constraintValues, duals } = this.solution as Solution;
    const { nlp } = this.compiled;
    const copies = new Set(this.shared);
    const own = [...x.keys()].filter((j) => !copies.has(j));
    const ownOf = (values: Float64Array): Float64Array => Float64Array.from(own, (j) => values[j]);
    return {
      x: ownOf(x),
      lowerBoundDuals: ownOf(lowerBoundDuals),
      upperBoundDuals: ownOf(upperBoundDuals),
      constraintValues,
      duals,
      variableNames: own.map((j) => nlp.variableName?.(j) as string),
      constraintNames: Array.from(duals, (_, i) => nlp.constraintName?.(i) as string),
    };
  }

  async summary(): Promise<{ objective: number; outputs: unknown }> {
    const solution = this.solution as Solution;
    const objective = await this.nlp.objective(solution.x);
    return { objective, outputs: await this.pick?.(this.compiled.result({ ...solution, objective })) };
  }
}
