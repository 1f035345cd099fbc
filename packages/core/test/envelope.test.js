import { describe, expect, test } from 'vitest';
import { lowerEnvelope, upperEnvelope } from '../src/envelope/envelope.ts';
import { HullTree } from '../src/envelope/hull-tree.ts';
import { nearestDouble } from '../src/exact/rounding.ts';
import { exactly } from './support/checker.js';
import { families, forAll, generate } from './support/inputs.js';

// Rationals are [top, bottom], with a positive bottom.
const compare = ([a, b], [c, d]) => Math.sign(Number(a * d - c * b));
const ratio = (top, bottom) => (bottom < 0n ? [-top, -bottom] : [top, bottom]);

/** Walks left to right in exact rationals, trying every segment at every step. Gives [row, from, to] for each piece. */
function bruteForce(segments) {
  const { integers, places } = exactly(segments);
  const lines = integers.flatMap(([px, py, qx, qy], row) => {
    if (px === qx) return [];
    const [x1, y1, x2, y2] = px < qx ? [px, py, qx, qy] : [qx, qy, px, py];
    return [{ row, left: [x1, 1n], right: [x2, 1n], run: x2 - x1, rise: y2 - y1, base: y1 * x2 - y2 * x1 }];
  });
  const height = (s, [top, bottom]) => [s.rise * top + s.base * bottom, s.run];
  const pieces = [];
  for (let x = lines.map((s) => s.left).sort(compare)[0]; x; ) {
    const below = (s, t) => (compare(height(s, x), height(t, x)) || compare([s.rise, s.run], [t.rise, t.run])) < 0;
    let [best, next] = [];
    for (const s of lines) {
      if (compare(s.left, x) <= 0 && compare(x, s.right) < 0 && (!best || below(s, best))) best = s;
    }
    const offer = (at) => {
      if (compare(at, x) > 0 && (!next || compare(at, next) < 0)) next = at;
    };
    if (best) offer(best.right);
    for (const s of lines) {
      if (compare(s.right, x) <= 0) continue;
      // A segment that starts above the best one changes nothing there.
      if (!best || compare(height(s, s.left), height(best, s.left)) <= 0) offer(s.left);
      const slopes = best ? s.rise * best.run - best.rise * s.run : 0n;
      const at = slopes < 0n && ratio(best.base * s.run - s.base * best.run, slopes);
      if (at && compare(s.left, at) <= 0 && compare(at, s.right) < 0) offer(at);
    }
    if (best && pieces.at(-1)?.[0] === best.row && compare(pieces.at(-1)[2], x) === 0) pieces.at(-1)[2] = next;
    else if (best) pieces.push([best.row, x, next]);
    x = next;
  }
  const round = ([top, bottom]) => throughDecimal(top, bottom << BigInt(places));
  return pieces.map(([row, from, to]) => [row, round(from), round(to)]);
}

/** Rounds a rational by `Number()`. Every tie has under 1,100 decimal places, and a last 1 marks a remainder. */
function throughDecimal(top, bottom) {
  const scaled = top * 10n ** 1100n;
  return Number(`${scaled / bottom}${scaled % bottom ? 1 : 0}e-1101`) + 0;
}

const listed = ({ segments, from, to }) => Array.from(segments, (row, i) => [row, from[i], to[i]]);

function check(segments) {
  const expected = bruteForce(segments);
  expect(listed(lowerEnvelope(segments.flat()))).toEqual(expected);
  const mirrored = segments.flatMap(([x1, y1, x2, y2]) => [x2, -y2, x1, -y1]);
  expect(listed(upperEnvelope(Float64Array.from(mirrored)))).toEqual(expected);
}

