// Which work runs where. The workers here are this thread, behind an executor that records what it is asked.

import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { hull2d } from '@hullwright/core/api/hull2d';
import { hull3d } from '@hullwright/core/api/hull3d';
import { allocatePoints } from '@hullwright/core/kernel/allocate-points';
import { Scanner } from '@hullwright/core/kernel/scanner';
import { nodeHost } from '@hullwright/io/sources/file';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { largeCloud } from '../../core/test/support/inputs.js';
import { takingFiles } from '../src/files/given-files.ts';
import { HullMerger } from '../src/merge/hull-merger.ts';
import { locate } from '../src/node/inputs.ts';
import { operations } from '../src/operations.ts';
import { poolOn } from '../src/pool.ts';
import { serve } from '../src/tasks.ts';
import { shared } from './support.js';

const folder = mkdtempSync(join(tmpdir(), 'hullwright-paths-'));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

const hulls = { 2: hull2d, 3: hull3d };
const cloud = (dimensions, shape, n) => largeCloud(dimensions, shape, n, 3);

/** `atOnce` has, for each task, the most requests for it that were under way together. */
function recordingPool(size) {
  const [running, atOnce, requests] = [{}, {}, []];
  const executor = {
    size,
    shares: true,
    callerHelps: true,
    ready: true,
    start() {},
    async send(request) {
      const { name } = request;
      requests.push(request);
      running[name] = (running[name] ?? 0) + 1;
      atOnce[name] = Math.max(atOnce[name] ?? 0, running[name]);
      await new Promise(setImmediate);
      const { reply } = await serve(nodeHost, structuredClone(request));
      running[name]--;
      return reply;
    },
    async close() {},
  };

  return { pool: takingFiles(poolOn({ executor, host: nodeHost, operations }), locate), atOnce, requests };
}

function saved(coords, dimensions, files) {
  const step = dimensions * Math.ceil(coords.length / dimensions / files);
  return Array.from({ length: files }, (_, k) => {
    const path = join(folder, `${k}.f64`);
    writeFileSync(path, coords.subarray(k * step, (k + 1) * step));
    return path;
  });
}

test.each([
  [2, 'chan', 'balls', 5000, { groupHulls2d: 3 }],
  [2, 'gradient', 'balls', 5000, { extremes: 3, partition: 3, regionChain: 4 }],
  [3, 'chan', 'balls', 1500, { groupHulls3d: 3 }],
  [2, 'auto', 'rims', 70_000, { countBuckets: 3, scatterToBuckets: 3, scanStretch: 4, sumEdges: 3 }],
  [3, 'auto', 'rims', 34_000, { copyPoints: 3, workOnSolid: 3 }],
])(
  'in %iD, %s shares the work on %s among the threads, from memory and from files',
  async (dimensions, algorithm, shape, n, expected) => {
    const coords = cloud(dimensions, shape, n);
    const options = { algorithm, sieve: algorithm === 'auto' };
    const routes = [
      (pool) => pool[`hull${dimensions}d`](coords, options),
      (pool) => pool.hullFiles(saved(coords, dimensions, 2), { ...options, dimensions }),
    ];
    for (const route of routes) {
      const { pool, atOnce } = recordingPool(3);
      assert.deepEqual(await route(pool), hulls[dimensions](coords));
      expect(atOnce).toMatchObject(expected);
    }
  },
);

test("Chan's last round does not wrap a single group", async () => {
  const { pool, requests } = recordingPool(2);
  await pool.hull3d(cloud(3, 'rims', 300), { algorithm: 'chan', sieve: false });
  expect(requests.at(-2).name).toBe('onlyGroup3d');
});

test('points from allocatePoints are scanned where they lie, and other shared points through a copy', async () => {
  const coords = cloud(2, 'balls', 300_000);
  const own = allocatePoints(300_000, 2);
  own.set(coords);
  const copyIn = vi.spyOn(Scanner.prototype, 'copyIn');
  const copiesOf = async (points) => {
    const { pool, atOnce } = recordingPool(2);
    assert.deepEqual(await pool.hull2d(points), hull2d(coords, { sieve: false }));
    expect(atOnce.sieveShared).toBe(2);
    return copyIn.mock.calls.splice(0).filter(([block]) => block.x.buffer instanceof SharedArrayBuffer).length;
  };
  expect(await copiesOf(own)).toBe(0);
  expect(await copiesOf(shared(coords))).toBeGreaterThan(30);
});

test('parts of files are scanned where they land, and all start from one inner hull', async () => {
  const coords = cloud(3, 'tracks in order', 750_000);
  const expected = hull3d(coords);
  const { pool, requests } = recordingPool(2);
  const inPlace = vi.spyOn(Scanner.prototype, 'findInPlace');
  assert.deepEqual(await pool.hullFiles(saved(coords, 3, 6), { dimensions: 3 }), expected);
  const starts = requests.filter(({ name }) => name === 'hullPart').map(({ args }) => args[0].start);
  expect(starts.map((start) => start.rows > 0)).toEqual(Array(6).fill(true));
  expect(starts[0].inner.id).toBe(starts[1].inner.id);
  expect(inPlace.mock.results.filter(({ value }) => value).length).toBeGreaterThan(750_000 / 8192);
});

