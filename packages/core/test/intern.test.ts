import { intern } from '@optigraph/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const ramp = (Kind) => Kind.from({ length: 3000 }, (_, k) => k % 100);

test('gives the earlier array for an equal one, and never for one that differs anywhere', () => {
  fc.assert(
    fc.property(fc.nat(2999), fc.constantFrom(-0, 0.5, Number.NaN), (place, value) => {
      const first = intern(ramp(Float64Array));
      expect(intern(ramp(Float64Array))).toBe(first);
      const other = ramp(Float64Array).fill(value, place, place + 1);
      expect(intern(other)).toEqual(other);
      expect(intern(other)).not.toBe(first);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test('keeps kinds of array apart, and leaves shared memory alone', () => {
  const unsigned = intern(ramp(Uint8Array));
  expect(intern(ramp(Int8Array))).toBeInstanceOf(Int8Array);
  const shared = new Uint8Array(new SharedArrayBuffer(unsigned.length));
  shared.set(unsigned);
  expect(intern(shared)).toBe(shared);
});
