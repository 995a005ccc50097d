import type { Nlp, Reformulation, TripletPattern } from '@optigraph/core';

/**
 * One bound of a complemented variable x, with its own new variable s ≥ 0 and its own new row:
 * `sign·(x − bound)·s ≤ 0`. The complementing row becomes `c − Σ sign·s = 0`.
 */
interface Side {
  readonly row: number;
  readonly variable: number;
  /** 1 for a lower bound and −1 for an upper one. */
  readonly sign: number;
  readonly bound: number;
  /** The most that the row's own bounds allow s to be. */
  readonly limit: number;
}

function sidesOf(nlp: Nlp, row: number, variable: number): Side[] {
  const sides = [
    { row, variable, sign: 1, bound: nlp.variableLower[variable], limit: nlp.constraintUpper[row] },
    { row, variable, sign: -1, bound: nlp.variableUpper[variable], limit: -nlp.constraintLower[row] },
  ];
  return sides.filter(({ bound, limit }) => Number.isFinite(bound) && limit > 0);
}

function extended<Values extends Float64Array | Int32Array | Uint8Array>(values: Values, added: number[]): Values {
  const result = new (values.constructor as new (length: number) => Values)(values.length + added.length);
  result.set(values);
  result.set(added, values.length);
  return result;
}

function extendedPattern({ rows, columns }: TripletPattern, added: number[][]): TripletPattern {
  const [addedRows, addedColumns] = [0, 1].map((part) => added.map((position) => position[part]));
  return { rows: extended(rows, addedRows), columns: extended(columns, addedColumns) };
}

function distance({ variable, sign, bound }: Side, x: Float64Array): number {
  return sign * (x[variable] - bound);
}

type Functions = Pick<
  Nlp,
  'jacobianPattern' | 'hessianPattern' | 'objective' | 'gradient' | 'constraints' | 'jacobian' | 'hessian'
>;

function functionsOf(nlp: Nlp, sides: readonly Side[]): Functions {
  const { variableCount: n, constraintCount: m, jacobianPattern, hessianPattern } = nlp;
  const own = (x: Float64Array): Float64Array => x.subarray(0, n);
  const firstOrder: Functions = {
    jacobianPattern: extendedPattern(
      jacobianPattern,
      sides.flatMap(({ row, variable }, k) => [
        [row, n + k],
        [m + k, variable],
        [m + k, n + k],
      ]),
    ),
    objective: (x: Float64Array): number | Promise<number> => nlp.objective(own(x)),
    async gradient(x: Float64Array, out: Float64Array): Promise<void> {
      await nlp.gradient(own(x), own(out));
      out.fill(0, n);
    },
    async constraints(x: Float64Array, out: Float64Array): Promise<void> {
      await nlp.constraints(own(x), out.subarray(0, m));
      for (let k = 0; k < sides.length; k++) {
        out[sides[k].row] -= sides[k].sign * x[n + k];
        out[m + k] = distance(sides[k], x) * x[n + k];
      }
    },
    async jacobian(x: Float64Array, out: Float64Array): Promise<void> {
      let at = jacobianPattern.rows.length;
      await nlp.jacobian(own(x), out.subarray(0, at));
      for (let k = 0; k < sides.length; k++) {
        out[at++] = -sides[k].sign;
        out[at++] = sides[k].sign * x[n + k];
        out[at++] = distance(sides[k], x);
      }
    },
  };
  if (!hessianPattern || !nlp.hessian) return firstOrder;
  return {
    ...firstOrder,
    hessianPattern: extendedPattern(
      hessianPattern,
      sides.map(({ variable }, k) => [n + k, variable]),
    ),
    async hessian(x: Float64Array, weight: number, multipliers: Float64Array, out: Float64Array): Promise<void> {
      const first = hessianPattern.rows.length;
      await nlp.hessian?.(own(x), weight, multipliers.subarray(0, m), out.subarray(0, first));
      for (let k = 0; k < sides.length; k++) out[first + k] = sides[k].sign * multipliers[m + k];
    },
  };
}

