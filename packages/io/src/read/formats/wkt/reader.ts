// Files of well-known text: one geometry or many, laid out in any way. A geometry of any length streams through.
import { HullError, quote } from '@hullwright/core/base/errors';
import type { Plan, ReadContext, Reader, ReadOptions, Source } from '../../../base/types.ts';
import { findOrdinate } from '../../shared/columns.ts';
import { sampleWkt, startsWkt } from '../../shared/geometry/wkt.ts';
import { asUtf8, decodeBytes, markLength } from '../../shared/text/encoding.ts';
import { findTestedBesideGeometry } from '../../shared/text/row-filter.ts';
import { planVertices } from '../../shared/text/vertices.ts';
import { joinText, readHead, splitText, TEXT_END, type TextRange, TextWindow } from '../../shared/text/window.ts';
import { Geometries, type Layout } from './geometries.ts';

const HEAD_BYTES = 2 ** 16;
const MILLISECONDS_PER_MIB = 6;
/** Enough text to hold a geometry's type and its first vertex. */
const HEADING_BYTES = 512;
/** The name under which `groupBy` finds each geometry's number, from 0. */
const FEATURE = 'feature';

const REFERENCE_SYSTEM = /^(PROJ|GEOG|GEOC|GEOD|COMPD_|COMPOUND|VERT_?|LOCAL_|BOUND|ENG)CR?S\s*[[(]/i;
/** Blank lines and comments. */
const PREAMBLE = /^(?:\s|#[^\r\n]*)*/;
/** A geometry with another cell after it on its line. */
const FURTHER_CELL = /^[^\r\n]*?(?:\)|EMPTY)[ ]*[,;|\t][ ]*(?![ (\r\n]|EMPTY|$)([^\r\n]{1,64})/i;

type Spec = Layout & TextRange;

/** A .wkt file may also be a table, with a header or ids beside its geometries, or with hexadecimal WKB. */
async function tableReader(): Promise<Reader> {
  return (await import('../delimited/reader.ts')).reader as Reader;
}

async function plan(stored: Source, options: ReadOptions): Promise<Plan> {
  const source = await asUtf8(stored, options.encoding);
  const head = await readHead(source, HEAD_BYTES);
  const start = markLength(head.bytes);
  const text = decodeBytes(head.bytes.subarray(start, head.length)).replace(PREAMBLE, '');
  if (REFERENCE_SYSTEM.test(text)) {
    const cause = 'this WKT describes a reference system, and holds no geometry';
    throw new HullError('UNSUPPORTED_FORMAT', `${cause}. Give the file that has the points.`);
  }
  const further = FURTHER_CELL.exec(text)?.[1];
  if (!startsWkt(text) || (further && !startsWkt(further))) return (await tableReader()).plan(stored, options);

  const lines = text.split(/[\r\n]+/);
  const starts = [text, ...lines.filter(startsWkt)].map((each) => each.slice(0, HEADING_BYTES));
  const facts = starts.flatMap((each) => sampleWkt(new TextEncoder().encode(each)) ?? []);
  const { vertices, ...found } = planVertices(facts, chosenOrdinates(options), options);
  const tested = findTestedBesideGeometry(options, [], vertices.ordinates);
  const parts = splitText(source.size, { start, linesBefore: 0 }, { vertices, tested }, MILLISECONDS_PER_MIB);
  if (options.groupBy === undefined) return { ...found, parts };

  if (options.groupBy.toLowerCase() !== FEATURE) {
    const advice = `Pass \`groupBy: "${FEATURE}"\` for a hull of each geometry`;
    throw new HullError('MISSING_COLUMN', `WKT has no column ${quote(options.groupBy)}. ${advice}.`);
  }
  // Only a reader that starts at the top can number the geometries.
  return { ...found, parts: [joinText(parts)] };
}

function chosenOrdinates({ columns }: ReadOptions): number[] | undefined {
  const ordinates = columns?.map(findOrdinate);
  if (!ordinates || new Set(ordinates).size === ordinates.length) return ordinates;
  throw new HullError('INVALID_OPTION', '`columns` names one axis twice. Give a different one for each.');
}

async function read(stored: Source, spec: Spec, context: ReadContext): Promise<void> {
  if ('delimiter' in spec) return (await tableReader()).read(stored, spec, context);
  const { notes, sink } = context;
  const source = await asUtf8(stored, context.options.encoding);
  const begin = spec.linesBefore !== undefined ? spec.start : (context.resumeAt ?? (await guessFirst(source, spec)));
  Object.assign(notes, { begin, end: begin, lines: 0 });
  if (begin >= Math.min(spec.end, source.size ?? TEXT_END)) return;

  const geometries = new Geometries(spec, context);
  const window = new TextWindow(source, begin);
  let at = 0;
  do {
    await window.advance(at, geometries.line);
    at = geometries.parse(window, spec.end - window.offset);
    sink.progress(Math.min(window.offset + at, spec.end) - spec.start);
  } while (!geometries.stopped && !window.done);
  geometries.vertices.rows.flush();
  Object.assign(notes, { end: window.offset + at, lines: geometries.line - 1 });
}

/** The first line that starts as a geometry does. If it is a member of a collection, the part is read again. */
async function guessFirst(source: Source, { start, end }: Spec): Promise<number> {
  const window = new TextWindow(source, start - 1, HEAD_BYTES);
  for (await window.advance(0); ; await window.advance(window.length - HEADING_BYTES)) {
    const text = decodeBytes(window.bytes.subarray(0, window.length));
    for (const { index, 0: space } of text.matchAll(/[\r\n][ \t]*(?=[a-z])/gi)) {
      const at = index + space.length;
      if (startsWkt(text.slice(at, at + HEADING_BYTES))) return window.offset + at;
    }
    if (window.done || window.offset + window.length >= end) return source.size ?? TEXT_END;
  }
}

export const reader: Reader = { filters: true, plan, read: read as Reader['read'] };
