import {
  buildControl,
  buildGas,
  buildPid,
  buildPowerFlow,
  buildScenarioTree,
  controlCharts,
  gasCharts,
  pidCharts,
  powerFlowCharts,
  readDemands,
  readMatpower,
} from '@optigraph/examples';
import { type NlModel, readNl } from '@optigraph/nl';
import type { Chart, GraphReport, NlpReport } from '@optigraph/plot';
import { type GraphView, type Nlp, partitionHypergraph, type Result, type Solution, type Variable } from 'optigraph';
import { CATALOG, type ModelName } from '../catalog.js';
import { messageOf } from '../format.js';
import type { Job } from '../messages.js';

type Highlight = readonly [label: string, index: number];

/** A model that is ready to solve. */
export interface Problem {
  readonly title: string;
  readonly nlp: Nlp;
  /** As partitioned. A model from an .nl file has none. */
  readonly graph?: GraphView;
  readonly warnings: readonly string[];
  /** The variables to show beside the objective: a label, and an index into `nlp`. */
  readonly highlights?: readonly Highlight[];
  report(solution: Solution): GraphReport | NlpReport;
}

interface Example {
  readonly graph: GraphView;
  readonly warnings?: readonly string[];
  readonly highlights?: Readonly<Record<string, Variable>>;
  charts?(result: Result): Chart[];
}

async function bytesOf(file: File): Promise<Uint8Array> {
  return new Uint8Array(await file.arrayBuffer());
}

async function parse<Parsed>(file: File, read: (bytes: Uint8Array) => Parsed): Promise<Parsed> {
  try {
    return read(await bytesOf(file));
  } catch (error) {
    throw new Error(`${file.name}: ${messageOf(error)}`, { cause: error });
  }
}

function mainFile({ model, files }: Job): File | undefined {
  return files[CATALOG[model].extensions[0]];
}

function requiredFile(job: Job): File {
  const file = mainFile(job);
  if (!file) throw new Error(`This model needs a file. ${CATALOG[job.model].filePrompt}.`);
  return file;
}

const EXAMPLES: Record<Exclude<ModelName, 'nl' | 'program'>, (job: Job) => Example | Promise<Example>> = {
  pid({ parameters, partition, parts }: Job): Example {
    const model = buildPid(parameters);
    const graph = partition === 'time' ? model.byTime(parts) : model.graph;
    return { graph, highlights: { ...model.gains }, charts: (result: Result): Chart[] => pidCharts(model, result) };
  },
  async gas(job: Job): Promise<Example> {
    const file = mainFile(job);
    const warnings: string[] = [];
    const onWarning = (warning: string): number => warnings.push(warning);
    const demands = file && (await parse(file, (bytes: Uint8Array) => readDemands(bytes, { onWarning })));
    const [asked, rows = asked] = [job.parameters.scenarios as number, demands?.length];
    const scenarios = Math.min(asked, rows);
    const model = await buildGas({ ...job.parameters, scenarios, demands });
    if (asked !== rows) warnings.push(`The model has ${scenarios} of the ${rows} scenarios in ${file?.name}.`);
    return { graph: model.graph, warnings, charts: (result: Result): Chart[] => gasCharts(model, result) };
  },
  control({ parameters, parts }: Job): Example {
    const model = buildControl({ ...parameters, parts });
    return { graph: model.graph, charts: (result: Result): Chart[] => controlCharts(model, result) };
  },
  tree: ({ parameters }: Job): Example => ({ graph: buildScenarioTree(parameters).graph }),
  async powerFlow(job: Job): Promise<Example> {
    const model = buildPowerFlow(await parse(requiredFile(job), readMatpower));
    return { graph: model.graph, charts: (result: Result): Chart[] => powerFlowCharts(model, result) };
  },
};

async function readProblem(job: Job): Promise<Problem> {
  const file = requiredFile(job);
  const { '.col': columns, '.row': rows } = job.files;
  const names = { columnNames: columns && (await bytesOf(columns)), rowNames: rows && (await bytesOf(rows)) };
  const { nlp, warnings } = await parse(file, (bytes: Uint8Array): NlModel => readNl(bytes, names));
  const title = file.name;
  return { title, nlp, warnings, report: (solution: Solution): NlpReport => ({ title, nlp, solution }) };
}

/** The graph with the partitioner's parts, if the form asks for them. */
export function partitioned(graph: GraphView, { partition, parts }: Job): GraphView {
  if (partition !== 'automatic') return graph;
  return graph.partition(partitionHypergraph(graph.hypergraph().graph, { parts }).membership);
}

/** Builds or reads the job's model, and partitions it. */
export async function buildProblem(job: Job, model: Exclude<ModelName, 'program'>): Promise<Problem> {
  if (model === 'nl') return readProblem(job);
  const example = await EXAMPLES[model](job);
  const graph = partitioned(example.graph, job);
  const compiled = graph.compile();
  const title = model === 'powerFlow' ? `Power flow of ${requiredFile(job).name}` : CATALOG[model].label;
  return {
    title,
    nlp: compiled.nlp,
    graph,
    warnings: example.warnings ?? [],
    highlights: Object.entries(example.highlights ?? {}).map(
      ([label, variable]: [string, Variable]): Highlight => [label, compiled.indexOf(variable)],
    ),
    report(solution: Solution): GraphReport {
      const result = compiled.result(solution);
      return { title, graph, result, charts: example.charts?.(result) };
    },
  };
}
