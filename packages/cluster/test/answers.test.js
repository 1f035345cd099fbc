import { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { FlowProducer, Worker } from 'bullmq';
import { describe, expect, it } from 'vitest';
import { available, hasShared, sharedFiles } from '../../../test/support/needs.js';
import { cluster, readsOf } from './support/cluster.js';
import { hasRedisServer, start, until } from './support/processes.js';
import { quotedText, tileText, writeTiles } from './support/tiles.js';

const fixture = (name) => JSON.parse(readFileSync(new URL(`./fixtures/${name}`, import.meta.url), 'utf8'));

describe.runIf(available('redis-server', hasRedisServer()))('a cluster', () => {
  it('writes the bytes that the local command writes, and leaves no key', async () => {
    const { folder, redis, submit, worker, expectAsLocal, noKeyLeft } = await cluster();
    writeTiles(join(folder, 'tiles'), 14);
    writeFileSync(join(folder, 'tiles/empty.csv'), 'x,y,z,kind\n');
    // Enough small ones that several share a task.
    for (let k = 20; k < 100; k++) writeFileSync(join(folder, `tiles/plain-${k}.csv`), tileText(k, 100));
    const workers = await Promise.all([worker(), worker()]);
    for (const flags of [
      [],
      ['--dim', '2', '--boundary'],
      ['--group-by', 'kind', '--boundary'],
      ['--dim', '2', '--format', 'svg'],
      ['--dim', '2', '--group-by', 'kind', '--format', 'svg', '--algorithm', 'chan', '--no-sieve'],
    ]) {
      const local = await expectAsLocal(submit('tiles', ...flags), 'tiles', ...flags);
      expect(local.code, local.err).toBe(0);
      await noKeyLeft();
    }
    const spans = workers.flatMap(readsOf).map((id) => id.split('-').slice(-2));
    expect(spans.some(([from, to]) => to - from > 1)).toBe(true);
    for (const one of workers) expect((await one.kill('SIGTERM')).code).toBe(0);
    await until(async () => (await redis.dbsize()) === 0);
  });

  it('reads again the parts that began inside a quoted value, and counts lines in the whole file', async () => {
    const { folder, submit, worker, expectAsLocal, noKeyLeft } = await cluster();
    const text = quotedText(7, (seam) => [2, 3, 5].includes(seam));
    writeFileSync(join(folder, 'notes.csv'), text);
    writeFileSync(join(folder, 'bad.csv'), `${text}1,oops,\n`);
    const one = await worker();
    const local = await expectAsLocal(submit('notes.csv', 'notes.csv'), 'notes.csv', 'notes.csv');
    expect(Math.max(...JSON.parse(local.out).vertices.flat())).toBeLessThan(1e6);
    expect(one.err.match(/-again-/g)).toHaveLength(6);
    const failed = await expectAsLocal(submit('bad.csv'), 'bad.csv');
    expect(failed.err).toContain(`bad.csv, line ${text.split('\n').length}:`);
    await noKeyLeft();
  });

  it('reports the first damaged tile in row order, and a file with fewer rows than it declares', async () => {
    const { folder, submit, worker, expectAsLocal, noKeyLeft } = await cluster();
    const tiles = writeTiles(join(folder, 'tiles'), 24);
    writeFileSync(tiles[4], gzipSync(tileText(4, 60_000)).subarray(0, -20));
    writeFileSync(tiles[5], gzipSync(`${tileText(5)}1,Infinity,1,a\n`));
    writeFileSync(join(folder, 'short.pts'), `900000\n${`1.5 2.5 3.5${' '.repeat(100)}\n`.repeat(130_000)}`);
    await worker();
    expect((await expectAsLocal(submit('tiles'), 'tiles')).err).toContain('tile-04');
    expect((await expectAsLocal(submit('short.pts'), 'short.pts')).code).toBe(1);
    await noKeyLeft();
  });

  it.runIf(hasShared())('reads a gzipped file that must be unpacked before it can be split', async () => {
    const { folder, submit, worker, expectAsLocal } = await cluster();
    const [name] = readdirSync(join(sharedFiles, 'laz')).filter((file) => file.endsWith('.laz'));
    writeFileSync(join(folder, 'tile.laz.gz'), gzipSync(readFileSync(join(sharedFiles, 'laz', name))));
    await worker();
    expect((await expectAsLocal(submit('tile.laz.gz'), 'tile.laz.gz')).code).toBe(0);
  });

  it('runs the batch example, locally and on workers', async () => {
    const { folder, url, worker, command } = await cluster();
    writeTiles(join(folder, 'tiles'), 5);
    const one = await worker();
    const example = fileURLToPath(new URL('../../../examples/batch-job.mjs', import.meta.url));
    const local = JSON.parse((await command('tiles', '--dim', '2').ended).out);
    for (const redis of ['', url]) {
      const options = { cwd: folder, env: { HULLWRIGHT_REDIS_URL: redis } };
      const { code, err } = await start(process.execPath, [example, 'tiles', 'hull.json'], options).ended;
      expect(code, err).toBe(0);
      if (redis) expect(err).toMatch(/100%\n$/);
      expect(JSON.parse(readFileSync(join(folder, 'hull.json'), 'utf8'))).toEqual(local);
      expect(one.err.includes('-read-')).toBe(redis !== '');
    }
  });

  describe('and the stored forms of version 1', () => {
    const TEXT = 'x,y,kind\n-0,0,a\n4,0,a\n1,1,a\n0,3,a\n,1,b\n5e-324,2,\n';

    it('runs a stored task, and refuses a later version', async () => {
      const { folder, redis, worker } = await cluster();
      const task = fixture('task-1.json');
      const { file } = task.parts[0];
      file.path = join(folder, file.name);
      writeFileSync(file.path, TEXT);
      utimesSync(file.path, file.modified / 1000, file.modified / 1000);
      await worker();
      const producer = new FlowProducer({ connection: redis, prefix: 'hullwright' });
      async function outcomeOf(data) {
        const key = `hullwright:tasks:${(await producer.add({ name: 'read', queueName: 'tasks', data })).job.id}`;
        await until(() => redis.hget(key, 'finishedOn'));
        return redis.hgetall(key);
      }
      expect(JSON.parse((await outcomeOf(task)).returnvalue)).toEqual(fixture('result-1.json'));
      expect((await outcomeOf({ ...task, version: 2 })).failedReason).toMatch(/version 2.*Upgrade/);
    });

    it('takes a stored result, and refuses a later version', async () => {
      const { folder, redis, submit, expectAsLocal } = await cluster();
      writeFileSync(join(folder, 'points.csv'), TEXT);
      const result = fixture('result-1.json');
      const standIn = new Worker('tasks', async () => result, { connection: redis, prefix: 'hullwright' });
      await redis.set('hullwright:worker-alive', 1);
      try {
        const args = ['points.csv', '--group-by', 'kind'];
        expect((await expectAsLocal(submit(...args), ...args)).code).toBe(0);
        result.version = 2;
        expect((await submit(...args).ended).err).toMatch(/version 2.*Upgrade/);
      } finally {
        await standIn.close();
      }
    });
  });
});
