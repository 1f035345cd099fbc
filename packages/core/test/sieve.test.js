import assert from 'node:assert/strict';
import { describe, expect, test } from 'vitest';
import { createAccumulator } from '../src/api/accumulator.ts';
import { hull2d } from '../src/api/hull2d.ts';
import { hull3d } from '../src/api/hull3d.ts';
import { hullToJSON } from '../src/api/to-json.ts';
import { hullOf } from '../src/compute/compute-hull.ts';
import { wholePlane } from '../src/exact/plane-test.ts';
import { currentScanner, SCAN_POINTS } from '../src/kernel/scanner.ts';
import { axisOver, emptyTable, HEADER, MAGIC, setCell } from '../src/kernel/table-layout.ts';
import { interleavedBlock } from '../src/points/block.ts';
import { viewOfPoints } from '../src/points/point-view.ts';
import { Sieve } from '../src/sieve/sieve.ts';
import { boxOf, tableFilter } from '../src/sieve/tables.ts';
import { gather } from '../src/stream/gather.ts';
import { checkHull, exactly } from './support/checker.js';
import { families, flat, forAll, generate, largeCloud } from './support/inputs.js';
import { largeShapes } from './support/large.js';

const hulls = { 2: hull2d, 3: hull3d };

function survivors(filter, block, dimensions) {
  const scanner = currentScanner();
  return [...scanner.survivors.subarray(0, scanner.scan([filter], block, dimensions, 0, block.length))];
}

/** The points on the corners of a table's cells, and so closest to leaving the hull. */
function* cellCorners(table, dimensions) {
  const cells = (at) => table[at + 2] - MAGIC - 1;
  const border = (at, i) => (MAGIC - table[at + 1] + i + 0.5) / table[at];
  for (let i = 1; i <= cells(0); i++) {
    for (let j = 1; j <= (dimensions === 2 ? 1 : cells(4)); j++) {
      const cell = dimensions === 2 ? i : i * (cells(4) + 2) + j;
      const [u, v] = [border(0, i - (j & 1)), dimensions === 2 ? 0 : border(4, j - (i & 1))];
      const shear = u * table[3] + (dimensions === 2 ? 0 : v * table[7]);
      for (const height of table.subarray(HEADER + 2 * cell, HEADER + 2 * cell + 2)) {
        if (Number.isFinite(height + shear)) yield dimensions === 2 ? [u, height + shear] : [u, v, height + shear];
      }
    }
  }
}

