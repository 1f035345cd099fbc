// Simulation of simplicity (Edelsbrunner and Mücke, 1990): the signs of distinct points that have each been moved
// by an infinitesimal, so that no sign is 0. A later position moves infinitely more than an earlier one, and each
// point moves forwards, infinitely more in x than in y, and in y than in z. A sign that is not 0 is never changed.

import { collinear3d, orient2dAlong, orient3dAt } from './predicates.ts';

/** `orient2dAlong` the z axis, for the moved points. */
export function perturbedTurn(xyz: Float64Array, a: number, b: number, c: number): number {
  return orient2dAlong(xyz, 2, a, b, c) || tiedTurn(xyz, a, b, c);
}

/** `orient3dAt`, for the moved points. */
export function perturbedSide(xyz: Float64Array, a: number, b: number, c: number, d: number): number {
  return orient3dAt(xyz, a, b, c, d) || tiedSide(xyz, a, b, c, d);
}

/**
 * The side of `p` of the plane that a triangle tends to as its moves vanish, where `c` is the vertex that moves
 * most. Three points of a line tend to the plane through that line and along the move of `c`.
 */
export function limitSide(xyz: Float64Array, a: number, b: number, c: number, p: number): number {
  if (!collinear3d(xyz, a, b, c)) return orient3dAt(xyz, a, b, c, p);
  return -orient2dAlong(xyz, gap(xyz, 1, a, b) || gap(xyz, 2, a, b) ? 0 : 1, a, b, p);
}

// Both ties put the positions in order, then take the determinant's terms from the largest down.

function tiedTurn(xyz: Float64Array, a: number, b: number, c: number): number {
  if (a > b) return -tiedTurn(xyz, b, a, c);
  if (b > c) return -tiedTurn(xyz, a, c, b);
  return -gap(xyz, 1, a, b) || gap(xyz, 0, a, b) || gap(xyz, 1, a, c) || 1;
}

function tiedSide(xyz: Float64Array, a: number, b: number, c: number, d: number): number {
  if (a > b) return -tiedSide(xyz, b, a, c, d);
  if (b > c) return -tiedSide(xyz, a, c, b, d);
  if (c > d) return -tiedSide(xyz, a, b, d, c);
  return (
    orient2dAlong(xyz, 0, a, b, c) ||
    orient2dAlong(xyz, 1, a, b, c) ||
    orient2dAlong(xyz, 2, a, b, c) ||
    -orient2dAlong(xyz, 0, a, b, d) ||
    gap(xyz, 2, a, b) ||
    -gap(xyz, 1, a, b) ||
    -orient2dAlong(xyz, 1, a, b, d) ||
    gap(xyz, 0, a, b)
  );
}

/** A rounded difference of doubles has the exact sign. */
function gap(xyz: Float64Array, axis: number, from: number, to: number): number {
  return xyz[3 * to + axis] - xyz[3 * from + axis];
}
