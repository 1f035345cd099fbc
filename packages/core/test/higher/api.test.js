import { describe, expect, test } from 'vitest';
import { hullNd } from '../../src/api/hull-nd.ts';
import { HigherCollector } from '../../src/higher/collector.ts';
import { Frame } from '../../src/higher/frame.ts';
import { locateNd } from '../../src/higher/locate.ts';
import { readNdPoints } from '../../src/higher/points.ts';
import { Quickhull } from '../../src/higher/quickhull.ts';
import { higherHullOf, higherHullSteps } from '../../src/higher/result.ts';
import { Sieve } from '../../src/higher/sieve.ts';
import { wideBlock } from '../../src/stream/wide-block.ts';
import { expectClose, facesOf, lattice, list, randomCube } from './support.js';

const cube = lattice(4, [0, 2]);
const flatten = (points) => Float64Array.from(points.flat());
const failure = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) });

function everyRow(points) {
  const rows = Float64Array.from(points.keys());
  return { dimensions: points[0].length, coords: flatten(points), rows, count: rows.length, skipped: 0 };
}

describe('input', () => {
  const columns = list(4, (k) => cube.map((point) => point[k]));

  test.each([
    ['interleaved doubles', flatten(cube), 4],
    ['interleaved BigInts', BigInt64Array.from(cube.flat(), BigInt), 4],
    ['typed tuples', cube.map((point) => Float32Array.from(point))],
    ['a list of columns', columns],
    ['a list of typed columns', columns.map((column) => Int8Array.from(column))],
    ['{ columns }', { columns }],
    ['a strided view', { data: flatten(cube.map((point) => [9, ...point, 9])), stride: 6, offset: 1 }, 4],
  ])('may be %s', (_, points, dimensions) => {
    expect(hullNd(points, { dimensions })).toEqual(hullNd(cube));
    expect(readNdPoints(points, 4)).toEqual(flatten(cube));
  });

  test.each([
    [flatten(cube), {}, 'INVALID_OPTION', 'Give `dimensions`'],
    [cube, { dimensions: 9 }, 'INVALID_OPTION', '`dimensions` is 9'],
    [cube, { maxFacets: 0.5 }, 'INVALID_OPTION', '`maxFacets` is 0.5'],
    [cube, { algorithm: 'chan' }, 'INVALID_OPTION', 'above three dimensions'],
    [flatten(cube), { dimensions: 5 }, 'INVALID_POINTS', 'no multiple of 5'],
    [list(4, () => [1, 2, 3]), {}, 'INVALID_POINTS', 'has 3 coordinates'],
    [[...cube, [1, 2, 3, 4, 5]], {}, 'INVALID_POINTS', 'row 16: found an array of 5'],
    [{ columns: [[1], [1], [1], []] }, {}, 'INVALID_POINTS', '0 values'],
    [{ data: [1, 2, 3, 4, 5, 6], stride: 4 }, { dimensions: 4 }, 'INVALID_POINTS', 'ends within a point'],
    [{ data: [], stride: 3 }, { dimensions: 4 }, 'INVALID_POINTS', 'stride is 3'],
    [null, {}, 'INVALID_POINTS', 'the points are null'],
    [list(5, () => new Float64Array(4)), {}, 'AMBIGUOUS_INPUT', 'points or columns'],
    [[...cube, [0, NaN, 0, Infinity]], {}, 'INVALID_VALUE', 'row 16: coordinate 4 is Infinity'],
    [[...cube, [0, 'a', 0, 0]], {}, 'INVALID_VALUE', 'row 16: found "a"'],
    [[...cube, [0, null, 0, 0]], { invalid: 'error' }, 'MISSING_VALUE', 'row 16: coordinate 2 is missing'],
  ])('is refused where it is wrong (%#)', (points, options, code, message) => {
    expect(() => hullNd(points, options)).toThrow(failure(code, message));
  });

  test('keeps the numbers of skipped rows', () => {
    const wanted = { count: 18, skipped: 2, indices: Float64Array.from(cube.keys(), (i) => i + 2) };
    expect(hullNd([null, [0, NaN, 9, 9], ...cube])).toMatchObject(wanted);
    expect(hullNd([[0, 'a', 9, 9], [0, Infinity, 9, 9], ...cube], { invalid: 'skip' })).toMatchObject(wanted);
  });
});

test('no points, and one point, are ordinary results', () => {
  const empty = hullNd([], { dimensions: 5, planes: true, boundary: true });
  expect(empty).toMatchObject({ rank: -1, area: 0, volume: 0, faceOffsets: Uint32Array.of(0) });
  expect(locateNd(empty, new Float64Array(5))).toEqual(Int8Array.of(-1));
  const point = hullNd(Float64Array.of(-0, 1, 2, 3, 0, 1, 2, 3), { dimensions: 4, boundary: true });
  expect(point).toMatchObject({ rank: 0, vertices: Float64Array.of(0, 1, 2, 3), boundary: Float64Array.of(0, 1) });
});

