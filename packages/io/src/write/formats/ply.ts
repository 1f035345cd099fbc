// Stanford PLY, in triangles, since many readers take no larger face.

import { trianglesOf } from '@hullwright/core/space/mesh/topology';
import { areGroups } from '../shared/entries.ts';
import { meshCounts, piecesOf } from '../shared/mesh.ts';
import { cornerCount, listed, vertexText } from '../shared/text.ts';
import type { HullsResult } from '../types.ts';

export function* write(result: HullsResult): Generator<string> {
  const { vertices, triangles, segments } = meshCounts(result);
  const grouped = areGroups(result.hulls);

  yield 'ply\nformat ascii 1.0\n';
  if (grouped) yield* groupComments(result);
  yield `element vertex ${vertices}\n`;
  yield `property double x\nproperty double y\nproperty double z\n${grouped ? 'property int group\n' : ''}`;
  yield `element face ${triangles}\n`;
  yield 'property list uchar int vertex_indices\n';
  if (segments > 0) yield `element edge ${segments}\nproperty int vertex1\nproperty int vertex2\n`;
  yield 'end_header\n';

  let g = 0;
  for (const { hull } of piecesOf(result)) {
    const vertex = vertexText(hull, ' ');
    const ending = grouped ? ` ${g++}\n` : '\n';
    yield* listed(cornerCount(hull), (v) => vertex(v) + ending);
  }
  for (const { hull, base } of piecesOf(result)) {
    const corners = trianglesOf(hull).map((v) => base + v);
    yield* listed(corners.length / 3, (t) => `3 ${corners[3 * t]} ${corners[3 * t + 1]} ${corners[3 * t + 2]}\n`);
  }
  if (segments === 0) return;
  for (const { hull, base } of piecesOf(result)) if (hull.kind === 'segment') yield `${base} ${base + 1}\n`;
}

function* groupComments(result: HullsResult): Generator<string> {
  let g = 0;
  for (const { name } of piecesOf(result)) {
    // Some readers look for the header's last word anywhere in a line.
    yield `comment group ${g++} ${name.replaceAll('end_header', 'end%5Fheader')}\n`;
  }
}
