/** What the host provides: src/read/body/read-body.ts. Offsets are in the file, and `usize` values are addresses. */

export declare const fileSize: u32;
/** 0 for text. For a binary format, the bytes of an opcode and of a count or index. */
export declare const opcodeSize: i32;
export declare const integerSize: i32;
export declare const bigEndian: bool;

export declare const variableCount: i32;
export declare const definedCount: i32;
export declare const constraintCount: i32;
export declare const objectiveCount: i32;

/** The tape's operations, and the most operands that one of its nodes can have. */
export declare const addOp: i32;
export declare const mulOp: i32;
export declare const sumOp: i32;
export declare const operandLimit: i32;

/** Doubles for each variable, and for each constraint. */
export declare const variableLower: usize;
export declare const variableUpper: usize;
export declare const start: usize;
export declare const constraintLower: usize;
export declare const constraintUpper: usize;
export declare const duals: usize;
/** For each constraint and then each objective: the references of its two parts, or −1, and a byte of each flag. */
export declare const nonlinearParts: usize;
export declare const linearParts: usize;
export declare const hasLinearPart: usize;
export declare const maximized: usize;
/** For each defined variable: its reference or −1, and a byte that counts its users up to 2. */
export declare const definitions: usize;
export declare const users: usize;
/** For the operators and operands of an unfinished expression. */
export declare const stack: usize;
export declare const stackEnd: usize;

/** Copies the file from `offset` on into the window, and returns the number of bytes. */
export declare function fill(offset: u32): i32;

/** Reads the text at `offset` as a number, in any spelling. */
export declare function spelledReal(offset: u32): f64;
/** The offset after that number. */
export declare function spelledEnd(): u32;

/** Appends this many bytes of each buffer to the tape. */
export declare function append(codeBytes: i32, constantBytes: i32): void;
/** Applies a tape's operation or, if that is negative, builds the opcode from several. Returns the reference. */
export declare function build(op: i32, opcode: i32, operands: usize, count: i32): i32;
export declare function codeLength(): i32;
export declare function constantCount(): i32;

/** Tells of a segment of bounds or of starting duals, by its letter. */
export declare function found(letter: i32): void;
export declare function complement(offset: u32, constraint: i32, sides: i32, column: i32): void;
export declare function startSuffix(kind: i32, count: i32, nameOffset: u32, nameLength: i32): void;
export declare function suffixEntry(position: i32, index: i32, value: f64): void;

/** Throws. `offset` lies in the line of a text file, and is the start of the record in a binary one. */
export declare function fail(fault: i32, offset: u32, first: f64, second: f64): void;
