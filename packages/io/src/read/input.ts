// The one door through which every input is planned and read.

import { HullError } from '@hullwright/core/base/errors';
import { tooFewRows } from '../base/bytes.ts';
import { notLoaded } from '../base/failures.ts';
import type {
  FilePlan,
  Host,
  Input,
  Part,
  Plan,
  ReadContext,
  Reader,
  ReadOptions,
  Sink,
  Source,
} from '../base/types.ts';
import { spooled, unpack } from '../sources/gzip.ts';
import { headOf, resemblanceOf } from './detect/sniff.ts';
import { inFile, WatchedSink } from './guard/blame.ts';
import { checkUnchanged, watchSiblings } from './guard/versions.ts';
import { detectFormat, type Format, formatByName } from './registry.ts';
import { axisTestsOf, maskingSink, noSuchColumn } from './shared/axis-tests.ts';
import { extensionOf } from './shared/extension.ts';
import { checkAtMost3d, checkOptions } from './shared/options.ts';

/** What `readPart` needs of a file's plan. */
type PlannedFile = Pick<FilePlan, 'input' | 'format' | 'source' | 'size' | 'version' | 'siblings'> & Partial<Plan>;

/** The stored bytes under each source that stays open after planning, whose version can still be asked. */
const storedUnder = new WeakMap<Input, Source>();

/** Finds an input's format, and splits it into parts. */
export async function planInput(host: Host, input: Input, options: ReadOptions): Promise<FilePlan> {
  checkOptions(options);
  const chosen = options.format === undefined ? undefined : formatByName(options.format);
  const stored = input.opened ?? (await host.open(input));
  const { size, version } = stored;
  const name = nameOf(stored, input);
  const versions: Record<string, string> = {};
  watchSiblings(stored, versions);
  let source = stored;
  let kept = false;
  try {
    source = await unpack(host, await entryOf(host, stored, input, true));
    const head = await headOf(source, extensionOf(name));
    const format = chosen ?? (await detectFormat(head));
    if (!format.higher) checkAtMost3d(options, `the format ${format.name}`);
    const reader = await load(format);
    const needsCopy = format.seeks === true && source.size === undefined;
    if (needsCopy) source = await spooled(host, source);
    const plan = await planWith(reader, source, options);
    checkUnchanged(stored, { version });
    const siblings = Object.keys(versions).length > 0 ? versions : undefined;
    const file = { ...plan, input, name, format: format.name, size, version, siblings, resembles: resemblanceOf(head) };
    // An archive may hold more tiles than the disk has room for at once, so an entry is copied again when it is read.
    kept = stored.once === true || (needsCopy && !input.entry);
    if (!kept) return needsCopy ? { ...file, parts: [asOnePart(plan.parts)] } : file;
    storedUnder.set(input, stored);
    return { ...file, source, parts: [asOnePart(plan.parts)] };
  } catch (error) {
    checkUnchanged(stored, { version });
    throw inFile(name, error);
  } finally {
    if (!kept) await source.close();
  }
}

/** Reads one part into `context.sink`. A failure is a HullError that names the file, or what the sink itself threw. */
export async function readPart(host: Host, file: PlannedFile, spec: unknown, context: ReadContext): Promise<void> {
  const { input } = file;
  const stored = file.source ? storedUnder.get(input) : await host.open(input, file.version);
  let source = (file.source ?? stored) as Source;
  const name = file.source?.name ?? nameOf(source, input);
  if (!file.source) watchSiblings(source, { ...file.siblings });
  const sink = new WatchedSink(context.sink);
  try {
    const format = formatByName(file.format);
    const reader = await load(format);
    checkUnchanged(stored, file);
    const reading = withTests(reader, { ...context, sink }, file.dimensions);
    if (!file.source) source = await unpack(host, await entryOf(host, source, input, false));
    const needsCopy = input.entry !== undefined && format.seeks === true && source.size === undefined;
    if (needsCopy) source = await spooled(host, source);
    if (file.source || needsCopy) await readInTurn(reader, source, spec as Part[], reading);
    else await reader.read(source, spec, reading);
    // A reader may stop before the end, which is where a compressed stream keeps its checksum.
    if (source.size === undefined) await source.read(new Uint8Array(1), Number.MAX_SAFE_INTEGER);
    checkUnchanged(stored, file);
  } catch (error) {
    sink.rethrowOwn();
    // Bytes that changed under a reader look damaged to it.
    checkUnchanged(stored, file);
    throw inFile(name, sink.fault ?? error);
  } finally {
    await source.close();
  }
}

