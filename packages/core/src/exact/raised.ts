// Signs for points whose heights have been raised, each by an infinitesimal that is infinitely larger than that of
// any earlier position. This leaves at most one vertex inside each face and each edge of the true upper hull.
//
// Every sign here is of a determinant that is linear in the heights. So a tie is broken by the same determinant with
// height 1 for the latest point and 0 for the others; if that is 0 too, for the next latest point; and so on.

import { cross2d, orient3d, orient3dAt } from './predicates.ts';

/** In place of a raised point, this stands for the true heights. */
export const UNRAISED = -1;

/** The height of `p` in the term of the determinant that belongs to the point `raised`. */
export function heightOf(xyz: Float64Array, p: number, raised: number): number {
  return raised === UNRAISED ? xyz[3 * p + 2] : Number(p === raised);
}

/** The first term that is not 0 for one of `points`, latest first. */
export function breakTie(points: number[], term: (raised: number) => number): number {
  for (let done = Infinity; ; ) {
    let raised = UNRAISED;
    for (const p of points) if (p > raised && p < done) raised = p;
    if (raised === UNRAISED) return 0;
    const sign = term(raised);
    if (sign !== 0) return sign;
    done = raised;
  }
}

/** `orient3dAt`, for raised points. Not 0 unless all four are in a vertical plane, or two are the same. */
export function raisedSide(xyz: Float64Array, a: number, b: number, c: number, d: number): number {
  return orient3dAt(xyz, a, b, c, d) || tiedSide(xyz, a, b, c, d);
}

// biome-ignore format: one point a line
function tiedSide(xyz: Float64Array, a: number, b: number, c: number, d: number): number {
  return breakTie([a, b, c, d], (raised) => orient3d(
    xyz[3 * a], xyz[3 * a + 1], heightOf(xyz, a, raised),
    xyz[3 * b], xyz[3 * b + 1], heightOf(xyz, b, raised),
    xyz[3 * c], xyz[3 * c + 1], heightOf(xyz, c, raised),
    xyz[3 * d], xyz[3 * d + 1], heightOf(xyz, d, raised),
  ));
}

/** `cross2d` of raised points, in the plane of `axis` and the height. */
// biome-ignore format: one vector a line
export function raisedCross(xyz: Float64Array, axis: number, a: number, b: number, c: number, d: number): number {
  const term = (raised: number): number => cross2d(
    xyz[3 * a + axis], heightOf(xyz, a, raised), xyz[3 * b + axis], heightOf(xyz, b, raised),
    xyz[3 * c + axis], heightOf(xyz, c, raised), xyz[3 * d + axis], heightOf(xyz, d, raised),
  );
  return term(UNRAISED) || breakTie([a, b, c, d], term);
}
