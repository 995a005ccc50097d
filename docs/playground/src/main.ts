import { messageOf } from './format.js';
import { byId } from './page/dom.js';
import { watchForFiles } from './page/files.js';
import { Form } from './page/form.js';
import { Results } from './page/results.js';
import { Run } from './page/run.js';

const form: Form = new Form();
const results: Results = new Results();
let run: Run | undefined;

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
