// The pool in Chromium: its speed on shared points, and the longest that it keeps the page's thread from other work.

import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { cloud } from '../../shared/clouds.mjs';
import { ISOLATED, launch, libraryRoutes, serve } from '../test/browser/chromium.js';

const RUNS = 15;

/** `ms` and `indices` are those of 10^7 shared disk points on a warm pool of 2. `blocks` has each kind of call's longest. */
export async function browserFigures() {
  const bytesOf = (shape, n) => Buffer.from(cloud(shape, n).buffer);
  const xy = cloud('disk', 5e5);
  const table = `x,y,g\n${Array.from({ length: 5e5 }, (_, i) => `${xy[2 * i]},${xy[2 * i + 1]},${i % 2e4}\n`).join('')}`;
  const data = { '/disk': bytesOf('disk', 1e7), '/circle': bytesOf('circle', 1e6), '/ball': bytesOf('ball', 2e6) };
  const site = await serve({ ...libraryRoutes(), ...data, '/table.csv.gz': gzipSync(table, { level: 1 }) }, ISOLATED);
  const browser = await launch();
  try {
    const page = await browser.newPage();
    await page.goto(site.url);
    const figures = await page.evaluate(inPage, RUNS);
    return { ...figures, longestBlockMs: Math.max(...Object.values(figures.blocks)) };
  } finally {
    await browser.close();
    site.close();
  }
}

async function inPage(runs) {
  const pool = (await import('/hullwright/index.js')).createPool({ threads: 2 });
  const load = async (name) => new Float64Array(await (await fetch(name)).arrayBuffer());
  const [disk, circle, ball] = await Promise.all(['disk', 'circle', 'ball'].map(load));
  const shared = new Float64Array(new SharedArrayBuffer(disk.byteLength));
  shared.set(disk);

  let hull;
  const times = [];
  for (let run = 0; run < 2 * runs; run++) {
    const start = performance.now();
    hull = await pool.hull2d(shared);
    if (run >= runs) times.push(performance.now() - start);
  }

  // The longest gap between the ticks of a fast timer, which also counts any wait for a core.
  async function longestBlock(call) {
    await new Promise((resolve) => setTimeout(resolve, 200));
    let [last, longest] = [performance.now(), 0];
    const tick = () => {
      longest = Math.max(longest, performance.now() - last);
      last = performance.now();
    };
    const timer = setInterval(tick, 1);
    await call();
    tick();
    clearInterval(timer);
    return longest;
  }
  const tuples = Array.from({ length: 1e6 }, (_, i) => [disk[2 * i], disk[2 * i + 1]]);
  const calls = {
    shared: () => pool.hull2d(shared),
    unshared: () => pool.hull2d(disk),
    'plain arrays': () => pool.hull2d(tuples),
    'all corners': () => pool.hull2d(circle),
    'chan, no sieve': () => pool.hull2d(shared.subarray(0, 4e6), { algorithm: 'chan', sieve: false }),
    '3D': () => pool.hull3d(ball),
    locateAll: () => pool.locateAll(hull, disk),
    groups: () => pool.hullFiles('table.csv.gz?whole', { groupBy: 'g' }),
    readPoints: () => pool.readPoints('table.csv.gz'),
  };
  const blocks = {};
  for (const [name, call] of Object.entries(calls)) blocks[name] = await longestBlock(call);
  await pool.close();
  return { ms: times.sort((a, b) => a - b)[runs >> 1], indices: [...hull.indices], blocks };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { indices, ...figures } = await browserFigures();
  console.log({ ...figures, vertices: indices.length });
}
