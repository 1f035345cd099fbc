import assert from 'node:assert/strict';
import { polygonHull } from 'd3-polygon';
import { createPool } from '../../dist/index.js';
import { PLANAR, sharedCloud, tuplesOf } from '../support/data.mjs';
import { checkCorners, medians, once, summing } from '../support/measure.mjs';
import { native } from '../support/peers.mjs';
import { atLeast, atMost, byName, figure, times } from '../support/report.mjs';

const N = 1e7;

export default async function planar() {
  const pools = [1, 2].map((threads) => createPool({ threads }));
  // One array for every floor, since V8 compiles the sum best for the first that it sees.
  const floorWork = summing(await sharedCloud('disk', N));
  const rows = [];
  for (const name of [...PLANAR, 'circle']) {
    const points = await sharedCloud(name, N);
    const works = [floorWork, ...pools.map((pool) => async () => pool.hull2d(points))];
    const [floor, one, two] = await medians(works, { rounds: name === 'circle' ? 5 : 21 });
    const hull = await pools[1].hull2d(points);
    checkCorners(hull, points, 2);
    const [cgal, qhull] = [await native('cgal', name, N), await native('qhull', name, N)];
    assert.equal(hull.indices.length, cgal.vertices);
    rows.push({ name, corners: hull.indices.length, floor, one, two, cgal: cgal.ms, qhull: qhull?.ms });
  }
  // Last, since its garbage would slow what follows.
  for (const row of rows) {
    const pairs = tuplesOf(await sharedCloud(row.name, N), 2, N / 10);
    row.d3 = (await once(() => polygonHull(pairs))).ms;
  }
  await Promise.all(pools.map((pool) => pool.close()));

  const [sieved, circle] = [rows.slice(0, -1), rows.at(-1)];
  const overFloor = byName(sieved, (row) => row.two / row.floor);
  const lead = (row) => Math.min(row.cgal, row.qhull ?? Infinity) / row.two;
  return {
    title: '2D, 10^7 points in memory',
    method:
      'Interleaved shared float64 on a warm pool, in milliseconds. Each hull equals the one found without the sieve, and has as many corners as CGAL finds. A dash is a peer that failed or took over a minute. d3-polygon gets the first 10^6 points only, as pairs.',
    columns: [
      'shape',
      'corners',
      'floor',
      '1 thread',
      '2 threads',
      'over the floor',
      'CGAL',
      'Qhull',
      'd3 (10^6)',
      'lead',
    ],
    rows: rows.map((row) => [
      row.name,
      ...[row.corners, row.floor, row.one, row.two].map(figure),
      times(row.two / row.floor),
      ...[row.cgal, row.qhull, row.d3].map(figure),
      times(lead(row)),
    ]),
    leads: byName(rows, lead),
    targets: [
      atMost('2D, 10^7, each shape but the circle', 3, '× the floor', overFloor),
      atMost('the same', 1.5, '× the floor', overFloor, 'goal'),
      atLeast(
        'the same, 2 threads against 1',
        1.7,
        '×',
        byName(sieved, (row) => row.one / row.two),
      ),
      atLeast('circle, 10^7', 3, '× faster than CGAL', circle.cgal / circle.two),
      atLeast('the same', 10, '× faster than CGAL', circle.cgal / circle.two, 'goal'),
    ],
  };
}
