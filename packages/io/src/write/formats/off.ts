// Geomview's OFF, with maximal faces.

import { faceText, meshCounts, piecesOf, vertexLines } from '../shared/mesh.ts';
import { faceAt, faceCount, listed } from '../shared/text.ts';
import type { HullsResult } from '../types.ts';

export function* write(result: HullsResult): Generator<string> {
  const { vertices, faces } = meshCounts(result);
  // The third count, of edges, is ignored by every reader.
  yield `OFF\n${vertices} ${faces} 0\n`;
  for (const piece of piecesOf(result)) yield* vertexLines(piece);
  for (const { hull, base } of piecesOf(result)) {
    yield* listed(faceCount(hull), (f) => `${faceAt(hull, f).length}${faceText(hull, f, base)}\n`);
  }
}
