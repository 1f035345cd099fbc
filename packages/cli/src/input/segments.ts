// Readers give points, so a table of segments is read twice: for the first ends, then for the second.

import { HullError } from '@hullwright/core/base/errors';
import type { Input, ReadOptions, Source } from '@hullwright/io/base/types';
import { readNpyHeader } from '@hullwright/io/read/formats/npy/header';
import { planInput, withContent } from '@hullwright/io/read/input';
import { formatByExtension, formatByName } from '@hullwright/io/read/registry';
import { nodeHost } from '@hullwright/io/sources/file';
import { chunksOf } from '@hullwright/io/sources/stream';
import { type PointColumns, readColumns } from '@hullwright/parallel/files/read-points';
import { withJob } from '@hullwright/parallel/node/pool';
import type { Watch } from '@hullwright/parallel/runtime/options';
import { plainPath, readWhole } from './whole-input.ts';

type Columns = NonNullable<ReadOptions['columns']>;
type Read = (columns?: Columns) => Promise<PointColumns>;

/** The bytes of a segment's end in each raw format. */
const RAW_POINT_BYTES = new Map([
  ['f64', 16],
  ['f32', 8],
]);

/** `x1, y1, x2, y2` for each row. `options.columns` names all four. */
export async function readSegments(given: Input, options: ReadOptions, watch: Watch): Promise<Float64Array> {
  const path = plainPath(given);
  const input = path === undefined ? await readWhole(given) : given;
  const name = input.kind === 'blob' ? input.name : `${path}${input.entry ? `/${input.entry.path}` : ''}`;
  const read: Read = (columns) =>
    withJob(watch, (job) => readColumns(job, [input], { ...options, dimensions: 2, columns }));

  const format = options.format === undefined ? formatByExtension(name) : formatByName(options.format);
  const pointBytes = RAW_POINT_BYTES.get(format?.name ?? '');
  if (pointBytes) {
    if (options.columns) {
      throw new HullError('INVALID_OPTION', 'a raw file holds just x1, y1, x2, y2. Leave out `columns`.', {
        file: name,
      });
    }
    return readRaw(read, name, async () => (await withContent(nodeHost, input, lengthOf)) % pointBytes !== 0);
  }
  try {
    return await readTable(read, options.columns ?? ['x1', 'y1', 'x2', 'y2']);
  } catch (error) {
    if (options.columns || !(error instanceof HullError) || error.code !== 'MISSING_COLUMN') throw error;
    if (await hasFourUnnamedColumns(input, options)) return readTable(read, [1, 2, 3, 4]);
    throw new HullError(error.code, `${error.detail} Choose four with \`columns\`.`, error);
  }
}

/** Headerless text, JSON tuples or a plain NumPy array, whose columns have only their order. */
async function hasFourUnnamedColumns(input: Input, options: ReadOptions): Promise<boolean> {
  const plan = await planInput(nodeHost, input, { ...options, dimensions: 2, columns: [3, 4] }).catch((error) => {
    if (!(error instanceof HullError) || error.code !== 'MISSING_COLUMN') throw error;
  });
  await plan?.source?.close();
  if (plan?.format !== 'npy') return plan?.headerless === true;
  return (await withContent(nodeHost, input, readNpyHeader)).element.shape !== 'struct';
}

async function lengthOf(source: Source): Promise<number> {
  if (source.size !== undefined) return source.size;
  let length = 0;
  for await (const chunk of chunksOf(source)) length += chunk.length;
  return length;
}

async function readTable(read: Read, columns: Columns): Promise<Float64Array> {
  const readSecond = (): Promise<PointColumns> => read(columns.slice(2));
  const first = await read(columns.slice(0, 2)).catch(async (error) => {
    if (placeOf(error) === Infinity) throw error;
    // The second ends may have a bad value in an earlier row.
    const other = await readSecond().catch((other) => other);
    throw placeOf(other) < placeOf(error) ? other : error;
  });
  const second = await readSecond();
  return interleaved([first.x, first.y, second.x, second.y]);
}

/** The line or row of a fault; Infinity for anything that has neither. */
function placeOf(fault: unknown): number {
  return fault instanceof HullError ? (fault.line ?? fault.row ?? Infinity) : Infinity;
}

/** A raw file of segments is a raw file of their ends. */
async function readRaw(read: Read, file: string, endsInPoint: () => Promise<boolean>): Promise<Float64Array> {
  const cutOff = (rest: string): HullError =>
    new HullError('DAMAGED_FILE', `it ends in ${rest}. Check that it holds x1, y1, x2, y2 for each.`, { file });
  const { x, y } = await read().catch(async (error) => {
    if (!(error instanceof HullError)) throw error;
    // The reader speaks of points, and advises a flag that this command lacks.
    if (error.code === 'DAMAGED_FILE' && (await endsInPoint())) throw cutOff('part of a segment');
    if (error.row === undefined) throw error;
    throw new HullError(error.code, error.detail, { file, row: Math.floor(error.row / 2) });
  });
  if (x.length % 2 === 1) throw cutOff('half a segment');
  return interleaved([x, y]);
}

function interleaved(columns: Float64Array[]): Float64Array {
  const values = new Float64Array(columns.length * columns[0].length);
  for (const [k, column] of columns.entries()) {
    for (let i = 0; i < column.length; i++) values[i * columns.length + k] = column[i];
  }
  return values;
}
