import { HullError } from '@hullwright/core/base/errors';
import type { ColumnChunk, FileMetaData, RowGroup } from 'hyparquet';
import { parquetMetadata } from 'hyparquet/src/metadata.js';
import { checkSize, decoding, MAX_METADATA } from '../../../base/block-limits.ts';
import { damaged, hasPrefix, readRange, tooFewRows, viewOf } from '../../../base/bytes.ts';
import { MIB } from '../../../base/limits.ts';
import type { Part, Reader, Source } from '../../../base/types.ts';
import { coalesce } from '../../shared/binary/coalesce.ts';
import { gatherParts } from '../../shared/binary/parts.ts';
import { COST_PER_CONVERSION, COST_PER_KEY } from '../../shared/binary/records.ts';
import { leafOf, type Wanted } from '../../shared/table/fields.ts';
import { costOfVertices, drain, RowMaker } from '../../shared/table/rows.ts';
import { selectColumns } from '../../shared/table/select.ts';
import { declaresOnlyPoints, joinBounds, statedBounds } from './bounds.ts';
import { codecOf } from './codecs.ts';
import { type Group, type ParquetSpec, rowsOf } from './groups.ts';
import type { Chunk } from './pages.ts';
import { fieldsOf, leavesOf, type ParquetField } from './schema.ts';

/** So much is read from the end at once, which for most files saves a second request. */
const USUAL_FOOTER_BYTES = 64 * 1024;

/** Milliseconds to start on a chunk. */
const COST_PER_CHUNK = 0.05;
/** Milliseconds for each megabyte that its codec could not shrink, as is usual for coordinates. */
const COST_OF_COPYING = 0.5;

export const reader: Reader<ParquetSpec> = {
  filters: true,

  async plan(source, options) {
    const size = source.size ?? 0;
    const metadata = await readFooter(source, size);
    const fields = decoding('the Parquet schema', () => fieldsOf(metadata));
    const rowGroups = metadata.row_groups.filter((group) => rowsIn(group) > 0);
    const groupsOf = (wanted: Wanted<ParquetField>): Group[] => {
      const leaves = new RowMaker(wanted).uses.flatMap(leavesOf);
      return rowGroups.map((group) => locate(group, leaves, size));
    };
    const { wanted, plan, geometry, hasManyVertices } = await selectColumns(fields, options, (some) =>
      rowsOf(source, { ...some, groups: groupsOf(some) }, { group: () => 0 }),
    );

    const groups = groupsOf(wanted);
    const rows = groups.reduce((sum, group) => sum + group.rows, 0);
    if (rows < Number(metadata.num_rows)) throw tooFewRows(Number(metadata.num_rows), rows);
    const isOneRowEach = !wanted.shapes || (!hasManyVertices && declaresOnlyPoints(geometry));
    const pieces = groups.map((group, i): Part<Group> => {
      const piece = weigh(group, wanted.key ? COST_PER_KEY : 0);
      if (hasManyVertices) piece.cost += expandedBytes(rowGroups[i], wanted) * costOfVertices(wanted);
      const bounds = statedBounds(rowGroups[i], wanted.axes, { fields, geometry });
      return { ...piece, rows: isOneRowEach ? group.rows : undefined, bounds };
    });
    return { ...plan, parts: partsOf(pieces, wanted, options.trustBounds === true) };
  },

  read: (source, spec, context) => drain(rowsOf(inFewRequests(source, spec), spec, context.sink), context),
};

function inFewRequests(source: Source, { groups }: ParquetSpec): Source {
  if (!source.remote) return source;
  const { name, size } = source;
  const chunks = groups.flatMap((group) => group.chunks);
  return { name, size, close: () => source.close(), ...coalesce(source, chunks, groups[0]?.chunks.length ?? 1) };
}

