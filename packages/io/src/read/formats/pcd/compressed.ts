// `binary_compressed` is one LZF block that holds all of the first field, then all of the second, and so on. A first
// pass saves the decoder's state where each wanted field of each part starts. A part then runs one decoder for each.

import { BLOCK_BYTES, BLOCK_ROWS, checkSize, MAX_HELD } from '../../../base/block-limits.ts';
import { damaged, readRange, viewOf } from '../../../base/bytes.ts';
import { MIB } from '../../../base/limits.ts';
import { Scratch } from '../../../base/scratch.ts';
import type { Part, ReadContext, Source } from '../../../base/types.ts';
import { evenRun, partCount } from '../../shared/binary/parts.ts';
import type { Scalar, Strided } from '../../shared/binary/scalars.ts';
import { blockSender, numbersOf } from '../../shared/binary/stored-columns.ts';
import { type FieldChoice, keyAndTests, usedFields } from '../../shared/features/point-fields.ts';
import { bytesOf, type Column, type Header, storedFields, totalOf } from './header.ts';
import { LzfDecoder, type LzfState, MAX_RATIO, misfit } from './lzf.ts';

const PART_POINTS = 2 ** 21;
const MILLISECONDS_PER_MIB = 2;

/** Where the block lies in the file, and its size when unpacked. */
interface LzfBlock {
  start: number;
  end: number;
  unpacked: number;
}

/** A column's values for one part: its field's run starts at `start` of the unpacked block, and has `stride` bytes a point. */
interface Run {
  column: number;
  scalar: Scalar;
  start: number;
  stride: number;
  offset: number;
}

export interface CompressedSpec extends FieldChoice {
  encoding: 'binary_compressed';
  block: LzfBlock;
  count: number;
  bytes: number;
  runs: Run[];
  /** One for each run. A file of one part leaves the first pass to its reader, which keeps its plan small. */
  states?: LzfState[];
}

export async function splitCompressed(
  source: Source,
  header: Header,
  columns: Column[],
  choice: FieldChoice,
): Promise<Part<CompressedSpec>[]> {
  const { points } = header;
  if (points === 0) return [];
  const block = await locateBlock(source, header.start);
  const fields = storedFields(header.fields, bytesOf, block.unpacked / points);
  if (totalOf(fields, bytesOf) * points !== block.unpacked) {
    throw damaged(`the compressed points unpack to ${block.unpacked} bytes, which does not suit ${points} points`);
  }
  const pieces = source.size === undefined ? 1 : partCount(points, PART_POINTS, choice.key !== undefined);
  const specs = Array.from({ length: pieces }, (_, i): CompressedSpec => {
    const [first, next] = evenRun(points, i, pieces);
    const runs = usedFields(choice).map((column) => {
      const { field, element } = columns[column];
      const [{ scalar }, stride] = [fields[field], bytesOf(fields[field])];
      const start = totalOf(fields.slice(0, field), bytesOf) * points + first * stride;
      return { column, scalar, start, stride, offset: element * scalar.width };
    });
    const bytes = Math.floor((block.end - block.start) / pieces);
    return { encoding: 'binary_compressed', ...choice, block, count: next - first, bytes, runs };
  });
  if (pieces > 1) {
    const states = await saveStates(
      source,
      block,
      specs.flatMap(({ runs }) => runs),
    );
    for (const spec of specs) spec.states = states.splice(0, spec.runs.length);
  }
  const cost = (block.unpacked / pieces / MIB) * MILLISECONDS_PER_MIB;
  return specs.map((spec) => ({ spec, rows: spec.count, bytes: spec.bytes, cost }));
}

async function locateBlock(source: Source, position: number): Promise<LzfBlock> {
  const sizes = viewOf(await readRange(source, position, 8, 'the size of the compressed points'));
  const [packed, unpacked] = [sizes.getUint32(0, true), sizes.getUint32(4, true)];
  const start = position + 8;
  if (start + packed > (source.size ?? Infinity)) throw damaged('the data ends inside the compressed points');
  if (unpacked > packed * MAX_RATIO) throw misfit();
  return { start, end: start + packed, unpacked };
}

/** Decodes the whole block, which checks it, and gives the state at the start of each run. */
async function saveStates(source: Source, { start, end, unpacked }: LzfBlock, runs: Run[]): Promise<LzfState[]> {
  const decoder = new LzfDecoder(source, { position: start, output: '', ahead: 0 }, end, BLOCK_BYTES);
  const states = new Map<number, LzfState>();
  let reached = 0;
  for (const stop of [...runs.map((run) => run.start).sort((a, b) => a - b), unpacked]) {
    while (reached < stop) reached += (await decoder.take(Math.min(BLOCK_BYTES, stop - reached))).length;
    states.set(stop, decoder.save());
  }
  if (!decoder.isSpent) throw misfit();
  return runs.map((run) => states.get(run.start) as LzfState);
}

/** The columns of a stream can be read side by side only from a copy, which is kept compressed. */
async function holdBlock(stream: Source, { start, end }: LzfBlock): Promise<Source> {
  const size = checkSize(end - start, MAX_HELD, 'the compressed points of a stream');
  const bytes = await readRange(stream, start, size, 'the compressed points');
  const read = async (into: Uint8Array, position: number): Promise<number> => {
    const piece = bytes.subarray(position - start, position - start + into.length);
    into.set(piece);
    return piece.length;
  };
  return { name: stream.name, size: end, read, close: async () => {} };
}

export async function readCompressed(stored: Source, spec: CompressedSpec, context: ReadContext): Promise<void> {
  const { block, runs, count } = spec;
  const source = stored.size === undefined ? await holdBlock(stored, block) : stored;
  const states = spec.states ?? (await saveStates(source, block, runs));
  const blockRows = Math.min(count, BLOCK_ROWS, Math.ceil(BLOCK_BYTES / Math.max(...runs.map(({ stride }) => stride))));
  const decoders = runs.map(({ stride }, i) => new LzfDecoder(source, states[i], block.end, blockRows * stride));
  const runOf = (column: number): number => runs.findIndex((run) => run.column === column);
  const scalarOf = (column: number): Scalar => runs[runOf(column)].scalar;
  const send = blockSender(
    keyAndTests(spec, context.options, (column) => runs[runOf(column)]),
    context.sink,
  );
  const scratches = spec.axes.map(() => new Scratch());

  for (let first = 0; first < count; first += blockRows) {
    const length = Math.min(blockRows, count - first);
    const values: Strided[] = [];
    for (const [i, { stride, offset }] of runs.entries()) {
      values.push({ bytes: (await decoders[i].take(length * stride)).subarray(offset), stride, count: length });
    }
    const valuesOf = (column: number): Strided => values[runOf(column)];
    const [x, y, z] = spec.axes.map((column, i) => numbersOf(valuesOf(column), scalarOf(column), scratches[i]));
    send({ x, y, z, stride: 1, length }, ({ column }) => valuesOf(column));
    context.sink.progress(Math.floor(spec.bytes * ((first + length) / count)));
  }
}