describe.each([2, 3])('in %iD', (dimensions) => {
  const hull = hulls[dimensions];
  const each = (value) => [0, 1, 2].slice(0, dimensions).map((k) => value(k));

  test('a table drops no corner, nor a boundary row if strict, even at the corners of its cells', () => {
    let drops = 0;
    for (const family of Object.values(families[dimensions])) {
      forAll(family, 12, (points) => {
        const inner = hull(points);
        if (inner.kind !== (dimensions === 2 ? 'polygon' : 'polyhedron')) return;
        for (const strict of [false, true]) {
          const filter = tableFilter(inner, boxOf(inner.vertices, dimensions), dimensions === 2 ? 64 ** 2 : 1, strict);
          const probes = [...cellCorners(filter.data, dimensions), ...points];
          const kept = new Set(survivors(filter, interleavedBlock(flat(probes), dimensions), dimensions));
          const dropped = probes.filter((_, i) => !kept.has(i));
          const together = hull([...dropped, ...points], { sieve: false, boundary: true });
          assert.deepEqual(together.vertices, inner.vertices);
          expect((strict ? together.boundary : together.indices).filter((row) => row < dropped.length)).toHaveLength(0);
          drops += dropped.length;
        }
      });
    }
    expect(drops).toBeGreaterThan(5000);
  });

  test.each(Object.keys(families[dimensions]))('the whole sieve keeps what counts among near copies of %s', (name) => {
    forAll(families[dimensions][name], 12, (points) => {
      // Means of two or three points round to either side of the edges and faces.
      const mean = (...ps) => ps[0].map((_, k) => ps.reduce((sum, p) => sum + p[k] / ps.length, 0));
      const at = (i) => points[i % points.length];
      const means = points.flatMap((p, i) =>
        [1, 2, 5].flatMap((k) => [mean(p, at(i + k)), mean(p, at(i + k), at(3 * i))]),
      );
      const probes = [...means.filter((p) => p.every(Number.isFinite)), ...points];
      if (probes.length === 0) return;
      const together = hull(probes, { sieve: false, boundary: true });
      for (const strict of [false, true]) {
        const sieve = new Sieve(dimensions, strict);
        sieve.rebuild(hull(points), 4000);
        const kept = sieve.scan({ block: interleavedBlock(flat(probes), dimensions), from: 0, n: probes.length });
        expect([...(strict ? together.boundary : together.indices)].filter((row) => !kept.includes(row))).toEqual([]);
      }
    });
  });

  test('the scan drops the interior, and keeps far outliers and bad values, in every layout', () => {
    const inner = hull(generate(500, 1, (r) => each(r)));
    const filter = tableFilter(inner, boxOf(inner.vertices, dimensions), 2e6, false);
    const odd = [NaN, Infinity, -Infinity, 1e300, -1e300, 2 ** 32 + 0.5, 2 ** 26 + 0.5, -0.01];
    const outside = odd.flatMap((value) => each((k) => each((j) => (j === k ? value : 0.5))));
    const points = [...outside, ...generate(301, 2, (r) => each(() => 0.3 + 0.4 * r()))];
    for (const Type of [Float64Array, Float32Array]) {
      const [x, y, z] = each((k) => Type.from(points, (p) => p[k]));
      const padded = Type.from(points.flatMap((p) => [...p, 0, 0, 0, 0]));
      const blocks = [
        interleavedBlock(Type.from(points.flat()), dimensions),
        { length: points.length, stride: 1, x, y, z },
        { ...interleavedBlock(padded, dimensions, points.length), stride: dimensions + 4 },
      ];
      for (const block of blocks) expect(survivors(filter, block, dimensions)).toEqual([...outside.keys()]);
    }
  });

  /** What the core of a filter's table drops by itself, among points that follow enough of `middle` to call for it. */
  function coreOf(filter, middle) {
    const lead = Array.from({ length: 256 }, () => middle);
    const own = { ...filter, stages: filter.stages.slice(0, 1) };
    survivors(own, interleavedBlock(flat(lead), dimensions), dimensions);
    // The scanner fits a core when its first filter changes, so it keeps this one while the table is emptied.
    own.data = filter.data.slice().fill(NaN, HEADER);
    return (points) => {
      const kept = new Set(survivors(own, interleavedBlock(flat([...lead, ...points]), dimensions), dimensions));
      return points.map((_, i) => !kept.has(lead.length + i));
    };
  }

  const direction = (r) => each(() => 2 * r() - 1);
  const ball = (r) => {
    const p = direction(r);
    return Math.hypot(...p) < 1 ? p : ball(r);
  };
  test.each([
    ['ball', ball, [0, 0, 0], 0.8],
    ['box', direction, [0.8, 0.8, 0.8], 0.8],
    ['lattice', (r) => direction(r).map((x) => Math.round(20 * x) / 20), [0.8, 0.8, 0.8], 0.7],
  ])('the core holds most of a %s, and to its last bit only what the table drops', (_name, point, lead, share) => {
    for (const place of [(p) => p, (p) => p.map((x, k) => 1e6 * k + 37.3 * x), (p) => p.map((x) => x * 1e-120)]) {
      const points = generate(4096, 4, point).map(place);
      const inner = hull(generate(60_000, 5, point).map(place));
      const filter = tableFilter(inner, boxOf(inner.vertices, dimensions), 1e8, false);
      const drops = coreOf(filter, place(each((k) => lead[k])));
      expect(drops(points).filter(Boolean).length).toBeGreaterThan(share * points.length);

      // Bisection along rays ends at neighbouring doubles, of which the core drops the inner one.
      const rays = generate(2048, 6, direction).map((p) => ({ p, low: 0, high: 1e4 }));
      const at = ({ p }, t) => place(p.map((x) => t * x));
      for (let step = 0; step < 70; step++) {
        const dropped = drops(rays.map((ray) => at(ray, (ray.low + ray.high) / 2)));
        for (const [i, ray] of rays.entries()) ray[dropped[i] ? 'low' : 'high'] = (ray.low + ray.high) / 2;
      }
      // Columns are not tested against the core.
      const [x, y, z] = each((k) => Float64Array.from(rays, (ray) => at(ray, ray.low)[k]));
      const table = { ...filter, stages: filter.stages.slice(0, 1) };
      expect(survivors(table, { length: rays.length, stride: 1, x, y, z }, dimensions)).toEqual([]);
      const odd = [NaN, Infinity, -Infinity].flatMap((bad) => each((k) => place(each(() => 0)).with(k, bad)));
      expect(coreOf(filter, place(each((k) => lead[k])))([...odd, ...odd, ...odd, ...odd])).not.toContain(true);
    }
  });

  test('a stage that drops nothing rests, and is soon back when the points return', () => {
    const cloudAt = (offset) => generate(512, 7, (r) => each(() => offset + 0.4 + 0.2 * r()));
    const filters = [0, 2].map((offset) => {
      const inner = hull(generate(500, 1, (r) => each(() => offset + r())));
      return tableFilter(inner, boxOf(inner.vertices, dimensions), 1e6, false);
    });
    const scan = (points) =>
      currentScanner().scan(filters, interleavedBlock(flat(points), dimensions), dimensions, 0, points.length);
    expect(scan(cloudAt(2))).toBe(0);
    for (let k = 0; k < 100; k++) expect(scan(cloudAt(5))).toBe(512);
    const left = Array.from({ length: 20 }, () => scan(cloudAt(2)));
    expect([left[0], ...left.slice(15)]).toEqual([512, 0, 0, 0, 0, 0]);
  });

  test.each([
    ['stays gets a table', 0, 2],
    ['moves on gets none', 1, 1],
  ])('a crowd at the edge that %s', (_name, speed, tables) => {
    const sieve = new Sieve(dimensions, false);
    sieve.rebuild(hull(generate(2 ** dimensions, 1, (_r, p) => each((k) => 1000 * ((p >> k) & 1)))), 1e6);
    for (let scan = 0; scan < 40; scan++) {
      const points = generate(2048, scan, (r) => each((k) => (k === 1 ? 500 + speed * scan : 0.01) + 0.01 * r()));
      sieve.scan({ block: interleavedBlock(flat(points), dimensions), from: 0, n: points.length });
    }
    expect(sieve.tables.filters).toHaveLength(tables);
  });

  test('towns that lie far apart get tables of their own', () => {
    const towns = generate(5, 9, (r) => each(() => 1e6 * r()));
    const points = generate(10 * SCAN_POINTS, 3, (r) => towns[Math.floor(5 * r())].map((x) => x + r() + r()));
    const block = interleavedBlock(flat(points), dimensions);
    const sieve = new Sieve(dimensions, false);
    sieve.rebuild(hull(points.slice(0, 20_000)), 1e6);
    const kept = Array.from({ length: 10 }, (_, k) =>
      Array.from(sieve.scan({ block, from: k * SCAN_POINTS, n: SCAN_POINTS }), (i) => i + k * SCAN_POINTS),
    );
    expect(kept[0].length).toBeGreaterThan(SCAN_POINTS / 2);
    expect(kept[9].length).toBeLessThan(SCAN_POINTS / 16);
    const all = new Set(kept.flat());
    expect([...hull(points, { sieve: false }).indices].filter((row) => !all.has(row))).toEqual([]);
  });

  describe.each(Object.entries(largeShapes[dimensions]))('on large %s', (name, point) => {
    const n = 36_000;
    const points = generate(n, 7, (r, i) => point(r, i / n));
    const coords = flat(points);

    test('the answer is the same with the sieve, without it, and in chunks of any size', () => {
      for (const boundary of [false, true]) {
        const expected = hull(coords, { sieve: false, boundary });
        assert.deepEqual(hull(coords, { boundary }), expected);
        const accumulator = createAccumulator({ dimensions, boundary });
        const step = dimensions * (boundary ? 999 : 17_001);
        for (let at = 0; at < coords.length; at += step) accumulator.add(coords.subarray(at, at + step));
        assert.deepEqual(accumulator.hull(), expected);
      }
    });

    if (name === 'rims') return;
    // In space, many rows of these two shapes lie on or close to the boundary, where a table cannot drop them.
    const percent = dimensions === 3 && ['tracks in order', 'cylinders'].includes(name) ? 35 : 50;
    test(`the sieve drops over ${percent}% of the rows`, () => {
      const kept = gather(viewOfPoints(coords, dimensions), {});
      expect(n - kept.skipped - kept.rows.length).toBeGreaterThan((n * percent) / 100);
    });

    if (dimensions === 3 && !['boxes', 'grids', 'tilted planes', 'lines'].includes(name)) return;
    test('the checker accepts the hull of what the sieve leaves of a share of it', () => {
      const share = points.filter((_, i) => i % 16 === 0);
      const kept = gather(viewOfPoints(flat(share), dimensions), {});
      expect(kept.rows.length).toBeLessThan(share.length - kept.skipped);
      checkHull(share, hullToJSON(hullOf(kept, {})));
    });
  });
});

