import { type AdjacencyGraph, ParseError } from '@optigraph/core';
import { edgeChecksum, oneWayEdge } from './check.js';
import { NumberLines } from './number-lines.js';

/** Fills a graph from the lines of a METIS file. The constructor reads the header. */
class MetisReader {
  private readonly lines: NumberLines;
  private readonly headerLine: number;
  private readonly size: number;
  /** How many numbers, the vertex's size and its weight, come before the neighbours. */
  private readonly leading: number;
  private readonly starts: Int32Array;
  private readonly neighbors: Int32Array;
  private readonly vertexWeights: Int32Array | undefined;
  private readonly edgeWeights: Int32Array | undefined;
  private readonly vertexLines: Int32Array;
  private checksum = 0;

  constructor(lines: NumberLines) {
    let count = 0;
    while (count === 0) count = lines.next();
    if (count < 0) throw lines.error('the file holds no graph.');
    if (count < 2 || count > 4) throw lines.error('the header must be "vertices edges [format [weights]]".');
    const [size, edges, format = 0, weightCount = 1] = lines.numbers.subarray(0, count);
    if (!/^[01]{1,3}$/.test(String(format))) {
      throw lines.error(`the format must be up to three digits, each 0 or 1, not ${format}.`);
    }
    if (weightCount > 1) throw lines.error(`only one weight for each vertex can be balanced, not ${weightCount}.`);
    if (size > lines.bytes.length || 4 * edges > lines.bytes.length) {
      throw lines.error(`${size} vertices and ${edges} edges cannot fit in a file of this length.`);
    }
    this.lines = lines;
    this.headerLine = lines.line;
    this.size = size;
    this.starts = new Int32Array(size + 1);
    this.neighbors = new Int32Array(2 * edges);
    this.vertexWeights = format % 100 >= 10 ? new Int32Array(size) : undefined;
    this.edgeWeights = format % 10 === 1 ? new Int32Array(2 * edges) : undefined;
    this.leading = (format >= 100 ? 1 : 0) + (this.vertexWeights ? 1 : 0);
    this.vertexLines = new Int32Array(size);
  }

  read(): AdjacencyGraph {
    const { lines, size, starts, neighbors, vertexWeights, edgeWeights } = this;
    for (let v = 0; v < size; v++) this.readVertex(v);
    for (let count = 0; count >= 0; count = lines.next()) {
      if (count > 0)
        throw lines.error(`the header states ${size} vertices, but more follow. An empty line is a vertex.`);
    }
    const graph = { starts, neighbors, ...(vertexWeights && { vertexWeights }), ...(edgeWeights && { edgeWeights }) };
    if (this.checksum !== 0) {
      const [from, to] = oneWayEdge(graph);
      const missing = `vertex ${from + 1} lists ${to + 1}, but line ${this.vertexLines[to]} does not list ${from + 1}`;
      throw lines.error(`${missing}${edgeWeights ? ' with the same weight' : ''}.`, this.vertexLines[from]);
    }
    if (starts[size] < neighbors.length) {
      const message = `the header states ${neighbors.length / 2} edges, but the file has ${starts[size] / 2}.`;
      throw lines.error(message, this.headerLine);
    }
    return graph;
  }

  private readVertex(v: number): void {
    const { lines, leading, size, neighbors, vertexWeights, edgeWeights } = this;
    const count = lines.next();
    const { numbers } = lines;
    const step = edgeWeights ? 2 : 1;
    if (count < 0) throw lines.error(`the file ends before vertex ${v + 1} of ${size}.`);
    if (count < leading)
      throw lines.error(`vertex ${v + 1} lacks the size or weight that the header's format asks for.`);
    if (edgeWeights && (count - leading) & 1) throw lines.error(`the last edge of vertex ${v + 1} lacks its weight.`);
    if (vertexWeights) vertexWeights[v] = numbers[leading - 1];
    let end = this.starts[v];
    let { checksum } = this;
    for (let i = leading; i < count; i += step) {
      const u = numbers[i] - 1;
      if (u < 0 || u >= size) throw lines.error(`there is no vertex ${u + 1}: they are numbered 1 to ${size}.`);
      if (u === v) throw lines.error(`vertex ${v + 1} is its own neighbour.`);
      if (end === neighbors.length) throw lines.error(`the header states ${end / 2} edges, but the file has more.`);
      if (edgeWeights) edgeWeights[end] = numbers[i + 1];
      neighbors[end++] = u;
      checksum = (checksum + edgeChecksum(v, u, edgeWeights ? numbers[i + 1] : 1)) | 0;
    }
    this.checksum = checksum;
    this.starts[v + 1] = end;
    this.vertexLines[v] = lines.line;
  }
}

/**
 * Reads a graph in METIS's format, from text or from bytes in UTF-8 or UTF-16. The file's vertex 1 becomes vertex 0.
 * Vertex sizes are skipped. A fault gets a `ParseError` with its line.
 */
export function readMetisGraph(source: Uint8Array | string): AdjacencyGraph {
  if (typeof source !== 'string' && !ArrayBuffer.isView(source)) {
    throw new ParseError("readMetisGraph takes a file's contents, as a Uint8Array or a string.");
  }
  return new MetisReader(new NumberLines(source)).read();
}

/** The text of a `.part.K` file, as `gpmetis` writes it: each vertex's part on a line of its own. */
export function writeMetisPartition(membership: Int32Array): string {
  return membership.length === 0 ? '' : `${membership.join('\n')}\n`;
}
