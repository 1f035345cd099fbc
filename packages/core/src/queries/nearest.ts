// Johnson's step of the GJK algorithm, in integers, where it needs none of its usual safeguards.

import { inner } from '../exact/lattice.ts';

/** The point `vector / weight`, and the fewest corners whose hull holds it. */
export interface Nearest {
  corners: bigint[][];
  vector: bigint[];
  weight: bigint;
}

/**
 * The point nearest to the origin of a simplex of up to four corners. A face is a set of bits, and
 * `weights[face][i]` is corner i's barycentric weight, not normalised, in the origin's projection on that face.
 */
export function nearestOfSimplex(corners: bigint[][]): Nearest {
  const products = corners.map((p, i) => corners.slice(0, i + 1).map((q) => inner(p, q)));
  const product = (i: number, j: number): bigint => (i < j ? products[j][i] : products[i][j]);
  const weights: bigint[][] = Array.from({ length: 1 << corners.length }, () => []);
  for (let i = 0; i < corners.length; i++) weights[1 << i][i] = 1n;

  for (let face = 1; ; face++) {
    const members = [...corners.keys()].filter((i) => face & (1 << i));
    let nearest = members.every((i) => weights[face][i] > 0n);
    for (let j = 0; j < corners.length; j++) {
      if (face & (1 << j)) continue;
      // What corner j would weigh on joining the face: positive if it draws the projection closer.
      let weight = 0n;
      for (const i of members) weight += weights[face][i] * (product(i, members[0]) - product(i, j));
      weights[face | (1 << j)][j] = weight;
      if (weight > 0n) nearest = false;
    }
    if (!nearest) continue;
    return {
      corners: members.map((i) => corners[i]),
      vector: corners[0].map((_, k) => members.reduce((sum, i) => sum + weights[face][i] * corners[i][k], 0n)),
      weight: members.reduce((sum, i) => sum + weights[face][i], 0n),
    };
  }
}
