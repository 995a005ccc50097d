/**
 * Models as integer references on a tape, without an object for each operation: for readers and writers of files.
 * Nothing here checks its arguments.
 *
 * @module
 */
export { groupByKey, IntegerList } from './lists.js';
export { expandPieces } from './model/expand-pieces.js';
export { type Functions, SumSplitter } from './model/split-sum.js';
export { indexOf, Kind, kindOf, operandLimit, reference, Tape } from './model/tape.js';
export { compileTape, problemOf } from './nlp/compiled-nlp.js';
export { fixedValue, positionOfLeaf, type TapeProblem } from './nlp/problem.js';
export { Op } from './operators.js';
export { piecesOf } from './piecewise.js';
