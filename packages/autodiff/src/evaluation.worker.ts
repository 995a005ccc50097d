import { Share } from './nlp/share.js';
import type { KernelMode } from './shapes/kernel.js';

/** What a pool starts on each worker that evaluates a model. */
export default function startShare(mode: KernelMode): Share {
  return new Share(mode);
}
