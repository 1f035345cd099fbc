// The tangent plane through a hinge to a polytope in a Dobkin–Kirkpatrick hierarchy, in O(log m).
//
// Seen from one end of the hinge, the polytope is a convex polygon, and the tangent touches it at a corner:
//
//                  best
//        flank ___--o--___ flank        A returning vertex matters only if it is outside one of the two flanks,
//          o---           ---o          and then it covers a face beside that edge.
//
// Each round of the hierarchy has at most two such vertices for an edge. So the search follows the two flanks and
// never looks round the best vertex, which may have any number of neighbours (Edelsbrunner and Maurer, 1985).

import { type Hierarchies, NONE } from './hierarchy.ts';
import { beats, type Hinge, sideOfEnd } from './hinge.ts';

export class TangentFinder {
  private readonly xyz: Float64Array;
  private readonly polytopes: Hierarchies;
  private best = NONE;
  /** For each flank, its far vertex, and its next entry in `covers`. */
  private readonly ends = new Int32Array(2);
  private readonly pending = new Int32Array(2);

  constructor(xyz: Float64Array, polytopes: Hierarchies) {
    this.xyz = xyz;
    this.polytopes = polytopes;
  }

  /** The position of the point that beats all others in the polytope that has this `root`. */
  find(hinge: Hinge, root: number): number {
    const { xyz, ends, pending } = this;
    const { ids, stars, spokes, covers } = this.polytopes;
    let innermost = root;
    for (let s = stars[root]; spokes[s] !== NONE; s += 2) {
      if (beats(xyz, hinge, ids[spokes[s]], ids[innermost])) innermost = spokes[s];
    }
    this.moveTo(hinge, innermost);

    for (;;) {
      const flank = pending[0] > pending[1] ? 0 : 1;
      const cover = pending[flank];
      if (cover === NONE) return ids[this.best];
      const v = covers[cover];
      if (!this.outside(hinge, flank, v)) pending[flank] = covers[cover + 1];
      else if (beats(xyz, hinge, ids[v], ids[this.best])) this.moveTo(hinge, v);
      else {
        let s = stars[v];
        while (spokes[s] !== this.best) s += 2;
        ends[flank] = v;
        pending[flank] = spokes[s + 1];
      }
    }
  }

  /** Makes `v` the best vertex. It has just returned, so it has few edges to choose the flanks from. */
  private moveTo(hinge: Hinge, v: number): void {
    const { stars, spokes } = this.polytopes;
    this.best = v;
    for (let flank = 0; flank < 2; flank++) {
      this.pending[flank] = NONE;
      for (let s = stars[v]; spokes[s] !== NONE; s += 2) {
        if (s > stars[v] && !this.outside(hinge, flank, spokes[s])) continue;
        this.ends[flank] = spokes[s];
        this.pending[flank] = spokes[s + 1];
      }
    }
  }

  private outside(hinge: Hinge, flank: number, v: number): boolean {
    const turn = this.turn(hinge, this.best, this.ends[flank], v);
    return flank === 0 ? turn > 0 : turn < 0;
  }

  /** The turn of three vertices as seen from the end of the hinge. */
  private turn(hinge: Hinge, p: number, q: number, r: number): number {
    if (r < p || r < q) return this.turn(hinge, q, r, p);
    const { ids } = this.polytopes;
    return sideOfEnd(this.xyz, hinge, ids[p], ids[q], ids[r]);
  }
}
