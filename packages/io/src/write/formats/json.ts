// The form of `hullToJSON`, a chunk at a time: all of it at once would need an array for each vertex, and one string.

import { FORMAT_VERSION, MEMBERS, type Member, memberOf, NumberList, nested } from '@hullwright/core/api/to-json';
import { areGroups } from '../shared/entries.ts';
import { JsonBytes } from '../shared/json-bytes.ts';
import { printable } from '../shared/text.ts';
import type { AnyEntry, EnvelopeResult, HullsResult, LayersResult } from '../types.ts';

/** The items that are printed between two looks at whether a chunk is full. */
const SLICE = 768;
const VERSIONED = `{"formatVersion":${FORMAT_VERSION},`;

/** The chunks that filled up while a piece was added. */
export type Filled = Generator<Uint8Array>;

export function* write(result: HullsResult | LayersResult | EnvelopeResult): Filled {
  const out = new JsonBytes();
  if (result.type === 'layers') yield* layers(out, result);
  else if (result.type === 'envelope') yield* envelope(out, result);
  else if (areGroups(result.hulls)) yield* jsonLines(out, result.hulls, hull);
  else yield* hull(out, result.hulls);
  yield out.text('\n').take();
}

/** An array with one item a line. */
export function* jsonLines<T>(
  out: JsonBytes,
  items: Iterable<T>,
  item: (out: JsonBytes, value: T, i: number) => Filled,
): Filled {
  out.text('[');
  let i = 0;
  for (const value of items) {
    yield* item(out.text(i === 0 ? '\n' : ',\n'), value, i++);
    if (out.isFull) yield out.take();
  }
  out.text(i > 0 ? '\n]' : ']');
}

/** Finite numbers with commas between them, in tuples if `size` is over 1. */
export function* numbers(out: JsonBytes, values: ArrayLike<number>, size = 1): Filled {
  const slice = SLICE * size;
  for (let from = 0; from < values.length; from += slice) {
    if (from > 0) out.text(',');
    if (out.numbers(values, from, Math.min(values.length, from + slice), size).isFull) yield out.take();
  }
}

/** A member that follows another. */
function* numbersMember(out: JsonBytes, name: string, values: ArrayLike<number>): Filled {
  yield* numbers(out.text(`,"${name}":[`), values);
  out.text(']');
}

/** Successive lists of one length, as the faces of most solids are, are printed as tuples. */
function* ragged(out: JsonBytes, values: ArrayLike<number>, offsets: Uint32Array): Filled {
  for (let from = 0, to = 1; to < offsets.length; from = to++) {
    const size = offsets[to] - offsets[from];
    if (from > 0) out.text(',');
    if (size < 2) out.text('[').numbers(values, offsets[from], offsets[to]).text(']');
    else {
      while (to - from < SLICE && offsets[to + 1] - offsets[to] === size) to++;
      out.numbers(values, offsets[from], offsets[to], size);
    }
    if (out.isFull) yield out.take();
  }
}

/** Some members of a hull and then its measures, without the braces. */
export function* members(out: JsonBytes, entry: AnyEntry, which: readonly Member[]): Filled {
  let opening = '"';
  for (const member of which) {
    const value = memberOf(entry, member);
    if (value === undefined) continue;
    out.text(opening).text(member.name).text('":');
    opening = ',"';
    if (typeof value === 'number') out.number(value);
    else if (!(value instanceof NumberList)) out.text(printable(JSON.stringify(value)));
    // Of all lists only a plane's offset can be past the range of a double.
    else if (member.name === 'planes') out.text(JSON.stringify(nested(value)));
    else {
      const { values, nesting } = value;
      out.text('[');
      if (typeof nesting !== 'number') yield* ragged(out, values, nesting);
      else if (values.length > SLICE) yield* numbers(out, values, nesting);
      else out.numbers(values, 0, values.length, nesting);
      out.text(']');
    }
  }
  const measures = entry.measures && JSON.stringify(entry.measures).slice(1, -1);
  if (measures) out.text(`,${measures}`);
}

function* hull(out: JsonBytes, entry: AnyEntry): Filled {
  yield* members(out.text('{'), entry, MEMBERS);
  out.text('}');
}

function* layers(out: JsonBytes, { dimensions, count, skipped, excluded, layers, depth }: LayersResult): Filled {
  out.text(`${VERSIONED}"dimensions":${dimensions},"count":${count},"skipped":${skipped},`);
  out.text(`${excluded === undefined ? '' : `"excluded":${excluded},`}"layers":`);
  yield* jsonLines(out, layers, hull);
  yield* numbersMember(out, 'depth', depth);
  out.text('}');
}

function* envelope(out: JsonBytes, result: EnvelopeResult): Filled {
  const { side, count, skipped } = result;
  out.text(`${VERSIONED}"side":"${side}","count":${count},"skipped":${skipped}`);
  for (const name of ['segments', 'from', 'to'] as const) yield* numbersMember(out, name, result[name]);
  out.text('}');
}
