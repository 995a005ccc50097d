import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { javascript } from '@codemirror/lang-javascript';
import { bracketMatching, defaultHighlightStyle, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap, lineNumbers, type ViewUpdate } from '@codemirror/view';
import { byId } from './dom.js';
import { draft, openStarter, remember, STARTERS, saveDraft } from './drafts.js';

const THEME: Extension = EditorView.theme({
  '&': { height: '100%', fontSize: '12.5px' },
  '&.cm-focused': { outline: '2px solid var(--accent)' },
  '.cm-scroller': { fontFamily: 'ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace' },
  '.cm-gutters': { background: '#f3f5f7', color: 'var(--muted)' },
  '.cm-lintRange-error': { background: '#fde3da', textDecoration: 'underline wavy #b3401a' },
});

function submit(): boolean {
  byId<HTMLFormElement>('settings').requestSubmit();
  return true;
}

function stateOf(doc: string): EditorState {
  const extensions = [
    lineNumbers(),
    lintGutter(),
    history(),
    indentOnInput(),
    bracketMatching(),
    closeBrackets(),
    autocompletion(),
    javascript({ typescript: true }),
    syntaxHighlighting(defaultHighlightStyle),
    keymap.of([{ key: 'Mod-Enter', run: submit }, ...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
    THEME,
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': 'Program' }),
    // A dropped file is a model for the page to open, and no text to insert.
    EditorView.domEventHandlers({ drop: (event: DragEvent): boolean => !!event.dataTransfer?.types.includes('Files') }),
    EditorView.updateListener.of((update: ViewUpdate): void => {
      if (update.docChanged) saveDraft(update.state.doc.toString());
    }),
  ];
  return EditorState.create({ doc, extensions });
}

/** The editor, with its menu of starters. */
export class Editor {
  readonly #view: EditorView;

  constructor() {
    this.#view = new EditorView({ state: stateOf(draft()), parent: byId('editor') });
    const menu = byId<HTMLSelectElement>('starter');
    for (const [name, { label }] of Object.entries(STARTERS)) menu.add(new Option(label, name));
    menu.value = openStarter();
    menu.addEventListener('change', (): void => {
      remember('starter', menu.value);
      this.#view.setState(stateOf(draft()));
    });
    byId('restore').addEventListener('click', (): void => {
      this.unmark();
      const { length } = this.#view.state.doc;
      this.#view.dispatch({ changes: { from: 0, to: length, insert: STARTERS[menu.value].source } });
      this.#view.focus();
    });
  }

  /** Marks a line as the place of an error, and brings it into view. */
  mark(line: number, message: string): void {
    const { state } = this.#view;
    const { from, to, text } = state.doc.line(Math.min(Math.max(line, 1), state.doc.lines));
    const indent = text.length - text.trimStart().length;
    this.#view.dispatch(setDiagnostics(state, [{ from: from + indent, to, severity: 'error', message }]), {
      effects: EditorView.scrollIntoView(from, { y: 'nearest', yMargin: 40 }),
    });
  }

  unmark(): void {
    this.#view.dispatch(setDiagnostics(this.#view.state, []));
  }
}
