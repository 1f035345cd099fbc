import { appendFileSync, cpSync, mkdirSync, rmSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { available } from '../../../test/support/needs.js';
import { cluster, PASSWORD, readsOf, thaw } from './support/cluster.js';
import { hasRedisServer, start, until } from './support/processes.js';
import { writeTiles } from './support/tiles.js';

const TILES = 14;

/** A job under way, whose only worker has stopped in the middle of its sixth task. */
async function midway({ persistent, flags = [] } = {}) {
  const site = await cluster({ persistent });
  const tiles = writeTiles(join(site.folder, 'tiles'), TILES);
  const frozen = await site.faultyWorker('SIGSTOP', 6);
  const submitter = site.submit('tiles', ...flags);
  await frozen.says(/struck/);
  // Both of its flows are queued, so the submitter only waits.
  await until(async () => (await site.redis.keys('*-flow-9')).length > 0);
  return { ...site, tiles, frozen, submitter };
}

async function expectFailure(run, pattern, code = 1) {
  await run.ended;
  expect(run.err).toMatch(pattern);
  expect([run.code, run.out]).toEqual([code, '']);
}

describe.runIf(available('redis-server', hasRedisServer()))('a job', () => {
  it('survives its worker being killed twice in the same task', async () => {
    const { folder, submit, worker, faultyWorker, expectAsLocal, noKeyLeft } = await cluster();
    const [tile] = writeTiles(folder, 1);
    const submitter = submit(tile);
    for (const _ of [1, 2]) expect((await (await faultyWorker('SIGKILL', 1)).ended).killedBy).toBe('SIGKILL');
    await worker();
    await expectAsLocal(submitter, tile);
    await noKeyLeft();
  });

  it('survives workers being killed amid reads and merges', async () => {
    const { folder, submit, worker, faultyWorker, expectAsLocal, noKeyLeft } = await cluster();
    writeTiles(join(folder, 'tiles'), TILES);
    const submitter = submit('tiles', '--boundary');
    for (const nth of [2, 5]) await (await faultyWorker('SIGKILL', nth)).ended;
    await worker();
    await expectAsLocal(submitter, 'tiles', '--boundary');
    await noKeyLeft();
  });

  it('fails, naming the file, if a task kills every worker that takes it', async () => {
    const { folder, redis, submit, worker, faultyWorker, noKeyLeft } = await cluster();
    const [tile] = writeTiles(folder, 1);
    const submitter = submit(tile);
    for (let deaths = 0; deaths < 5; deaths++) {
      await (await faultyWorker('SIGKILL', 1)).ended;
      // As if the lock had lapsed.
      for (const lock of await redis.keys('*:lock')) await redis.del(lock);
    }
    await worker();
    await expectFailure(submitter, /tile-00.*no worker finished this task/);
    await noKeyLeft();
  });

  it('counts a task once though it ran twice', async () => {
    const { frozen, submitter, worker, expectAsLocal, noKeyLeft } = await midway();
    const held = [...frozen.err.matchAll(/task (\S+) took/g)].at(-1)[1];
    submitter.signal('SIGSTOP');
    const other = await worker();
    await other.says(new RegExp(`task ${held} took`));
    await thaw(frozen);
    submitter.signal('SIGCONT');
    await expectAsLocal(submitter, 'tiles');
    await noKeyLeft();
  });

  it.each([true, false])('survives a restart of Redis (with persistence: %s)', async (persistent) => {
    const { server, frozen, submitter, expectAsLocal, noKeyLeft } = await midway({ persistent });
    await server.stop();
    await thaw(frozen);
    await submitter.says(/connection to Redis .* was lost/);
    await server.start();
    await expectAsLocal(submitter, 'tiles');
    expect(readsOf(frozen).filter((id) => id.endsWith('-read-0-1'))).toHaveLength(persistent ? 1 : 2);
    await noKeyLeft();
  });

  it.each(['SIGKILL', 'SIGSTOP'])('fails if Redis stays away (%s)', async (signal) => {
    const { server, submitter } = await midway({ flags: ['--patience', '3'] });
    server.process.signal(signal);
    await expectFailure(submitter, /Redis at 127.0.0.1:\d+ has been unreachable for 3 s/);
  });

  it('fails at once on a wrong or unreachable Redis, and never prints a password', async () => {
    const { folder, server, url, command, submit } = await cluster();
    const [tile] = writeTiles(folder, 1);
    await expectFailure(submit(tile, '--redis', url.replace(PASSWORD, `${PASSWORD}x`)), /WRONGPASS/);
    await expectFailure(submit(tile, '--redis', `${url}/99`), /DB index/);
    await expectFailure(submit(tile, '--redis', url.replace(PASSWORD, `1/${PASSWORD}`)), /malformed/, 2);
    await expectFailure(submit(tile, url), /out of place/, 2);
    await server.stop();
    await expectFailure(submit(tile), /Redis at 127.0.0.1:\d+ cannot be used.*ECONNREFUSED/);
    await expectFailure(command('worker', '--root', folder), /cannot be used.*ECONNREFUSED/);
  });

  it('says so if no worker is connected, and goes on once one is', async () => {
    const { folder, submit, worker, expectAsLocal, jobKeys } = await cluster();
    const [tile] = writeTiles(folder, 1);
    const patient = submit(tile);
    await expectFailure(submit(tile, '--patience', '2'), /no worker is connected.*hullwright worker/);
    await patient.says(/warning: no worker is connected/);
    expect(await jobKeys()).toEqual([]);
    await worker();
    await expectAsLocal(patient, tile);
  });

  it.each([
    ['is missing', (path) => rmSync(path), /tile-13.*on worker .*no such file/],
    ['has grown', (path) => appendFileSync(path, '\0'), /tile-13.*changed since the job was planned.*bytes/],
    ['was rewritten', (path) => utimesSync(path, 1, 1), /tile-13.*changed since the job was planned.*time/],
  ])('fails if a planned file %s', async (_, change, message) => {
    const { tiles, frozen, submitter, noKeyLeft } = await midway();
    change(tiles[13]);
    await thaw(frozen);
    await expectFailure(submitter, message);
    await noKeyLeft();
  });

  it('gives the exact answer or names the worker, if only one worker lacks the files', async () => {
    const { folder, submit, worker, expectAsLocal, noKeyLeft } = await cluster();
    writeTiles(join(folder, 'tiles'), TILES);
    mkdirSync(join(folder, 'elsewhere'));
    const lacking = await worker(join(folder, 'elsewhere'));
    await worker();
    const submitter = await submit('tiles').ended;
    expect(lacking.err).toMatch(/not below a root/);
    if (submitter.code === 0) await expectAsLocal(submitter, 'tiles');
    else await expectFailure(submitter, /tile-\d+.*on worker .*not below a root/);
    await noKeyLeft();
  });

  it('is refused a file that a link leads to outside the root', async () => {
    const { folder, submit, worker, noKeyLeft } = await cluster();
    const [outside] = writeTiles(join(folder, 'root-2'), 1);
    mkdirSync(join(folder, 'root'));
    symlinkSync(outside, join(folder, 'root/link.csv.gz'));
    await worker(join(folder, 'root'));
    await expectFailure(submit('root/link.csv.gz'), /link.csv.gz: on worker .*not below a root/);
    await noKeyLeft();
  });

  it('is picked up by a submitter that is started again, which redoes no finished part', async () => {
    const { redis, frozen, submitter, submit, expectAsLocal, noKeyLeft } = await midway();
    await submitter.kill();
    for (const key of await redis.keys('*-read-*')) {
      if (!key.endsWith(':lock')) expect(await redis.hget(key, 'data')).not.toContain(PASSWORD);
    }
    const again = submit('tiles');
    await thaw(frozen);
    await expectAsLocal(again, 'tiles');
    // The two tasks that the worker held may have lost their locks while it stood still.
    expect(readsOf(frozen).length).toBeLessThanOrEqual(TILES + 2);
    expect(readsOf(frozen).filter((id) => id.endsWith('-read-0-1'))).toHaveLength(1);
    await noKeyLeft();
  });

  it('starts over if its files changed while no submitter ran', async () => {
    const { tiles, frozen, submitter, submit, expectAsLocal, noKeyLeft } = await midway();
    await submitter.kill();
    cpSync(tiles[1], tiles[0]);
    await thaw(frozen);
    const again = submit('tiles');
    await expectAsLocal(again, 'tiles');
    expect(again.err).toMatch(/starts over/);
    await noKeyLeft();
  });

  it('stays in Redis on Ctrl-C, until it is cancelled', async () => {
    const { frozen, submitter, submit, jobKeys, noKeyLeft } = await midway();
    expect((await submitter.kill('SIGINT')).code).toBe(130);
    expect(await jobKeys()).not.toEqual([]);
    expect((await submit('tiles', '--cancel').ended).err).toMatch(/removed/);
    await thaw(frozen);
    await noKeyLeft();
  });

  it('says what to install where bullmq and ioredis are absent', async () => {
    const { folder, url } = await cluster();
    cpSync(fileURLToPath(new URL('../../../dist', import.meta.url)), join(folder, 'dist'), { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    mkdirSync(join(folder, 'node_modules'));
    const predicates = fileURLToPath(new URL('../../../node_modules/robust-predicates', import.meta.url));
    symlinkSync(predicates, join(folder, 'node_modules/robust-predicates'));
    for (const args of [
      ['worker', '--root', folder],
      ['submit', ...writeTiles(folder, 1)],
    ]) {
      const run = start(process.execPath, [join(folder, 'dist/cli.js'), ...args, '--redis', url]);
      await expectFailure(run, /npm install bullmq@6 ioredis@6/);
    }
  });
});