/** What `use` makes of an input's bytes, out of their archive and unpacked. A failure names the file. */
export async function withContent<T>(host: Host, input: Input, use: (source: Source) => Promise<T>): Promise<T> {
  let source = input.opened ?? (await host.open(input));
  const name = nameOf(source, input);
  try {
    source = await unpack(host, await entryOf(host, source, input, true));
    return await use(source);
  } catch (error) {
    throw inFile(name, error);
  } finally {
    await source.close();
  }
}

/** Refuses a file whose parts together gave fewer rows than its header declares. */
export function checkRowCount({ name, declaredRows = 0 }: Pick<FilePlan, 'name' | 'declaredRows'>, rows: number): void {
  if (rows < declaredRows) throw inFile(name, tooFewRows(declaredRows, rows));
}

function nameOf(stored: Source, { entry }: Input): string {
  return entry ? `${stored.name}/${entry.path}` : stored.name;
}

/** The stored bytes, or the file that the input names inside them. */
async function entryOf(host: Host, stored: Source, { entry }: Input, verify: boolean): Promise<Source> {
  return entry ? (await import('./zip/entry.ts')).openEntry(host, stored, entry, verify) : stored;
}

async function load(format: Format): Promise<Reader> {
  try {
    return (await format.load()).reader as Reader;
  } catch (error) {
    throw notLoaded(error);
  }
}

/** A reader's plan. One that cannot filter is planned again if `where` tests a coordinate that the hull leaves out. */
async function planWith(reader: Reader, source: Source, options: ReadOptions): Promise<Plan> {
  if (reader.filters) return reader.plan(source, options);
  const { tests, reading } = axisTestsOf(options);
  const plan = await reader.plan(source, options);
  const third = tests.find(({ axis }) => axis === 2);
  if (!third || plan.dimensions === 3) return plan;
  const { parts } = await reader.plan(source, reading).catch((error) => {
    const hasNone = error instanceof HullError && ['MISSING_COLUMN', 'INVALID_POINTS'].includes(error.code);
    throw hasNone ? noSuchColumn(third.test, ['x', 'y']) : error;
  });
  // Those bounds are on three axes.
  return { ...plan, parts: parts.map((part) => ({ ...part, bounds: undefined })) };
}

/** The context in which a reader that cannot filter has `where` applied for it. */
function withTests(reader: Reader, context: ReadContext, dimensions = 3): ReadContext {
  if (reader.filters) return context;
  const { tests, reading } = axisTestsOf(context.options);
  return { ...context, options: reading, sink: maskingSink(context.sink, tests, dimensions) };
}

/** No other thread can reach a pipe or a temporary copy, so its parts become one. */
function asOnePart(parts: Part[]): Part<Part[]> {
  const total = (field: 'bytes' | 'cost'): number => parts.reduce((sum, part) => sum + part[field], 0);
  return { spec: parts, bytes: total('bytes'), cost: total('cost') };
}

/** Progress, and the rows in a reader's errors, count on from one part to the next, as the sink's own rows do. */
async function readInTurn(reader: Reader, source: Source, parts: Part[], context: ReadContext): Promise<void> {
  let bytesBefore = 0;
  let rows = 0;
  const sink: Sink = {
    add(block, groups, keep) {
      context.sink.add(block, groups, keep);
      rows += block.length;
    },
    group: (key) => context.sink.group(key),
    progress: (bytes) => context.sink.progress(bytesBefore + bytes),
    buffer: context.sink.buffer?.bind(context.sink),
  };
  for (const { spec, bytes } of parts) {
    const rowsBefore = rows;
    await reader.read(source, spec, { ...context, sink }).catch((error) => {
      if (!(error instanceof HullError) || error.row === undefined) throw error;
      throw new HullError(error.code, error.detail, { ...error, row: rowsBefore + error.row });
    });
    bytesBefore += bytes;
  }
}
