import assert from 'node:assert/strict';
import { convexLayers, createPool, hull2d, hull3d, locate, measure } from '../../dist/index.js';
import { sharedCloud } from '../support/data.mjs';
import { medians, once, summing } from '../support/measure.mjs';
import { atMost, figure } from '../support/report.mjs';

export default async function uses() {
  const [large, small] = [await sharedCloud('disk', 1e7), await sharedCloud('disk', 1e6)];
  const outer = await once(() => convexLayers(large, { maxLayers: 10 }));
  const all = await once(() => convexLayers(small));
  assert.deepEqual(outer.result.layers[0].indices, hull2d(large).indices);
  const middle = all.result.layers.length >> 1;
  const deep = small.map((value, i) => (all.result.depth[i >> 1] >= middle ? value : NaN));
  assert.deepEqual(all.result.layers[middle].indices, hull2d(deep).indices);

  const circle = await sharedCloud('circle', 1e7);
  const polygon = hull2d(circle.slice(0, 2000).map((x) => 0.7 * x));
  const pool = createPool({ threads: 2 });
  const [floor, queries] = await medians([summing(large), async () => pool.locateAll(polygon, large)]);
  const places = await pool.locateAll(polygon, large);
  await pool.close();
  for (let i = 0; i < 1e7; i += 97) {
    assert.equal(['outside', 'on', 'inside'][places[i] + 1], locate(polygon, [large[2 * i], large[2 * i + 1]]));
  }

  const [ring, globe] = [hull2d(circle.subarray(0, 2e6)), hull3d(await sharedCloud('sphere', 1e6))];
  const [flat, solid] = [await once(() => measure(ring)), await once(() => measure(globe))];
  for (const { result } of [flat, solid]) assert.equal(result.diameter.toFixed(5), '2.00000');
  return {
    title: 'Layers, queries and measures',
    method: 'In milliseconds, on one thread unless marked. Layers and measures are timed once, from cold.',
    columns: ['work', 'time'],
    rows: [
      ['the outer 10 layers of 10^7 disk points', outer.ms],
      [`all ${figure(all.result.layers.length)} layers of 10^6 disk points`, all.ms],
      [`10^7 queries, half of them inside, on ${figure(polygon.indices.length)} corners, warm pool of 2`, queries],
      ['all measures of the hull of 10^6 circle points', flat.ms],
      ['all measures of the hull of 10^6 sphere points', solid.ms],
    ].map(([name, ms]) => [name, figure(ms)]),
    targets: [
      atMost('the outer 10 layers of 10^7 points', 1, 's', outer.ms / 1e3),
      atMost('all layers of 10^6 points', 10, 's', all.ms / 1e3),
      atMost('10^7 point-in-hull queries', 10, '× the floor', queries / floor),
    ],
  };
}
