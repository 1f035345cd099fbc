import { describe, expect, test } from 'vitest';
import { hull2d } from '../../src/api/hull2d.ts';
import { hull3d } from '../../src/api/hull3d.ts';
import { hullToJSON } from '../../src/api/to-json.ts';
import { toMesh } from '../../src/api/to-mesh.ts';
import { seededRandom } from '../../src/base/random.ts';
import { nearestDouble } from '../../src/exact/rounding.ts';
import { intersectHalfspaces } from '../../src/intersect/halfspaces.ts';
import { intersection } from '../../src/intersect/intersection.ts';
import { overlap } from '../../src/intersect/overlap.ts';
import { roundedCommonSize } from '../../src/intersect/rounded-clip.ts';
import { measure } from '../../src/measures/measure.ts';
import { intersects } from '../../src/queries/collision.ts';
import { locate } from '../../src/queries/locate.ts';
import { families, forAll } from '../support/inputs.js';
import { circle, hullIn, sphere } from '../support/shapes.js';
import { planesAround, regionOf } from './brute-force.js';

const sizeOf = (hull) => hull.volume ?? hull.area;
const sorted = (points) => points.map(String).sort();
const tuples = (length, d, value) => Array.from({ length }, () => Array.from({ length: d }, value));
const box = (low, high) =>
  tuples(1 << low.length, 1, Number).map((_, i) => low.map((x, k) => ((i >> k) & 1 ? high[k] : x)));
const near = (value, truth) => expect(Math.abs(value - truth)).toBeLessThanOrEqual(1e-9 * truth);

function latticePair(random, d) {
  const side = 2 + Math.floor(3 * random());
  return [0, 1].map(() => tuples(1 + Math.floor(6 * random() ** 0.6), d, () => Math.floor(side * random())));
}

function turnedBox(random, d) {
  const [s, t] = [7 * random(), d === 3 ? 7 * random() : 0];
  const [shift, half] = [tuples(1, d, () => 2 * random())[0], tuples(1, d, () => 0.3 + random())[0]];
  const turn = (u, v, angle) => [u * Math.cos(angle) - v * Math.sin(angle), u * Math.sin(angle) + v * Math.cos(angle)];
  const corners = box(
    half.map((x) => -x),
    half,
  ).map(([x, y, z = 0]) => {
    const [u, v] = turn(x, y, s);
    return [u, ...turn(v, z, t)].slice(0, d).map((value, k) => value + shift[k]);
  });
  return hullIn[d](corners);
}

