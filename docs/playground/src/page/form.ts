import type { LinearSolverName } from 'optigraph';
import { CATALOG, type Field, type ModelName, type PartitionName } from '../catalog.js';
import type { Job } from '../messages.js';
import { byId, create } from './dom.js';
import { draft, recall, remember } from './drafts.js';
import { type Files, sortFiles } from './files.js';

const ANY_FILE_PROMPT = 'Or drop or choose an .nl file or a MATPOWER case';
const DEFAULT_THREADS = 4;
/** Each thread is a worker with a memory of its own, and hundreds would bring the tab down. */
const MAX_THREADS = 64;

function parseNumber(label: string, text: string): number {
  const value = Number(text.replaceAll('−', '-'));
  if (text.trim() !== '' && Number.isFinite(value)) return value;
  throw new Error(text.trim() === '' ? `${label} needs a number.` : `${label}: "${text}" is not a number.`);
}

function parseList(label: string, text: string): number[] {
  if (/\d,\d/.test(text)) {
    throw new Error(`${label}: write decimals with a point, and a space after each comma, as in "0.5, 1".`);
  }
  return (text.match(/[^\s,;]+/g) ?? ['']).map((item: string): number => parseNumber(label, item));
}

function readCount(id: string, label: string, least: number, most: number): number {
  const count = parseNumber(label, byId<HTMLInputElement>(id).value);
  if (Number.isInteger(count) && count >= least && count <= most) return count;
  throw new Error(`${label} must be a whole number from ${least} to ${most}, not ${count}.`);
}

function inputFor({ option, label, initial }: Field): HTMLLabelElement {
  const input = create('input');
  input.id = `parameter-${option}`;
  input.type = typeof initial === 'number' ? 'number' : 'text';
  input.value = [initial].flat().join(', ');
  return create('label', label, input);
}

/** The settings of the next solve. The ranges of a model's parameters are left to its builder to check. */
export class Form {
  readonly #model: HTMLSelectElement = byId('model');
  readonly #partition: HTMLSelectElement = byId('partition');
  readonly #files: Partial<Record<ModelName, Files>> = {};
  readonly #openEditor: () => void;

  constructor(openEditor: () => void) {
    this.#openEditor = openEditor;
    for (const [name, { label }] of Object.entries(CATALOG)) this.#model.add(new Option(label, name));
    this.#model.value = recall('model') === 'program' ? 'program' : 'pid';
    byId('write').addEventListener('click', (): void => {
      this.#model.value = 'program';
      this.#showModel();
      this.#model.focus();
    });
    byId<HTMLInputElement>('threads').value = String(Math.min(navigator.hardwareConcurrency || 1, DEFAULT_THREADS));
    this.#model.addEventListener('change', (): void => this.#showModel());
    this.#partition.addEventListener('change', (): void => this.#showParts());
    byId('forget').addEventListener('click', (): void => {
      delete this.#files[this.#name];
      this.#showFiles();
      byId('files').focus();
    });
    this.#showModel();
  }

  /** Throws an error that names the input, if one cannot be read. */
  read(): Job {
    const parameters: Record<string, number | number[]> = {};
    for (const { option, label, initial } of CATALOG[this.#name].fields) {
      const parse = typeof initial === 'number' ? parseNumber : parseList;
      parameters[option] = parse(label, byId<HTMLInputElement>(`parameter-${option}`).value);
    }
    const partition = this.#partition.value as PartitionName;
    return {
      model: this.#name,
      parameters,
      files: this.#files[this.#name] ?? {},
      source: draft(),
      partition,
      parts: partition === 'own' ? 1 : readCount('parts', 'Parts', 2, 1024),
      linearSolver: byId<HTMLSelectElement>('linear-solver').value as LinearSolverName,
      threads: readCount('threads', 'Threads', 1, MAX_THREADS),
      tolerance: parseNumber('Tolerance', byId<HTMLInputElement>('tolerance').value),
    };
  }

  /** Keeps these files and turns to the model that reads them. Returns whether that now has its main file. */
  take(given: readonly File[]): boolean {
    const { model, files } = sortFiles(given);
    const [main] = CATALOG[model].extensions;
    const earlier = this.#files[model];
    // Names may come before or after their model, but never carry over from one model to the next.
    const kept = files[main] && earlier?.[main] ? files : { ...earlier, ...files };
    this.#files[model] = kept;
    if (model === this.#name) this.#showFiles();
    else {
      this.#model.value = model;
      this.#showModel();
    }
    return kept[main] !== undefined;
  }

  get #name(): ModelName {
    return this.#model.value as ModelName;
  }

  #showModel(): void {
    const { description, fields, partitions, filePrompt } = CATALOG[this.#name];
    const isProgram = this.#name === 'program';
    remember('model', this.#name);
    byId('workbench').hidden = !isProgram;
    byId('write').hidden = isProgram;
    if (isProgram) this.#openEditor();
    byId('description').textContent = description;
    byId('file-prompt').textContent = filePrompt ?? ANY_FILE_PROMPT;
    byId('parameters').replaceChildren(...fields.map(inputFor));
    this.#partition.replaceChildren();
    for (const [name, label] of Object.entries(partitions)) this.#partition.add(new Option(label, name));
    this.#showParts();
    this.#showFiles();
  }

  #showParts(): void {
    byId('parts-row').hidden = this.#partition.value === 'own';
  }

  #showFiles(): void {
    const names = Object.values(this.#files[this.#name] ?? {}).map((file?: File): string => file?.name ?? '');
    byId('file-names').textContent = names.join(', ');
    byId('chosen').hidden = names.length === 0;
  }
}
