// What the mesh formats share. All are written as text, which keeps every double whole.

import type { Hull3d } from '@hullwright/core/base/types';
import type { Entry, HullsResult } from '../types.ts';
import { entriesOf } from './entries.ts';
import { cornerCount, faceAt, faceCount, labelOf, listed, vertexText } from './text.ts';

interface Piece {
  hull: Entry & Hull3d;
  name: string;
  /** How many vertices the pieces before it have. */
  base: number;
}

export function* piecesOf(result: HullsResult): Generator<Piece> {
  let base = 0;
  for (const hull of entriesOf<Piece['hull']>(result)) {
    yield { hull, name: hull.group === undefined ? 'hull' : wordOf(hull.group), base };
    base += cornerCount(hull);
  }
}

/** What a header states, from one pass over the hulls. */
export function meshCounts(result: HullsResult): Record<'vertices' | 'faces' | 'triangles' | 'segments', number> {
  const counts = { vertices: 0, faces: 0, triangles: 0, segments: 0 };
  for (const hull of entriesOf<Piece['hull']>(result)) {
    counts.vertices += cornerCount(hull);
    counts.faces += faceCount(hull);
    counts.triangles += hull.faces.length - 2 * faceCount(hull);
    if (hull.kind === 'segment') counts.segments++;
  }
  return counts;
}

export function vertexLines({ hull }: Piece, prefix = ''): Iterable<string> {
  const vertex = vertexText(hull, ' ');
  return listed(cornerCount(hull), (v) => `${prefix}${vertex(v)}\n`);
}

/** A face's vertices, each after a blank, where the hull's first is numbered `first`. */
export function faceText(hull: Hull3d, f: number, first: number): string {
  return faceAt(hull, f).reduce((text, v) => `${text} ${first + v}`, '');
}

/** A key as one word. Readers split names at blanks, join lines at a backslash, and end them at a `#`. */
function wordOf(key: string | null): string {
  const plain = key ? key.replace(/[\s\p{Cc}\\#%]/gu, encodeURIComponent) : key;
  return labelOf(plain);
}
