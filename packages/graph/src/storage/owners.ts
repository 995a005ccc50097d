/**
 * The types of the ways back up: `node` for a variable's owner, and `graph` for a node's. An owner's file imports what
 * it owns, so it enters its class here, and imports run downwards only.
 */
// biome-ignore lint/suspicious/noEmptyInterface: the owners' files add the members
export interface Owners {}
