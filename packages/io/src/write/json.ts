// The form of `hullToJSON`, written by hand: JSON.stringify needs an array for each vertex, and one string for all.

import { FORMAT_VERSION } from '@hullwright/core/json';
import type { Hull3d } from '@hullwright/core/types';
import { faceAt, faceCount, listed, printable, vertexText } from './text.ts';
import type { Entry, EnvelopeResult, HullsResult, LayersResult } from './types.ts';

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

/** A member that follows another, and holds finite numbers. */
export function numbersMember(name: string, values: ArrayLike<number>): Generator<string> {
  return listed(values.length, (i) => `${values[i]}`, ',', `,"${name}":[`, ']');
}

/** The members that say what a hull is of. */
export function headMembers({ group, dimensions, kind, count, skipped }: Entry): string {
  const key = group === undefined ? '' : `"group":${printable(JSON.stringify(group))},`;
  return `${key}"dimensions":${dimensions},"kind":"${kind}","count":${count},"skipped":${skipped}`;
}

/** The members from `boundary` on. */
export function* tailMembers(entry: Entry): Generator<string> {
  if (entry.boundary) yield* numbersMember('boundary', entry.boundary);
  const size = entry.dimensions === 2 ? `"perimeter":${finite(entry.perimeter)}` : `"volume":${finite(entry.volume)}`;
  yield `,"area":${finite(entry.area)},${size}`;
  if (entry.measures) yield `,${JSON.stringify(entry.measures).slice(1, -1)}`;
}

function* hull(entry: Entry): Generator<string> {
  yield `{"formatVersion":${FORMAT_VERSION},${headMembers(entry)}`;
  yield* numbersMember('indices', entry.indices);
  const { length } = entry.indices;
  yield* listed(
    length,
    vertexText(entry, ','),
    '],[',
    length ? ',"vertices":[[' : ',"vertices":[',
    length ? ']]' : ']',
  );
  if (entry.dimensions === 3) yield* faces(entry);
  yield* tailMembers(entry);
  yield '}';
}

function faces(solid: Hull3d): Generator<string> {
  return listed(faceCount(solid), (f) => `[${faceAt(solid, f).join()}]`, ',', ',"faces":[', ']');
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

function finite(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}
