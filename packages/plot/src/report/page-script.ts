// These functions run in the report's page, from their source text. So they use nothing from outside themselves, and
// name no inner function, which a compiler might wrap in a helper of its own.

function openSubgraphs(): void {
  const panel = document.getElementById('panel') as HTMLElement;
  const trail = document.getElementById('trail');
  const root = panel.cloneNode(true);
  if (!trail) return;
  document.addEventListener('click', (event) => {
    const target = event.target as Element;
    const index = target.closest('[data-subgraph]')?.getAttribute('data-subgraph');
    const child = panel.querySelector(`button[data-subgraph="${index}"]:enabled`);
    const step = target.closest('#trail button') ?? (child && trail.appendChild(child));
    if (!step) return;
    step.removeAttribute('data-subgraph');
    while (step.nextSibling) step.nextSibling.remove();
    const template = document.getElementById(`panel-${step.getAttribute('data-panel')}`) as HTMLTemplateElement | null;
    panel.replaceChildren(...Array.from((template?.content ?? root).cloneNode(true).childNodes));
  });
}

function searchValues(): void {
  const shown = 500;
  const values: Record<string, string[][]> = JSON.parse(document.getElementById('values')?.textContent ?? '');
  const filters = document.getElementById('filters') as HTMLElement;
  filters.addEventListener('input', () => {
    const kind = (document.getElementById('kind') as HTMLSelectElement).value;
    const words = (document.getElementById('search') as HTMLInputElement).value.toLowerCase().split(/\s+/);
    const matches = values[kind].filter(([name]) => words.every((word) => name.toLowerCase().includes(word)));
    const body = document.getElementById('rows') as HTMLTableSectionElement;
    body.replaceChildren();
    for (const match of matches.slice(0, shown)) {
      const row = body.insertRow();
      for (const text of match) row.insertCell().textContent = text;
    }
    const more = matches.length > shown ? `; the first ${shown} are listed` : '';
    (document.getElementById('found') as HTMLElement).textContent =
      `${matches.length.toLocaleString('en-US')} found${more}`;
  });
  filters.dispatchEvent(new Event('input'));
}

/** The report's behaviour, as the text of a script. */
export function pageScript(): string {
  return `(${openSubgraphs})();(${searchValues})();`;
}
