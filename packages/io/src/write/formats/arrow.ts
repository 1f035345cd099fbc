// An Arrow IPC file (Feather 2), uncompressed, written a batch at a time.

import {
  AsyncByteQueue,
  type Data,
  Field,
  Float64,
  Int64,
  makeData,
  RecordBatch,
  RecordBatchFileWriter,
  Schema,
  Struct,
  Utf8,
} from 'apache-arrow';
import { crsOf, entriesOf } from '../shared/entries.ts';
import { type Column, type Run, tableOf } from '../shared/table.ts';
import type { Result } from '../types.ts';

const BATCH_ROWS = 2 ** 16;

/** The library's own queue can be emptied only by waiting on it. */
class Outbox extends AsyncByteQueue {
  readonly chunks: Uint8Array[] = [];

  override write(chunk: Uint8Array): void {
    this.chunks.push(chunk);
  }
}

/** One column of a batch. */
interface Filling {
  put(at: number, cell: Run['cells'][number], from: number, count: number): void;
  take(length: number): Data;
}

export function* write(result: Result): Generator<Uint8Array> {
  const { columns, runs } = tableOf(result);
  const fillings = columns.map(({ type }) => (type === 'key' ? keys() : numbers(type)));
  const fields = columns.map(({ name }, k) => new Field(name, fillings[k].take(0).type, true));
  const axes = [...columns.keys()].filter((k) => /^[xyz]$/.test(columns[k].name));
  const point = pointField(
    result,
    axes.map((k) => fields[k].clone({ nullable: false })),
  );
  const schema = new Schema(point ? [...fields, point] : fields);
  const outbox = new Outbox();
  const writer = new RecordBatchFileWriter().reset(outbox, schema);
  let length = 0;
  const flush = (): void => {
    const children = fillings.map((filling) => filling.take(length));
    if (point)
      children.push(
        points(
          point,
          axes.map((k) => children[k]),
        ),
      );
    writer.write(new RecordBatch(schema, makeData({ type: new Struct(schema.fields), length, children })));
    length = 0;
  };
  for (const run of runs) {
    for (let from = 0; from < run.length; ) {
      const count = Math.min(run.length - from, BATCH_ROWS - length);
      for (const [k, filling] of fillings.entries()) filling.put(length, run.cells[k], from, count);
      [from, length] = [from + count, length + count];
      if (length < BATCH_ROWS) continue;
      flush();
      yield* outbox.chunks.splice(0);
    }
  }
  if (length > 0) flush();
  writer.finish();
  yield* outbox.chunks;
}

/** GeoArrow keeps a reference system on a geometry column, so hulls that have one get their corners as points too. */
function pointField(result: Result, axes: Field[]): Field<Struct> | undefined {
  const crs = result.type === 'hulls' && axes.length > 0 ? crsOf(entriesOf(result)) : undefined;
  if (!crs) return undefined;
  const described = crs.code ? { crs: crs.code, crs_type: 'authority_code' } : { crs: crs.wkt };
  const metadata = new Map([
    ['ARROW:extension:name', 'geoarrow.point'],
    ['ARROW:extension:metadata', JSON.stringify(described)],
  ]);
  return new Field('geometry', new Struct(axes), true, metadata);
}

function points({ type }: Field<Struct>, axes: Data[]): Data {
  const { length, nullBitmap, nullCount } = axes[0];
  const children = axes.map(({ values }) => makeData({ type: new Float64(), length, data: values }));
  return makeData({ type, length, children, nullBitmap, nullCount });
}

function numbers(type: Column['type']): Filling {
  const values = new Float64Array(BATCH_ROWS);
  return {
    put(at, cell, from, count) {
      if (typeof cell !== 'function') values.fill(cell as number, at, at + count);
      else for (let i = 0; i < count; i++) values[at + i] = cell(from + i);
    },
    take(length) {
      const data = values.subarray(0, length);
      if (type === 'double') {
        return makeData({ type: new Float64(), length, data, ...nulls(length, (i) => Number.isNaN(data[i])) });
      }
      const wholes = new BigInt64Array(length);
      for (let i = 0; i < length; i++) wholes[i] = BigInt(data[i] || 0);
      return makeData({ type: new Int64(), length, data: wholes, ...nulls(length, (i) => Number.isNaN(data[i])) });
    },
  };
}

function keys(): Filling {
  const encoder = new TextEncoder();
  const texts = new Array<Uint8Array | null>(BATCH_ROWS).fill(null);
  return {
    put(at, key, _from, count) {
      texts.fill(key === null ? null : encoder.encode(key as string), at, at + count);
    },
    take(length) {
      const valueOffsets = new Int32Array(length + 1);
      for (let i = 0; i < length; i++) valueOffsets[i + 1] = valueOffsets[i] + (texts[i]?.length ?? 0);
      const data = new Uint8Array(valueOffsets[length]);
      for (let i = 0; i < length; i++) data.set(texts[i] ?? [], valueOffsets[i]);
      return makeData({ type: new Utf8(), length, valueOffsets, data, ...nulls(length, (i) => texts[i] === null) });
    },
  };
}

function nulls(length: number, isNull: (row: number) => boolean): { nullBitmap: Uint8Array; nullCount: number } {
  const nullBitmap = new Uint8Array(8 * Math.ceil(length / 64));
  let nullCount = 0;
  for (let i = 0; i < length; i++) {
    if (isNull(i)) nullCount++;
    else nullBitmap[i >> 3] |= 1 << (i & 7);
  }
  return { nullBitmap, nullCount };
}
