import assert from 'node:assert/strict';
import { createPool } from '../../dist/index.js';
import { browserFigures } from '../browser.mjs';
import { sharedCloud } from '../support/data.mjs';
import { median } from '../support/measure.mjs';
import { atMost, figure } from '../support/report.mjs';

export default async function browser() {
  const { ms, indices, blocks } = await browserFigures();
  const [pool, disk] = [createPool({ threads: 2 }), await sharedCloud('disk', 1e7)];
  const node = await median(async () => pool.hull2d(disk));
  assert.deepEqual(indices, [...(await pool.hull2d(disk)).indices]);
  await pool.close();
  return {
    title: 'Chromium',
    method: `On an isolated page with a warm pool of 2, 10^7 shared disk points take ${figure(ms)} ms, and on Node ${figure(node)} ms, with the same corners. The table has the longest gap between the ticks of a fast timer on the page's thread during each kind of call, which counts any wait for a core.`,
    columns: ['call', 'longest gap, ms'],
    rows: Object.entries(blocks).map(([name, gap]) => [name, figure(gap)]),
    targets: [
      atMost('Chromium, 10^7 disk points', 2, "× Node's time", ms / node),
      atMost("the page's thread blocked", 50, 'ms', blocks),
    ],
  };
}
