import assert from 'node:assert/strict';
import { hull2d, hull3d } from '../../dist/index.js';
import { sharedCloud } from '../support/data.mjs';
import { median } from '../support/measure.mjs';
import { atMost, byName, figure } from '../support/report.mjs';

const PLANAR = ['auto', 'chan', 'gradient', 'graham', 'jarvis', 'divide-and-conquer', 'kirkpatrick-seidel', 'goodrich'];
const SPATIAL = ['auto', 'quickhull', 'chan', 'gift-wrapping', 'preparata-hong', 'edelsbrunner-shi'];

async function timeEach(names, hull, points) {
  const rows = [];
  for (const name of names) {
    const run = () => hull(points, { algorithm: name, sieve: false });
    assert.deepEqual(run(), hull(points));
    rows.push({ name, ms: await median(run, { time: 200, iterations: 3, warmups: 1 }) });
  }
  return rows;
}

export default async function algorithms() {
  const planar = await timeEach(PLANAR, hull2d, await sharedCloud('disk', 1e6));
  const spatial = await timeEach(SPATIAL, hull3d, (await sharedCloud('cube', 1e6)).subarray(0, 3e5));
  const cells = (rows, input) => rows.map(({ name, ms }) => [`\`${name}\``, input, figure(ms)]);
  return {
    title: 'Each algorithm, without the sieve',
    page: 'algorithms.md',
    method: "One thread, with the sieve off, in milliseconds. Each hull equals the default's.",
    columns: ['algorithm', 'input', 'time'],
    rows: [...cells(planar, '10^6 disk points'), ...cells(spatial, '10^5 cube points')],
    targets: [
      atMost(
        'each 2D algorithm, 10^6 disk points',
        10,
        's',
        byName(planar, (row) => row.ms / 1e3),
      ),
      atMost(
        'each 3D algorithm, 10^5 cube points',
        30,
        's',
        byName(spatial, (row) => row.ms / 1e3),
      ),
    ],
  };
}
