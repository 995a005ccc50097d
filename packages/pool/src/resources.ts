import { readFileSync } from 'node:fs';

/** V8 reserves most of this for a thread's code, and ends the whole process if it cannot. */
const addressBytesPerThread: number = 2 ** 30;

/** The numbers that `pattern` captures in one of Linux's status files. None on other systems. */
function readNumbers(path: string, pattern: RegExp): number[] {
  try {
    return pattern.exec(readFileSync(path, 'utf8'))?.slice(1).map(Number) ?? [];
  } catch {
    return [];
  }
}

/** A container's share of the processors, which Node 20 does not take into account. */
export function processorQuota(): number {
  const [quota, period] = readNumbers('/sys/fs/cgroup/cpu.max', /^(\d+) (\d+)/);
  return Math.ceil(quota / period) || Infinity;
}

/** How many threads, this one included, fit under `ulimit -v`. */
export function threadsInAddressSpace(): number {
  const [limit] = readNumbers('/proc/self/limits', /^Max address space +(\d+)/m);
  if (limit === undefined) return Infinity;
  const [kibibytes = 0] = readNumbers('/proc/self/status', /^VmSize:\s+(\d+)/m);
  return 1 + Math.max(0, Math.floor((limit - 1024 * kibibytes) / addressBytesPerThread));
}
