// A few corners whose hull keeps most of the volume. It grows from a simplex, in rounds that add the corners which add
// the most. Then each corner moves to the place that is best for its neighbours, while that helps.

import type { Hull } from '../base/types.ts';
import type { Vector } from '../exact/frame.ts';
import { cross, dot, plus, pointAt } from '../measures/vectors.ts';
import { pick } from '../points/cloud.ts';
import { hullOfCoordinates } from '../queries/convex.ts';
import { spanningPoints } from '../space/mesh/simplex.ts';
import { type Body, facetsOf } from './body.ts';

/** Some corners of a body, ascending, and the facets of their hull as corners of the body. */
export interface Subset {
  corners: number[];
  facets: Uint32Array;
}

/** A round adds this share of the corners so far. Adding them one by one gains under 1% and is quadratic. */
const GROWTH = 0.15;
/** Rounds of moving the corners, and the sweeps in each. Later ones gain under 0.1% on a ball. */
const ROUNDS = 6;
const SWEEPS = 3;

/** At most `cap` corners, which must be enough for a simplex. Their hull has an interior. */
export function subsetOf(body: Body, cap: number): Subset {
  let best = grown(body, hullOfCorners(body, body.simplex) ?? anySimplex(body), cap);
  for (let round = 0; round < ROUNDS; round++) {
    const moved = hullOfCorners(body, movedCorners(body, best));
    const next = moved && grown(body, moved, cap);
    if (!next || !(sizeOf(body, next) > sizeOf(body, best))) break;
    best = next;
  }
  return best;
}

export function hasInterior({ kind, dimensions }: Hull): boolean {
  return kind === (dimensions === 2 ? 'polygon' : 'polyhedron');
}

/** Undefined if they are flat. */
function hullOfCorners(body: Body, chosen: number[]): Subset | undefined {
  const corners = [...new Set(chosen)].sort((p, q) => p - q);
  const hull = hullOfCoordinates(
    pick({ dimensions: body.dimensions, coords: body.vertices }, corners),
    body.dimensions,
  );
  return hasInterior(hull) ? { corners, facets: facetsOf(hull).map((p) => corners[hull.indices[p]]) } : undefined;
}

/** For a hull so thin that rounding hides which corners span it. */
function anySimplex(body: Body): Subset {
  return hullOfCorners(body, body.dimensions === 2 ? [0, 1, 2] : spanningPoints(body.vertices)) as Subset;
}

/** Outward, and as long as the facet is large. */
export function normalOf(
  { xyz, dimensions }: Pick<Body, 'xyz' | 'dimensions'>,
  facets: Uint32Array,
  at: number,
): Vector {
  const a = pointAt(xyz, facets[at]);
  const u = plus(pointAt(xyz, facets[at + 1]), -1, a);
  return cross(u, dimensions === 2 ? [0, 0, 1] : plus(pointAt(xyz, facets[at + 2]), -1, a));
}

/** In proportion to the area or volume. */
function sizeOf(body: Body, { facets }: Subset): number {
  let size = 0;
  for (let at = 0; at < facets.length; at += body.dimensions) {
    size += dot(normalOf(body, facets, at), pointAt(body.xyz, facets[at]));
  }
  return size;
}

function grown(body: Body, start: Subset, cap: number): Subset {
  let subset = start;
  while (subset.corners.length < cap) {
    const { length } = subset.corners;
    const added = bestAdditions(body, subset, Math.min(cap - length, Math.ceil(GROWTH * length)));
    if (added.length === 0) break;
    subset = hullOfCorners(body, subset.corners.concat(added)) as Subset;
  }
  return subset;
}

/** The tips of the largest pyramids on the facets. Two facets with an edge in common would gain the same space. */
function bestAdditions(body: Body, { corners, facets }: Subset, count: number): number[] {
  const { xyz, dimensions } = body;
  const offers: { at: number; tip: number; gain: number }[] = [];
  for (let at = 0; at < facets.length; at += dimensions) {
    const normal = normalOf(body, facets, at);
    const tip = body.support(normal, facets[at]);
    offers.push({ at, tip, gain: dot(normal, plus(pointAt(xyz, tip), -1, pointAt(xyz, facets[at]))) });
  }
  const taken = new Set(corners);
  const touched = new Set<number>();
  const added: number[] = [];
  for (const { at, tip } of offers.sort((a, b) => b.gain - a.gain).slice(0, OFFERS_TRIED * count)) {
    const base = [...facets.subarray(at, at + dimensions)];
    if (taken.has(tip) || (dimensions === 3 && base.filter((p) => touched.has(p)).length > 1)) continue;
    for (const p of base) touched.add(p);
    taken.add(tip);
    if (added.push(tip) === count) break;
  }
  return added;
}

/** Offers to look at for each corner that is wanted. Those further down gain little, and may be outdone next round. */
const OFFERS_TRIED = 4;

/** With the facets held fixed, the volume is linear in each corner, so its best place is a support point. */
function movedCorners(body: Body, { corners, facets: given }: Subset): number[] {
  const facets = given.slice();
  const entries = new Map<number, number[]>(corners.map((corner) => [corner, []]));
  for (const [e, corner] of facets.entries()) entries.get(corner)?.push(e);
  const stars = [...entries.values()];
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const star of stars) {
      let gradient: Vector = [0, 0, 0];
      for (const e of star) gradient = plus(gradient, 1, normalOf(body, facets, e - (e % body.dimensions)));
      if (!gradient.some(Boolean)) continue;
      const corner = body.support(gradient, facets[star[0]]);
      for (const e of star) facets[e] = corner;
    }
  }
  return stars.map((star) => facets[star[0]]);
}
