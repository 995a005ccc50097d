/** A loop that prints without end would otherwise leave the page no time to see Stop. */
const MOST_LINES = 2000;
const MOST_CHARACTERS = 10_000;
const MOST_ITEMS = 100;
const MOST_DEPTH = 3;

function inspect(value: unknown, depth: number): string {
  if (typeof value === 'string') return depth === 0 ? value : JSON.stringify(value);
  if (typeof value === 'function') return `[function ${value.name}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  const list = <Item>(items: ArrayLike<Item>, show: (item: Item) => string): string => {
    if (depth > MOST_DEPTH) return '…';
    const shown = Array.from({ length: Math.min(items.length, MOST_ITEMS) }, (_, k): string => show(items[k]));
    return shown.concat(items.length > MOST_ITEMS ? `… ${items.length - MOST_ITEMS} more` : []).join(', ');
  };
  const inner = (item: unknown): string => inspect(item, depth + 1);
  if (Symbol.iterator in value) return `[${list([...(value as Iterable<unknown>)], inner)}]`;
  if (typeof value.toString === 'function' && value.toString !== Object.prototype.toString) return String(value);
  return `{ ${list(Object.entries(value), ([key, item]: [string, unknown]): string => `${key}: ${inner(item)}`)} }`;
}

/** A console whose messages go to `print` as lines of text. */
export function consoleFor(print: (line: string) => void): object {
  let count = 0;
  const log = (...values: unknown[]): void => {
    if (++count > MOST_LINES) {
      if (count === MOST_LINES + 1) print(`Only the first ${MOST_LINES} messages are shown.`);
      return;
    }
    const text = values.map((value: unknown): string => inspect(value, 0)).join(' ');
    print(text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text);
  };
  const table = (rows: unknown): void => {
    for (const row of Array.isArray(rows) ? rows : [rows]) log(row);
  };
  return { ...console, log, info: log, warn: log, error: log, debug: log, dir: log, table };
}
