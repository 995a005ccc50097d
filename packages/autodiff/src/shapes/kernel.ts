import { operators } from '../operators.js';
import { Source } from './circuit.js';
import { interpret } from './interpreter.js';
import type { Kernel, Routine } from './routine.js';

/**
 * How derivatives are computed; the values are the same to the last bit. `auto` generates code for a shape once it has
 * been interpreted for about as long as that takes. Where generated code is forbidden, everything is interpreted.
 */
export type KernelMode = 'auto' | 'generated' | 'interpreted';

/** Gates to interpret before generating code pays: a few milliseconds' worth, as V8 needs to optimize a kernel. */
const warmUpGates = 1_500_000;
/** Decoding a gate takes as long as running it for this many terms. */
const decodingCost = 8;
/** V8 leaves a function unoptimized beyond 60 kB of bytecode, and it is then slower than the interpreter. */
const largestKernel = 1200;
let generationAllowed = true;

/** The source holds nothing but this file's text, the operator table's, and numbers. */
function kernelSource(routine: Routine): string {
  const { gates, literals, outputs, inputCount, dataCount } = routine;
  const lines: string[] = [];
  for (let at = 0; at < gates.length; at += 4) {
    const index = gates[at + 1];
    let value: string;
    if (gates[at] === Source.input) value = `z[inputs[input + ${index}]]`;
    else if (gates[at] === Source.datum) value = `data[datum + ${index + 1}]`;
    else if (gates[at] === Source.literal) value = String(literals[index]);
    else value = operators[gates[at]].source.replace(/\$(\d)/g, (_, k) => `g${gates[at + 1 + Number(k)]}`);
    lines.push(`const g${at >> 2} = ${value};`);
  }
  outputs.forEach((gate, k) => {
    lines.push(`out[slots[slot + ${k}]] += weight * g${gate};`);
  });
  return `'use strict';
    const { rows, inputs, data } = terms;
    const end = range.firstTerm + range.count;
    for (let term = range.firstTerm, input = range.firstInput, datum = range.firstDatum; term < end;
      term++, input += ${inputCount}, datum += ${dataCount + 1}, slot += ${outputs.length}) {
      const weight = multipliers === undefined ? data[datum] : data[datum] * multipliers[rows[term]];
      if (weight === 0) continue;
      ${lines.join('\n')}
    }`;
}

function generate(routine: Routine): Kernel | undefined {
  try {
    return new Function('terms', 'range', 'z', 'slots', 'slot', 'out', 'multipliers', kernelSource(routine)) as Kernel;
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    generationAllowed = false;
    return undefined;
  }
}

/** A routine with its two ways of running. */
export class TieredKernel {
  private readonly routine: Routine;
  private readonly interpreted: Kernel;
  private generated: Kernel | undefined = undefined;
  private gatesRun: number = 0;

  constructor(routine: Routine) {
    this.routine = routine;
    this.interpreted = interpret.bind(undefined, routine);
  }

  /** The kernel with which to run `count` terms now. */
  choose(mode: KernelMode, count: number): Kernel {
    if (mode === 'interpreted') return this.interpreted;
    if (this.generated) return this.generated;
    const size = (this.routine.gates.length >> 2) + this.routine.outputs.length;
    this.gatesRun += size * (count + decodingCost);
    if (generationAllowed && (mode === 'generated' || (this.gatesRun > warmUpGates && size <= largestKernel))) {
      this.generated = generate(this.routine);
    }
    return this.generated ?? this.interpreted;
  }
}
