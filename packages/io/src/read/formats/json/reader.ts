// GeoJSON and JSON points, whole or newline-delimited. The content tells which, whatever the format is called.

import { HullError, quote } from '@hullwright/core/base/errors';
import { isGeographic } from '@hullwright/core/globe/crs';
import { damaged } from '../../../base/bytes.ts';
import type { Plan, ReadContext, Reader, ReadOptions, Source } from '../../../base/types.ts';
import { requireDistinct } from '../../shared/columns.ts';
import { extensionOf } from '../../shared/extension.ts';
import { dimensionsAsked } from '../../shared/options.ts';
import { asUtf8, decodeBytes, markLength } from '../../shared/text/encoding.ts';
import { joinText, readHead, splitText, TEXT_END, type TextRange, TextWindow } from '../../shared/text/window.ts';
import { warn } from '../../shared/warnings.ts';
import { trailingCrs } from './crs.ts';
import { GeoJsonCollector } from './geojson.ts';
import { type Findings, findLayout, type Layout } from './layout.ts';
import { PointsCollector } from './points.ts';
import type { Collector } from './row-handler.ts';
import { type JsonNode, sampleValues } from './sample.ts';
import { WrappedCollector } from './wrapped-points.ts';
import { leadInOf } from './wrapper.ts';

const SHORT_HEAD_BYTES = 2 ** 15;
const MILLISECONDS_PER_MIB = 6;

/** The text that puts a fresh scanner where it would be just before an item. */
const LEAD_INS = { sequence: '', array: '[', features: '{"features":[' };

type Spec = Layout & TextRange;

async function plan(stored: Source, options: ReadOptions): Promise<Plan<Spec>> {
  const source = await asUtf8(stored, options.encoding);
  let head = await readHead(source, SHORT_HEAD_BYTES);
  let roots = sampleValues(head);
  // Unless a whole item has been seen, look further.
  const items = roots[0]?.kind === 'array' ? roots[0].children : roots;
  if (!head.done && !items[0]?.isWhole && !items[0]?.children.some(({ key }) => key === 'features')) {
    head = await readHead(source);
    roots = sampleValues(head);
  }
  if (head.done && roots.at(-1)?.isWhole === false) throw cutOff();
  if (roots.length === 0) {
    if (!head.done || ['.json', '.geojson'].includes(extensionOf(source.name)))
      throw damaged('there is no JSON value in it');
    return { dimensions: dimensionsAsked(options), geographic: false, parts: [], warnings: ['the file has no rows.'] };
  }
  const { crs: declared, headerless, warnings, ...layout } = await sampleLayout(source, roots, head.done, options);
  requireDistinct(layout, options);
  const mayTrail = layout.kind === 'geojson' && !declared && !head.done && roots.length === 1;
  const crs = mayTrail ? await trailingCrs(source) : declared;
  const geographic = mayTrail && crs ? layout.positions[0] === 0 && isGeographic(crs) === true : layout.geographic;
  const parts = splitText(source.size, { start: markLength(head.bytes), linesBefore: 0 }, layout, MILLISECONDS_PER_MIB);
  return {
    dimensions: layout.dimensions,
    geographic,
    // A part that began inside an array of points would not know the group that stands before it.
    parts: layout.outerGroup === undefined ? parts : [joinText(parts)],
    ...(crs && { crs }),
    ...(headerless && { headerless }),
    warnings,
  };
}

/** A tested key may be absent from the first rows, so a longer sample is taken before it is called unknown. */
async function sampleLayout(
  source: Source,
  roots: JsonNode[],
  isAll: boolean,
  options: ReadOptions,
): Promise<Findings> {
  try {
    return findLayout(roots, isAll, options);
  } catch (error) {
    if (isAll || !(error instanceof HullError) || error.code !== 'INVALID_OPTION') throw error;
    const head = await readHead(source);
    return findLayout(sampleValues(head), head.done, options);
  }
}

function collectorOf(layout: Layout, context: ReadContext): Collector {
  if (layout.kind === 'geojson') return new GeoJsonCollector(layout, context);
  return layout.path ? new WrappedCollector(layout, context) : new PointsCollector(layout, context);
}

async function read(stored: Source, spec: Spec, context: ReadContext): Promise<void> {
  const { notes, options } = context;
  const source = await asUtf8(stored, options.encoding);
  const isFirst = spec.linesBefore !== undefined;
  const begin = isFirst ? spec.start : (context.resumeAt ?? (await guessFirstItem(source, spec)));
  Object.assign(notes, { begin, end: begin, lines: 0 });
  if (begin >= Math.min(spec.end, source.size ?? TEXT_END)) return;

  const collector = collectorOf(spec, context);
  const leadIn = new TextEncoder().encode(isFirst ? '' : spec.path ? leadInOf(spec.path) : LEAD_INS[spec.list]);
  collector.scanner.scan({ bytes: leadIn, length: leadIn.length, offset: 0, done: false }, 0, leadIn.length, collector);
  notes.end = await scanRange(new TextWindow(source, begin), spec, collector, context);
  notes.lines = collector.scanner.line - 1;
  collector.rows.flush();
  if (!isFirst || collector.rows.row === 0) return;
  const { filter, sawGroupKey } = collector;
  const unseen = filter?.columns.filter((_, i) => !filter.seen[i]).map(({ column }) => column) ?? [];
  for (const key of spec.group === undefined || sawGroupKey ? unseen : [options.groupBy, ...unseen]) {
    warn(context, `none of the first ${collector.rows.row} rows has the key ${quote(key)}.`);
  }
}

/** Where an item seems to start. Something inside an item may look the same, and then the part is read again. */
async function guessFirstItem(source: Source, { start, end, list, opening }: Spec): Promise<number> {
  // The separator may lie just before the range.
  const lookBack = Math.min(start, 256);
  const window = new TextWindow(source, start - lookBack, 2 ** 16);
  const pattern = new RegExp(`${list === 'sequence' ? '[\\r\\n\\x1e]' : ',\\s{0,200}'}(?=${opening})`, 'g');
  for (await window.advance(0); ; await window.advance(window.length - 512)) {
    for (const match of decodeBytes(window.bytes.subarray(0, window.length)).matchAll(pattern)) {
      const position = window.offset + match.index + match[0].length;
      if (position >= start) return position;
    }
    if (window.done || window.offset + window.length >= end) return source.size ?? TEXT_END;
  }
}

/** Returns where the next part's first item starts, or the end of the text. */
async function scanRange(
  window: TextWindow,
  range: TextRange,
  collector: Collector,
  context: ReadContext,
): Promise<number> {
  const { scanner } = collector;
  let at = 0;
  do {
    await window.advance(at, scanner.line);
    at = scanner.scan(window, 0, Math.max(0, Math.min(window.length, range.end - window.offset)) | 0, collector);
    context.sink.progress(Math.min(window.offset + at, range.end) - range.start);
  } while (!scanner.stopped && !window.done);
  if (!scanner.stopped && (scanner.depth > 0 || at < window.length)) throw cutOff();
  return window.offset + at;
}

function cutOff(): Error {
  return damaged('the JSON ends before its last value is closed');
}

export const reader: Reader<Spec> = { filters: true, plan, read };
