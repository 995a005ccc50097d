import design from '../../starters/design.ts?raw';
import fit from '../../starters/fit.ts?raw';
import flight from '../../starters/flight.ts?raw';
import rocket from '../../starters/rocket.ts?raw';
import { byId } from './dom.js';

/** The programs to start from, by the names under which their drafts are kept. */
export const STARTERS: Readonly<Record<string, { readonly label: string; readonly source: string }>> = {
  flight: { label: 'Optimal control', source: flight },
  rocket: { label: 'A free final time', source: rocket },
  fit: { label: 'Fitting to data', source: fit },
  design: { label: 'Scenarios and a table', source: design },
};

const PREFIX = 'optigraph.playground.1.';
/** Stands in where the browser refuses storage. */
const kept: Map<string, string> = new Map();

/** What was remembered in this browser, if anything. */
export function recall(key: string): string | undefined {
  try {
    return kept.get(key) ?? localStorage.getItem(PREFIX + key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Keeps a text beyond a reload, or else says on the page that it cannot. */
export function remember(key: string, text: string): void {
  kept.set(key, text);
  try {
    localStorage.setItem(PREFIX + key, text);
  } catch {
    byId('unsaved').hidden = false;
  }
}

/** The starter that is open. */
export function openStarter(): string {
  const name = recall('starter') ?? '';
  return Object.hasOwn(STARTERS, name) ? name : 'flight';
}

/** The open starter, as the visitor has changed it. */
export function draft(): string {
  return recall(`draft.${openStarter()}`) ?? STARTERS[openStarter()].source;
}

/** Replaces the draft of the open starter. */
export function saveDraft(source: string): void {
  remember(`draft.${openStarter()}`, source);
}
