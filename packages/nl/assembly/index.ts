/**
 * Reads the body of an .nl file, whose segments may come in any order (Gay 2005, "Writing .nl Files").
 * This is WebAssembly because a file is read once: JavaScript would spend most of the time warming up.
 */
import { Counted, Fault } from '../src/read/body/codes';
import { definition, expression, join, linearPart } from './expressions';
import { count, finite, index, integer, Letter, letter, name, nextRecord, real, record } from './fields';
import * as host from './host';
import { flush } from './tape';
import { fault, offset, place, seek } from './window';

// `linearTerm` and `steps` are exported so that they stay out of the long loops that call them: a running function is
// never replaced by its optimized form.
export { linearTerm, nonlinearEnd, steps } from './expressions';
export { place } from './window';

/** Added to the kind of a suffix whose values need not be whole. */
const realValued = 4;

let jacobianEntries = 0;
let gradientEntries = 0;

export function linearEntries(counted: Counted): i32 {
  return counted === Counted.constraint ? jacobianEntries : gradientEntries;
}

/** The objectives follow the constraints. */
function functionOf(counted: Counted, position: i32): usize {
  return counted === Counted.constraint ? position : host.constraintCount + position;
}

function nonlinearSegment(counted: Counted): void {
  const position = index(counted);
  const slot = host.nonlinearParts + (functionOf(counted, position) << 2);
  if (load<i32>(slot) >= 0) fault(Fault.givenTwice, position, counted);
  if (counted === Counted.objective) store<u8>(host.maximized + position, integer() ? 1 : 0);
  store<i32>(slot, expression());
}

function linearSegment(counted: Counted): void {
  const position = index(counted);
  const row = functionOf(counted, position);
  if (load<u8>(host.hasLinearPart + row)) fault(Fault.linearPartTwice, position, counted);
  store<u8>(host.hasLinearPart + row, 1);
  const entries = count();
  if (counted === Counted.constraint) jacobianEntries += entries;
  else gradientEntries += entries;
  store<i32>(host.linearParts + (row << 2), linearPart(entries));
}

/** Kind 0 has both bounds, 1 an upper one, 2 a lower one, 3 none, 4 one for both; 5 is a complementarity. */
function bounds(counted: Counted, size: i32, lowers: usize, uppers: usize): void {
  for (let position = 0; position < size; position++) {
    record();
    const kind = letter() - Letter.zero;
    if (kind === 5 && counted === Counted.constraint) {
      const sides = integer();
      host.complement(place(), position, sides, integer());
    } else if ((kind as u32) > 4) fault(Fault.boundKind, 256.0 * position + (kind + Letter.zero), counted);
    const lower = kind & 1 ? -Infinity : real();
    store<f64>(lowers + (position << 3), lower);
    store<f64>(uppers + (position << 3), kind <= 1 ? real() : kind === 4 ? lower : Infinity);
  }
}

function values(counted: Counted, target: usize): void {
  for (let left = count(); left > 0; left--) {
    record();
    const position = index(counted);
    store<f64>(target + (position << 3), finite());
  }
}

function suffix(): void {
  const kind = integer();
  const entries = count();
  const length = name();
  host.startSuffix(kind, entries, offset() - length, length);
  for (let k = 0; k < entries; k++) {
    record();
    const position = index(kind & 3);
    host.suffixEntry(k, position, kind & realValued || !host.opcodeSize ? real() : integer());
  }
}

function skipColumnStarts(): void {
  for (let left = count(); left > 0; left--) {
    record();
    integer();
  }
}

function refuseFunction(): void {
  for (let field = 0; field < 3; field++) integer();
  const length = name();
  fault(Fault.importedFunction, offset() - length, length);
}

function segment(first: i32): void {
  if (first === Letter.b || first === Letter.r || first === Letter.d) host.found(first);
  if (first === Letter.C) nonlinearSegment(Counted.constraint);
  else if (first === Letter.J) linearSegment(Counted.constraint);
  else if (first === Letter.V) definition();
  else if (first === Letter.O) nonlinearSegment(Counted.objective);
  else if (first === Letter.G) linearSegment(Counted.objective);
  else if (first === Letter.b) bounds(Counted.variable, host.variableCount, host.variableLower, host.variableUpper);
  else if (first === Letter.r)
    bounds(Counted.constraint, host.constraintCount, host.constraintLower, host.constraintUpper);
  else if (first === Letter.x) values(Counted.variable, host.start);
  else if (first === Letter.d) values(Counted.constraint, host.duals);
  else if (first === Letter.k || first === Letter.K) skipColumnStarts();
  else if (first === Letter.S) suffix();
  else if (first === Letter.F) refuseFunction();
  else if (first === Letter.L) fault(Fault.logicalConstraint, integer());
  else fault(Fault.noSegment, first);
}

/** `first` is the offset of the body or, in a text file, of any place in the header's last line. */
export function readSegments(first: u32): void {
  seek(first);
  while (nextRecord()) segment(letter());
}

/** Replaces each nonlinear part by the whole function, and completes the tape. */
export function joinParts(): void {
  for (let row = 0; row < host.constraintCount + host.objectiveCount; row++) {
    const slot = host.nonlinearParts + (row << 2);
    store<i32>(slot, join(load<i32>(slot), load<i32>(host.linearParts + (row << 2))));
  }
  flush();
}