describe.each([2, 3])('in %iD', (d) => {
  test('hulls of every kind on lattices meet as the brute force says', () => {
    const random = seededRandom(d);
    const kinds = new Set();
    for (let run = 0; run < 120; run++) {
      const pair = latticePair(random, d);
      const [a, b] = pair.map((points) => hullIn[d](points));
      const planes = pair.flatMap(planesAround);
      const truth = regionOf(planes);
      const corners = truth.corners.map((p) => p.slice(0, d));
      const common = intersection(a, b);
      kinds.add(common.kind);
      expect([common.kind, common.indices.length], JSON.stringify(pair)).toEqual([truth.kind, 0]);
      expect(sorted(hullToJSON(common).vertices)).toEqual(sorted(corners));
      expect(intersection(b, a)).toEqual(common);

      const rounded = hullIn[d](corners);
      const full = truth.kind === (d === 2 ? 'polygon' : 'polyhedron');
      near(sizeOf(common), full ? sizeOf(rounded) : 0);
      if (d === 2) near(common.perimeter, rounded.perimeter);
      if (d === 2 && full) expect(common.vertices).toEqual(rounded.vertices);
      if (d === 3) near(common.area, rounded.area / (!full && rounded.kind === 'polyhedron' ? 2 : 1));
      near(overlap(a, b).intersection, sizeOf(common));
      expect(overlap(b, a)).toEqual(overlap(a, b));

      const rows = planes.map(([x, y, z, level]) => (d === 2 ? [x, y, -level] : [x, y, z, -level]).map(Number));
      expect(intersectHalfspaces(rows).vertices).toEqual(common.vertices);
      for (const corner of corners) expect(locate(common, corner)).not.toBe('outside');
      expect(measure(common).diameterRows).toBe(null);
    }
    expect(kinds.size).toBe(d + 2);
  });

  test.each([
    ['far from the origin', (p) => p.map((x) => x + 2 ** 51), 1],
    ['in slivers', ([x, ...rest]) => [x, ...rest.map((y) => x + y * 2 ** -48)], 2 ** (-48 * (d - 1))],
    ['in needles', ([x, y, ...z]) => [x * 2 ** 1000, y * 2 ** -1070, ...z], 2 ** -70],
    ['past the largest double', (p) => p.map((x) => x * 2 ** 1000), Infinity],
    ['below the smallest', (p) => p.map((x) => x * 2 ** -1074), 0],
  ])('kinds and sizes survive an exact map: %s', (_, map, factor) => {
    const random = seededRandom(7);
    for (let run = 0; run < 10; run++) {
      const pair = [0, 1].map(() => tuples(8, d, () => Math.floor(4 * random())));
      const [plain, mapped] = [pair, pair.map((points) => points.map(map))].map((two) => two.map((p) => hullIn[d](p)));
      const [before, after] = [intersection(...plain), intersection(...mapped)];
      expect([after.kind, after.vertices.length]).toEqual([before.kind, before.vertices.length]);
      if (factor < Infinity) near(sizeOf(after), sizeOf(before) * factor);
      near(overlap(...mapped).iou, overlap(...plain).iou);
      if (after.kind === 'empty') continue;
      expect(locate(after, [...after.vertices.subarray(0, d)])).not.toBe('outside');
      expect(measure(after).centroid.every(Number.isFinite)).toBe(true);
      expect(overlap(after, after).iou).toBe(1);
    }
  });

  test.each(Object.entries(families[d]))(
    'a hull meets itself, and another as `intersects` says, among %s',
    (_, family) => {
      forAll(family, 4, (points) => {
        const [a, b] = [0, 1].map((left) => hullIn[d](points.slice(0, 18).filter((_, i) => i % 3 !== left)));
        const itself = intersection(a, a);
        expect([itself.kind, sorted(hullToJSON(itself).vertices)]).toEqual([a.kind, sorted(hullToJSON(a).vertices)]);
        expect(intersection(a, b).kind !== 'empty').toBe(intersects(a, b));
      });
    },
  );

  test('turned boxes are measured in doubles, and agree with the integers', () => {
    const random = seededRandom(3);
    const cell = { center: Array(d).fill(1), halves: Array(d).fill(4) };
    let answered = 0;
    for (let run = 0; run < 100; run++) {
      const [a, b] = [turnedBox(random, d), turnedBox(random, d)];
      const truth = sizeOf(intersection(a, b));
      const rounded = roundedCommonSize(a, b, cell);
      if (rounded !== undefined) answered++;
      near(rounded ?? truth, truth);
      near(overlap(a, b).iou, truth / (sizeOf(a) + sizeOf(b) - truth));
      expect(overlap(b, a)).toEqual(overlap(a, b));
      const again = hullIn[d](hullToJSON(a).vertices.reverse());
      expect(overlap(a, again).iou).toBe(1);
    }
    expect(answered).toBeGreaterThan(50);
  });

  test('hulls that share a tilted side have nothing in common but that', () => {
    const random = seededRandom(5);
    for (let run = 0; run < 20; run++) {
      const side = tuples(d, d, random);
      const [a, b] = [9, -9].map((far) => hullIn[d]([...side, side[0].map((x, k) => (k ? x : x + far))]));
      expect(overlap(a, b)).toEqual({ intersection: 0, union: sizeOf(a) + sizeOf(b), iou: 0 });
      expect(sorted(hullToJSON(intersection(a, b)).vertices)).toEqual(sorted(side));
    }
  });

  test('two round hulls meet in a lens', () => {
    const points = d === 2 ? circle(600) : sphere(600);
    const [a, b] = [0, 1].map((shift) => hullIn[d](points.map(([x, ...rest]) => [x + shift, ...rest])));
    const lens = intersection(a, b);
    expect(sizeOf(lens) / (d === 2 ? (2 * Math.PI) / 3 - Math.sqrt(3) / 2 : (5 * Math.PI) / 12)).toBeCloseTo(0.99, 1);
    near(sizeOf(lens), sizeOf(hullIn[d](lens.vertices)));
    near(overlap(lens, a).intersection, sizeOf(lens));
    if (d === 3) expect(toMesh(lens).indices.length).toBeGreaterThan(900);
  });
});

