// The form of `hullToJSON`, a slice at a time: all of it at once would need an array for each vertex, and one string.

import { FORMAT_VERSION } from '@hullwright/core/json';
import type { Hull3d } from '@hullwright/core/types';
import { MOST_VALUES, printNumbers } from './digits.ts';
import { faceCount, printable } from './text.ts';
import type { Entry, EnvelopeResult, HullsResult, LayersResult } from './types.ts';

const SLICE_FACES = 1024;

type Slice = (from: number, to: number) => string;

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

/** A member that follows another: finite numbers, in tuples if `size` is over 1. */
export function numbersMember(name: string, values: ArrayLike<number>, size = 1): Iterable<string> {
  const slice = (from: number, to: number): string => printNumbers(values, from, to, size);
  return arrayMember(name, values.length, MOST_VALUES, slice);
}

/** Most members are one slice, and with 10^5 groups a generator for each is costly. */
function arrayMember(name: string, length: number, step: number, slice: Slice): Iterable<string> {
  return length <= step ? [`,"${name}":[${slice(0, length)}]`] : longMember(name, length, step, slice);
}

function* longMember(name: string, length: number, step: number, slice: Slice): Generator<string> {
  for (let from = 0; from < length; from += step) {
    yield `,${from === 0 ? `"${name}":[` : ''}${slice(from, Math.min(length, from + step))}`;
  }
  yield ']';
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

function hull(entry: Entry): Iterable<string> {
  const members = [
    [`{"formatVersion":${FORMAT_VERSION},${headMembers(entry)}`],
    numbersMember('indices', entry.indices),
    numbersMember('vertices', entry.vertices, entry.dimensions),
    entry.dimensions === 3 ? arrayMember('faces', faceCount(entry), SLICE_FACES, facesOf(entry)) : [],
    tailMembers(entry),
    ['}'],
  ];
  if (entry.indices.length + (entry.boundary?.length ?? 0) > SLICE_FACES) return chained(members);
  let text = '';
  for (const member of members) for (const piece of member) text += piece;
  return [text];
}

function* chained(members: Iterable<string>[]): Generator<string> {
  for (const member of members) yield* member;
}

function facesOf({ faces, faceOffsets }: Hull3d): Slice {
  return (from, to) => {
    const slice: number[][] = [];
    for (let f = from; f < to; f++) {
      const face: number[] = [];
      for (let i = faceOffsets[f]; i < faceOffsets[f + 1]; i++) face.push(faces[i]);
      slice.push(face);
    }
    return JSON.stringify(slice).slice(1, -1);
  };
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
