/** The models on offer. */
export type ModelName = 'program' | 'pid' | 'gas' | 'control' | 'tree' | 'powerFlow' | 'nl';

/** `own` keeps the model's subgraphs, `time` cuts its horizon into spans, and `automatic` asks the partitioner. */
export type PartitionName = 'own' | 'time' | 'automatic';

/** An input for one option of a model's builder. */
export interface Field {
  readonly option: string;
  readonly label: string;
  readonly initial: number | readonly number[];
}

/** What the form shows for a model. It is plain data, so that the page need not load the builders. */
export interface Entry {
  readonly label: string;
  readonly description: string;
  readonly fields: readonly Field[];
  /** With their labels. The first is the default. */
  readonly partitions: Partial<Record<PartitionName, string>>;
  /** The extensions of the files that it reads, the main one first. */
  readonly extensions: readonly string[];
  readonly filePrompt?: string;
}

/** Each model's entry, in the menu's order. */
export const CATALOG: Readonly<Record<ModelName, Entry>> = {
  program: {
    label: 'Your program (editor)',
    description: 'Write a model in TypeScript, and call solve. Its own options take the place of those below.',
    fields: [],
    partitions: { own: 'As written', automatic: 'Automatic' },
    extensions: [],
  },
  pid: {
    label: 'PID tuning',
    description: 'Three gains must serve several set points: a star by scenario, a chain by time.',
    fields: [
      { option: 'steps', label: 'Time points', initial: 100 },
      { option: 'setPoints', label: 'Set points', initial: [-2, -1.5, -0.5, 0.5, 1] },
    ],
    partitions: { own: 'By scenario', time: 'By time', automatic: 'Automatic' },
    extensions: [],
  },
  gas: {
    label: 'Gas network',
    description: 'One schedule of compressor power must serve every scenario of demand along 1,700 km of pipe.',
    fields: [
      { option: 'scenarios', label: 'Scenarios', initial: 2 },
      { option: 'timePoints', label: 'Time points', initial: 24 },
      { option: 'spacePoints', label: 'Pipe points', initial: 10 },
    ],
    partitions: { own: 'By scenario', automatic: 'Automatic' },
    extensions: ['.csv'],
    filePrompt: 'For demands of your own, drop or choose a .csv file with a row for each scenario',
  },
  control: {
    label: 'Optimal control',
    description: 'A nonlinear oscillator is steered along a path that its limited force cannot quite follow.',
    fields: [{ option: 'steps', label: 'Time steps', initial: 1000 }],
    partitions: { time: 'By time', automatic: 'Automatic' },
    extensions: [],
  },
  tree: {
    label: 'Scenario tree',
    description: 'A reservoir and a thermal plant are planned over three stages of uncertain inflow.',
    fields: [
      { option: 'branches', label: 'Branches', initial: 3 },
      { option: 'periods', label: 'Periods', initial: 24 },
    ],
    partitions: { own: 'By stage', automatic: 'Automatic' },
    extensions: [],
  },
  powerFlow: {
    label: 'Power flow (MATPOWER file)',
    description: 'The cheapest generation that an AC grid can carry. PGLib-OPF has cases in this format.',
    fields: [],
    partitions: { own: 'None', automatic: 'Automatic' },
    extensions: ['.m'],
    filePrompt: 'Drop or choose a MATPOWER case (.m)',
  },
  nl: {
    label: 'Your model (.nl file)',
    description: 'A model written by AMPL, Pyomo, JuMP or OptiGraph, as text or binary.',
    fields: [],
    partitions: { own: 'Left to the solver', automatic: 'Automatic' },
    extensions: ['.nl', '.col', '.row'],
    filePrompt: 'Drop or choose an .nl file, with its .col and .row files for names',
  },
};
