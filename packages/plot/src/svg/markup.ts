const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** Text as it must be written in HTML or XML. Characters that XML forbids become U+FFFD. */
export function escapeText(text: string): string {
  return String(text)
    .replace(/[&<>"']/g, (character) => ENTITIES[character])
    .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}

/** Attributes of an element. Those that are `undefined` are left out. */
export type Attributes = Record<string, string | number | undefined>;

/** A length in pixels, to the tenth that a screen can show. */
export function pixels(length: number): number {
  return Math.round(10 * length) / 10;
}

/** An element. Attributes are escaped here; `content` is markup, so text in it must have passed `escapeText`. */
export function element(name: string, attributes: Attributes, ...content: string[]): string {
  let tag = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) tag += ` ${key}="${typeof value === 'number' ? pixels(value) : escapeText(value)}"`;
  }
  return `<${tag}>${content.join('')}</${name}>`;
}

/** An element that holds only text. */
export function textElement(name: string, attributes: Attributes, text: string): string {
  return element(name, attributes, escapeText(text));
}

/** A count with its thousands marked. */
export function counted(count: number, noun?: string): string {
  const figure = count.toLocaleString('en-US');
  return noun ? `${figure} ${noun}${count === 1 ? '' : 's'}` : figure;
}
