import { existsSync } from 'node:fs';

export function stubOf(path: string): string {
  return path.replace(/\.nl$/i, '');
}

/** AMPL leaves off the extension. */
export function locateNl(path: string): string {
  return stubOf(path) === path && (existsSync(`${path}.nl`) || !existsSync(path)) ? `${path}.nl` : path;
}

/** Where the names of a model's variables and constraints lie. A path such as `/dev/stdout` has no such place. */
export function nameFilesOf(path: string): string[] {
  return stubOf(path) === path ? [] : [`${stubOf(path)}.col`, `${stubOf(path)}.row`];
}
