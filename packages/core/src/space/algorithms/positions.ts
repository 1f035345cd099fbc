// Lists of positions in interleaved points.

export function allPositions(xyz: Float64Array): Uint32Array {
  return new Uint32Array(xyz.length / 3).map((_, p) => p);
}