test.each([
  [2, ['countBuckets', 'scatterToBuckets']],
  [3, ['copyPoints']],
])(
  'in %iD, files that are all corners go straight to the kernel, unless a row is missing or excluded',
  async (dimensions, passes) => {
    const n = 1 << 19;
    // Copies keep the hull small, and are too far apart for a sample to meet many.
    const once = cloud(dimensions, 'rims', n / 8);
    const coords = new Float64Array(n * dimensions);
    for (let at = 0; at < coords.length; at += once.length) coords.set(once, at);
    const expected = { ...hulls[dimensions](once), count: n };
    const [settle, take] = ['settle', 'take'].map((name) => vi.spyOn(HullMerger.prototype, name));
    const { pool, requests } = recordingPool(2);
    assert.deepEqual(await pool.hullFiles(saved(coords, dimensions, 3), { dimensions }), expected);
    const named = (name) => requests.filter((request) => request.name === name);
    expect(named('passOverParts').map(({ args }) => args[1])).toEqual(passes.flatMap((pass) => [pass, pass]));
    expect([settle.mock.calls.length, take.mock.calls.length]).toEqual([1, 0]);

    const left = await pool.hullFiles(saved(coords, dimensions, 3), { dimensions, where: `x!=${once[0]}` });
    expect(left.excluded).toBeGreaterThanOrEqual(8);
    expect(left.indices.includes(0)).toBe(false);

    const paths = saved(coords.fill(NaN, -1), dimensions, 3);
    await expect(pool.hullFiles(paths, { dimensions, invalid: 'error' })).rejects.toMatchObject({ file: paths[2] });
    if (dimensions === 2) assert.deepEqual(await pool.hullFiles(paths, { dimensions }), { ...expected, skipped: 1 });
  },
);

test('a sample of which few rows pass a filter is not taken for all corners', async () => {
  const paths = saved(cloud(2, 'boxes', 1 << 19), 2, 3);
  const { pool, requests } = recordingPool(2);
  const { x } = await pool.readPoints(paths, { dimensions: 2 });
  const limit = x.slice(0, 1000).sort()[50];
  const startFrom = vi.spyOn(HullMerger.prototype, 'startFrom');
  const hull = await pool.hullFiles(paths, { dimensions: 2, where: `x<${limit}` });
  expect(hull.excluded).toBe(x.filter((value) => value >= limit).length);
  expect(requests.filter(({ name }) => name === 'passOverParts').length).toBe(0);
  expect(startFrom).toHaveBeenCalledOnce();
});

test.each(['f64', 'csv'])('readPoints fills its shared columns from %s files on all threads', async (format) => {
  const n = format === 'csv' ? 450_000 : 1_100_000;
  const coords = Float64Array.from({ length: 2 * n }, (_, i) => i);
  const text = (k) =>
    Array.from({ length: n / 3 }, (_, i) => `${2 * (i + (k * n) / 3)},${2 * (i + (k * n) / 3) + 1}`).join('\n');
  const paths = format === 'f64' ? saved(coords, 2, 4) : [0, 1, 2].map((k) => join(folder, `${k}.csv`));
  if (format === 'csv') for (const [k, path] of paths.entries()) writeFileSync(path, `x,y\n${text(k)}`);
  const { pool, atOnce } = recordingPool(2);
  const { x, y } = await pool.readPoints(paths, { dimensions: 2 });
  expect([x.length, x.buffer.constructor, x.every((value, i) => value === 2 * i && y[i] === value + 1)]).toEqual([
    n,
    SharedArrayBuffer,
    true,
  ]);
  expect(atOnce.loadPart).toBeGreaterThan(1);
  // Rows that a header counts go straight to their place.
  expect(atOnce.placeRuns).toBe(format === 'csv' ? 2 : undefined);
});

test('an exception from onProgress in a timer ends the call, and not the process', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  const { pool } = recordingPool(2);
  const failure = new Error('mine');
  let isInTimer = false;
  const onProgress = () => {
    if (isInTimer) throw failure;
  };
  const call = pool.hull2d(shared(cloud(2, 'boxes', 600_000)), { onProgress });
  vi.spyOn(Atomics, 'load').mockReturnValue(5);
  for (let turn = 0; turn < 100 && vi.getTimerCount() === 0; turn++) await null;
  isInTimer = true;
  vi.advanceTimersByTime(100);
  isInTimer = false;
  vi.useRealTimers();
  await expect(call).rejects.toBe(failure);
});
