/**
 * The text of files as people save them, for readers.
 *
 * @module
 */
export { type DecodedText, decodeFile } from './text/decode.js';
