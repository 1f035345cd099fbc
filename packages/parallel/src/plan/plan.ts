import { HullError } from '@hullwright/core/base/errors';
import type { FilePlan, Host, Input, StatedBounds } from '@hullwright/io/base/types';
import { Agreement } from '@hullwright/io/read/agreement';
import { closeInputs, expandContainers } from '@hullwright/io/read/containers';
import { planInput } from '@hullwright/io/read/input';
import type { PartTask } from '../parts/part.ts';
import { checkFileOptions, type RunOptions, withImplied } from './file-options.ts';
import { type Frame, settleFrame } from './reference-system.ts';

export interface PlannedPart {
  task: PartTask;
  /** Whether it is its file's first, where rows and lines start again for error messages. */
  first: boolean;
  last: boolean;
  bytes: number;
  cost: number;
  samples?: boolean;
  rows?: number;
  bounds?: StatedBounds;
}

/** The work of a file job, in row order. It depends only on the inputs and the options. */
export interface WorkPlan extends Frame {
  /** From 2 to 8. */
  dimensions: number;
  files: FilePlan[];
  parts: PlannedPart[];
  warnings: string[];
}

/** The caller closes `files[].source`, the pipes that stay open, with `closePlan`. */
export async function planWork(host: Host, inputs: Input[], options: RunOptions): Promise<WorkPlan> {
  return (await Planner.open(host, inputs, options)).planAll(host);
}

/** Joins the plans of files into that of a job: all at once, or a window of files at a time. */
export class Planner {
  /** With each archive replaced by the files in it. */
  readonly inputs: Input[];
  /** Whether any file so far has rows, and so has settled the dimensions. */
  hasRows = false;
  private readonly options: RunOptions;
  private readonly agreement: Agreement;
  private readonly warnings: string[];
  private readonly toldOfFrame = new Set<string>();
  /** With `perFile`, how often each name has come, unless none can come twice. */
  private readonly names?: Map<string, number>;
  private files: FilePlan[] = [];

  static async open(host: Host, inputs: Input[], options: RunOptions): Promise<Planner> {
    checkFileOptions(options);
    if (inputs.length === 0) throw new HullError('INVALID_OPTION', 'no file was given. Name at least one.');
    if (inputs.filter(({ kind }) => kind === 'stdin').length > 1) {
      throw new HullError('INVALID_OPTION', 'standard input is named twice, and can be read only once.');
    }
    const warnings: string[] = [];
    const expanded = await expandContainers(host, inputs, (warning) => warnings.push(warning));
    return new Planner(expanded, withImplied(options), warnings);
  }

  private constructor(inputs: Input[], options: RunOptions, warnings: string[]) {
    this.inputs = inputs;
    this.options = options;
    this.agreement = new Agreement(options);
    this.warnings = warnings;
    if (options.perFile && !areDistinctPaths(inputs)) this.names = new Map();
  }

  async planAll(host: Host): Promise<WorkPlan> {
    try {
      for (const input of this.inputs) this.add(await planInput(host, input, this.options));
      return await this.take();
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  /** With `perFile` a name is a key, so a second file of the same name is called `name (2)`. */
  add(planned: FilePlan): FilePlan {
    const file = this.names ? { ...planned, name: uniqueName(planned.name, this.names) } : planned;
    this.files.push(file);
    this.hasRows ||= file.source ? (file.parts[0].spec as unknown[]).length > 0 : file.parts.length > 0;
    return file;
  }

  /** The plan of the files added since the last call. Its frame is that of all the files so far. */
  async take(): Promise<WorkPlan> {
    const { agreement, files, options, toldOfFrame } = this;
    const warnings = this.warnings.splice(0);
    for (const file of files)
      warnings.push(...(file.warnings ?? []).map((warning) => `${file.name}: ${warning}`), ...agreement.add(file));
    const { dimensions } = agreement;
    checkFileOptions(options, dimensions);
    const frame = await settleFrame(agreement, options, (warning) => {
      if (!toldOfFrame.has(warning)) warnings.push(warning);
      toldOfFrame.add(warning);
    });
    const parts = files.flatMap(({ parts, ...file }) =>
      parts.map(({ spec, ...size }, k) => ({
        task: { file, spec, dimensions, options },
        first: k === 0,
        last: k === parts.length - 1,
        ...size,
      })),
    );
    this.files = [];
    return { dimensions, ...frame, files, parts, warnings };
  }

  /** Closes the pipes that no plan has taken. */
  async close(): Promise<void> {
    await closePlan({ files: this.files });
    await closeInputs(this.inputs);
  }
}

function areDistinctPaths(inputs: Input[]): boolean {
  const paths = inputs.flatMap((input) => (input.kind === 'path' && !input.entry ? input.path : []));
  return paths.length === inputs.length && paths.sort().every((path, k) => path !== paths[k + 1]);
}

function uniqueName(name: string, names: Map<string, number>): string {
  const times = (names.get(name) ?? 0) + 1;
  names.set(name, times);
  return times === 1 ? name : uniqueName(`${name} (${times})`, names);
}

export async function closePlan({ files }: Pick<WorkPlan, 'files'>): Promise<void> {
  await Promise.allSettled(files.map((file) => file.source?.close()));
}
