// The packed tarball, installed in a fresh Vite app that has no configuration.

import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { available, hasShared, sharedFiles } from '../support/needs.js';
import { chromiumPath, launch, loadVite, root, serve, viteBuild } from './chromium.js';

const FILES = { arrow: 'arrow/airports_zstd.feather', parquet: 'parquet/airports_zstd.parquet', laz: 'laz/simple.laz' };
const MAIN = `import { createPool } from 'hullwright/browser';
const pool = createPool({ threads: 2 });
window.cornersOf = async (name, bytes) =>
  [...(await pool.hullFiles(new File([new Uint8Array(bytes)], name), { dimensions: 2 })).indices];`;

let app;
beforeAll(() => {
  app = mkdtempSync(join(tmpdir(), 'hullwright-app-'));
  const npm = (...args) =>
    execFileSync('npm', [...args, '--ignore-scripts', '--silent'], { cwd: app, encoding: 'utf8' });
  writeFileSync(join(app, 'package.json'), '{ "private": true, "type": "module" }');
  writeFileSync(join(app, 'index.html'), '<!doctype html><script type="module" src="/main.js"></script>');
  writeFileSync(join(app, 'main.js'), MAIN);
  writeFileSync(join(app, 'core.js'), "import * as core from 'hullwright/core'; window.core = core;");
  // Some versions of npm run `prepare` whatever they are told, which would rebuild dist under the other tests.
  const { scripts: _, ...manifest } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  cpSync(join(root, 'dist'), join(app, 'source/dist'), { recursive: true });
  writeFileSync(join(app, 'source/package.json'), JSON.stringify(manifest));
  const tarball = npm('pack', './source').trim().split('\n').at(-1);
  npm('install', `./${tarball}`, '--prefer-offline', '--no-audit', '--no-fund');
});
afterAll(() => rmSync(app, { recursive: true }));

async function bundleCore() {
  const { build } = await loadVite();
  const outside = new Set();
  const spy = { name: 'spy', enforce: 'pre', resolveId: (id) => void (/^[./\0]/.test(id) || outside.add(id)) };
  const settings = { write: false, modulePreload: false, rolldownOptions: { input: join(app, 'core.js') } };
  const { output } = await build({ root: app, logLevel: 'error', plugins: [spy], build: settings });
  return { imports: [...outside].sort(), code: output.map(({ code }) => code).join('') };
}

test('hullwright/core imports nothing of Node', async () => {
  expect((await bundleCore()).imports).toEqual(['hullwright/core']);
});

test('all of hullwright/core is at most 50 KB gzipped', async () => {
  expect(gzipSync((await bundleCore()).code).length).toBeLessThanOrEqual(50_000);
});

describe.skipIf(!available('Chromium', chromiumPath) || !hasShared())('hullwright/browser', () => {
  let browser;
  beforeAll(async () => {
    browser = await launch();
  });
  afterAll(() => browser.close());

  /** Hulls a file of each format, and sees that its library was fetched only then. */
  async function exercise(url, requests) {
    const expected = JSON.parse(readFileSync(`${sharedFiles}expected.json`, 'utf8'));
    const page = await browser.newPage();
    await page.goto(url);
    await page.waitForFunction('window.cornersOf');
    const cornersOf = (name, bytes) => page.evaluate((args) => window.cornersOf(...args), [name, [...bytes]]);
    expect(await cornersOf('a.csv', Buffer.from('x,y\n0,0\n1,1\n0,3\n3,0\n'))).toEqual([0, 3, 2]);
    for (const [format, file] of Object.entries(FILES)) {
      const fetched = () => requests.some((path) => path.includes(`/${format}`));
      const { indices } = expected.find((entry) => entry.file === file && entry.dimensions === 2);
      expect([fetched(), await cornersOf(file, readFileSync(sharedFiles + file)), fetched()]).toEqual([
        false,
        indices,
        true,
      ]);
    }
    await page.close();
  }

  test('works under the development server', async () => {
    const { createServer } = await loadVite();
    const server = await createServer({ root: app, logLevel: 'error', server: { host: '127.0.0.1', port: 0 } });
    const requests = [];
    server.httpServer.on('request', ({ url }) => requests.push(url));
    try {
      await exercise((await server.listen()).resolvedUrls.local[0], requests);
    } finally {
      await server.close();
    }
  });

  test('works in a production build, with no stand-in for a module of Node', async () => {
    const site = await serve({ '/': await viteBuild(app, join(app, 'dist')) });
    await exercise(site.url, site.requests).finally(site.close);
    const assets = join(app, 'dist/assets');
    const code = readdirSync(assets).map((name) => name + readFileSync(join(assets, name), 'utf8'));
    expect(code.join().match(/browser-external|["'`]node:\w+/g)).toBeNull();
  });
});