describe('agrees with a brute force in exact rationals', () => {
  test.each(Object.entries(families[2]))('on paths through %s', (_, points) => {
    forAll(points, 15, (ps) => check(ps.slice(1).map((p, i) => [...ps[i], ...p])));
  });

  const whole = (random, n) => Math.floor(random() * n);
  const onLine = (x1, x2, slope, base) => [x1, slope * x1 + base, x2, slope * x2 + base];
  const short = (random, span, length) => {
    const x = whole(random, span);
    return [x, x + whole(random, length)];
  };
  // Large enough for several groups and guesses, with long rays that pass under many pieces.
  const scenes = {
    'random segments': (r) => [r(), r(), r(), r()],
    'a small lattice': (r) => [whole(r, 30), whole(r, 9), whole(r, 30), whole(r, 9)],
    'centimetres far from the origin': (r) => [0, 0, 0, 0].map(() => 48e5 + whole(r, 40) / 100),
    'overlaps on a few lines': (r) => onLine(...short(r, 200, r() < 0.02 ? 200 : 3), whole(r, 2), whole(r, 3)),
    'rare overlaps with a long floor': (r, i) =>
      i % 300 === 290 ? [0, 0, 3000, 0] : onLine(...short(r, 3000, 9), 0, whole(r, 25)),
    'teeth that touch or pierce long floors': (r) => {
      const [x1, x2] = short(r, r() < 0.02 ? 9 : 2000, 12);
      return x1 < 9 ? [x1 * 200, whole(r, 3), x2 * 300, whole(r, 3)] : [x1, whole(r, 40) - 1, x2, whole(r, 40)];
    },
    'arches over long floors': (r, i) => {
      if (i % 100 === 99) return [-99 + 200 * r(), -3e3 * r(), 300 + 400 * r(), -3e3 * r()];
      const [centre, t] = [150 * whole(r, 4), whole(r, 120) - 60];
      return onLine(centre + t - 9, centre + t + 9, -2 * t, t * t + 2 * t * centre);
    },
    'lines through one point': (r) => onLine(-whole(r, 50), whole(r, 50), whole(r, 99) - 49, 0).map((v) => v + 1),
    'lines nearly through one point': (r) => onLine(-r(), r(), whole(r, 99) / 7, 0).map((v) => v + 0.1),
    'specks with gaps': (r) => onLine(...short(r, 3000, 5), whole(r, 3), whole(r, 3)),
  };
  test.each(Object.entries(scenes))('on %s', (_, segment) => {
    for (const [seed, n] of [40, 70, 300, 700].entries()) check(generate(n, seed, segment));
  });

  test('on a floor under a tangle, where feet meet other feet and crossings', () => {
    const tangle = (r) => {
      const x = whole(r, 10);
      return [x, whole(r, 6) - 1, x + 1 + whole(r, 2), 2 * whole(r, 3)];
    };
    for (let seed = 0; seed < 400; seed++) check([...generate(16, seed, tangle), [-1, -0.5, 13, -0.5]]);
  });

  test('on a floor under a peak, at whose x a lower segment begins', () => {
    const specks = generate(13, 0, (_, i) => onLine(i < 5 ? i : 25 + i, i < 5 ? i + 0.5 : 25.5 + i, 0, 9));
    check([...specks, [20, 5, 24, 9], [20, 9, 24, 5], [22, -1, 40, 99], [0, 0, 50, 0]]);
  });

  test('on a slope under specks, of which the first to dip below it is not on their hull', () => {
    const speck = (r, i) => onLine(2 * i, 2 * i + 1, 0, i < 6 ? 99 : whole(r, 80));
    for (let seed = 0; seed < 100; seed++) check([...generate(16, seed, speck), [-1, seed % 9, 40, 30]]);
  });

  test.each([2 ** -1074, 2 ** -530, 2 ** 520, 2 ** 1018])('on a lattice scaled by %d', (scale) => {
    check(generate(120, 1, (r) => [0, 0, 0, 0].map(() => (whole(r, 101) - 50) * scale)));
  });
});

test('the hull tree finds the same first point below a line as a scan, from every start', () => {
  for (let m = 1; m < 70; m++) {
    const points = generate(m, m, (r, i) => [i, Math.floor(r() * (m % 2 ? 4 : 40))]);
    const lines = generate(20, -m, (r) => [0, Math.floor(r() * 30) - 15, 8, Math.floor(r() * 20) - 10]);
    const positions = Int32Array.from(points, (_, i) => 2 * lines.length + i);
    const tree = new HullTree(Float64Array.from([...lines, ...points].flat()), positions);
    for (const [s, [, y1, run, y2]] of lines.entries()) {
      const scan = (start) => points.findIndex(([x, y]) => x >= start && (y - y1) * run < (y2 - y1) * x);
      const starts = [...points.keys(), m];
      expect(starts.map((start) => tree.firstBelow(start, s))).toEqual(starts.map(scan));
    }
  }
});

test('gaps, vertical segments and points have no piece, and the lowest row wins an overlap', () => {
  const segments = [2, 0, 3, 0, 4, 0, 0, 0, 1, -5, 1, 5, 5, -1, 5, -1, 6, 1, 7, 1];
  expect(listed(lowerEnvelope(segments)).join(' ')).toBe('1,0,2 0,2,3 1,3,4 4,6,7');
  expect(listed(lowerEnvelope([]))).toEqual([]);
});

test('a piece narrower than a double can show is kept, with equal ends', () => {
  const segments = [0, -1, 2, 1, 0, 1, 2, -1, 0, -1e-30, 2, -1e-30];
  expect(listed(lowerEnvelope(segments)).join(' ')).toBe('0,0,1 2,1,1 1,1,2');
});

test('a crossing half-way between two doubles rounds to the even one', () => {
  const half = (numerator, exponent) => nearestDouble(numerator, 2n, exponent);
  expect([half(2n ** 54n + 2n, 0), half(-(2n ** 54n) - 6n, 0)]).toEqual([2 ** 53, -(2 ** 53) - 4]);
  expect([half(1n, -1074), half(-1n, -1074), half(3n, -1074)]).toEqual([0, 0, 1e-323]);
});

test('bad values follow the invalid policy, and rows keep their numbers', () => {
  const withValue = (value) => [0, 0, 1, 0, 0, -1, 1, value, 1, 0, 2, 0];
  const skipping = { count: 3, skipped: 1, segments: Uint32Array.of(0, 2) };
  const refusal = (code) => expect.objectContaining({ name: 'HullError', code, row: 1 });
  for (const missing of [NaN, null, undefined]) {
    expect(lowerEnvelope(withValue(missing))).toMatchObject(skipping);
    expect(() => lowerEnvelope(withValue(missing), { invalid: 'error' })).toThrow(refusal('MISSING_VALUE'));
  }
  for (const bad of [-Infinity, 'low']) {
    expect(() => lowerEnvelope(withValue(bad))).toThrow(refusal('INVALID_VALUE'));
    expect(lowerEnvelope(withValue(bad), { invalid: 'skip' })).toMatchObject(skipping);
  }
});

test('input of the wrong shape is always an error', () => {
  for (const input of [[0, 0, 1], null, '0011', { length: 4 }, Array(4).fill([0, 0, 1, 1])]) {
    expect(() => lowerEnvelope(input, { invalid: 'skip' })).toThrow(/one flat array/);
  }
  expect(() => lowerEnvelope([], { invalid: 'ignore' })).toThrow(/skip, error/);
});
