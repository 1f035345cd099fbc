import assert from 'node:assert/strict';
import { createPool } from '../../dist/index.js';
import { CLI, rawFile, SPATIAL, sharedCloud, tuplesOf } from '../support/data.mjs';
import { checkCorners, medians, once, peakMemory, summing } from '../support/measure.mjs';
import { loadQuickhull3d, native, threeHull, toVectors } from '../support/peers.mjs';
import { atLeast, atMost, byName, figure, times } from '../support/report.mjs';

export default async function spatial() {
  const pools = [1, 2].map((threads) => createPool({ threads }));
  const floorWork = summing(await sharedCloud('cube', 1e7));
  const rows = [];
  for (const name of [...SPATIAL, 'sphere']) {
    const n = name === 'sphere' ? 1e6 : 1e7;
    const points = await sharedCloud(name, n);
    const works = [floorWork, ...pools.map((pool) => async () => pool.hull3d(points))];
    const [sum, one, two] = await medians(works, { rounds: name === 'sphere' ? 5 : 11 });
    const floor = (sum * n) / 1e7;
    const hull = await pools[1].hull3d(points);
    checkCorners(hull, points, 3);
    const [cgal, qhull] = [await native('cgal', name, n), await native('qhull', name, n)];
    // CGAL keeps some points that lie within a face or an edge.
    assert.ok(hull.indices.length <= cgal.vertices);
    rows.push({ name, n, corners: hull.indices.length, floor, one, two, cgal, qhull });
  }
  await Promise.all(pools.map((pool) => pool.close()));

  const quickhull3d = await loadQuickhull3d();
  for (const row of rows) {
    const triples = tuplesOf(await sharedCloud(row.name, row.n), 3, row.n / 100);
    const vectors = toVectors(triples);
    row.quickhull3d = (await once(() => quickhull3d(triples)).catch(() => ({}))).ms;
    row.three = (await once(() => threeHull(vectors))).ms;
  }

  const leads = byName(rows, (row) => Math.min(row.cgal.ms, row.qhull?.ms ?? Infinity) / row.two);
  const { cube, gauss3, grid3, ball, terrain, sphere } = leads;
  const memory = peakMemory([CLI, await rawFile('sphere', 1e6), '--dim', '3', '--threads', '2', '--format', 'summary']);
  const unit = '× faster than the best peer';
  return {
    title: '3D, 10^7 points in memory (sphere: 10^6)',
    method:
      'As in 2D. Each hull equals the one found without the sieve. CGAL returns a triangulated mesh, and Hullwright maximal faces in canonical order with area and volume. The JavaScript peers get the first hundredth of the points.',
    columns: [
      'shape',
      'corners',
      "CGAL's",
      'floor',
      '1 thread',
      '2 threads',
      'CGAL',
      'Qhull',
      'quickhull3d (1%)',
      'three.js (1%)',
      'lead',
    ],
    rows: rows.map((row) => [
      row.name,
      ...[
        row.corners,
        row.cgal.vertices,
        row.floor,
        row.one,
        row.two,
        row.cgal.ms,
        row.qhull?.ms,
        row.quickhull3d,
        row.three,
      ].map(figure),
      times(leads[row.name]),
    ]),
    leads,
    targets: [
      atLeast('cube, gauss3, grid3, 10^7', 30, unit, { cube, gauss3, grid3 }),
      atLeast('ball, terrain, 10^7', 12, unit, { ball, terrain }),
      atLeast('all five', 50, unit, { cube, gauss3, grid3, ball, terrain }, 'goal'),
      atLeast('sphere, 10^6', 4, unit, sphere),
      atLeast('the same', 8, unit, sphere, 'goal'),
      atMost('the same, whole CLI process', 600, 'MB', memory),
    ],
  };
}
