// The sieve's scans in WebAssembly SIMD (AssemblyScript). src/sieve/scan.ts holds their JavaScript twins,
// and src/sieve/table.ts describes the tables. Arguments are addresses in this module's memory. Each scan
// writes the numbers of the points that it cannot drop to `out`, and returns how many. It takes points four
// at a time, so it may read, and report, up to three past `n`.

const MAGIC: f64 = 6755399441055744;
/** Bytes before a table's bounds. */
const HEADER: usize = 64;

/** Two values of a column, as doubles. */
function pair(single: bool, first: usize, second: usize): v128 {
  if (single) return f64x2.promote_low_f32x4(v128.load32_lane(second, v128.load32_zero(first), 1));
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

/** MAGIC in both lanes. V8 would rebuild a constant at every use, so it is disguised as a value from memory. */
function firstCell(table: usize): v128 {
  return f64x2.splat(load<f64>(table, 16) * 0 + MAGIC);
}

/** Each lane's cell, in its low 32 bits. Clamps before any conversion; NaN goes to the empty cell 0. */
function cells(values: v128, scale: v128, offset: v128, first: v128, last: v128): v128 {
  return f64x2.pmin(last, f64x2.pmax(first, f64x2.add(f64x2.mul(values, scale), offset)));
}

/** All ones in each lane whose height is within the bounds of that lane's cell. */
function within(table: usize, cell: v128, heights: v128): v128 {
  const at = i32x4.shl(cell, 4);
  const a = v128.load(table + i32x4.extract_lane(at, 0), HEADER);
  const b = v128.load(table + i32x4.extract_lane(at, 2), HEADER);
  const low = v128.shuffle<f64>(a, b, 0, 2);
  const high = v128.shuffle<f64>(a, b, 1, 3);
  return v128.and(f64x2.le(low, heights), f64x2.le(heights, high));
}

/** Lists those of four points from `i` whose lane is not set, without a branch. */
function listOthers(front: v128, back: v128, i: i32, out: usize, start: i32): i32 {
  const others = ~i32x4.bitmask(v128.shuffle<i32>(front, back, 0, 2, 4, 6));
  let size = start;
  store<i32>(out + 4 * size, i);
  size += others & 1;
  store<i32>(out + 4 * size, i + 1);
  size += (others >> 1) & 1;
  store<i32>(out + 4 * size, i + 2);
  size += (others >> 2) & 1;
  store<i32>(out + 4 * size, i + 3);
  return size + ((others >> 3) & 1);
}

// The loops below are inlined with constant flags, which leaves each caller a loop with only its own instructions.

function planar(single: bool, table: usize, x: usize, y: usize, step: usize, n: i32, out: usize): i32 {
  const scale = v128.load64_splat(table, 0);
  const offset = v128.load64_splat(table, 8);
  const last = v128.load64_splat(table, 16);
  const slope = v128.load64_splat(table, 24);
  const first = inline.always(firstCell(table));
  let size = 0;
  for (let i = 0; i < n; i += 4, x += 4 * step, y += 4 * step) {
    const xs = inline.always(pair(single, x, x + step));
    const ys = inline.always(pair(single, y, y + step));
    const us = inline.always(pair(single, x + 2 * step, x + 3 * step));
    const vs = inline.always(pair(single, y + 2 * step, y + 3 * step));
    const near = f64x2.sub(ys, f64x2.mul(xs, slope));
    const far = f64x2.sub(vs, f64x2.mul(us, slope));
    const front = inline.always(within(table, inline.always(cells(xs, scale, offset, first, last)), near));
    const back = inline.always(within(table, inline.always(cells(us, scale, offset, first, last)), far));
    if (i64x2.bitmask(v128.and(front, back)) !== 3) size = inline.always(listOthers(front, back, i, out, size));
  }
  return size;
}

/** Whether the table drops each of the two points at byte offsets `p` and `q`. */
// biome-ignore format: the table's header on one line
function inSpace(
  single: bool, level: bool, table: usize, u: usize, v: usize, w: usize, p: usize, q: usize,
  scaleU: v128, offsetU: v128, lastU: v128, scaleV: v128, offsetV: v128, lastV: v128, first: v128, width: v128,
): v128 {
  const us = inline.always(pair(single, u + p, u + q));
  const vs = inline.always(pair(single, v + p, v + q));
  let heights = inline.always(pair(single, w + p, w + q));
  if (!level) {
    const shear = f64x2.add(f64x2.mul(us, v128.load64_splat(table, 24)), f64x2.mul(vs, v128.load64_splat(table, 56)));
    heights = f64x2.sub(heights, shear);
  }
  const row = i32x4.dot_i16x8_s(inline.always(cells(us, scaleU, offsetU, first, lastU)), width);
  const cell = i32x4.add(row, inline.always(cells(vs, scaleV, offsetV, first, lastV)));
  return inline.always(within(table, cell, heights));
}

/** With `listed`, scans the `n` points that `out` names, and one more if `n` is odd. */
// biome-ignore format: the table's header on one line
function spatial(
  single: bool, level: bool, listed: bool, table: usize, u: usize, v: usize, w: usize, step: usize, n: i32, out: usize,
): i32 {
  const sU = v128.load64_splat(table, 0), oU = v128.load64_splat(table, 8), lU = v128.load64_splat(table, 16);
  const sV = v128.load64_splat(table, 32), oV = v128.load64_splat(table, 40), lV = v128.load64_splat(table, 48);
  const first = inline.always(firstCell(table));
  const width = i32x4.splat(i32(load<f64>(table, 48) - MAGIC) + 1);
  let size = 0;
  if (listed) {
    for (let i = 0; i < n; i += 2) {
      const p = load<i32>(out + 4 * i), q = load<i32>(out + 4 * i, 4);
      const inside = inline.always(inSpace(single, level, table, u, v, w, p * step, q * step, sU, oU, lU, sV, oV, lV, first, width));
      const others = ~i64x2.bitmask(inside);
      store<i32>(out + 4 * size, p);
      size += others & 1;
      store<i32>(out + 4 * size, q);
      size += (others >> 1) & 1;
    }
    return size;
  }
  for (let i = 0; i < n; i += 4, u += 4 * step, v += 4 * step, w += 4 * step) {
    const front = inline.always(inSpace(single, level, table, u, v, w, 0, step, sU, oU, lU, sV, oV, lV, first, width));
    const back = inline.always(inSpace(single, level, table, u, v, w, 2 * step, 3 * step, sU, oU, lU, sV, oV, lV, first, width));
    // No branch: too many points miss for one to be predicted.
    size = inline.always(listOthers(front, back, i, out, size));
  }
  return size;
}

export function scan2d(single: bool, table: usize, x: usize, y: usize, step: usize, n: i32, out: usize): i32 {
  if (single) return inline.always(planar(true, table, x, y, step, n, out));
  if (step === 16) return inline.always(planar(false, table, x, x + 8, 16, n, out));
  return inline.always(planar(false, table, x, y, step, n, out));
}

// biome-ignore format: the same order as `spatial`
export function scan3d(
  single: bool, listed: bool, table: usize, u: usize, v: usize, w: usize, step: usize, n: i32, out: usize,
): i32 {
  if (listed) return inline.always(spatial(single, false, true, table, u, v, w, step, n, out));
  if (single) return inline.always(spatial(true, false, false, table, u, v, w, step, n, out));
  const level = load<f64>(table, 24) === 0 && load<f64>(table, 56) === 0;
  if (level && step === 24) return inline.always(spatial(false, true, false, table, u, v, w, 24, n, out));
  return inline.always(spatial(false, false, false, table, u, v, w, step, n, out));
}
