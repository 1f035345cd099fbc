import { orient3d, turnAlong } from '../exact/predicates.ts';
import { pairEdges } from '../space/mesh.ts';
import { capOf, type Solid, sideOfCap } from './cap.ts';

/** Of a point with finite coordinates, exactly: 1 inside, 0 on the boundary, -1 outside. */
export type Locator = (x: number, y: number, z: number) => number;

/** Up to this many faces, trying each is as fast as an index. */
const FEW_FACES = 16;

/** For a polyhedron with strict corners and maximal outward faces, in any order. */
export function solidLocator(solid: Solid): Locator {
  return solid.faceOffsets.length - 1 <= FEW_FACES ? (x, y, z) => tryEachFace(solid, x, y, z) : capLocator(solid);
}

function tryEachFace({ vertices: v, faces, faceOffsets }: Solid, x: number, y: number, z: number): number {
  let place = 1;
  for (let f = 0; f + 1 < faceOffsets.length; f++) {
    const a = 3 * faces[faceOffsets[f]];
    const b = 3 * faces[faceOffsets[f] + 1];
    const c = 3 * faces[faceOffsets[f] + 2];
    const height = orient3d(v[a], v[a + 1], v[a + 2], v[b], v[b + 1], v[b + 2], v[c], v[c + 1], v[c + 2], x, y, z);
    if (height > 0) return -1;
    if (height === 0) place = 0;
  }
  return place;
}

/** A point is in the solid when it is under the upper cap and over the lower one. */
function capLocator(solid: Solid): Locator {
  const { vertices, faces, faceOffsets } = solid;
  const facing = new Int8Array(faceOffsets.length - 1);
  for (let f = 0; f < facing.length; f++) {
    const i = faceOffsets[f];
    facing[f] = Math.sign(turnAlong(vertices, 2, faces[i], faces[i + 1], faces[i + 2]));
  }
  const surface = { vertices, faces, faceOffsets, facing, across: neighborsOf(solid, vertices.length / 3) };
  const upper = capOf(surface, 1);
  const lower = capOf(surface, -1);
  const [leftX, leftY] = farthest(vertices, -1);
  const [rightX, rightY] = farthest(vertices, 1);
  return (x, y, z) => {
    if (x < leftX || x > rightX || (x === leftX && y < leftY) || (x === rightX && y > rightY)) return -1;
    const place = sideOfCap(upper, x, y, z);
    return place < 0 ? -1 : Math.min(place, sideOfCap(lower, x, y, z));
  };
}

/** The greatest (1) or least (-1) vertex, by x and then y. */
function farthest(xyz: Float64Array, direction: number): Float64Array {
  let best = 0;
  for (let i = 3; i < xyz.length; i += 3) {
    if (direction * (xyz[i] - xyz[best] || xyz[i + 1] - xyz[best + 1]) > 0) best = i;
  }
  return xyz.subarray(best);
}

function neighborsOf({ faces, faceOffsets }: Solid, points: number): Int32Array {
  const owners = new Int32Array(faces.length);
  for (let f = 0; f + 1 < faceOffsets.length; f++) owners.fill(f, faceOffsets[f], faceOffsets[f + 1]);
  const end = (i: number): number => faces[i + 1 < faceOffsets[owners[i] + 1] ? i + 1 : faceOffsets[owners[i]]];
  return pairEdges(faces, end, points).map((twin) => owners[twin]);
}