test.each([
  ['random points', randomCube(5, 30)],
  ['a lattice', lattice(4, [1, 2, 4])],
  ['a sliver', randomCube(3, 20).map(([x, y, z]) => [x, y, z, x + y + z])],
])('the planes of %s are unit, outward and through their corners', (_, points) => {
  const hull = hullNd(points, { planes: true });
  const d = hull.dimensions;
  expect(hull.planes).toHaveLength(facesOf(hull).length * (d + 1));
  for (const [f, face] of facesOf(hull).entries()) {
    const plane = hull.planes.subarray(f * (d + 1), (f + 1) * (d + 1));
    const height = (point) => point.reduce((sum, x, k) => sum + x * plane[k], plane[d]);
    expectClose(Math.hypot(...plane.subarray(0, d)), 1);
    expect(Math.max(...points.map(height))).toBeLessThan(1e-12);
    expect(Math.min(...face.map((corner) => height(points[hull.indices[corner]])))).toBeGreaterThan(-1e-12);
  }
});

test('a hull one short of full rank has one face, and counts one side', () => {
  const points = lattice(3, [0, 2, 4]).map(([x, y, z]) => [x, 5 + 0.75 * x, y, z]);
  const hull = hullNd(points, { planes: true });
  expect([hull.rank, hull.volume, facesOf(hull)]).toEqual([3, 0, [list(8, (i) => i)]]);
  expectClose(hull.area, 80);
  for (const [k, x] of [0.6, -0.8, 0, 0, 4].entries()) expectClose(hull.planes[k], x);
});

test('too many facets are an error that names the option', () => {
  const points = randomCube(6, 50);
  expect(() => hullNd(points, { maxFacets: 500 })).toThrow(failure('LIMIT_EXCEEDED', '500 facets.*`maxFacets`'));
  expect(facesOf(hullNd(points, { maxFacets: 50_000 })).length).toBeGreaterThan(500);
});

test('a long build pauses, and reports its progress', () => {
  const steps = [...higherHullSteps(everyRow(randomCube(6, 200)))];
  const done = steps.map((step) => step.done);
  expect(new Set(done).size).toBeGreaterThan(3);
  expect(done).toEqual(done.toSorted((a, b) => a - b));
  expect(steps.at(-1)).toMatchObject({ done: 200, total: 200 });
});

describe('the collector', () => {
  const rounded = (points, levels) => points.map((point) => point.map((x) => Math.floor(x * levels)));

  test.each([
    ['random points', () => randomCube(4, 36_000), true],
    ['a grid with copies', () => rounded(randomCube(4, 36_000), 12), true],
    ['flat points', () => randomCube(3, 36_000).map((point) => [1, ...point]), false],
  ])('thins %s, and changes no bit of their hull', (_, make, boundary) => {
    const points = make();
    const options = { boundary, planes: true };
    const whole = new HigherCollector(4, options);
    for (const part of [points.slice(0, 34_000), points.slice(34_000)]) {
      const collector = new HigherCollector(4, options);
      collector.add(wideBlock(flatten(part), 4), 0);
      whole.absorb(collector.finish({ compact: part.length < 10_000 ? 'always' : 'never' }));
    }
    const wanted = higherHullOf(everyRow(points), options);
    const candidates = whole.finish();
    expect(candidates.rows.length).toBeLessThan((wanted.boundary?.length ?? 0) + points.length / 2);
    expect(higherHullOf(candidates, options)).toEqual(wanted);
  });

  test('drops later rows on sight, unless the sieve is off', () => {
    const points = flatten([...cube, ...list(17_000, () => [1, 1, 1, 1])]);
    const kept = (sieve) => {
      const collector = new HigherCollector(4, { sieve });
      collector.add(wideBlock(points, 4));
      return collector.finish().rows.length;
    };
    expect(kept(true)).toBe(16);
    expect(kept(false)).toBeGreaterThan(500);
  });

  test('numbers rows past 2^32, and passes over those that are not kept', () => {
    const collector = new HigherCollector(4);
    collector.add(wideBlock(flatten([[Infinity, 9, 9, 9], cube[1]]), 4), 2 ** 40, Uint8Array.of(0, 1));
    expect(collector.finish()).toMatchObject({ rows: Float64Array.of(2 ** 40 + 1), count: 2, skipped: 0 });
  });

  test('sieves most of a cube, and nothing on its boundary', () => {
    const span = { frame: new Frame(flatten(cube), 4), axes: [0, 1, 2, 3], basis: [0, 1, 2, 4, 8] };
    const build = new Quickhull(span, {});
    build.advance(Infinity);
    const sieve = new Sieve(build.mesh);
    const share = (points) => points.filter((point) => sieve.holds(flatten([point]), 0)).length / points.length;
    expect(share(randomCube(4, 500).map((point) => point.map((x) => 2 * x)))).toBeGreaterThan(0.8);
    expect(share(lattice(4, [0, 1, 2, NaN]))).toBe(1 / 256);
  });
});
