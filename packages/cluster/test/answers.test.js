import { appendFileSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { available, hasShared, sharedFiles } from '../../../test/support/needs.js';
import { decodeMerged } from '../../parallel/src/checkpoint/stored.ts';
import { cluster, expectFailure, openCluster, readsOf } from './support/cluster.js';
import { modelFiles, shapefileFiles } from './support/file-sets.js';
import { hasRedisServer, until } from './support/processes.js';
import { quotedText, tileText, writeTiles } from './support/tiles.js';

function writeAll(folder, files) {
  mkdirSync(folder, { recursive: true });
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
}

const hasRedis = available('redis-server', hasRedisServer());

describe.runIf(hasRedis)('a cluster', () => {
  let site;
  let first;
  beforeAll(async () => {
    site = await openCluster();
    first = await site.worker();
  });
  afterAll(() => site.close());
  afterEach(() => {
    for (const name of readdirSync(site.folder)) rmSync(join(site.folder, name), { recursive: true });
    first.tasks.length = 0;
  });

  /** Checks a job against the local run, which must succeed, and gives its hulls. */
  async function hullsOf(paths, options) {
    const { value, error } = await site.expectAsLocal(site.submit(paths, options));
    expect(error).toBeUndefined();
    await site.noKeyLeft();
    return value;
  }

  it('gives the hulls of a local run, and leaves no key', async () => {
    const { folder, worker } = site;
    writeTiles(join(folder, 'tiles'), 5);
    writeFileSync(join(folder, 'tiles/empty.csv'), 'x,y,z,kind\n');
    // Enough small ones that several share a task.
    for (let k = 20; k < 70; k++) writeFileSync(join(folder, `tiles/plain-${k}.csv`), tileText(k, 30));
    const second = await worker();
    for (const options of [{}, { dimensions: 2, boundary: true }]) await hullsOf('tiles', options);
    await second.close();
    const spans = [first, second].flatMap(readsOf).map((id) => id.split('-').slice(-2));
    expect(spans.some(([from, to]) => to - from > 1)).toBe(true);
  });

  it('reads again the parts that began inside a quoted value, and counts lines in the whole file', async () => {
    const { folder, submit, expectAsLocal, noKeyLeft } = site;
    const text = quotedText(4, (boundary) => boundary !== 3);
    writeFileSync(join(folder, 'notes.csv'), text);
    const { vertices } = await hullsOf(['notes.csv', 'notes.csv']);
    expect(Math.max(...vertices)).toBeLessThan(1e6);
    expect(first.tasks.filter((id) => id.includes('-again-'))).toHaveLength(4);
    appendFileSync(join(folder, 'notes.csv'), '1,oops,\n');
    const { error } = await expectAsLocal(submit('notes.csv'));
    expect(error.message).toContain(`notes.csv, line ${text.split('\n').length}:`);
    await noKeyLeft();
  });

  it('reports the first damaged tile in row order, and a file with fewer rows than it declares', async () => {
    const { folder, submit, expectAsLocal, noKeyLeft } = site;
    const tiles = writeTiles(join(folder, 'tiles'), 12);
    writeFileSync(tiles[4], gzipSync(tileText(4, 60_000)).subarray(0, -20));
    writeFileSync(tiles[5], gzipSync(`${tileText(5)}1,Infinity,1,a\n`));
    writeFileSync(join(folder, 'short.pts'), `900000\n${`1.5 2.5 3.5${' '.repeat(100)}\n`.repeat(130_000)}`);
    expect((await expectAsLocal(submit('tiles'))).error.message).toContain('tile-04');
    expect((await expectAsLocal(submit('short.pts'))).error.message).toContain('900');
    await noKeyLeft();
  });

  it.runIf(hasShared())('reads a gzipped file that must be unpacked before it can be split', async () => {
    const { folder } = site;
    const [name] = readdirSync(join(sharedFiles, 'laz')).filter((file) => file.endsWith('.laz'));
    writeFileSync(join(folder, 'tile.laz.gz'), gzipSync(readFileSync(join(sharedFiles, 'laz', name))));
    expect((await hullsOf('tile.laz.gz', { where: 'classification!=2' })).excluded).toBeGreaterThan(0);
  });

  it('takes the options that choose rows and shape the result, and warns only of an unknown one', async () => {
    const { folder, submit } = site;
    writeTiles(join(folder, 'tiles'), 4);
    expect((await hullsOf('tiles', { where: ['kind!=kind 1', 'z<5'] })).excluded).toBeGreaterThan(0);
    expect((await hullsOf('tiles', { groupBy: 'kind', where: 'z<5' }))[0].excluded).toBeGreaterThan(0);
    expect((await hullsOf('tiles', { maxVertices: 6, trustBounds: true })).indices).toHaveLength(6);
    const placed = await hullsOf('tiles', { dimensions: 2, crs: 'EPSG:3857', wgs84: true });
    expect(Math.max(...placed.vertices)).toBeCloseTo(0.18, 2);
    const { warnings } = await submit('tiles', { fanin: 2, patience: 9000, threads: 1, maxVertices: 6 }).ended;
    expect([warnings, first.warnings]).toEqual([[expect.stringMatching(/fanin.*fanIn/)], []]);
  });

  it('gives a hull for each file, also for one without rows', async () => {
    const { folder } = site;
    writeTiles(join(folder, 'tiles'), 4);
    writeFileSync(join(folder, 'tiles/tile-01-empty.csv'), '');
    const hulls = await hullsOf('tiles', { perFile: true, dimensions: 2 });
    expect(hulls.map(({ count }) => count)).toEqual([1500, 0, 1500, 1500, 1500]);
    writeAll(folder, { 'sites.zip': zipSync(shapefileFiles()) });
    const twice = await hullsOf(['sites.zip', 'sites.zip'], { perFile: true });
    expect(twice[1].group).toMatch(/sites.zip.sites.shp \(2\)$/);
  });

  it('hulls on the globe and in five dimensions', async () => {
    const { folder } = site;
    for (let k = 0; k < 4; k++) {
      const rows = Array.from({ length: 30 }, (_, i) =>
        [3, 5, 7, 11, 13].map((step) => (i * i * step + k * i) % (step + 18)),
      );
      const places = rows.map(([a, b]) => [k % 2 ? 179 - a : a - 179, b]);
      writeAll(join(folder, 'traits'), { [`${k}.csv`]: `a,b,c,d,e\n${rows.join('\n')}` });
      writeAll(join(folder, 'places'), { [`${k}.csv`]: `lon,lat\n${places.join('\n')}` });
    }
    expect(await hullsOf('places', { globe: true })).toMatchObject({ globe: true, kind: 'polygon' });
    expect(await hullsOf('traits', { columns: [...'abcde'] })).toMatchObject({ dimensions: 5, rank: 5 });
  });

  it('reads archives, and files that come with others', async () => {
    const { folder } = site;
    const tiles = { 'a.csv': Buffer.from(tileText(1)), 'in/b.csv': [Buffer.from(tileText(2)), { level: 0 }] };
    writeAll(folder, { ...shapefileFiles(), ...modelFiles() });
    writeAll(folder, {
      'tiles.zip': zipSync(tiles),
      'sites.zip': zipSync(shapefileFiles()),
      'model.zip': zipSync(modelFiles()),
    });
    expect((await hullsOf(['tiles.zip', ...writeTiles(folder, 1)])).count).toBe(4500);
    for (const path of ['sites.shp', 'sites.zip']) {
      expect((await hullsOf(path, { groupBy: 'kind' })).map(({ group }) => group)).toEqual(['a', 'b']);
    }
    for (const path of ['model.gltf', 'model.zip']) expect((await hullsOf(path)).volume).toBeCloseTo(4);
  });
});

describe.runIf(hasRedis)('a job', () => {
  it('is merged by the workers, so that the submitter gets only the corners of a whole tree', async () => {
    const { folder, redis, submit, worker } = await cluster();
    // A long text has several parts, which guess where they start.
    writeFileSync(
      join(folder, 'notes.csv'),
      quotedText(2, () => false),
    );
    const tiles = [...writeTiles(folder, 5), 'notes.csv'];
    await redis.set('hullwright:worker-alive', 2);
    const stop = new AbortController();
    const interrupted = submit(tiles, { dimensions: 2, signal: stop.signal });
    await until(async () => (await redis.keys('*-flow-0')).length === 1);
    stop.abort();
    await interrupted.ended;
    const [tree] = await redis.keys('*-flow-0');
    await worker();
    await until(() => redis.hget(tree, 'returnvalue'));
    const { stretches } = JSON.parse(await redis.hget(tree, 'returnvalue'));
    expect(stretches).toHaveLength(1);
    expect(stretches[0].steps.length).toBeGreaterThan(tiles.length);
    const { value } = await submit(tiles, { dimensions: 2 }).ended;
    expect(decodeMerged(stretches[0].merged).candidates.rows.toSorted()).toEqual(value.indices.toSorted());
  });

  it("holds a file's siblings to their stamps, and to the worker's roots", async () => {
    const { folder, redis, submit, worker } = await cluster();
    writeAll(join(folder, 'root'), { ...shapefileFiles(), ...modelFiles() });
    // The model lies in the root, and a link to it stands beside a buffer that does not.
    writeAll(folder, { 'model.bin': modelFiles()['model.bin'] });
    symlinkSync(join(folder, 'root/model.gltf'), join(folder, 'model.gltf'));
    await redis.set('hullwright:worker-alive', 2);
    const [sites, model, outside] = ['root/sites.shp', 'root/model.gltf', 'model.gltf'].map((path) => submit(path));
    await until(async () => (await redis.keys('*-flow-0')).length === 3);
    for (const name of ['sites.dbf', 'model.bin']) appendFileSync(join(folder, 'root', name), ' ');
    await worker({ roots: [join(folder, 'root')] });
    await expectFailure(sites, 'INPUT_CHANGED', /sites.dbf.*since the job was planned/);
    await expectFailure(model, 'INPUT_CHANGED', /model.bin.*since the job was planned/);
    await expectFailure(outside, 'UNREADABLE_FILE', /model.bin.*not below a root/);
  });

  it('refuses a percentage, a URL and a malformed address as wrong calls', async () => {
    const { folder, url, submit } = await cluster();
    const tiles = writeTiles(folder, 1);
    await expectFailure(submit(tiles, { percent: 95 }), 'INVALID_OPTION', /`percent`.*locally/);
    await expectFailure(submit(tiles, { redis: url.replace('//:', '//:1/') }), 'INVALID_OPTION', /malformed/);
    const remote = url.replace('redis:', 'http:');
    for (const path of [remote, new URL(remote)])
      await expectFailure(submit(path), 'INVALID_OPTION', /a cluster needs files on a disk/);
  });
});
