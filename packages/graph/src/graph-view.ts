import type { Expression } from '@optigraph/autodiff';
import { type AdjacencyGraph, type Hypergraph, ModelError, OptionError } from '@optigraph/core';
import { CompiledGraph } from './compile/compiled-graph.js';
import { show } from './handles/checks.js';
import { Constraint } from './handles/constraint.js';
import { Parameter } from './handles/parameter.js';
import { Variable } from './handles/variable.js';
import { NodeView } from './node-view.js';
import type { Kind, Model } from './storage/model.js';
import { aggregate } from './structure/aggregation.js';
import { arrange } from './structure/arrangement.js';
import { objectiveOf } from './structure/objective.js';
import { type PartitionLevel, planPartition } from './structure/partition.js';
import { allNodes, itemsOf, ownItemsOf, type Structure, walk } from './structure/structure.js';
import { count, type GraphCounts, summarize } from './structure/summary.js';
import { bipartiteGraph, cliqueGraph } from './topology/projections.js';
import { listAt, Topology } from './topology/topology.js';

/** A hyperedge: the links of one graph that join the same nodes. */
export interface Edge<Node extends NodeView = NodeView> {
  readonly graph: GraphView<Node>;
  readonly nodes: readonly Node[];
  readonly constraints: readonly Constraint[];
}

/** A graph as integers, with the maps back. Vertex i is `nodes[i]`, in the order of `allNodes()`. */
export interface Projection<Graph, Node extends NodeView = NodeView> {
  readonly graph: Graph;
  readonly nodes: readonly Node[];
  /** Edge e of the hypergraph, which is vertex `nodes.length + e` of the bipartite graph. */
  readonly edges: readonly Edge<Node>[];
  /** A node's vertex, or −1. */
  indexOf(node: Node): number;
}

/** One node, several, or all those of a graph. */
export type NodeSelection<Node extends NodeView = NodeView> = Node | Iterable<Node> | GraphView<Node>;

interface Connections<Node extends NodeView> {
  readonly topology: Topology;
  edge(index: number): Edge<Node>;
}

function checkSteps(name: string, value: number): number {
  if (value === Infinity || (Number.isInteger(value) && value >= 0)) return value;
  throw new OptionError(`The ${name} must be a whole number from 0, not ${show(value)}.`);
}

function viewOf<Node extends NodeView>(structure: Structure): GraphView<Node> {
  return (structure.view ?? new GraphView(structure)) as GraphView<Node>;
}

/**
 * What can be asked of any graph: an `OptiGraph`, or a partition, aggregation or part of one. These share the
 * original's handles and follow its edits. `local…` queries cover this level, and `all…` its subgraphs too.
 */
export class GraphView<Node extends NodeView = NodeView> {
  readonly #structure: Structure;
  #connections?: Connections<Node>;

  /** @internal */
  constructor(structure: Structure) {
    this.#structure = structure;
    structure.view = this;
  }

  /** The name within its parent. */
  get name(): string {
    return this.#structure.name;
  }

  /** The nodes of this level. */
  localNodes(): Node[] {
    return this.#structure.nodes().slice() as Node[];
  }