/** Runs of row groups of about equal cost; or, so that each may be left unread, a part for each that has bounds. */
function partsOf(pieces: Part<Group>[], wanted: Wanted<ParquetField>, trustBounds: boolean): Part<ParquetSpec>[] {
  if (trustBounds && pieces.some(({ bounds }) => bounds))
    return pieces.map((piece) => ({ ...piece, spec: { ...wanted, groups: [piece.spec] } }));
  const bounds = new Map(pieces.map((piece) => [piece.spec, piece.bounds]));
  return gatherParts(pieces, (groups) => ({ ...wanted, groups }), wanted.key !== undefined).map((part) => ({
    ...part,
    bounds: joinBounds(part.spec.groups.map((group) => bounds.get(group))),
  }));
}

async function readFooter(source: Source, size: number): Promise<FileMetaData> {
  const guess = Math.max(8, Math.min(size, USUAL_FOOTER_BYTES));
  const tail = await readRange(source, size - guess, guess, 'the Parquet footer');
  if (hasPrefix(tail, 'PARE', guess - 4)) throw unreadable('is encrypted');
  if (!hasPrefix(tail, 'PAR1', guess - 4)) throw damaged('it does not end as a Parquet file does');
  const length = viewOf(tail).getUint32(guess - 8, true) + 8;
  if (length > size) throw damaged('the Parquet footer lies outside the file');
  checkSize(length, MAX_METADATA, 'the Parquet footer');
  const bytes = length <= guess ? tail : await readRange(source, size - length, length, 'the Parquet footer');
  return decoding('the Parquet footer', () => parquetMetadata(bytes.buffer as ArrayBuffer, { geoparquet: false }));
}

function rowsIn({ num_rows }: RowGroup): number {
  return checkSize(Number(num_rows), Infinity, 'a Parquet row group');
}

function locate(group: RowGroup, leaves: ParquetField[], fileSize: number): Group {
  const rows = rowsIn(group);
  return { rows, chunks: leaves.map(({ column }) => chunkOf(group.columns[column], rows, fileSize)) };
}

/** The size of the geometry column once decompressed, going by its first leaf. */
function expandedBytes({ columns }: RowGroup, { axes, shapes }: Wanted<ParquetField>): number {
  const { column } = leafOf(axes[shapes?.axis ?? 0].path);
  return Math.max(0, Number(columns[column]?.meta_data?.total_uncompressed_size) || 0);
}

function chunkOf(column: ColumnChunk | undefined, rows: number, fileSize: number): Chunk {
  if (column?.crypto_metadata) throw unreadable('is encrypted');
  if (column?.file_path) throw unreadable('only describes other files');
  const metadata = column?.meta_data;
  if (!metadata) throw damaged('a Parquet row group lacks a column');
  // Some writers give 0 for a dictionary page that is not there.
  const start = Math.min(
    Number(metadata.dictionary_page_offset) || Infinity,
    Number(metadata.data_page_offset) || Infinity,
  );
  const bytes = Number(metadata.total_compressed_size);
  const entries = Number(metadata.num_values);
  if (!(start > 0 && bytes > 0 && start + bytes <= fileSize)) throw damaged('a Parquet column lies outside the file');
  if (!(entries >= rows)) throw tooFewRows(rows, entries);
  return {
    start,
    bytes,
    entries,
    codec: metadata.codec,
    stored: bytes > 0.98 * Number(metadata.total_uncompressed_size),
  };
}

function weigh(group: Group, costPerRow: number): Part<Group> {
  let [bytes, cost] = [0, group.rows * costPerRow];
  for (const chunk of group.chunks) {
    const codec = codecOf(chunk.codec);
    bytes += chunk.bytes;
    cost +=
      COST_PER_CHUNK +
      (chunk.bytes / MIB) * (chunk.stored ? Math.min(codec.cost, COST_OF_COPYING) : codec.cost) +
      chunk.entries * COST_PER_CONVERSION;
  }
  return { spec: group, bytes, cost };
}

function unreadable(why: string): HullError {
  return new HullError('UNSUPPORTED_FORMAT', `this Parquet file ${why}. Export the points to a plain Parquet file.`);
}
