// Goodrich (1993), sections 3 and 4: all the bridges between slabs of points, in expected linear time.
//
//           bridge   ●╌╌╌╌╌●  bridge        A partition hull keeps, for each slab that it touches, only
//        ●─────────╯entry  exit╰─────●      where it enters and where it leaves. The dotted pseudo-edge
//      ●   │  ·  · │   ·  ·    │  ·    ●    between the two stands for corners that are not yet known.

import { BridgeFinder } from './bridge.ts';
import { firstOf, lastOf } from './kirkpatrick-seidel.ts';
import type { Plane } from './sides.ts';

/** Slab `s` is `ids[starts[s]]` up to `ids[starts[s + 1]]`. None is empty, and each wholly precedes the next. */
export interface Slabs {
  ids: Uint32Array;
  starts: Uint32Array;
}

/** A partition hull, as its end slabs in the linked list. `weight` is a power of two that no slab of it exceeds. */
interface Stack {
  first: number;
  last: number;
  weight: number;
}

export const NONE = -1;

/** The upper partition hull. It starts at slab 0 and follows `next`; bridges run from an `exit` to the next `entry`. */
export class PartitionHull {
  readonly finder: BridgeFinder;
  readonly next: Int32Array;
  readonly entry: Uint32Array;
  readonly exit: Uint32Array;
  private readonly previous: Int32Array;
  /** Each slab's last point, which stands for the line between it and the next. */
  private readonly dividers: Uint32Array;
  private readonly slabs: Slabs;

  constructor(plane: Plane, slabs: Slabs) {
    const count = slabs.starts.length - 1;
    this.slabs = slabs;
    this.finder = new BridgeFinder(plane, slabs.ids.length);
    this.next = new Int32Array(count).fill(NONE);
    this.previous = this.next.slice();
    this.dividers = new Uint32Array(count).map((_, slab) => lastOf(plane, this.pointsOf(slab)));
    this.exit = this.dividers.slice();
    this.entry = new Uint32Array(count);
    this.entry[0] = firstOf(plane, this.pointsOf(0));
    this.stackSlabs(count);
  }

  pointsOf(slab: number): Uint32Array {
    return this.slabs.ids.subarray(this.slabs.starts[slab], this.slabs.starts[slab + 1]);
  }

  private sizeOf(slab: number): number {
    return this.slabs.starts[slab + 1] - this.slabs.starts[slab];
  }

  /** Section 4, the stack of stacks. Weights at least halve upwards, so a small slab never pays for a large one. */
  private stackSlabs(count: number): void {
    const stacks: Stack[] = [];
    const suits = (size: number, depth: number): boolean =>
      depth <= stacks.length && size >= stacks[stacks.length - depth].weight / 2;
    const mergeTop = (): void => {
      const right = stacks.pop() as Stack;
      this.merge(stacks[stacks.length - 1], right);
    };

    for (let slab = 0; slab < count; slab++) {
      const size = this.sizeOf(slab);
      // Subcase 1(b): the slab is not too small even for the stack below the top one.
      while (suits(size, 2)) mergeTop();
      // Subcase 1(a) merges it with the top stack. In case 2 it is too small for that, and stays a stack of its own.
      const joinsTop = suits(size, 1);
      stacks.push({ first: slab, last: slab, weight: 2 ** (32 - Math.clz32(size - 1)) });
      if (joinsTop) mergeTop();
    }
    // In place of the paper's last slab of n points at minus infinity.
    while (stacks.length > 1) mergeTop();
  }

  /** Section 3: merges `right` into `left`. Every bridge but the last pops a whole bucket, which pays for it. */
  private merge(left: Stack, right: Stack): void {
    const { finder, previous, next, entry, exit, dividers } = this;
    const { plane } = finder;
    const weight = Math.max(left.weight, right.weight);
    for (let l = left.last, r = right.first; ; ) {
      const count = this.fillBucket(r, next, weight, this.fillBucket(l, previous, weight, 0));
      const [w, z] = finder.find(count, dividers[l]);

      // Pop the slabs that the bridge passes over.
      while (previous[l] !== NONE && !plane.precedes(dividers[previous[l]], w)) l = previous[l];
      while (plane.precedes(dividers[r], z)) r = next[r];

      // It must make a right turn with the bridge before it and with the one after, or that slab goes too.
      if (previous[l] !== NONE && plane.turn(exit[previous[l]], entry[l], z) >= 0) l = previous[l];
      else if (next[r] !== NONE && plane.turn(w, exit[r], entry[next[r]]) >= 0) r = next[r];
      else {
        next[l] = r;
        previous[r] = l;
        exit[l] = w;
        entry[r] = z;
        break;
      }
    }
    left.last = right.last;
    left.weight = weight;
  }

  /** Adds to the `count` candidates the longest run of slabs from `first` on that weighs less than twice `weight`. */
  private fillBucket(first: number, links: Int32Array, weight: number, count: number): number {
    const { ids, starts } = this.slabs;
    const { candidates } = this.finder;
    let end = count;
    for (let slab = first; slab !== NONE && end - count + this.sizeOf(slab) < 2 * weight; slab = links[slab]) {
      for (let i = starts[slab]; i < starts[slab + 1]; i++) candidates[end++] = ids[i];
    }
    return end;
  }
}