  /** The nodes of this level, then all those of each subgraph in turn. */
  allNodes(): Node[] {
    return allNodes(this.#structure) as Node[];
  }

  /** The subgraphs directly beneath. */
  localSubgraphs(): this[] {
    return this.#structure.children().map((child) => viewOf(child) as this);
  }

  /** The subgraphs at any depth, each before its own. */
  allSubgraphs(): this[] {
    return this.#levels()
      .slice(1)
      .map((level) => viewOf(level) as this);
  }

  /** The variables of the local nodes. */
  localVariables(): Variable[] {
    return this.#handles(Variable, itemsOf([this.#structure], 'variables'));
  }

  /** The variables of all nodes. */
  allVariables(): Variable[] {
    return this.#handles(Variable, this.#all('variables'));
  }

  /** The parameters of this level and its nodes. */
  localParameters(): Parameter[] {
    return this.#handles(Parameter, itemsOf([this.#structure], 'parameters'));
  }

  /** The parameters of all levels and nodes. */
  allParameters(): Parameter[] {
    return this.#handles(Parameter, this.#all('parameters'));
  }

  /** The constraints of the local nodes, then the local links. */
  localConstraints(): Constraint[] {
    return this.#handles(Constraint, itemsOf([this.#structure], 'rows'));
  }

  /** The constraints of all nodes, and all links. */
  allConstraints(): Constraint[] {
    return this.#handles(Constraint, this.#all('rows'));
  }

  /** The links of this level. */
  localLinks(): Constraint[] {
    return this.#handles(Constraint, ownItemsOf([this.#structure], 'rows'));
  }

  /** The links of all levels. */
  allLinks(): Constraint[] {
    return this.#handles(Constraint, ownItemsOf(this.#levels(), 'rows'));
  }

  /** The edges of this level's links. */
  localEdges(): Edge<Node>[] {
    const { topology, edge } = this.#connect();
    return topology.edgeLevels.flatMap((level, index) => (level === this.#structure ? [edge(index)] : []));
  }

  /** The edges of all levels. */
  allEdges(): Edge<Node>[] {
    const { topology, edge } = this.#connect();
    return topology.edgeLevels.map((_, index) => edge(index));
  }

  /** The function that a solve of this graph optimizes: the terms of all its nodes and levels together. */
  objective(): Expression {
    return objectiveOf(this.#structure.model, this.#all('terms'));
  }

  /** For each of `allNodes()`, the position in `localSubgraphs()` of the subgraph that holds it, or −1. */
  membership(): Int32Array {
    const inSubgraphs = this.#structure.children().flatMap((child, i) => allNodes(child).map(() => i));
    return Int32Array.from([...this.#structure.nodes().map(() => -1), ...inSubgraphs]);
  }

  /** How much the graph holds. */
  counts(): GraphCounts {
    return count(this.#structure);
  }

  /** A table of the counts of the graph and its first subgraphs. */
  summary(): string {
    return summarize(this.#structure);
  }

  /** Nodes as vertices, weighted by their variables (at least 1), and edges weighted by their links. */
  hypergraph(): Projection<Hypergraph, Node> {
    return this.#project((topology) => topology.hypergraph());
  }

  /** An ordinary graph that joins any two nodes of an edge, weighted by the links that they share. */
  cliqueGraph(): Projection<AdjacencyGraph, Node> {
    return this.#project(cliqueGraph);
  }

  /** An ordinary graph with a vertex for each node, then one for each edge, joined to its nodes. */
  bipartiteGraph(): Projection<AdjacencyGraph, Node> {
    return this.#project(bipartiteGraph);
  }

  /** The edges that join some of these nodes to others. */
  incidentEdges(nodes: NodeSelection<Node>): Edge<Node>[] {
    const { topology, edge } = this.#connect();
    return topology.edgesAt(this.#select(nodes), false).map(edge);
  }

  /** The edges that lie wholly among these nodes. */
  inducedEdges(nodes: NodeSelection<Node>): Edge<Node>[] {
    const { topology, edge } = this.#connect();
    return topology.edgesAt(this.#select(nodes), true).map(edge);
  }

  /** These nodes and all within `distance` edges of them. */
  neighborhood(nodes: NodeSelection<Node>, distance: number = 1): Node[] {
    const { topology } = this.#connect();
    const vertices = topology.neighborhood(this.#select(nodes), checkSteps('distance', distance));
    return vertices.map((vertex) => topology.nodes[vertex] as Node);
  }

  /** A flat graph of these nodes, with the links and the graphs' objective terms that use no others. */
  induce(nodes: NodeSelection<Node>): GraphView<Node> {
    return this.expand(nodes, 0);
  }

  /** The graph that the `neighborhood` of these nodes induces. */
  expand(nodes: NodeSelection<Node>, distance: number = 1): GraphView<Node> {
    const groups = new Map(this.neighborhood(nodes, distance).map((node) => [node, 0]));
    const name = nodes instanceof GraphView ? nodes.name : this.name;
    return viewOf(arrange(this.#structure, { names: [name], parents: [-1], groups, keepsOthers: false }));
  }

  /**
   * The same problem with the parts as its subgraphs. Each further argument splits the parts again. Links and the
   * graphs' objective terms go to the smallest subgraph that holds their variables. This graph stays as it is.
   */
  partition(...levels: PartitionLevel[]): GraphView<Node> {
    const project = (): Required<Hypergraph> => this.#connect().topology.hypergraph();
    return viewOf(arrange(this.#structure, planPartition(this.name, this.allNodes(), levels, project)));
  }

  /** The same problem with each graph at `depth` as one node: 0 is this graph, 1 its subgraphs, and so on. */
  aggregate(depth: number = 0): GraphView {
    return viewOf(aggregate(this.#structure, checkSteps('depth', depth)));
  }

  /** The graph as a nonlinear program, as it is now. */
  compile(): CompiledGraph {
    return new CompiledGraph(this.#structure);
  }

  /** The `name`. */
  toString(): string {
    return this.name;
  }

  #levels(): Structure[] {
    return walk(this.#structure).levels;
  }

  #all(kind: Kind): number[] {
    return itemsOf(this.#levels(), kind);
  }

  #handles<T>(Handle: new (model: Model, index: number) => T, indices: readonly number[]): T[] {
    const { model } = this.#structure;
    return indices.map((index) => new Handle(model, index));
  }

  #select(nodes: NodeSelection<Node>): Set<number> {
    const list = nodes instanceof GraphView ? nodes.allNodes() : nodes instanceof NodeView ? [nodes] : nodes;
    if (typeof list?.[Symbol.iterator] === 'function') return this.#connect().topology.vertices(list);
    throw new ModelError(`Expected a node, a list of nodes or a subgraph of "${this.name}", not ${show(nodes)}.`);
  }

  #connect(): Connections<Node> {
    if (this.#connections?.topology.revision === this.#structure.model.revision) return this.#connections;
    const topology = new Topology(this.#structure);
    const edges = new Map<number, Edge<Node>>();
    const edge = (index: number): Edge<Node> => {
      const found = edges.get(index) ?? {
        graph: viewOf<Node>(topology.edgeLevels[index]),
        nodes: Array.from(listAt(topology.pins, index), (vertex) => topology.nodes[vertex] as Node),
        constraints: Array.from(listAt(topology.links, index), (row) => new Constraint(topology.model, row)),
      };
      edges.set(index, found);
      return found;
    };
    this.#connections = { topology, edge };
    return this.#connections;
  }

  #project<Graph>(project: (topology: Topology) => Graph): Projection<Graph, Node> {
    const { topology, edge } = this.#connect();
    let edges: Edge<Node>[] | undefined;
    return {
      graph: project(topology),
      nodes: topology.nodes.slice() as Node[],
      get edges(): Edge<Node>[] {
        edges ??= topology.edgeLevels.map((_, index) => edge(index));
        return edges;
      },
      indexOf: (node: Node): number => topology.indexOf(node),
    };
  }
}
