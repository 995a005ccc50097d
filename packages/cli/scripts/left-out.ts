/**
 * What the command's bundle loads from its own dependencies at run time. These are native, or large and seldom needed,
 * or serve only the examples, which do not run from the bundle.
 */
export const leftOut: string[] = [
  'commander',
  ...['branch', 'dynamics', 'examples', 'mpi', 'mumps', 'plot'].map((id) => `@optigraph/${id}`),
];
