/** Numbers on which assembly/ and its host agree. Both compile this file. */

/** What is wrong with a file. Each comes with up to two numbers. */
export enum Fault {
  endsTooSoon,
  notWhole,
  tooLarge,
  notANumber,
  notFinite,
  noName,
  nameLength,
  noSuchIndex,
  negativeCount,
  tooShort,
  noSegment,
  givenTwice,
  linearPartTwice,
  boundKind,
  notDefinable,
  definedTwice,
  notYetDefined,
  noOperand,
  noOperator,
  noOperands,
  tooManyOperands,
  importedFunction,
  logicalConstraint,
}

/** What an index counts. The first four are the targets of suffixes, in the format's order. */
export enum Counted {
  variable,
  constraint,
  objective,
  problem,
  anyVariable,
}

/** In the table of operations, for opcodes that have none on the tape. */
export enum Special {
  unknown = -1,
  lowered = -2,
}

/** In the table of arities, for operators whose count follows the opcode. */
export enum Arity {
  counted = 0,
  countedPairs = -1,
}

/** The places and sizes, in bytes, of what every file needs in the memory. The file's own arrays follow `end`. */
export enum Layout {
  /** By opcode, below 128: the tape's operation, and the number of operands. */
  operations = 0,
  arities = 128,
  /** The doubles 10⁰ to 10²². */
  powersOfTen = 256,
  scratch = 448,
  /** Of recent constants, 256 values and 256 references. */
  recentValues = 512,
  recentReferences = 2560,
  /** What has not been handed to the tape yet. */
  code = 4096,
  constants = 20480,
  bufferSize = 16384,
  /** A part of the file. One byte past it is a sentinel. */
  window = 36864,
  windowSize = 65536,
  end = 102408,
}
