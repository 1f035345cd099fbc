// Goodrich's (1993) simple stack, section 2: the stepping stone that the stack of stacks improves on.

/** The ends of the upper bridges between slabs, two by two from left to right. O(m · s_max) for m slabs. */
export function simpleStack({ BridgeFinder, Side, lastOf }, xy, { ids, starts }) {
  const plane = new Side(xy);
  const finder = new BridgeFinder(plane, ids.length);
  const pointsOf = (slab) => ids.subarray(starts[slab], starts[slab + 1]);
  const bridge = (left, right) => {
    finder.candidates.set(left);
    finder.candidates.set(right, left.length);
    return finder.find(left.length + right.length, lastOf(plane, left));
  };

  // Each entry is a bridge uv, with the slab of v.
  const stack = [{ slab: 0 }];
  for (let slab = 1; slab + 1 < starts.length; slab++) {
    for (; ; stack.pop()) {
      const top = stack.at(-1);
      const [w, z] = bridge(pointsOf(top.slab), pointsOf(slab));
      if (stack.length > 1 && plane.turn(top.u, top.v, z) >= 0) continue;
      stack.push({ slab, u: w, v: z });
      break;
    }
  }
  return stack.slice(1).flatMap(({ u, v }) => [u, v]);
}
