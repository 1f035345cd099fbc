// Keeps the hulls of many files in a temporary file until all are found, so that memory does not grow with them and a
// late failure leaves no output.

import { closeSync, readSync, writeFileSync } from 'node:fs';
import { deserialize, serialize, setFlagsFromString } from 'node:v8';
import type { Crs } from '@hullwright/core/base/types';
import type { Geometry } from '@hullwright/core/globe/geometry';
import { openTemporary, temporaryFailure } from '@hullwright/io/sources/temporary';
import type { AnyEntry, Sequence } from '@hullwright/io/write/types';
import type { HullStore } from '@hullwright/parallel/files/conclude';

/** A batch ends at so many hulls or coordinates: enough to repay a system call, and few enough to be collected cheaply. */
const BATCH_HULLS = 64;
const BATCH_COORDINATES = 2 ** 13;

/**
 * V8 lets its heap grow to four times what is live, which here is mostly the list of paths. From so many hulls on, the
 * flag holds it to one and a half times. Any flag makes V8 ignore saved bytecode, so shorter runs go without.
 */
const TIGHT_HEAP_HULLS = 4096;
const TIGHT_HEAP_FLAG = '--heap-growing-percent=50';

/** An entry as plain data. */
type Stored = Omit<AnyEntry, 'geometry'> & { outline?: Omit<Geometry, 'path'> & { paths: number[][] } };

interface Extent {
  position: number;
  length: number;
}

/** A temporary file of records, which is made when the first is written. */
class RecordFile {
  private fd?: number;
  private size = 0;

  append(bytes: Uint8Array): Extent {
    try {
      this.fd ??= openTemporary();
      writeFileSync(this.fd, bytes);
    } catch (cause) {
      throw temporaryFailure('the hulls of so many files need a temporary file', cause);
    }
    this.size += bytes.length;
    return { position: this.size - bytes.length, length: bytes.length };
  }

  read({ position, length }: Extent): Uint8Array {
    const bytes = Buffer.allocUnsafe(length);
    for (let filled = 0; filled < length; ) {
      const count = readSync(this.fd as number, bytes, filled, length - filled, position + filled);
      if (count === 0) throw new Error('the temporary file of hulls ends early');
      filled += count;
    }
    return bytes;
  }

  close(): void {
    if (this.fd !== undefined) closeSync(this.fd);
    this.fd = undefined;
  }
}

export class HullSpool implements HullStore, Sequence<AnyEntry> {
  length = 0;
  /** The reference system of every hull. It is kept once, since a definition is longer than most hulls. */
  crs?: Crs;
  private readonly file: RecordFile;
  private readonly batches: Extent[] = [];

  constructor(file = new RecordFile()) {
    this.file = file;
  }

  add(hulls: Iterable<AnyEntry>): void {
    const before = this.length;
    let batch: Stored[] = [];
    let coordinates = 0;
    const save = (): void => {
      this.batches.push(this.file.append(serialize(batch)));
      this.length += batch.length;
      [batch, coordinates] = [[], 0];
    };
    for (const hull of hulls) {
      this.crs ??= hull.crs;
      coordinates += hull.vertices.length;
      if (batch.push(stored(hull)) === BATCH_HULLS || coordinates >= BATCH_COORDINATES) save();
    }
    if (batch.length > 0) save();
    if (before < TIGHT_HEAP_HULLS && this.length >= TIGHT_HEAP_HULLS) setFlagsFromString(TIGHT_HEAP_FLAG);
  }

  *[Symbol.iterator](): Generator<AnyEntry> {
    for (const extent of this.batches) {
      for (const hull of deserialize(this.file.read(extent)) as Stored[]) yield restored(hull, this.crs);
    }
  }

  /** The result shares this spool's file, and is closed with it. */
  map(change: (entry: AnyEntry) => AnyEntry): HullSpool {
    const spool = new HullSpool(this.file);
    spool.add(changed(this, change));
    return spool;
  }

  close(): void {
    this.file.close();
  }
}

function* changed(entries: Iterable<AnyEntry>, change: (entry: AnyEntry) => AnyEntry): Generator<AnyEntry> {
  for (const entry of entries) yield change(entry);
}

function stored(entry: AnyEntry): Stored {
  if (!entry.crs && !entry.geometry) return entry;
  const { crs: _, geometry, ...hull } = entry;
  if (!geometry) return hull;
  const { type, dimensions, length } = geometry;
  const paths = Array.from({ length }, (_, k) => Array.from(geometry.path(k)));
  return { ...hull, outline: { type, dimensions, length, paths } };
}

function restored(hull: Stored, crs: Crs | undefined): AnyEntry {
  const [entry, { outline }] = [hull as AnyEntry, hull];
  if (crs) entry.crs = crs;
  if (outline) entry.geometry = { ...outline, path: (k) => outline.paths[k] };
  return entry;
}
