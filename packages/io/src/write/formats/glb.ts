// Binary glTF 2.0: a named node for each hull. The file is one JSON chunk and one buffer, so it is written by hand,
// which spares a model library's load time and its object graph for each of many groups.

import { toMesh } from '@hullwright/core/api/to-mesh';
import { HullError, quote } from '@hullwright/core/base/errors';
import type { Hull3d } from '@hullwright/core/base/types';
import { trianglesOf } from '@hullwright/core/space/mesh/topology';
import { Bounds } from '../shared/bounds.ts';
import { entriesOf } from '../shared/entries.ts';
import { labelOf, sumOf } from '../shared/text.ts';
import type { Entry, HullsResult } from '../types.ts';

const [MAGIC, JSON_CHUNK, BINARY_CHUNK] = [0x46546c67, 0x4e4f534a, 0x004e4942];
const [FLOAT, UNSIGNED_INT] = [5126, 5125];
const [VERTEX_BUFFER, INDEX_BUFFER] = [34962, 34963];
const MODES = { point: 0, segment: 1, polygon: 4, polyhedron: 4 };
/** A hull further from the origin than this many times its size is moved there. It would lose over 2 bits of 24. */
const FAR = 4;

interface Piece {
  name: string;
  mode: number;
  translation?: number[];
  positions: Float32Array;
  indices: Uint32Array;
}

export function write(result: HullsResult): Uint8Array[] {
  const pieces = [...entriesOf<Entry & Hull3d>(result)].filter(({ kind }) => kind !== 'empty').map(pieceOf);
  const arrays = [...pieces.map(({ positions }) => positions), ...pieces.map(({ indices }) => indices)];
  const binaryBytes = sumOf(arrays, (array) => array.byteLength);
  const text = new TextEncoder().encode(JSON.stringify(documentOf(pieces)));
  const json = new Uint8Array(4 * Math.ceil(text.length / 4)).fill(0x20);
  json.set(text);
  const total = 20 + json.length + (binaryBytes > 0 ? 8 + binaryBytes : 0);
  if (total >= 2 ** 32) throw new HullError('LIMIT_EXCEEDED', 'a GLB file holds at most 4 GiB. Choose ply or obj.');
  const binary = new Uint8Array(binaryBytes);
  let at = 0;
  for (const array of arrays) {
    binary.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), at);
    at += array.byteLength;
  }
  const words = (...values: number[]): Uint8Array => new Uint8Array(Uint32Array.from(values).buffer);
  const head = [words(MAGIC, 2, total, json.length, JSON_CHUNK), json];
  return binaryBytes > 0 ? [...head, words(binaryBytes, BINARY_CHUNK), binary] : head;
}

/** Positions are float32, so a far hull's are taken from its middle, which goes in the node's translation. */
function pieceOf(hull: Entry & Hull3d): Piece {
  const name = hull.group === undefined ? 'hull' : hull.group || labelOf(hull.group);
  const bounds = new Bounds(3).add(hull.vertices);
  const size = Math.max(...bounds.most.map((most, k) => most - bounds.least[k]));
  const middle = bounds.middle();
  const translation = middle.some((value) => Math.abs(value) > FAR * size) ? middle : undefined;
  const vertices = translation ? hull.vertices.map((value, at) => value - translation[at % 3]) : hull.vertices;
  const positions = Float32Array.from(vertices);
  if (!positions.every(Number.isFinite) || (size > 0 && positions.every((value) => value === 0))) {
    const found = `GLB holds float32, and ${quote(name)} is ${size} across`;
    throw new HullError('LIMIT_EXCEEDED', `${found}. Scale the points, or choose ply or obj, which keep doubles.`);
  }
  const piece = { name, mode: MODES[hull.kind as keyof typeof MODES], translation, positions };
  if (piece.mode !== MODES.polygon)
    return { ...piece, indices: Uint32Array.from({ length: vertices.length / 3 }, (_, v) => v) };
  return { ...piece, ...(closedMesh({ ...hull, vertices }) ?? { indices: trianglesOf(hull) }) };
}

/** Undefined for a hull that is flat, or that float32 flattens, which is written with the faces that it has. */
function closedMesh(hull: Hull3d): Pick<Piece, 'positions' | 'indices'> | undefined {
  try {
    return hull.kind === 'polyhedron' ? toMesh(hull) : undefined;
  } catch (error) {
    if (error instanceof HullError && error.code === 'LIMIT_EXCEEDED') return undefined;
    throw error;
  }
}

/** glTF allows no empty list, so a result with no hull is a scene with nothing in it. */
function documentOf(pieces: Piece[]): object {
  const asset = { version: '2.0', generator: 'Hullwright' };
  if (pieces.length === 0) return { asset, scene: 0, scenes: [{}] };
  let [positionBytes, indexBytes] = [0, 0];
  const accessors = pieces.flatMap(({ positions, indices }) => {
    const { least: min, most: max } = new Bounds(3).add(positions);
    const pair = [
      {
        bufferView: 0,
        byteOffset: positionBytes,
        componentType: FLOAT,
        count: positions.length / 3,
        type: 'VEC3',
        min,
        max,
      },
      { bufferView: 1, byteOffset: indexBytes, componentType: UNSIGNED_INT, count: indices.length, type: 'SCALAR' },
    ];
    positionBytes += positions.byteLength;
    indexBytes += indices.byteLength;
    return pair;
  });
  return {
    asset,
    scene: 0,
    scenes: [{ nodes: [...pieces.keys()] }],
    nodes: pieces.map(({ name, translation }, mesh) => ({ name, mesh, translation })),
    meshes: pieces.map(({ name, mode }, k) => ({
      name,
      primitives: [{ attributes: { POSITION: 2 * k }, indices: 2 * k + 1, mode }],
    })),
    accessors,
    bufferViews: [
      { buffer: 0, byteLength: positionBytes, byteStride: 12, target: VERTEX_BUFFER },
      { buffer: 0, byteOffset: positionBytes, byteLength: indexBytes, target: INDEX_BUFFER },
    ],
    buffers: [{ byteLength: positionBytes + indexBytes }],
  };
}