/** What the model says about its variables and rows, carried over to the added ones. */
function annotationsOf(nlp: Nlp, sides: readonly Side[]): Partial<Nlp> {
  const { variableCount: n, constraintCount: m, blocks, dualStart, scaling } = nlp;
  const padded = <Values extends Float64Array | Uint8Array>(values: Values | undefined, value: number): Values =>
    (values &&
      extended(
        values,
        sides.map(() => value),
      )) as Values;
  const rowBlocks = sides.map(({ row }) => blocks?.constraintBlocks[row] ?? 0);
  const rowName = (row: number): string => nlp.constraintName?.(row) ?? `c[${row}]`;
  return {
    maximize: nlp.maximize,
    quadraticObjective: nlp.quadraticObjective,
    linearConstraints: padded(nlp.linearConstraints, 0),
    integers: padded(nlp.integers, 0),
    specialOrderedSets: nlp.specialOrderedSets,
    blocks: blocks && {
      parents: blocks.parents,
      variableBlocks: extended(blocks.variableBlocks, rowBlocks),
      constraintBlocks: extended(blocks.constraintBlocks, rowBlocks),
    },
    dualStart: dualStart && {
      duals: padded(dualStart.duals, 0),
      lowerBoundDuals: padded(dualStart.lowerBoundDuals, 0),
      upperBoundDuals: padded(dualStart.upperBoundDuals, 0),
    },
    scaling: scaling && {
      objective: scaling.objective,
      variables: padded(scaling.variables, 1),
      constraints: padded(scaling.constraints, 1),
    },
    variableName: (j: number): string =>
      j < n ? (nlp.variableName?.(j) ?? `x[${j}]`) : `the value of ${rowName(sides[j - n].row)}`,
    constraintName: (i: number): string => rowName(i < m ? i : sides[i - m].row),
    explainUndefined: (x: Float64Array, i: number): string | undefined =>
      i < m ? nlp.explainUndefined?.(x.subarray(0, n), i) : undefined,
  };
}

/**
 * How far row `row`, with the value `value` at `x`, is from its complementarity: the least change of either the value
 * or the variable that satisfies it. It is 0 for an ordinary row.
 */
export function complementarityError(nlp: Nlp, row: number, value: number, x: Float64Array): number {
  const j = nlp.complements?.[row] ?? -1;
  if (j < 0) return 0;
  return Math.min(Math.abs(value), Math.abs(x[j] - (value > 0 ? nlp.variableLower[j] : nlp.variableUpper[j])));
}

/**
 * A smooth model in which each complementarity is a product that must not be positive, or undefined if there is none.
 * No point satisfies these rows strictly, so they call for a penalty (Leyffer, López-Calva and Nocedal 2006).
 *
 * A product within a tolerance leaves both factors free to be its square root. If any pair has both above `tolerance`,
 * `sharpen` holds the smaller factor of each pair at 0 by its bounds, and frees the products.
 */
export async function smoothComplementarity(nlp: Nlp, tolerance: number): Promise<Reformulation | undefined> {
  const { variableCount: n, constraintCount: m, variableLower, variableUpper } = nlp;
  const pairs = Array.from(nlp.complements ?? [], (variable, row) => [row, variable]).filter(([, j]) => j >= 0);
  if (pairs.length === 0) return undefined;
  // A fixed variable is at both of its bounds, and leaves its row free.
  const open = pairs.filter(([, j]) => variableLower[j] < variableUpper[j]);
  const sides = open.flatMap(([row, variable]) => sidesOf(nlp, row, variable));
  const values = new Float64Array(m);
  await nlp.constraints(nlp.start, values);
  const withSides = (head: Float64Array, valueFor: (side: Side) => number): Float64Array =>
    extended(head, sides.map(valueFor));
  const smooth: Nlp = {
    ...annotationsOf(nlp, sides),
    ...functionsOf(nlp, sides),
    variableCount: n + sides.length,
    constraintCount: m + sides.length,
    variableLower: withSides(variableLower, () => 0),
    variableUpper: withSides(variableUpper, ({ limit }) => limit),
    constraintLower: withSides(nlp.constraintLower, () => -Infinity),
    constraintUpper: withSides(nlp.constraintUpper, () => 0),
    start: withSides(nlp.start, ({ row, sign }) =>
      Number.isFinite(values[row]) ? Math.max(0, sign * values[row]) : 0,
    ),
  };
  for (const [row] of open) {
    smooth.constraintLower[row] = 0;
    smooth.constraintUpper[row] = 0;
  }
  return {
    nlp: smooth,
    description: `${pairs.length} complementarity ${pairs.length === 1 ? 'constraint' : 'constraints'} as products`,
    sharpen(x: Float64Array): boolean {
      const undecided = (side: Side, k: number): boolean =>
        smooth.constraintUpper[m + k] === 0 && Math.min(distance(side, x), x[n + k]) > tolerance;
      if (!sides.some(undecided)) return false;
      for (const [k, side] of sides.entries()) {
        smooth.constraintUpper[m + k] = Infinity;
        const movable =
          smooth.variableLower[side.variable] <= side.bound && side.bound <= smooth.variableUpper[side.variable];
        if (movable && distance(side, x) < x[n + k]) {
          smooth.variableLower[side.variable] = side.bound;
          smooth.variableUpper[side.variable] = side.bound;
        } else smooth.variableUpper[n + k] = 0;
      }
      return true;
    },
  };
}
