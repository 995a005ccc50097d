import { conformanceChecks } from '@optigraph/core/conformance';
import { denseLdl, ldl } from '@optigraph/sparse';
import { describe, test } from 'vitest';

describe.each([
  ['ldl', ldl()],
  ['ldl in plain JavaScript', ldl({ webAssembly: false })],
  ['denseLdl', denseLdl()],
])('%s', (_, factory) => {
  for (const { name, run } of conformanceChecks(factory)) test(name, run);
});
