/** Checks the files, exports and types of the tarballs that `npm run tarballs` packed. */
import { readFileSync } from 'node:fs';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { conclude, type Package, packages, tarballOf } from '../workspace.js';

/** The packages are ES modules only, so `require` and the old `node10` resolution do not count. */
const RESOLUTIONS = ['node16-esm', 'bundler'] as const;

async function problemsOf(subject: Package): Promise<string[]> {
  const bytes = new Uint8Array(readFileSync(tarballOf(subject)));
  const { messages, pkg } = await publint({ pack: { tarball: bytes.buffer }, level: 'warning' });
  const problems = messages.map((message) => formatMessage(message, pkg) ?? message.code);
  if (JSON.stringify(pkg).includes('workspace:')) problems.push('a "workspace:" range is left in the manifest.');

  const contents = createPackageFromTarballData(bytes);
  for (const file of ['README.md', 'LICENSE']) {
    if (!contents.fileExists(`/node_modules/${subject.name}/${file}`)) problems.push(`${file} is missing.`);
  }
  const analysis = await checkPackage(contents);
  if (!analysis.types) return [...problems, 'it has no types.'];
  const indices = Object.values(analysis.entrypoints).flatMap(({ resolutions }) =>
    RESOLUTIONS.flatMap((kind) => resolutions[kind].visibleProblems ?? []),
  );
  return [...problems, ...[...new Set(indices)].map((index) => JSON.stringify(analysis.problems[index]))];
}

const problems: string[] = [];
for (const subject of packages) {
  problems.push(...(await problemsOf(subject)).map((problem) => `${subject.name}: ${problem}`));
}
conclude(problems, `${packages.length} tarballs pass publint and arethetypeswrong.`);
