import { expr, ModelStore, relation, sum } from '@optigraph/autodiff';
import { model } from './support.js';

const range = (count) => Array.from({ length: count }, (_, i) => i);
/** Numbers between 0 and 1 that look random. */
const scatter = (i) => (Math.sin(1 + i * i) * 43758.5453 + 43759) % 1;

function build(define) {
  const store = new ModelStore();
  const [objective, ...constraints] = define((options = {}) => store.addVariable(options));
  store.addTerm(objective);
  for (const constraint of constraints) store.addRow(constraint);
  return store.compile({});
}

/** Shipping from n plants to n towns: a linear program. */
export const transport = (n) =>
  build((variable) => {
    const ship = range(n).map(() => range(n).map(() => variable({ lower: 0 })));
    const cost = (i, j) => Math.hypot(scatter(i) - scatter(n + j), scatter(2 * n + i) - scatter(3 * n + j));
    return [
      sum(range(n).flatMap((i) => range(n).map((j) => expr`${cost(i, j)} * ${ship[i][j]}`))),
      ...range(n).map((i) => relation`${sum(ship[i])} <= ${70 + 100 * scatter(4 * n + i)}`),
      ...range(n).map((j) => relation`${sum(ship.map((row) => row[j]))} == ${50 + 100 * scatter(5 * n + j)}`),
    ];
  });

/** The buckled beam of Maurer and Mittelmann. The straight beam is a saddle at 350, and the minimum is near 344.876. */
export const beam = (n) =>
  build((variable) => {
    const h = 1 / n;
    const path = (size) =>
      range(n + 1).map((i) =>
        variable(i % n === 0 ? { lower: 0, upper: 0 } : { lower: -size, upper: size, start: 0.05 * Math.cos(i * h) }),
      );
    const [t, x, u] = [path(1), path(0.05), range(n + 1).map(() => variable())];
    return [
      sum(range(n).map((i) => expr`${h / 2} * (${u[i + 1]}^2 + ${u[i]}^2 + 350 * (cos(${t[i + 1]}) + cos(${t[i]})))`)),
      ...range(n).flatMap((i) => [
        relation`${x[i + 1]} - ${x[i]} == ${h / 2} * (sin(${t[i + 1]}) + sin(${t[i]}))`,
        relation`${t[i + 1]} - ${t[i]} == ${h / 2} * (${u[i + 1]} + ${u[i]})`,
      ]),
    ];
  });

/** A disc and a half-plane that misses it. */
export const apart = (a, b, reach, slope) =>
  model({ x: { start: a }, y: { start: b } }, ({ x, y }) => [
    expr`${x} + ${slope} * ${y}`,
    relation`${x}^2 + ${y}^2 <= 1`,
    relation`${x} + ${y} >= ${reach}`,
  ]);

/** Circles of radius 1 in a box that barely holds them, from a random start. */
export const circles = (n, width, height, seed) =>
  build((variable) => {
    const along = (size, i) => variable({ lower: 1, upper: size - 1, start: 1 + (size - 2) * scatter(seed + i) });
    const centres = range(n).map((i) => [along(width, i), along(height, n + i)]);
    return [
      0,
      ...centres.flatMap(([x, y], i) =>
        centres.slice(0, i).map(([u, v]) => relation`(${x} - ${u})^2 + (${y} - ${v})^2 >= 4`),
      ),
    ];
  });

/** Charges that repel each other on a sphere, from a random start. */
export const charges = (n, seed) =>
  build((variable) => {
    const points = range(n).map((i) => {
      const start = range(3).map((k) => scatter(seed + 3 * i + k) - 0.5);
      return start.map((value) => variable({ start: value / Math.hypot(...start) }));
    });
    const apartness = (p, q) => sum(range(3), (k) => expr`(${p[k]} - ${q[k]})^2`);
    return [
      sum(points.flatMap((p, i) => points.slice(0, i).map((q) => expr`1 / sqrt(${apartness(p, q)})`))),
      ...points.map((p) => relation`${sum(p, (c) => expr`${c}^2`)} == 1`),
    ];
  });
