import { HullError } from '@hullwright/core/errors';
import { CompressionType } from 'apache-arrow/fb/compression-type';
import { MIB, STREAM_HEAD_BYTES } from '../../limits.ts';
import type { Part, PartNotes, Reader, Source } from '../../types.ts';
import { gatherParts, partCount } from '../binary/parts.ts';
import { ReadAhead } from '../binary/read-ahead.ts';
import { COST_PER_BYTE, COST_PER_KEY } from '../binary/records.ts';
import { damaged, hasPrefix } from '../bytes.ts';
import { countCoordinates, drain } from '../table/cells.ts';
import { type Axis, selectColumns, type Wanted } from '../table/fields.ts';
import { rowsOf, type Slice, valueField } from './batches.ts';
import {
  type Batch,
  type Extent,
  expectBatch,
  FILE_MAGIC,
  readBatch,
  readFooter,
  readStreamSchema,
  startsAgain,
} from './messages.ts';
import type { ArrowField } from './schema.ts';

interface ArrowSpec extends Wanted<ArrowField> {
  /** Where the messages to read start, in order. For a pipe, only where the first does. */
  messages: number[] | number;
  /** Set if the part is some rows of one large batch. */
  slice?: Slice;
}

/** A dictionary batch or a record batch, as the planner knows it. */
interface Entry extends Extent {
  dictionary?: Batch['dictionary'];
}

interface Contents {
  fields: ArrowField[];
  /** For a pipe, only where the first message starts. */
  entries: Entry[] | number;
  warnings: string[];
}

/** A batch larger than this is shared between parts, unless it is compressed. */
const SLICE_BYTES = 48 * MIB;

/** Milliseconds. */
const COST_PER_BATCH = 0.02;
const COST_PER_COMPRESSED_BYTE = { [CompressionType.LZ4_FRAME]: 2 / MIB, [CompressionType.ZSTD]: 15 / MIB };

const NO_END_MARKER = 'The Arrow stream has no end marker, so it may have been cut off between two batches.';
const SECOND_STREAM = 'Another Arrow stream follows the first, and is not read. Give each stream a file of its own.';
const ASSUMED_2D =
  'No point came early enough in the stream to show whether it has z, so 2D is assumed. Pass --dim to be sure.';

export const reader: Reader<ArrowSpec> = {
  async plan(source, options) {
    const input = new ReadAhead(source);
    const { fields, entries, warnings } = await readContents(source, input);
    let unseen = false;
    const probe = async (axes: Axis<ArrowField>[]): Promise<number | undefined> => {
      const own = new ReadAhead(source);
      const batches =
        typeof entries === 'number'
          ? inHead(own, entries)
          : listed(
              own,
              entries.map(({ start }) => start),
            );
      const coordinates = await countCoordinates(rowsOf(own, batches, { axes }, { group: () => 0 }));
      unseen ||= coordinates === undefined;
      return coordinates;
    };
    const { axes, key, dimensions, geographic, ...selection } = await selectColumns(fields, options, probe);
    warnings.push(...selection.warnings);
    if (typeof entries !== 'number')
      return { dimensions, geographic, warnings, parts: await split(input, entries, { axes, key }) };

    if (unseen && !options.dimensions && !geographic) warnings.push(ASSUMED_2D);
    return { dimensions, geographic, warnings, parts: [{ spec: { axes, key, messages: entries }, bytes: 0, cost: 0 }] };
  },

  async read(source, spec, context) {
    const input = new ReadAhead(source);
    const { messages, slice } = spec;
    const batches = typeof messages === 'number' ? following(input, messages, context.notes) : listed(input, messages);
    await drain(rowsOf(input, batches, spec, context.sink, slice), context);
  },
};

async function readContents(source: Source, input: ReadAhead): Promise<Contents> {
  const magic = await input.view(0, 8);
  if (hasPrefix(magic, 'FEA1')) {
    const advice =
      'Write it again as version 2, the default of pyarrow.feather.write_feather and of arrow::write_feather in R';
    throw new HullError('UNSUPPORTED_FORMAT', `it is a Feather version 1 file, which is not Arrow. ${advice}.`);
  }
  if (hasPrefix(magic, FILE_MAGIC)) {
    if (source.size === undefined)
      throw new HullError('INVALID_OPTION', 'it is an Arrow file, not a stream. Pass --from arrow.');
    const { fields, dictionaries, batches } = await readFooter(source, input, source.size);
    const entries: Entry[] = [];
    for (const { start } of dictionaries) entries.push(entryOf(await expectBatch(input, start)));
    return { fields, entries: entries.concat(batches), warnings: [] };
  }

  const { fields, end } = await readStreamSchema(input);
  if (source.size === undefined) return { fields, entries: end, warnings: [] };
  const notes: PartNotes = {};
  const entries: Entry[] = [];
  for await (const batch of following(input, end, notes)) entries.push(entryOf(batch));
  return { fields, entries, warnings: notes.warnings ?? [] };
}

