import assert from 'node:assert/strict';
import { createPool, hullFiles } from '../../dist/index.js';
import { dimensionsOf, rawFile, sharedCloud } from '../support/data.mjs';
import { median } from '../support/measure.mjs';
import { atMost, byName, figure } from '../support/report.mjs';

export default async function scaling() {
  const pool = createPool({ threads: 2 });
  const rows = [];
  for (const name of ['disk', 'cube']) {
    const dimensions = dimensionsOf(name);
    const costs = [];
    for (const n of [1e6, 1e7, 1e8]) {
      const points = await sharedCloud(name, n);
      const hull = async () => pool[`hull${dimensions}d`](points);
      costs.push(((await median(hull)) * 1e6) / n);
      assert.deepEqual(await hull(), await hullFiles(await rawFile(name, n), { dimensions }));
    }
    rows.push({ name, costs });
  }
  await pool.close();
  const growth = byName(rows, ({ costs }) => Math.max(costs[1] / costs[0], costs[2] / costs[1]));
  return {
    title: 'Scaling',
    method: 'Nanoseconds for each point, on a warm pool of 2. Each hull equals the one streamed from a file.',
    columns: ['shape', '10^6', '10^7', '10^8'],
    rows: rows.map(({ name, costs }) => [name, ...costs.map(figure)]),
    targets: [atMost('10^6 to 10^8 points, time for each point', 1, '× that at a tenth the size', growth, 'goal')],
  };
}
