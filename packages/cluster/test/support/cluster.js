import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Redis } from 'ioredis';
import { expect, onTestFinished } from 'vitest';
import { hullwright, killAll, start, startRedis, until } from './processes.js';

export const PASSWORD = 'hush-7f3a';
const FAULTY = fileURLToPath(new URL('./faulty-worker.js', import.meta.url));
/** What a worker keeps in Redis while it runs, whatever its jobs. */
const IDLE_KEYS = /^hullwright:(worker-alive|tasks:meta|tasks:stalled-check)$/;

/** A Redis of this test's own, with a password, and a folder. All of it goes when the test ends. */
export async function cluster({ persistent = false } = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'hullwright-cluster-')));
  const storage = persistent ? ['--appendonly', 'yes', '--appendfsync', 'always'] : [];
  const server = await startRedis(folder, ['--requirepass', PASSWORD, ...storage]);
  const url = `redis://:${PASSWORD}@127.0.0.1:${server.port}`;
  const redis = new Redis(url, { maxRetriesPerRequest: null }).on('error', () => {});
  const runs = [];
  const kept = (run) => runs[runs.push(run) - 1];
  onTestFinished(async () => {
    redis.disconnect();
    await killAll();
    rmSync(folder, { recursive: true });
    for (const { out, err } of runs) expect(out + err).not.toContain(PASSWORD);
  });
  const options = { cwd: folder, env: { HULLWRIGHT_REDIS_URL: url } };
  const command = (...args) => kept(hullwright(args, options));
  const ready = (run) => run.says(/ready/).then(() => run);
  const times = ['--lock-time', '20', '--stall-time', '0.2'];
  const jobKeys = async () => (await redis.keys('*')).filter((key) => !IDLE_KEYS.test(key));

  return {
    ...{ folder, server, url, redis, command, jobKeys },
    submit: (...args) => command('submit', '--fan-in', '3', ...args),
    worker: (root = folder) => ready(command('worker', '--root', root, '--threads', '1', '--verbose', ...times)),
    faultyWorker: (signal, nth) => ready(kept(start(process.execPath, [FAULTY, folder, signal, nth], options))),
    noKeyLeft: () => expect.poll(jobKeys, { timeout: 60_000 }).toEqual([]),
    /** That a submitter ends as the local command does on `args`: the same code, bytes and error. */
    async expectAsLocal(submitter, ...args) {
      const [local, remote] = await Promise.all([command(...args).ended, submitter.ended]);
      expect(remote.code, remote.err).toBe(local.code);
      expect(remote.out).toBe(local.out);
      expect(remote.err).toContain(local.err);
      return local;
    },
  };
}

/** Lets a faulty worker that has stopped itself go on. */
export function thaw(worker) {
  return until(() => worker.signal('SIGCONT') && worker.err.includes('recovered'));
}

export function readsOf(worker) {
  return [...worker.err.matchAll(/task (\S+-read-\S+) took/g)].map(([, id]) => id);
}