function entryOf({ start, end, dictionary }: Batch): Entry {
  return { start, end, dictionary };
}

async function* listed(input: ReadAhead, starts: number[]): AsyncGenerator<Batch> {
  for (const start of starts) yield expectBatch(input, start);
}

/** The batches from `start` to the end of a stream. */
async function* following(input: ReadAhead, start: number, notes: PartNotes): AsyncGenerator<Batch> {
  for (let at = start; ; ) {
    const batch = await readBatch(input, at);
    if (batch === 'cut') notes.warnings = [NO_END_MARKER];
    if (batch === 'end' && (await startsAgain(input, at))) notes.warnings = [SECOND_STREAM];
    if (typeof batch === 'string') return;
    yield batch;
    at = batch.end;
    // A pipe has no length to check a batch against, and its last columns may have been passed over.
    if (input.size === undefined && !(await input.reaches(at))) throw damaged('the data ends inside an Arrow batch');
  }
}

/** The batches that lie well inside the head of a pipe, which alone can be read twice. */
async function* inHead(input: ReadAhead, start: number): AsyncGenerator<Batch> {
  for await (const batch of following(input, start, {})) {
    if (batch.end > STREAM_HEAD_BYTES - MIB) return;
    yield batch;
  }
}

/** Runs of whole batches, and slices of very large ones. Each part first reads the dictionaries then in force. */
async function split(input: ReadAhead, entries: Entry[], wanted: Wanted<ArrowField>): Promise<Part<ArrowSpec>[]> {
  const used = [...wanted.axes.map(({ path }) => path), ...(wanted.key ? [wanted.key] : [])].map(
    (path) => valueField(path).dictionary?.id,
  );
  const needed = entries.filter(({ dictionary }) => !dictionary || used.includes(dictionary.id));
  const costOf = await costModel(input, needed, wanted);
  const inForce = new Map<string, number[]>();
  const specOf = (run: Entry[]): ArrowSpec => {
    const messages = [...[...inForce.values()].flat(), ...run.map(({ start }) => start)];
    for (const { dictionary, start } of run) {
      if (dictionary && !(dictionary.isDelta && inForce.get(dictionary.id)?.push(start)))
        inForce.set(dictionary.id, [start]);
    }
    return { ...wanted, messages };
  };

  const grouped = wanted.key !== undefined;
  const parts: Part<ArrowSpec>[] = [];
  const run: Part<Entry>[] = [];
  const flush = (): void => {
    parts.push(...gatherParts(run.splice(0), specOf, grouped));
  };
  for (const entry of needed) {
    const bytes = entry.dictionary ? 0 : entry.end - entry.start;
    const of = partCount(bytes, SLICE_BYTES, grouped);
    if (of === 1 || (await expectBatch(input, entry.start)).header.compression()) {
      run.push({ spec: entry, bytes, cost: costOf(bytes) });
      continue;
    }
    flush();
    const spec = specOf([entry]);
    for (let index = 0; index < of; index++)
      parts.push({ spec: { ...spec, slice: { index, of } }, bytes: bytes / of, cost: costOf(bytes / of) });
  }
  flush();
  return parts;
}

/** The milliseconds that a batch of some size takes, going by the first one. */
async function costModel(
  input: ReadAhead,
  entries: Entry[],
  { key }: Wanted<ArrowField>,
): Promise<(bytes: number) => number> {
  const first = entries.find(({ dictionary }) => !dictionary);
  if (!first) return () => 0;
  const { header } = await expectBatch(input, first.start);
  const codec = header.compression()?.codec();
  const rowsPerByte = Math.min(1, Math.max(0, Number(header.length()) / (first.end - first.start)));
  const perByte =
    (codec === undefined ? COST_PER_BYTE : (COST_PER_COMPRESSED_BYTE[codec] ?? 0)) +
    (key ? rowsPerByte * COST_PER_KEY : 0);
  return (bytes) => COST_PER_BATCH + bytes * perByte;
}
