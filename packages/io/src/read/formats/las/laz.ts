import { HullError } from '@hullwright/core/base/errors';
import type { Part, ReadContext, Source } from '../../../base/types.ts';
import { gatherParts } from '../../shared/binary/parts.ts';
import { warn } from '../../shared/warnings.ts';
import { type Box, headerBox, intersection, statedBounds, union, widened } from './bounds.ts';
import { fetchChunks, neededLayers } from './chunk-bytes.ts';
import { type Chunk, onlyChunk, readChunkTable } from './chunks.ts';
import { type Coding, isLayered, readCoding, usualCoding } from './coding.ts';
import { readCubes } from './copc.ts';
import { DECODED_RECORD_BYTES, decodeChunk } from './decoder.ts';
import type { LasHeader } from './header.ts';
import { blockFeeder, type PointLayout } from './points.ts';
import type { VariableRecords } from './variable-records.ts';

export interface LazSpec extends PointLayout, Pick<LasHeader, 'format' | 'size' | 'bounds'> {
  chunks: Chunk[];
  /** Absent from the checkpoints and jobs of version 1, which read only the usual coding. */
  coding?: Coding;
}

/** A point's weight when chunks are gathered into parts. Checkpoints name the parts, so this must not change. */
const SPLIT_WEIGHT = 7e-4;

/** Milliseconds to decode a point of formats 0 to 5, and one layer of a point of formats 6 to 10. */
const COST_PER_POINT = 2.5e-4;
const COST_PER_LAYER = 4.5e-5;

const STRAY_POINTS =
  'Some points lie far outside the bounds in the LAZ header: either those are wrong, or the data is damaged.';

export async function planLaz(
  source: Source,
  header: LasHeader,
  records: VariableRecords,
  layout: PointLayout,
  trustBounds = false,
): Promise<Part<LazSpec>[]> {
  if (source.size === undefined) throw new HullError('INVALID_OPTION', 'it is compressed. Pass `format: "laz"`.');
  const { format, size, bounds } = header;
  const { coding, chunkSize } = readCoding(records.laszip, header);
  const chunks = coding.unchunked
    ? onlyChunk(source.size, header)
    : await readChunkTable(source, source.size, header, chunkSize);
  const cubes = records.copc && (await readCubes(source, records.copc, chunks));
  const runs = trustBounds && cubes ? chunks.map((_, i) => [i]) : gatherChunks(chunks);
  const costPerPoint = isLayered(header) ? neededLayers(layout).size * COST_PER_LAYER : COST_PER_POINT;
  return runs.map((run) => {
    const sum = (field: 'bytes' | 'count'): number => run.reduce((total, i) => total + chunks[i][field], 0);
    const box = boxOf(header, cubes && run.map((i) => cubes[i]));
    return {
      spec: { ...layout, format, size, bounds, coding, chunks: run.map((i) => chunks[i]) },
      rows: sum('count'),
      bytes: sum('bytes'),
      cost: sum('count') * costPerPoint,
      bounds: statedBounds(box, layout.axes, sum('count')),
    };
  });
}

/** The positions of the chunks of each part. */
function gatherChunks(chunks: Chunk[]): number[][] {
  const pieces = chunks.map(({ bytes, count }, i) => ({ spec: i, bytes, cost: count * SPLIT_WEIGHT }));
  return gatherParts(pieces, (run) => run).map(({ spec }) => spec);
}

/** The octree's root is a cube, so its nodes reach far beyond a flat survey. The header's box trims them. */
function boxOf(header: LasHeader, cubes: Box[] | undefined): Box | undefined {
  const whole = headerBox(header);
  if (!cubes) return whole;
  const nodes = widened(cubes.reduce(union), header.scales);
  return whole ? intersection(whole, nodes) : nodes;
}

export async function readLaz(source: Source, spec: LazSpec, context: ReadContext): Promise<void> {
  const feed = blockFeeder(spec, DECODED_RECORD_BYTES, context);
  const coded = { ...spec, coding: spec.coding ?? usualCoding(spec) };
  let progress = 0;
  for await (const fetched of fetchChunks(source, spec.chunks, spec, neededLayers(spec))) {
    const { bytes, count } = fetched.chunk;
    decodeChunk(fetched, coded, (block, rows) => {
      if (strays(block.points, spec)) warn(context, STRAY_POINTS);
      feed(block);
      progress += (bytes * rows) / count;
      context.sink.progress(Math.floor(progress));
    });
  }
}

/**
 * Whether a block's first point is further outside the header's box than the box is wide. A chunk's first point is
 * stored plainly, so damage to it decodes without complaint, and moves all the points that follow.
 */
function strays(points: Float64Array, { axes, bounds }: LazSpec): boolean {
  if (bounds.flat().every((side) => side === 0)) return false;
  return axes.some(({ at, scale }, column) => {
    const [least, greatest] = bounds[at / 4];
    const margin = greatest - least + Math.abs(scale);
    return points[column] < least - margin || points[column] > greatest + margin;
  });
}
