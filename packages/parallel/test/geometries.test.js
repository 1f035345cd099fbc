import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { createPool, hullNd, hullOnGlobe, locateAll } from '../../../dist/index.js';
import { hullGroups } from '../../core/src/api/hull-groups.ts';
import { seededRandom } from '../../core/src/base/random.ts';
import { nodeHost } from '../../io/src/sources/file.ts';
import { decodeMerged, encodeMerged } from '../src/checkpoint/stored.ts';
import { takingFiles } from '../src/files/given-files.ts';
import { Merger } from '../src/merge/merger.ts';
import { locate } from '../src/node/inputs.ts';
import { inputsOf } from '../src/node/pool.ts';
import { operations } from '../src/operations.ts';
import { emptyGroup, hullPart } from '../src/parts/part.ts';
import { planWork } from '../src/plan/plan.ts';
import { poolOn } from '../src/pool.ts';
import { Job } from '../src/runtime/executor.ts';
import { serve } from '../src/tasks.ts';
import { expectSameHull, shared } from './support.js';

const folder = mkdtempSync(join(tmpdir(), 'geometries-'));
const threaded = createPool({ threads: 2 });

afterAll(async () => {
  await threaded.close();
  rmSync(folder, { recursive: true });
});

/** A pool whose workers are this thread, and the requests that they got. Memory moves as it does between threads. */
function watchedPool(settings) {
  const requests = [];
  const executor = { size: 3, shares: true, callerHelps: true, ready: true, start() {}, async close() {}, ...settings };
  executor.send = async (request, transfer) => {
    requests.push(request.name);
    return (await serve(nodeHost, structuredClone(request, { transfer }))).reply;
  };
  return { pool: takingFiles(poolOn({ executor, host: nodeHost, operations }), locate), requests, executor };
}

const PAGE = { shares: false, callerHelps: false };

function randomPoints(length, dimensions, shape = (u) => u) {
  const random = seededRandom(dimensions);
  return new Float64Array(length * dimensions).map((_, at) => shape(random(), at % dimensions));
}

const pacific = (u, axis) => (axis === 1 ? 20 * u : u < 0.5 ? 170 + 20 * u : 20 * u - 190);
/** Most lie near the middle, so that the hull is small. */
const peaked = (u) => Math.tan(3 * (u - 0.5)) ** 3;

describe('points in memory', () => {
  const places = randomPoints(70_000, 2, pacific);
  const traits = randomPoints(34_000, 4, peaked);

  it.each([
    ['here', {}, places, {}, 0],
    ['in blocks for a page', PAGE, places, { boundary: true }, 3],
    ['in place without the sieve', {}, shared(places), { sieve: false }, 3],
  ])('are hulled on the globe %s', async (_, settings, points, options, tasks) => {
    const { pool, requests } = watchedPool(settings);
    expectSameHull(await pool.hullOnGlobe(points, options), hullOnGlobe(points, options));
    expect(requests).toEqual(Array(tasks).fill('collectRows'));
  });

  it('are hulled in four dimensions by workers, with progress that never falls', async () => {
    const { pool, requests } = watchedPool();
    const seen = [];
    const options = { dimensions: 4, planes: true };
    const hull = await pool.hullNd(traits, { ...options, onProgress: ({ done }) => seen.push(done) });
    expectSameHull(hull, hullNd(traits, options));
    expect(requests).toEqual(['collectRows', 'collectRows']);
    expect(seen).toEqual(seen.toSorted((a, b) => a - b));
    expect(seen.at(-1)).toBe(34_000);
  });

  it.each([
    ['few, on the globe', places, { globe: true }, 3, 3],
    ['few, in shared memory', shared(places), { boundary: true }, 3, 3],
    ['few, in four dimensions', traits.subarray(0, 36_000), { dimensions: 4 }, 2, 1],
    ['many and scattered', places.subarray(0, 20_000), {}, 700, 0],
  ])('are hulled in groups that are %s', async (_, points, options, groups, tasks) => {
    const { pool, requests } = watchedPool();
    const keys = Array.from(
      { length: points.length / (options.dimensions ?? 2) },
      (_, row) => (row + 1) % groups || null,
    );
    expectSameHull(await pool.hullGroups(points, keys, options), hullGroups(points, keys, options));
    expect(requests).toEqual(Array(tasks).fill('collectRows'));
  });

  it('are grouped by a column in hull2d', async () => {
    const table = { x: [0, 1, 0, 5], y: [0, 0, 1, 5], site: ['a', 'a', 'a', 'b'] };
    expectSameHull(await threaded.hull2d(table, { groupBy: 'site' }), hullGroups(table, 'site'));
  });

  it.each([
    ['copied', (points) => points],
    ['shared', shared],
  ])('that are %s report their first bad row', async (_, place) => {
    const points = place(places.with(2 * 40_000 + 1, 91).with(2 * 69_000 + 1, 92));
    const failure = { code: 'INVALID_VALUE', row: 40_000, message: expect.stringMatching(/row 40000.*91/) };
    await expect(threaded.hullOnGlobe(points, { sieve: false })).rejects.toMatchObject(failure);
  });

  it('are located by workers on the globe and in four dimensions', async () => {
    const { pool, requests } = watchedPool();
    const range = hullOnGlobe(places.subarray(0, 40));
    const solid = hullNd(traits.subarray(0, 400), { dimensions: 4 });
    const queries = places.subarray(0, 40_000);
    for (const [hull, points] of [
      [range, queries],
      [range, shared(queries)],
      [solid, traits.subarray(0, 4000)],
    ]) {
      requests.length = 0;
      const found = await pool.locateAll(hull, points);
      expectSameHull(found.slice(), locateAll(hull, points));
      expect(new Set(found).size).toBe(3);
      expect(requests).toContain('locateBlock');
    }
  });

  it('stop a build of millions of facets at an abort, after telling of it', async () => {
    const stop = new AbortController();
    const options = { dimensions: 8, maxFacets: 1e8, signal: stop.signal };
    const onProgress = ({ facets }) => facets > 0 && stop.abort();
    await expect(threaded.hullNd(randomPoints(3000, 8), { ...options, onProgress })).rejects.toMatchObject({
      code: 'ABORTED',
    });
  });
});

