/**
 * The type of the way back up from a handle to its store. The store's file imports the handles, so it enters its class
 * here, and imports run downwards only.
 */
// biome-ignore lint/suspicious/noEmptyInterface: the store's file adds the member
export interface Owners {}

/** The class `ModelStore`, for the files beneath it. */
export type Store = Owners extends { store: infer Class } ? Class : never;
