// STL, text and binary. Each corner of each triangle is a row, so shared corners repeat.

import { HullError, quote } from '@hullwright/core/base/errors';
import { damaged, readRange } from '../../../base/bytes.ts';
import type { Part, Plan, ReadContext, Reader, ReadOptions, Source } from '../../../base/types.ts';
import { binaryStl, textStl } from '../../detect/signatures.ts';
import { headOf } from '../../detect/sniff.ts';
import { interleavedAxes } from '../../shared/axes.ts';
import { chooseAxes } from '../../shared/columns.ts';
import { LOWER_CASE } from '../../shared/text/ascii.ts';
import { asUtf8, decode } from '../../shared/text/encoding.ts';
import { readLines } from '../../shared/text/lines.ts';
import { splitText, TEXT_END, type TextRange } from '../../shared/text/window.ts';
import { VertexLines } from './vertex-lines.ts';

const HEADER_BYTES = 84;
/** A normal and three corners in float32, and two spare bytes. */
const TRIANGLE_BYTES = 50;
const PART_TRIANGLES = 2 ** 18;
const CHUNK_TRIANGLES = 2 ** 12;
const MILLISECONDS_PER_MIB = 3;
const TRIANGLES_PER_MILLISECOND = 25_000;

const KEYWORDS = ['vertex', 'facet', 'outer', 'endloop', 'endfacet', 'solid', 'endsolid', 'color', 'end'];

interface Triangles {
  start: number;
  /** 0 for all that a stream holds. */
  count: number;
}

type Spec = { positions: number[] } & (TextRange | Triangles);

class StlLines extends VertexLines {
  lastKeyword = '';
  /** Vertices that the open facet has yet to give. */
  private owed = 0;

  protected isVertex(bytes: Uint8Array, start: number, end: number): boolean {
    for (const keyword of KEYWORDS) {
      if (keyword.length !== end - start) continue;
      let same = 0;
      while (same < keyword.length && (bytes[start + same] | LOWER_CASE) === keyword.charCodeAt(same)) same++;
      if (same < keyword.length) continue;
      this.lastKeyword = keyword;
      this.countVertices(keyword);
      return keyword === 'vertex';
    }
    // DOS ends a file with SUB.
    if (bytes[start] === 26 || (bytes[start] === 0 && this.lastKeyword === 'endsolid')) return false;
    throw damaged(`${quote(decode(bytes, start, end))} is not an STL keyword`, { line: this.line });
  }

  /** Only a line's first word is taken for a keyword, so a vertex further along a line would be lost unnoticed. */
  private countVertices(keyword: string): void {
    if (keyword === 'vertex') this.owed--;
    else if (keyword === 'facet' || keyword === 'endfacet' || keyword === 'endsolid') {
      if (this.owed > 0) {
        const found = `the facet before this line has ${3 - this.owed} of its 3 "vertex" lines`;
        throw new HullError('DAMAGED_FILE', `${found}. Give each vertex a line of its own.`, { line: this.line });
      }
      this.owed = keyword === 'facet' ? 3 : 0;
    }
  }
}

async function plan(source: Source, options: ReadOptions): Promise<Plan<Spec>> {
  const { positions, ...shape } = chooseAxes('STL', options);
  const head = await headOf(source);
  if (textStl(head) && !binaryStl(head)) {
    const { size } = await asUtf8(source, options.encoding);
    return { ...shape, parts: splitText(size, { start: 0, linesBefore: 0 }, { positions }, MILLISECONDS_PER_MIB) };
  }
  const declared = new DataView((await readRange(source, 80, 4, 'the STL header')).buffer).getUint32(0, true);
  // A writer that streams its triangles cannot go back to fill in their count.
  const isUncounted = declared === 0 && head.bytes.length >= HEADER_BYTES + TRIANGLE_BYTES;
  const warnings = isUncounted ? ['the STL header declares 0 triangles. All that follow it were read.'] : undefined;
  if (isUncounted && source.size === undefined) {
    return { ...shape, warnings, parts: [{ spec: { positions, start: HEADER_BYTES, count: 0 }, bytes: 0, cost: 0 }] };
  }
  const room = source.size === undefined ? declared * TRIANGLE_BYTES : source.size - HEADER_BYTES;
  const count = isUncounted ? room / TRIANGLE_BYTES : declared;
  if (count !== Math.floor(room / TRIANGLE_BYTES)) throw wrongCount(declared);
  const step = source.size === undefined ? count : PART_TRIANGLES;
  const parts: Part<Spec>[] = [];
  for (let first = 0; first < count; first += step) {
    const spec = { positions, start: HEADER_BYTES + first * TRIANGLE_BYTES, count: Math.min(step, count - first) };
    parts.push({
      spec,
      rows: 3 * spec.count,
      bytes: spec.count * TRIANGLE_BYTES,
      cost: spec.count / TRIANGLES_PER_MILLISECOND,
    });
  }
  return { ...shape, parts, warnings };
}

function wrongCount(count: number): Error {
  return damaged(`the STL header declares ${count} triangles, which does not fit the size of the file`);
}

async function readText(source: Source, spec: Spec & TextRange, context: ReadContext): Promise<void> {
  const parser = new StlLines(spec.positions, context);
  await readLines(await asUtf8(source, context.options.encoding), spec, context, parser);
  parser.rows.flush();
  const isClosed = ['endsolid', 'end', ''].includes(parser.lastKeyword);
  if (spec.end === TEXT_END && !isClosed) throw damaged('the text ends without "endsolid"');
}

async function readBinary(source: Source, spec: Spec & Triangles, context: ReadContext): Promise<void> {
  const { positions } = spec;
  const corners = new Float32Array(CHUNK_TRIANGLES * 3 * positions.length);
  const buffer = new Uint8Array(CHUNK_TRIANGLES * TRIANGLE_BYTES);
  const total = (spec.count || Infinity) * TRIANGLE_BYTES;
  for (let done = 0; done < total; done += buffer.length) {
    const chunk = buffer.subarray(0, Math.min(buffer.length, total - done));
    const length = await source.read(chunk, spec.start + done);
    const hasEnded = length < chunk.length;
    if (hasEnded && (spec.count > 0 || length % TRIANGLE_BYTES !== 0))
      throw damaged('the data ends inside the triangles');
    takeCorners(new DataView(buffer.buffer, 0, length), positions, corners);
    if (length > 0) context.sink.add(interleavedAxes(corners, positions.length, (3 * length) / TRIANGLE_BYTES));
    context.sink.progress(done + length);
    if (hasEnded) return;
  }
  const surplus = source.size === undefined && (await source.read(new Uint8Array(TRIANGLE_BYTES), spec.start + total));
  if (surplus === TRIANGLE_BYTES) throw wrongCount(spec.count);
}

function takeCorners(triangles: DataView, positions: number[], values: Float32Array): void {
  for (let triangle = 0, to = 0; triangle < triangles.byteLength; triangle += TRIANGLE_BYTES) {
    for (let corner = triangle + 12; corner < triangle + 48; corner += 12) {
      for (let axis = 0; axis < positions.length; axis++) {
        values[to++] = triangles.getFloat32(corner + 4 * positions[axis], true);
      }
    }
  }
}

export const reader: Reader<Spec> = {
  plan,
  read: (source, spec, context) =>
    'count' in spec ? readBinary(source, spec, context) : readText(source, spec, context),
};
