// Lists of positions in interleaved points.

export function allPositions(xyz: Float64Array): Uint32Array {
  return new Uint32Array(xyz.length / 3).map((_, p) => p);
}

/** Copies the points at `ids` to the start of `into`. */
export function copyPoints(xyz: Float64Array, ids: Uint32Array, into: Float64Array): Float64Array {
  for (let i = 0; i < ids.length; i++) {
    for (let axis = 0; axis < 3; axis++) into[3 * i + axis] = xyz[3 * ids[i] + axis];
  }
  return into;
}
