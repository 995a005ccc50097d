import { mumps } from '@optigraph/mumps';

/** Whether the tests that need MUMPS run. In CI they always do, and so fail without it. */
export const hasMumps = (() => {
  try {
    return Boolean(process.env.CI === 'true' || mumps());
  } catch (error) {
    console.warn(`Skipping the tests that need MUMPS. ${(error as Error).message}`);
    return false;
  }
})();