test('inner hulls that are refined on large input leave the hull as it is', () => {
  for (const name of ['balls', 'distant clusters', 'far outliers that a sample misses']) {
    const coords = largeCloud(3, name, 220_000, 6);
    assert.deepEqual(hull3d(coords), hull3d(coords, { sieve: false }), name);
  }
});

test('the test of a plane passes only points that are exactly in it, and all of those', () => {
  const along = axisOver(-8, 8, 8);
  const table = emptyTable([along]);
  for (let cell = 1; cell <= along.cells; cell++) setCell(table, cell, -8, 8);
  // biome-ignore format: the planes on one line
  for (const [a, b, c] of [[0, 0, 0.1], [1, 1, 0], [3, -5, 0.5], [2 ** 20 + 1, 7, 0], [1, -1, 2 ** -60]]) {
    // Coordinates of every length, with their height rounded: some are in the plane, and the rest next to it.
    const short = (r) => ((bits) => Math.round((4 * r() - 2) * 2 ** bits) / 2 ** bits)(Math.floor(60 * r()));
    const points = generate(2000, 8, (r) => ((x, y) => [x, y, a * x + b * y + c])(short(r), short(r)));
    const triangle = Float64Array.from(c === 2 ** -60 ? [0, 0, c, 1, 1, c, c, 0, 2 * c] : [0, 0, c, 1, 0, a + c, 0, 1, b + c]);
    const data = Float64Array.of(...table, ...triangle, ...wholePlane(triangle));
    const filter = { data, stages: [{ kind: 'flat', axes: [0, 1, 2], planes: table.length, planeCount: 1 }] };
    const off = [...points.keys()].filter((i) => {
      const [[x, y, z], [level]] = exactly([points[i], [c, 0, 0]]).integers;
      return BigInt(a) * x + BigInt(b) * y + level !== z;
    });
    expect(survivors(filter, interleavedBlock(flat(points), 3), 3)).toEqual(off);
    if (c !== 2 ** -60) expect(off.length).toBeLessThan(1750);
  }
});
