/** Okabe and Ito's colours, which colour-blind readers tell apart, then some of Paul Tol's. */
const COLORS = [
  '#0072b2',
  '#e69f00',
  '#009e73',
  '#cc79a7',
  '#d55e00',
  '#56b4e9',
  '#332288',
  '#999933',
  '#882255',
  '#44aa99',
  '#aa4499',
  '#8c6d46',
];

/** The colour of text, and of what belongs to no subgraph. */
export const INK = '#222222';
/** The colour of notes and axes. */
export const MUTED = '#5f6670';
/** How many colours there are before they repeat. */
export const COLOR_COUNT: number = COLORS.length;

/** An entry of a legend. */
export interface Swatch {
  readonly label: string;
  readonly color: string;
  readonly shape?: 'dot' | 'square' | 'line' | 'dashed';
}

/** The colour of the series or subgraph with this index. */
export function colorAt(index: number): string {
  return COLORS[index % COLORS.length];
}

/** Colours with their legend. */
export interface Coloring {
  readonly colors: string[];
  readonly legend: Swatch[];
}

/** One colour for each kind of name, such as all of `pipe[0]`, `pipe[1]`, …, if there are many names of a few kinds. */
export function colorKinds(names: readonly string[]): Coloring | undefined {
  const stems = names.map((name) => name.slice(0, 100).replace(/[\s_-]*(\[.*|\d+)$/, ''));
  const kinds = [...new Set(stems)];
  if (names.length <= COLOR_COUNT || kinds.length < 2 || kinds.length > COLOR_COUNT) return undefined;
  return {
    colors: stems.map((stem) => colorAt(kinds.indexOf(stem))),
    legend: kinds.map((label, i) => ({ label, color: colorAt(i) })),
  };
}

/** A colour for each subgraph or, where they are too many to tell apart, for each kind. Else colours repeat, with no legend. */
export function colorSubgraphs(names: readonly string[]): Coloring {
  const legend = names.length <= COLOR_COUNT ? names.map((label, i) => ({ label, color: colorAt(i) })) : [];
  return colorKinds(names) ?? { colors: names.map((_, i) => colorAt(i)), legend };
}
