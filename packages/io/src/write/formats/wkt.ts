// Well-known text (OGC Simple Features 1.2), one geometry a line.

import { geometryOf, NESTING } from '@hullwright/core/globe/geometry';
import { entriesOf } from '../shared/entries.ts';
import { listed } from '../shared/text.ts';
import type { Entry, HullsResult } from '../types.ts';

export function* write(result: HullsResult): Generator<string> {
  for (const entry of entriesOf(result)) yield* line(entry);
}

function* line(entry: Entry): Generator<string> {
  const z = entry.dimensions === 3 ? ' Z' : '';
  const geometry = entry.geometry ?? geometryOf(entry);
  if (!geometry) return yield `POLYGON${z} EMPTY\n`;
  const { type, dimensions, length, path } = geometry;
  const depth = Math.max(1, NESTING[type]);
  const [open, close] = ['('.repeat(depth - 1), ')'.repeat(depth - 1)];
  yield `${entry.kind === 'polyhedron' ? 'POLYHEDRALSURFACE' : type.toUpperCase()}${z} (`;
  for (let k = 0; k < length; k++) {
    const coords = path(k);
    const position = (i: number): string =>
      z ? `${coords[3 * i]} ${coords[3 * i + 1]} ${coords[3 * i + 2]}` : `${coords[2 * i]} ${coords[2 * i + 1]}`;
    yield* listed(coords.length / dimensions, position, ', ', k > 0 ? `, ${open}` : open, close);
  }
  yield ')\n';
}
