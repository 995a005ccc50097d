import { CATALOG, type ModelName } from '../catalog.js';
import { byId } from './dom.js';

/** Files by their extensions. */
export type Files = Record<string, File | undefined>;

/** Calls `receive` with the files that are dropped anywhere on the page, or chosen in its dialogue. */
export function watchForFiles(receive: (files: File[]) => void): void {
  const input = byId<HTMLInputElement>('files');
  input.addEventListener('change', (): void => {
    const files = [...(input.files ?? [])];
    // Otherwise the same file, once edited, could not be chosen again.
    input.value = '';
    if (files.length > 0) receive(files);
  });
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    addEventListener(type, (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dragging', type === 'dragover');
      if (type === 'drop' && event.dataTransfer.files.length > 0) receive([...event.dataTransfer.files]);
    });
  }
}

/** Finds the model that reads these files. Throws unless there is exactly one, with a use for each file. */
export function sortFiles(given: readonly File[]): { model: ModelName; files: Files } {
  const names = Object.keys(CATALOG) as ModelName[];
  const files: Files = {};
  let model: ModelName | undefined;
  for (const file of given) {
    const extension = /\.[^.]*$/.exec(file.name.toLowerCase())?.[0] ?? '';
    const reader = names.find((name: ModelName): boolean => CATALOG[name].extensions.includes(extension));
    if (!reader) {
      const known = names.flatMap((name: ModelName): readonly string[] => CATALOG[name].extensions);
      throw new Error(`${file.name}: a file's name must end in one of ${known.join(', ')}.`);
    }
    if (files[extension] || reader !== (model ?? reader)) {
      throw new Error(`${file.name} belongs to a second model. Give the files of one model at a time.`);
    }
    model = reader;
    files[extension] = file;
  }
  return { model: model as ModelName, files };
}
