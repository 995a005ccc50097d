import type { Fact } from '../messages.js';

/** An element of index.html. */
export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no element "${id}".`);
  return element as Kind;
}

/** A new element. Strings among its children become text, never markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

/** The element for a picture from `@optigraph/plot`, which escapes the names in it. */
export function picture(svg: string): Element {
  return new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
}

/** Fills a description list. */
export function listFacts(id: string, facts: readonly Fact[]): void {
  byId(id).replaceChildren(
    ...facts.map(([label, value]: Fact): Node => create('div', create('dt', label), create('dd', value))),
  );
}

/** Fills a container with a figure for each picture. */
export function listPictures(id: string, pictures: readonly string[]): void {
  byId(id).replaceChildren(...pictures.map((svg: string): Node => create('figure', picture(svg))));
}
