/** Coordinates of points, one array for each axis. */
export type Coordinates = [x: Float64Array, y: Float64Array];

const PIVOTS = 24;
const POWER_STEPS = 60;

/** The number of edges from `source` to each vertex. What it cannot reach lies just past the farthest that it can. */
function distancesFrom(source: number, adjacency: readonly number[][]): Float64Array {
  const distances = new Float64Array(adjacency.length).fill(-1);
  const queue = [source];
  distances[source] = 0;
  for (const v of queue) {
    for (const u of adjacency[v]) {
      if (distances[u] >= 0) continue;
      distances[u] = distances[v] + 1;
      queue.push(u);
    }
  }
  const beyond = distances[queue[queue.length - 1]] + 2;
  return distances.map((distance) => (distance < 0 ? beyond : distance));
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Squared distances to pivots that lie far apart, less the means of their rows and columns. */
function centredDistances(adjacency: readonly number[][]): Float64Array[] {
  const size = adjacency.length;
  const columns: Float64Array[] = [];
  let nearest = distancesFrom(0, adjacency);
  while (columns.length < Math.min(PIVOTS, size)) {
    const distances = distancesFrom(nearest.indexOf(nearest.reduce((a, b) => Math.max(a, b))), adjacency);
    nearest = columns.length === 0 ? distances : nearest.map((known, v) => Math.min(known, distances[v]));
    const mean = dot(distances, distances) / size;
    columns.push(distances.map((distance) => distance * distance - mean));
  }
  for (let v = 0; v < size; v++) {
    const mean = columns.reduce((sum, column) => sum + column[v], 0) / columns.length;
    for (const column of columns) column[v] -= mean;
  }
  return columns;
}

/**
 * Places vertices so that their distances resemble those in the graph, by pivot multidimensional scaling (Brandes and
 * Pich 2006). Forces alone, from an arbitrary start, leave long chains and meshes tangled.
 */
export function placeByPivots(adjacency: readonly number[][]): Coordinates {
  const columns = centredDistances(adjacency);
  const gram = columns.map((a) => Float64Array.from(columns, (b) => dot(a, b)));
  const directions: Float64Array[] = [];
  const axis = (): Float64Array => {
    let direction = Float64Array.from(columns, (_, i) => Math.sin((i + 1) * (directions.length + 1.3)));
    for (let step = 0; step < POWER_STEPS; step++) {
      let image = Float64Array.from(gram, (row) => dot(row, direction));
      for (const known of directions) {
        const overlap = dot(known, image);
        image = image.map((value, i) => value - overlap * known[i]);
      }
      const norm = Math.sqrt(dot(image, image)) || 1;
      direction = image.map((value) => value / norm);
    }
    directions.push(direction);
    const values = Float64Array.from(adjacency, (_, v) =>
      columns.reduce((sum, column, i) => sum + column[v] * direction[i], 0),
    );
    // The projection grows with the square of the graph's extent along this direction.
    const scale = dot(values, values) ** 0.25 || 1;
    return values.map((value) => value / scale);
  };
  return [axis(), axis()];
}
