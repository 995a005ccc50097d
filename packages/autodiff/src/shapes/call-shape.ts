import type { FunctionDefinition } from '../operators.js';
import { piecesOf } from '../piecewise.js';
import type { Kernel } from './routine.js';
import type { Shape } from './shape.js';

function kernelOf(arity: number, outputsAt: (point: number[]) => ArrayLike<number>, outputCount: number): Kernel {
  return ({ rows, inputs, data }, range, z, slots, firstSlot, out, multipliers) => {
    const point = new Array<number>(arity);
    for (let i = 0; i < range.count; i++) {
      const weight = data[range.firstDatum + i] * (multipliers ? multipliers[rows[range.firstTerm + i]] : 1);
      if (weight === 0) continue;
      for (let k = 0; k < arity; k++) point[k] = z[inputs[range.firstInput + i * arity + k]];
      const outputs = outputsAt(point);
      for (let k = 0; k < outputCount; k++) out[slots[firstSlot + i * outputCount + k]] += weight * outputs[k];
    }
  };
}

/** A user's function applied to distinct inputs. */
export function callShape(definition: FunctionDefinition, arity: number): Shape {
  const hessianPairs: number[] = [];
  for (let i = 0; i < arity; i++) for (let j = 0; j <= i; j++) hessianPairs.push(i, j);
  const triangle = new Float64Array(hessianPairs.length / 2);
  const lowerTriangle = (point: number[]): Float64Array => {
    const matrix = definition.hessian?.(...point) ?? [];
    for (let k = 0; k < triangle.length; k++) triangle[k] = matrix[hessianPairs[2 * k]][hessianPairs[2 * k + 1]];
    return triangle;
  };
  const kernels = [
    kernelOf(arity, (point) => [definition.value(...point)], 1),
    kernelOf(arity, (point) => definition.gradient(...point), arity),
    kernelOf(arity, lowerTriangle, hessianPairs.length / 2),
  ];
  return {
    pieces: piecesOf(definition),
    inputCount: arity,
    dataCount: 0,
    hessianPairs,
    degree: Infinity,
    branches: false,
    mayKink: false,
    kernels: kernels.map((kernel) => ({ choose: (): Kernel => kernel })),
  };
}
