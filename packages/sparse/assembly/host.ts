/** The allocator lives in the host, which knows who owns each block and so can free them all after a failure. */

/** Zeroed memory that belongs to the caller of the current export, until that caller is disposed of. */
export declare function keep(bytes: f64): usize;

/** Zeroed memory that lasts until the host's current task ends. */
export declare function borrow(bytes: f64): usize;

/** Replaces a block by a larger one with the same owner and the same first `usedBytes`. The rest is undefined. */
export declare function enlarge(block: usize, bytes: f64, usedBytes: f64): usize;

/** Fails at once if the memory could never be this large. */
export declare function demand(bytes: f64): void;
