// A reference for routines that return positions, where there is no whole hull for the checker to judge.

import { exactly, turn } from './checker.js';

export const interleave = (points) => Float64Array.from(points.flat());

/** The places of the given positions, so that coincident points compare equal. */
export const placesOf = (points, positions) => Array.from(positions, (p) => points[p].map((x) => x + 0));

/** The lowest rows of the corners of the lower and the upper hull, each from left to right, decided in BigInt. */
export function referenceSides(points) {
  const { integers } = exactly(points);
  const compare = (p, q) => Math.sign(points[p][0] - points[q][0] || points[p][1] - points[q][1]);
  const sorted = [...points.keys()].sort(compare).filter((p, i, all) => i === 0 || compare(all[i - 1], p) !== 0);
  const [lower, upper] = [1n, -1n].map((sign) => {
    const chain = [];
    for (const p of sorted) {
      while (chain.length > 1 && sign * turn(integers[chain.at(-2)], integers[chain.at(-1)], integers[p]) <= 0n)
        chain.pop();
      chain.push(p);
    }
    return chain;
  });
  return { lower, upper };
}

/** The places of the corners, counter-clockwise from the smallest. */
export function referenceRing(points) {
  const { lower, upper } = referenceSides(points);
  return placesOf(points, [...lower, ...upper.slice(1, -1).reverse()]);
}
