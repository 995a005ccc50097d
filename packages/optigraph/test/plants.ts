import { createLinkedPool, createServer } from '@optigraph/pool/transport';
import { declareBlocks, OptiGraph } from 'optigraph';
import buildPlant from './fixtures/plant.js';

export const builder = new URL('./fixtures/plant.js', import.meta.url);

export const plants = (...twists) =>
  twists.map((twist, k) => ({ name: `s${k}`, data: { demand: 4 + k, price: 20 + k, twist } }));

function firstStage(fixed) {
  const graph = new OptiGraph('plants');
  const node = graph.addNode('design');
  const size = node.addVariables('size', 2, { lower: 0, upper: 20 });
  const spent = node.addVariable('spent', { upper: 30 });
  node.subjectTo`${spent} == 3 * ${size[0]} + 2 * ${size[1]} + 0.1 * ${size[0]}^2`.named('budget');
  node.minimize(spent);
  if (fixed) size[1].fix(1.25);
  return { graph, size };
}

export function declared(blocks, fixed = false) {
  const { graph, size } = firstStage(fixed);
  return { model: declareBlocks(graph, { builder, shared: { size }, blocks }), size };
}

/** The same model as one graph. The builder's links reach outside its subgraph, so they go to the root. */
export function whole(blocks, fixed = false) {
  const { graph, size } = firstStage(fixed);
  for (const { name, data } of blocks) {
    const subgraph = graph.addSubgraph(name);
    const [link, minimize] = [graph.link.bind(graph), graph.minimize.bind(graph)];
    buildPlant({ addNode: (node) => subgraph.addNode(node), link, minimize }, { size }, data);
  }
  return { graph, size };
}

/** Many workers for the price of none: they live in this thread, and get copies of their messages. */
export function poolInThread(size) {
  return createLinkedPool(size, false, (_, listener) => {
    const later = (receive) => (message) => void setImmediate(receive, structuredClone(message));
    const server = createServer(later(listener.receive));
    return { send: later(server.receive), close: async () => server.close() };
  });
}
