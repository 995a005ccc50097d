import { messageOf } from './format.js';
import { byId } from './page/dom.js';
import type { Editor } from './page/editor.js';
import { watchForFiles } from './page/files.js';
import { Form } from './page/form.js';
import { Results } from './page/results.js';
import { Run } from './page/run.js';

let editor: Promise<Editor> | undefined;
let run: Run | undefined;
const form: Form = new Form((): void => {
  editor ??= import('./page/editor.js').then((module): Editor => new module.Editor());
});
const results: Results = new Results((line: number, message: string): void => {
  editor?.then((loaded: Editor): void => loaded.mark(line, message));
});

/** Does what a user asked for. Bad input replaces what was on show, so that no stale result stands beside its message. */
function attempt(action: () => void): void {
  try {
    action();
  } catch (error) {
    run?.end();
    results.clear('Check the input');
    results.show({ kind: 'error', message: messageOf(error) });
  }
}

function solve(): void {
  const job = form.read();
  run?.end();
  editor?.then((loaded: Editor): void => loaded.unmark());
  run = new Run(job, results);
}

byId('settings').addEventListener('submit', (event: Event): void => {
  event.preventDefault();
  attempt(solve);
});
byId('stop').addEventListener('click', (): void => run?.stop());
watchForFiles((files: File[]): void =>
  attempt((): void => {
    if (form.take(files)) solve();
  }),
);
// A page that is kept for the back button would keep its workers too.
addEventListener('pagehide', (): void => run?.abandon());