describe.each([
  ['the plane', 2, {}, undefined, 1],
  ['space', 3, {}, undefined, 1],
  ['the globe', 2, { globe: true }, pacific, 2],
  ['four dimensions', 4, {}, peaked, 2],
])('files in %s', (name, dimensions, sort, shape, version) => {
  const [ROWS, FILES] = [150, 4];
  const coords = randomPoints(ROWS * FILES, dimensions, shape).with(7 * dimensions, NaN);
  const columns = [...'abcd'].slice(0, dimensions);
  const rows = Array.from({ length: ROWS * FILES }, (_, row) => row);
  const paths = rows.slice(0, FILES).map((file) => join(folder, `${name} ${file}.csv`));
  const line = (row) => [...coords.subarray(row * dimensions, (row + 1) * dimensions), row % 3, row % 5];
  for (const [file, path] of paths.entries()) {
    const lines = [[...columns, 'site', 'flag'], ...rows.slice(file * ROWS, (file + 1) * ROWS).map(line)];
    writeFileSync(path, lines.join('\n'));
  }
  const common = { ...sort, dimensions, boundary: true };

  /** The hulls in memory, where the rows that fail the test are missing, and then counted as excluded. */
  function expected(keyOf) {
    const masked = coords.map((value, at) => (Math.floor(at / dimensions) % 5 === 4 ? NaN : value));
    return hullGroups(masked, rows.map(keyOf), common).map((hull) => {
      const excluded = rows.filter((row) => row % 5 === 4 && String(keyOf(row)) === hull.group).length;
      return { ...hull, excluded, skipped: hull.skipped - excluded };
    });
  }
  const { group: _, ...whole } = expected(() => 0)[0];

  describe.each([
    ['as one hull', {}, whole],
    ['by a column', { groupBy: 'site' }, expected((row) => row % 3)],
    ['for each file', { perFile: true }, expected((row) => paths[Math.floor(row / ROWS)])],
  ])('%s', (_, grouping, hulls) => {
    const options = { ...common, ...grouping, columns, where: 'flag!=4' };

    it('give the hull of their rows', async () => {
      expect(await threaded.hullFiles(paths, options)).toEqual(hulls);
    });

    it(`give it when each step is stored, in version ${version}`, async () => {
      const job = new Job(watchedPool().executor, nodeHost, {});
      const stored = (merged) => {
        const saved = JSON.parse(JSON.stringify(encodeMerged(merged)));
        expect(saved.version).toBe(version);
        return decodeMerged(saved);
      };
      let merger = new Merger(job, dimensions, options);
      for (const { task } of (await planWork(nodeHost, await inputsOf(paths), options)).parts) {
        await merger.take(stored(await hullPart(nodeHost, { ...task, smallest: true, start: merger.start }, () => {})));
        const merged = stored(await merger.merged());
        merger = new Merger(job, dimensions, options);
        await merger.take(merged);
      }
      expect((await merger.result()).hulls).toEqual(hulls);
    });
  });

  it('leave little more than its corners of each file, and list one without rows', async () => {
    const options = { ...sort, dimensions, columns, perFile: true };
    const [{ task }] = (await planWork(nodeHost, await inputsOf(paths), options)).parts;
    const merger = new Merger(new Job(watchedPool().executor, nodeHost, {}), dimensions, options);
    const outcome = await hullPart(nodeHost, task, () => {});
    await merger.take(emptyGroup(dimensions, 'none'));
    await merger.take(outcome);
    const [none, first] = (await merger.result()).hulls;
    expect(none).toMatchObject({ group: 'none', dimensions, count: 0, indices: new Float64Array(0) });
    expect(outcome.candidates.rows.length).toBeLessThan(1.5 * first.indices.length);
  });
});

it('later parts on the globe start from the tables of earlier ones', async () => {
  const places = randomPoints(4000, 2, pacific);
  const middle = places.map((value, at) => (at % 2 ? 5 + value / 2 : Math.sign(value) * 89 + value / 2));
  const paths = [places, middle].map((coords, k) => {
    writeFileSync(join(folder, `${k}.f64`), coords);
    return join(folder, `${k}.f64`);
  });
  const options = { globe: true, dimensions: 2 };
  const [first, second] = (await planWork(nodeHost, await inputsOf(paths), options)).parts;
  const merger = new Merger(new Job(watchedPool().executor, nodeHost, {}), 2, options);
  await merger.take(await hullPart(nodeHost, first.task, () => {}));
  const { candidates } = await hullPart(nodeHost, { ...second.task, start: merger.start }, () => {});
  expect(candidates).toMatchObject({ count: 4000, rows: new Float64Array(0) });
});
