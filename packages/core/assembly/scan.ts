// The sieve's scans in WebAssembly SIMD (AssemblyScript). src/sieve/scan.ts holds their JavaScript twins,
// and src/sieve/table.ts describes the tables. Arguments are addresses in this module's memory. Each scan
// writes the numbers of the points that it cannot drop to `out`, and returns how many.

const MAGIC: f64 = 6755399441055744;
/** Bytes before a table's bounds. */
const HEADER: usize = 64;

/** Two values of a column, as doubles. */
function pair<T>(first: usize, second: usize): v128 {
  if (sizeof<T>() === 8) return v128.load64_lane(second, v128.load64_zero(first), 1);
  return f64x2.promote_low_f32x4(v128.load32_lane(second, v128.load32_zero(first), 1));
}

/** Each lane's cell, in its low 32 bits. Clamps before any conversion; NaN goes to the empty cell 0. */
function cells(values: v128, scale: v128, offset: v128, first: v128, last: v128): v128 {
  return f64x2.pmin(last, f64x2.pmax(first, f64x2.add(f64x2.mul(values, scale), offset)));
}

/** All ones in each lane whose height is within the bounds stored at that lane's address. */
function within(heights: v128, first: usize, second: usize): v128 {
  const a = v128.load(first, HEADER);
  const b = v128.load(second, HEADER);
  const low = v128.shuffle<f64>(a, b, 0, 2);
  const high = v128.shuffle<f64>(a, b, 1, 3);
  return v128.and(f64x2.le(low, heights), f64x2.le(heights, high));
}

/** May read, and report, one point past `n`. */
function planar<T>(table: usize, x: usize, y: usize, step: usize, n: i32, out: usize): i32 {
  const scale = v128.load64_splat(table, 0);
  const offset = v128.load64_splat(table, 8);
  const last = v128.load64_splat(table, 16);
  const slope = v128.load64_splat(table, 24);
  const first = f64x2.splat(MAGIC);
  let size = 0;
  for (let i = 0; i < n; i += 2, x += 2 * step, y += 2 * step) {
    const xs = inline.always(pair<T>(x, x + step));
    const heights = f64x2.sub(inline.always(pair<T>(y, y + step)), f64x2.mul(xs, slope));
    const at = i32x4.shl(inline.always(cells(xs, scale, offset, first, last)), 4);
    const inside = i64x2.bitmask(
      inline.always(within(heights, table + i32x4.extract_lane(at, 0), table + i32x4.extract_lane(at, 2))),
    );
    if (inside === 3) continue;
    store<i32>(out + 4 * size, i);
    size += ~inside & 1;
    store<i32>(out + 4 * size, i + 1);
    size += (~inside >> 1) & 1;
  }
  return size;
}

/** With `listed`, scans the `n` points that `out` names. May read, and report, one point past `n`. */
function spatial<T>(table: usize, u: usize, v: usize, w: usize, step: usize, n: i32, out: usize, listed: bool): i32 {
  const scaleU = v128.load64_splat(table, 0);
  const offsetU = v128.load64_splat(table, 8);
  const lastU = v128.load64_splat(table, 16);
  const slopeU = v128.load64_splat(table, 24);
  const scaleV = v128.load64_splat(table, 32);
  const offsetV = v128.load64_splat(table, 40);
  const lastV = v128.load64_splat(table, 48);
  const slopeV = v128.load64_splat(table, 56);
  const first = f64x2.splat(MAGIC);
  const width = i32x4.splat(i32(load<f64>(table, 48) - MAGIC) + 1);
  let size = 0;
  for (let i = 0; i < n; i += 2) {
    const p = listed ? load<i32>(out + 4 * i) : i;
    const q = listed ? load<i32>(out + 4 * i, 4) : i + 1;
    const us = inline.always(pair<T>(u + p * step, u + q * step));
    const vs = inline.always(pair<T>(v + p * step, v + q * step));
    const shear = f64x2.add(f64x2.mul(us, slopeU), f64x2.mul(vs, slopeV));
    const heights = f64x2.sub(inline.always(pair<T>(w + p * step, w + q * step)), shear);
    const row = i32x4.mul(inline.always(cells(us, scaleU, offsetU, first, lastU)), width);
    const at = i32x4.shl(i32x4.add(row, inline.always(cells(vs, scaleV, offsetV, first, lastV))), 4);
    const outside = ~i64x2.bitmask(
      inline.always(within(heights, table + i32x4.extract_lane(at, 0), table + i32x4.extract_lane(at, 2))),
    );
    // No branch: too many points miss for one to be predicted.
    store<i32>(out + 4 * size, p);
    size += outside & 1;
    store<i32>(out + 4 * size, q);
    size += (outside >> 1) & 1;
  }
  return size;
}

export function scan2d(single: bool, table: usize, x: usize, y: usize, step: usize, n: i32, out: usize): i32 {
  return single ? planar<f32>(table, x, y, step, n, out) : planar<f64>(table, x, y, step, n, out);
}

// biome-ignore format: the same order as `spatial`
export function scan3d(
  single: bool, table: usize, u: usize, v: usize, w: usize, step: usize, n: i32, out: usize, listed: bool,
): i32 {
  if (single) return spatial<f32>(table, u, v, w, step, n, out, listed);
  return spatial<f64>(table, u, v, w, step, n, out, listed);
}
