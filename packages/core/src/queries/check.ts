import { HullError, quote } from '../base/errors.ts';
import type { Hull2d, Hull3d } from '../base/types.ts';
import { type GlobeHull, isOnGlobe } from '../globe/types.ts';
import type { HullNd } from '../higher/types.ts';

/** The fields of a hull that say where it is. */
export type Shape =
  | Pick<Hull2d, 'dimensions' | 'kind' | 'vertices'>
  | Pick<Hull3d, 'dimensions' | 'kind' | 'vertices' | 'faces' | 'faceOffsets'>;

const KINDS: unknown[] = ['empty', 'point', 'segment', 'polygon', 'polyhedron'];

export function isHigher(hull: unknown): hull is HullNd {
  const dimensions = (hull as { dimensions?: unknown } | null | undefined)?.dimensions;
  return typeof dimensions === 'number' && dimensions > 3 && 'rank' in (hull as object);
}

/** Refuses a value that is not shaped like a hull of the plane or of space. Convexity is taken on trust. */
export function checkShape(value: unknown, name = 'the hull'): asserts value is Shape {
  if (isOnGlobe(value)) {
    const found = `${name} is on the globe, and this works only in the plane and in space`;
    throw new HullError('INVALID_POINTS', `${found}. Project the points, and hull them without \`globe\`.`);
  }
  if (isHigher(value)) {
    const found = `${name} has ${quote(value.dimensions)} dimensions, and this works only in 2 or 3`;
    throw new HullError('INVALID_POINTS', `${found}. Choose two or three coordinates, and hull those.`);
  }
  const fault = faultOf(value);
  if (fault) throw notAHull(name, fault);
}

/** The whole globe has no corners, as an empty hull has none. */
export function checkGlobeShape(hull: GlobeHull, name = 'the hull'): void {
  const fault = faultOf(hull.kind === 'globe' ? { ...hull, kind: 'empty' } : hull);
  if (fault) throw notAHull(name, fault);
}

export function checkSameDimensions(a: Shape, b: Shape): void {
  if (a.dimensions === b.dimensions) return;
  const found = `the first hull is ${a.dimensions}D and the second ${b.dimensions}D`;
  throw new HullError('INVALID_POINTS', `${found}. Compare two hulls from hull2d, or two from hull3d.`);
}

export function notAHull(name: string, fault: string): HullError {
  return new HullError('INVALID_POINTS', `${name} ${fault}. Pass what hull2d or hull3d returned, unchanged.`);
}

function faultOf(value: unknown): string | undefined {
  if (typeof value !== 'object' || value === null || !('kind' in value)) return `is ${quote(value)}, which is no hull`;
  const { dimensions, kind, vertices, faces, faceOffsets } = value as Record<string, unknown>;
  if (dimensions !== 2 && dimensions !== 3) return `has ${quote(dimensions)} for its dimensions`;
  const fewest = KINDS.indexOf(kind);
  if (fewest < 0 || fewest > dimensions + 1) return `is of kind ${quote(kind)}, which no ${dimensions}D hull is`;
  if (!(vertices instanceof Float64Array)) return `has ${quote(vertices)} for its vertices, and not a Float64Array`;
  const corners = vertices.length / dimensions;
  if (!Number.isInteger(corners) || corners < fewest || (fewest < 3 && corners > fewest)) {
    return `has ${vertices.length} coordinates, which no ${dimensions}D ${kind} has`;
  }
  for (let i = 0; i < vertices.length; i++) {
    if (!Number.isFinite(vertices[i])) return `has a coordinate that is ${vertices[i]}`;
  }
  if (dimensions === 3 && fewest >= 3 && !areFaces(faces, faceOffsets, corners))
    return 'lacks its faces, or some of them';
  return undefined;
}

function areFaces(faces: unknown, offsets: unknown, corners: number): boolean {
  if (!(faces instanceof Uint32Array && offsets instanceof Uint32Array)) return false;
  for (let f = 1; f < offsets.length; f++) if (offsets[f] < offsets[f - 1] + 3) return false;
  for (let i = 0; i < faces.length; i++) if (faces[i] >= corners) return false;
  return offsets.length > 1 && offsets[offsets.length - 1] === faces.length;
}
