import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface Manifest {
  name: string;
  version: string;
  exports: Record<string, { types: string; default: string; node?: string }>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
}

export interface Package extends Manifest {
  /** The name of its folder in `packages`. */
  id: string;
  directory: string;
}

/** Something that a user can import. */
export interface EntryPoint {
  owner: Package;
  specifier: string;
  /** The path of its built declarations. */
  types: string;
}

export const root: string = fileURLToPath(new URL('..', import.meta.url));

export function readManifest(directory: string): Manifest {
  return JSON.parse(readFileSync(join(directory, 'package.json'), 'utf8'));
}

/** The packages that are published. */
export const packages: Package[] = readdirSync(join(root, 'packages'))
  .sort()
  .map((id) => ({ id, directory: join(root, 'packages', id) }))
  .filter(({ directory }) => existsSync(join(directory, 'package.json')))
  .map((place) => ({ ...readManifest(place.directory), ...place }));

export const entryPoints: EntryPoint[] = packages.flatMap((owner) =>
  Object.entries(owner.exports).map(([subpath, { types }]) => ({
    owner,
    specifier: owner.name + subpath.slice(1),
    types: join(owner.directory, types),
  })),
);

/** The files at any depth of a folder whose names end as given. */
export function filesIn(directory: string, ending: string): string[] {
  return readdirSync(directory, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith(ending))
    .sort()
    .map((file) => join(directory, file));
}

/** Ends a check: prints its problems and fails the process, or says what holds. */
export function conclude(problems: string[], success: string): void {
  if (problems.length > 0) {
    console.error(problems.join('\n'));
    process.exitCode = 1;
  } else console.log(success);
}

/** Where `npm run tarballs` puts a package. */
export function tarballOf({ name, version }: Package): string {
  return join(root, 'tarballs', `${name.replace('@', '').replace('/', '-')}-${version}.tgz`);
}
