// The form of `hullToJSON`, a slice at a time: all of it at once would need an array for each vertex, and one string.

import { FORMAT_VERSION } from '@hullwright/core/json';
import { faceAt, faceCount, printable } from './text.ts';
import type { Entry, EnvelopeResult, HullsResult, LayersResult } from './types.ts';

const SLICE_ITEMS = 1024;

export function* write(result: HullsResult | LayersResult | EnvelopeResult): Generator<string> {
  if (result.type === 'layers') yield* layers(result);
  else if (result.type === 'envelope') yield* envelope(result);
  else if (Array.isArray(result.hulls)) yield* jsonLines(result.hulls, hull);
  else yield* hull(result.hulls);
  yield '\n';
}

/** An array with one item a line. */
export function* jsonLines<T>(items: T[], item: (value: T, i: number) => Iterable<string>): Generator<string> {
  yield '[';
  for (let i = 0; i < items.length; i++) {
    yield i === 0 ? '\n' : ',\n';
    yield* item(items[i], i);
  }
  yield items.length > 0 ? '\n]' : ']';
}

export function numbersMember(name: string, values: ArrayLike<number>): Generator<string> {
  return arrayMember(name, values.length, (i) => values[i]);
}

/** A member that follows another. JSON.stringify prints numbers twice as fast as a template literal does. */
function* arrayMember(name: string, length: number, item: (i: number) => unknown): Generator<string> {
  let text = `,"${name}":[`;
  for (let from = 0; from < length; from += SLICE_ITEMS) {
    const slice: unknown[] = [];
    for (let i = from; i < Math.min(length, from + SLICE_ITEMS); i++) slice.push(item(i));
    if (from > 0) yield text;
    text = (from > 0 ? ',' : text) + JSON.stringify(slice).slice(1, -1);
  }
  yield `${text}]`;
}

/** The members that say what a hull is of. */
export function headMembers({ group, dimensions, kind, count, skipped }: Entry): string {
  const key = group === undefined ? '' : `"group":${printable(JSON.stringify(group))},`;
  return `${key}"dimensions":${dimensions},"kind":"${kind}","count":${count},"skipped":${skipped}`;
}

/** The members from `boundary` on. */
export function* tailMembers(entry: Entry): Generator<string> {
  if (entry.boundary) yield* numbersMember('boundary', entry.boundary);
  const size = entry.dimensions === 2 ? { perimeter: entry.perimeter } : { volume: entry.volume };
  yield `,${JSON.stringify({ area: entry.area, ...size, ...entry.measures }).slice(1, -1)}`;
}

function* hull(entry: Entry): Generator<string> {
  yield `{"formatVersion":${FORMAT_VERSION},${headMembers(entry)}`;
  yield* numbersMember('indices', entry.indices);
  const { vertices: coords, indices } = entry;
  if (entry.dimensions === 2) {
    yield* arrayMember('vertices', indices.length, (v) => [coords[2 * v], coords[2 * v + 1]]);
  } else {
    yield* arrayMember('vertices', indices.length, (v) => [coords[3 * v], coords[3 * v + 1], coords[3 * v + 2]]);
    yield* arrayMember('faces', faceCount(entry), (f) => [...faceAt(entry, f)]);
  }
  yield* tailMembers(entry);
  yield '}';
}

function* layers({ dimensions, count, skipped, layers, depth }: LayersResult): Generator<string> {
  yield `{"formatVersion":${FORMAT_VERSION},"dimensions":${dimensions},"count":${count},"skipped":${skipped},"layers":`;
  yield* jsonLines(layers, hull);
  yield* numbersMember('depth', depth);
  yield '}';
}

function* envelope(result: EnvelopeResult): Generator<string> {
  const { side, count, skipped } = result;
  yield `{"formatVersion":${FORMAT_VERSION},"side":"${side}","count":${count},"skipped":${skipped}`;
  for (const name of ['segments', 'from', 'to'] as const) yield* numbersMember(name, result[name]);
  yield '}';
}
