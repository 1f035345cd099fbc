// Geomview's OFF, as text and binary. Each vertex is a row, whether or not a face uses it.

import { HullError } from '@hullwright/core/base/errors';
import { damaged, tooFewRows, viewOf } from '../../../base/bytes.ts';
import { MIB } from '../../../base/limits.ts';
import type { Plan, ReadContext, Reader, ReadOptions, Source } from '../../../base/types.ts';
import { axisNames, interleavedAxes } from '../../shared/axes.ts';
import { readRecords } from '../../shared/binary/records.ts';
import { chooseAxes } from '../../shared/columns.ts';
import { isLineEnd, POINT, skipBlanks, skipLine, skipWord } from '../../shared/text/ascii.ts';
import { scanDecimal } from '../../shared/text/decimal.ts';
import { asUtf8 } from '../../shared/text/encoding.ts';
import { type LineParser, readLines } from '../../shared/text/lines.ts';
import { RowBuffer } from '../../shared/text/rows.ts';
import { TEXT_END, type TextWindow } from '../../shared/text/window.ts';
import { warn } from '../../shared/warnings.ts';
import { type OffHeader, readOffHeader } from './off-header.ts';
import { readWord } from './words.ts';

const HASH = 35;
const MILLISECONDS_PER_MIB = 3;

type Spec = OffHeader & { positions: number[] };

const isEnd = (byte: number): boolean => isLineEnd(byte) || byte === HASH;

/** A vertex or a face on each line. Only a count of lines tells them apart, so the body is a single part. */
class OffLines implements LineParser {
  line = 1;
  faces = 0;
  readonly rows: RowBuffer;
  private readonly number = new Float64Array(1);
  private readonly spec: Spec;
  private readonly context: ReadContext;

  constructor(spec: Spec, context: ReadContext) {
    this.spec = spec;
    this.context = context;
    this.rows = new RowBuffer(spec.positions.length, context);
  }

  parse({ bytes }: TextWindow, at: number, stop: number): number {
    for (; at < stop; at = skipLine(bytes, at), this.line++) {
      at = skipBlanks(bytes, at);
      if (isEnd(bytes[at])) continue;
      if (this.rows.row < this.spec.vertices) at = this.readVertex(bytes, at);
      else if (this.faces++ < this.spec.faces) at = this.skipFace(bytes, at);
      else warn(this.context, 'there are more lines than the OFF header declares. They were left out.');
    }
    return at;
  }

  private readVertex(bytes: Uint8Array, at: number): number {
    const { rows, number } = this;
    const { coordinates, positions, isHomogeneous } = this.spec;
    for (let position = 0; position < coordinates; position++) {
      const [start, axis] = [this.nextWord(bytes, at, 'vertex'), positions.indexOf(position)];
      at = axis < 0 ? skipWord(bytes, start) : readWord(bytes, start, this, axis, this.context);
    }
    if (isHomogeneous) {
      at = scanDecimal(bytes, this.nextWord(bytes, at, 'vertex'), POINT, number, 0);
      if (at < 0) throw damaged('the homogeneous coordinate of this vertex is no number', { line: this.line });
      for (let axis = 0; axis < positions.length; axis++) rows.values[rows.slot + axis] /= number[0];
    }
    rows.commit();
    return at;
  }

  /** Faces are walked to prove that the count of vertices is right, and the file whole. */
  private skipFace(bytes: Uint8Array, start: number): number {
    let at = scanDecimal(bytes, start, POINT, this.number, 0);
    if (at < 0 || !Number.isInteger(this.number[0]) || this.number[0] < 1) {
      throw damaged('by the counts in the OFF header this line is a face, but it is none', { line: this.line });
    }
    for (let left = this.number[0]; left > 0; left--) at = skipWord(bytes, this.nextWord(bytes, at, 'face'));
    return at;
  }

  private nextWord(bytes: Uint8Array, at: number, what: string): number {
    const start = skipBlanks(bytes, at);
    if (isEnd(bytes[start])) throw damaged(`this ${what} has too few values on its line`, { line: this.line });
    return start;
  }
}

async function plan(stored: Source, options: ReadOptions): Promise<Plan<Spec>> {
  const source = await asUtf8(stored, options.encoding);
  const header = await readOffHeader(source);
  if (header.coordinates > 3 && !options.columns && !options.dimensions) {
    const cause = `each vertex has ${header.coordinates} coordinates`;
    throw new HullError('AMBIGUOUS_INPUT', `${cause}. Choose two or three by position with \`columns\`.`);
  }
  const names = axisNames(header.coordinates);
  const { positions, ...shape } = chooseAxes('OFF', options, names);
  const bytes = Math.max(0, (source.size ?? 0) - header.start);
  return { ...shape, parts: [{ spec: { ...header, positions }, bytes, cost: (bytes / MIB) * MILLISECONDS_PER_MIB }] };
}

async function readText(stored: Source, spec: Spec, context: ReadContext): Promise<void> {
  const parser = new OffLines(spec, context);
  await readLines(await asUtf8(stored, context.options.encoding), { ...spec, end: TEXT_END }, context, parser);
  parser.rows.flush();
  if (parser.rows.row < spec.vertices) throw tooFewRows(spec.vertices, parser.rows.row);
  if (parser.faces < spec.faces)
    throw damaged(`the header declares ${spec.faces} faces, but there are ${parser.faces}`);
}

/** The binary form is big-endian. */
async function readBinary(source: Source, spec: Spec, size: number, context: ReadContext): Promise<void> {
  const { start, vertices, coordinates, positions, isHomogeneous } = spec;
  await readRecords(source, { start, size, count: vertices }, context.sink, (bytes, count) => {
    const view = viewOf(bytes);
    const values = new (isHomogeneous ? Float64Array : Float32Array)(count * positions.length);
    for (let at = 0, to = 0; at < count * size; at += size) {
      const weight = isHomogeneous ? view.getFloat32(at + 4 * coordinates) : 1;
      for (const position of positions) values[to++] = view.getFloat32(at + 4 * position) / weight;
    }
    context.sink.add(interleavedAxes(values, positions.length, count));
  });
}

export const reader: Reader<Spec> = {
  plan,
  read: (source, spec, context) =>
    spec.floats ? readBinary(source, spec, 4 * spec.floats, context) : readText(source, spec, context),
};