test('upright boxes with whole corners overlap by whole numbers', () => {
  const [a, b] = [hull3d(box([0, 0, 0], [2, 2, 2])), hull3d(box([1, 0, 0], [3, 2, 2]))];
  expect(overlap(a, b)).toEqual({ intersection: 4, union: 12, iou: 1 / 3 });
});

test('faces are maximal, outward and in canonical order', () => {
  const common = intersection(hull3d(box([0, 0, 0], [2, 2, 2])), hull3d(box([1, 1, 0], [3, 3, 2])));
  const { faces, faceOffsets } = hull3d(common.vertices);
  expect(common).toMatchObject({ faces, faceOffsets, volume: 2, area: 10 });
});

test('hulls of different dimensions are refused', () => {
  expect(() => overlap(hull2d([[0, 0]]), hull3d([[0, 0, 0]]))).toThrow(/first hull is 2D and the second 3D/);
  expect(() => intersection(hull2d([]), null)).toThrow(/the second hull is null/);
});

describe('intersectHalfspaces', () => {
  // biome-ignore format: one region a line
  test.each([
    [[]],
    [[[0, 0, -1]]],
    [[[1, 0, 0]]],
    [[[1, 0, 0], [-1, 0, 0]]],
    [[[1, 0, -1], [-1, 0, 0], [0, 1, 0]]],
    [[[-1, 0, 0, 0], [0, -1, 0, 0], [1, 1, 0, -1]]],
    [[[-1, 0, 0, 0], [0, -1, 0, 0], [0, 0, -1, 0]]],
  ])('says that %j is unbounded', (planes) => {
    expect(() => intersectHalfspaces(planes)).toThrow(/unbounded/);
  });

  // biome-ignore format: one region a line
  test.each([
    [[[0, 0, 1]]],
    [[[1, 0, 1], [-1, 0, 0]]],
    [[[1, 1, 1, 5e-324], [-1, -1, -1, 0], [0, 1, 0, 0]]],
  ])('finds that %j is empty, though its planes leave sides open', (planes) => {
    expect(intersectHalfspaces(planes).kind).toBe('empty');
  });

  // biome-ignore format: one call a line
  test('names the row that is no plane, and refuses a corner that no double holds', () => {
    expect(() => intersectHalfspaces([[1, 0, 0], [1, 0, 0, 0]])).toThrow(/row 1: found an array of 4/);
    expect(() => intersectHalfspaces([[1, NaN, 0]])).toThrow(/row 0: a coefficient is NaN/);
    expect(() => intersectHalfspaces([[-1, 0, 0], [0, -1, 0], [1e-300, 1, -1e300]])).toThrow(/largest double/);
  });
});

test('fractions are rounded as division rounds them, subnormals too', () => {
  const random = seededRandom(1);
  for (let run = 0; run < 2000; run++) {
    const [top, bottom] = [Math.floor(2 ** (53 * random())), Math.floor(2 ** (run % 2 ? 53 * random() : 1))];
    for (const exponent of [0, -1030, -1074]) {
      expect(nearestDouble(BigInt(top), BigInt(bottom), exponent)).toBe((top * 2 ** exponent) / bottom);
    }
  }
});
