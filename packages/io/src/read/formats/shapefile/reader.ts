// ESRI Shapefile (ESRI 1998), with the .shx, .dbf, .prj and .cpg beside it. Every vertex of every shape is a row.
// The libraries for it make objects of each feature and vertex, and cannot start in the middle of a file.

import { HullError, quote } from '@hullwright/core/base/errors';
import { damaged } from '../../../base/bytes.ts';
import { changed } from '../../../base/failures.ts';
import { MIB } from '../../../base/limits.ts';
import type { Part, Plan, ReadContext, Reader, ReadOptions, Source } from '../../../base/types.ts';
import { evenRun, partCount } from '../../shared/binary/parts.ts';
import { chooseFromLayer, type FeatureChoice, usedAttributes } from '../../shared/features/choice.ts';
import { crsOfText } from '../../shared/features/declared-crs.ts';
import { warn } from '../../shared/warnings.ts';
import { readTable, type Table } from './dbf.ts';
import { ENTRY_BYTES, RecordReader, type ShapefileSpec } from './records.ts';
import { FILE_HEADER_BYTES, hasZ, readFileHeader } from './shapes.ts';
import { openSibling, siblingText, withSibling } from './siblings.ts';

const PART_BYTES = 32 * MIB;
const MILLISECONDS_PER_MIB = 1.5;

async function plan(source: Source, options: ReadOptions): Promise<Plan<ShapefileSpec>> {
  const { type, length } = await readFileHeader(source, 'the .shp');
  const [prj, cpg] = [await siblingText(source, 'prj'), await siblingText(source, 'cpg')];
  const table = await withSibling(source, 'dbf', (dbf) => readTable(dbf, options.encoding, cpg));
  if (!table && options.groupBy !== undefined) {
    const cause = `there is no .dbf beside the .shp, and so no field ${quote(options.groupBy)}`;
    throw new HullError('MISSING_COLUMN', `${cause}. Keep the files of a Shapefile together, in a folder or a zip.`);
  }
  const crs = crsOfText(prj ?? '');
  const attributes = table?.fields.map(({ name }) => name) ?? [];
  const [choice, shape] = chooseFromLayer({ attributes, hasZ: hasZ(type), crs }, options);

  const warnings: string[] = [];
  if (prj && !crs) warnings.push('the .prj is not well-known text, so the reference system is unknown.');
  if (table?.unknownCodePage && usedAttributes(choice).length > 0) {
    const cause = `the code page ${quote(table.unknownCodePage)} of the .dbf is not known`;
    warnings.push(`${cause}. If its text looks wrong, name another with \`encoding\`.`);
  }
  const count = await withSibling(source, 'shx', countRecords);
  const mismatch = count === undefined ? undefined : checkTable(table, count, choice);
  if (mismatch) warnings.push(mismatch);
  if (count === 0 && length > FILE_HEADER_BYTES) throw damaged('the .shx lists none of the records of the .shp');
  const whole = { type, choice, table, length, bytes: length - FILE_HEADER_BYTES };
  return { ...shape, warnings, parts: split(whole, count, source.size === undefined) };
}

async function countRecords(shx: Source): Promise<number> {
  const { length } = await readFileHeader(shx, 'the .shx');
  const count = (length - FILE_HEADER_BYTES) / ENTRY_BYTES;
  if (!Number.isInteger(count) || length + ENTRY_BYTES <= (shx.size ?? 0))
    throw damaged('the .shx misstates its length');
  return count;
}

/** A table of another length than the shapes is an error if its fields are used, and otherwise gives a warning. */
function checkTable(table: Table | undefined, shapes: number, choice: FeatureChoice): string | undefined {
  if (!table || table.count === shapes) return undefined;
  const mismatch = `the .dbf has ${table.count} records for ${shapes} shapes`;
  if (usedAttributes(choice).length > 0) throw damaged(mismatch);
  return `${mismatch}.`;
}

/** Only the .shx can find a record in the middle. It also knows where an editor has moved one, leaving the old behind. */
function split(whole: ShapefileSpec, count: number | undefined, isStream: boolean): Part<ShapefileSpec>[] {
  const work = whole.bytes + (whole.table ? whole.table.count * whole.table.recordBytes : 0);
  const cost = (work / MIB) * MILLISECONDS_PER_MIB;
  if (count === undefined) return [{ spec: whole, bytes: whole.bytes, cost }];
  const pieces = isStream ? 1 : Math.min(count || 1, partCount(work, PART_BYTES, whole.choice.key !== undefined));
  return Array.from({ length: pieces }, (_, i) => {
    const [first, next] = evenRun(count, i, pieces);
    const bytes = Math.floor(whole.bytes / pieces);
    return { spec: { ...whole, bytes, records: { first, count: next - first } }, bytes, cost: cost / pieces };
  });
}

async function read(shp: Source, spec: ShapefileSpec, context: ReadContext): Promise<void> {
  let shx: Source | undefined;
  let dbf: Source | undefined;
  try {
    if (spec.records) shx = await reopen(shp, 'shx');
    if (spec.table) dbf = await reopen(shp, 'dbf');
    const records = new RecordReader({ shp, shx, dbf }, spec, context);
    await records.read();
    const mismatch = spec.records ? undefined : checkTable(spec.table, records.record, spec.choice);
    if (mismatch) warn(context, mismatch);
  } finally {
    await Promise.all([shx, dbf].map(async (sibling) => sibling?.close()));
  }
}

async function reopen(shp: Source, extension: string): Promise<Source> {
  const sibling = await openSibling(shp, extension);
  if (!sibling) throw changed(shp.name, `its .${extension} is gone`);
  return sibling;
}

export const reader: Reader<ShapefileSpec> = { filters: true, plan, read };
