// The packed package as users get it. It is packed and installed once, for all the suites of this folder.

import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { publint } from 'publint';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { dracoPackage, dracoTetrahedron } from '../../packages/io/test/support/write-draco.js';
import { unexportedTypes } from '../../scripts/public-types.ts';
import { built } from '../support/built.js';
import { expectWorking, install, root, run } from './app.js';
import { browserApps } from './browser-apps.js';
import { nodeApps } from './node-apps.js';
import { weight } from './weight.js';

const folder = mkdtempSync(join(tmpdir(), 'hullwright-packed-'));
const app = join(folder, 'app');
const installed = join(app, 'node_modules/hullwright');
// Some versions of npm run `prepare` whatever they are told, which would rebuild dist under the other tests.
const { scripts: _, ...manifest } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

beforeAll(async () => {
  const source = join(folder, 'source');
  for (const name of [...manifest.files, 'LICENSE', 'README.md'])
    cpSync(join(root, name), join(source, name), { recursive: true });
  writeFileSync(join(source, 'package.json'), JSON.stringify(manifest));
  await install(app, join(source, (await run(source, 'npm', 'pack', '--silent')).trim()));
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test('the command, the library and its workers work', () => expectWorking(app));

test('the command reads Draco once its decoder is installed, and until then says how to install it', async () => {
  writeFileSync(join(app, 'draco.glb'), await dracoTetrahedron());
  const hullwright = (...args) => run(app, 'node_modules/.bin/hullwright', ...args);
  await expect(hullwright('draco.glb')).rejects.toThrow(/npm install draco3dgltf/);
  const decoder = join(app, 'node_modules/draco3dgltf');
  symlinkSync(dracoPackage, decoder);
  onTestFinished(() => rmSync(decoder));
  expect(JSON.parse(await hullwright('draco.glb')).volume).toBeCloseTo(4, 2);
});

test('publint finds nothing', async () => {
  expect((await publint({ pkgDir: installed, pack: false, strict: true })).messages).toEqual([]);
});

test('the links of the README and of every page of the docs lead to packed files', () => {
  const pages = ['README.md', ...readdirSync(join(installed, 'docs')).map((name) => `docs/${name}`)];
  const targets = pages
    .filter((page) => page.endsWith('.md'))
    .flatMap((page) => {
      const links = readFileSync(join(installed, page), 'utf8').match(/(?<=\]\()(?!https?:|#)[^)#]+/g) ?? [];
      return links.map((link) => join(dirname(page), link));
    });
  expect(targets).toEqual(expect.arrayContaining(['LICENSE', join('docs/images/leads.svg')]));
  expect(targets.filter((target) => !existsSync(join(installed, target)))).toEqual([]);
});

test('the licences of bundled libraries are packed, those that come through others too', () => {
  const notices = readFileSync(join(installed, 'dist/THIRD-PARTY.txt'), 'utf8');
  const names = notices.match(/^\S+(?= \d[\d.]+,.* under )/gm);
  expect(names).toEqual(
    expect.arrayContaining(['comlink', 'geographiclib-geodesic', 'proj4', 'wkt-parser', 'zstddec']),
  );
});

const ANYWHERE =
  `hull2d hull3d hullToJSON hullGroups hullNd hullOnGlobe allocatePoints toGeoJSON toMesh intersection overlap
  intersectHalfspaces nearestPoint simplifyHull lowerEnvelope measure HullError`.split(/\s+/);
const WITH_THREADS = [...ANYWHERE, 'createPool', 'hullFiles', 'readPoints', 'encodeHull'];
const CORE = `HullError bridgesOfSlabs convexLayers createAccumulator distance hull2d hull3d hullOfSlabs hullToJSON
  intersects locate locateAll lowerEnvelope mergeHulls upperEnvelope`.split(/\s+/);

test('each entry exports what is promised of it', async () => {
  const script = `const entries = ['', '/browser', '/geometry', '/core'].map((name) => import('hullwright' + name));
    console.log(JSON.stringify((await Promise.all(entries)).map(Object.keys)));`;
  const found = JSON.parse(await run(app, process.execPath, '--input-type=module', '-e', script));
  const promised = [WITH_THREADS, WITH_THREADS, ANYWHERE, []].map((names) => [...names, ...CORE]);
  expect(promised.map((names, i) => names.filter((name) => !found[i].includes(name)))).toEqual([[], [], [], []]);
});

test('core refuses a hull on the globe, and names the entry that takes it', async () => {
  const [core, geometry] = await Promise.all(['core', 'geometry'].map(built));
  const hull = geometry.hullOnGlobe([
    [0, 0],
    [10, 0],
    [0, 10],
  ]);
  expect([geometry.locate(hull, [1, 1]), geometry.mergeHulls([hull, hull]).count]).toEqual(['inside', 6]);
  expect(() => core.locate(hull, [1, 1])).toThrow(/hullwright\/geometry/);
  expect(() => core.mergeHulls([hull, hull])).toThrow(/hullwright\/geometry/);
});

test('every type in a public signature is exported', async () => {
  const faulty = join(app, 'faulty.d.ts');
  writeFileSync(
    faulty,
    'type Deep = 1; interface Hidden { deep: Deep } declare function f(a: Hidden): void; export { f };',
  );
  const entries = Object.values(manifest.exports).flatMap(({ types }) => (types ? join(installed, types) : []));
  const found = (await unexportedTypes([faulty, ...entries])).map((types) => types.map(({ name }) => name));
  expect(found).toEqual([['Hidden', 'Deep'], ...entries.map(() => [])]);
});

const TYPED = `
  import { createPool, hull3d, type Hull2d, type HullBase } from 'hullwright';
  ${Object.keys(manifest.exports)
    .filter((name) => /^\.\/\w+$/.test(name))
    .map((name) => `export * as ${name.slice(2)} from 'hullwright${name.slice(1)}';`)
    .join('\n')}
  const solid = hull3d([[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 6]], { triangles: true });
  const base: HullBase = solid;
  const pool = createPool({ threads: 1 });
  const flat: Hull2d = await pool.hull2d(new Float64Array(2), { algorithm: 'chan' });
  await pool.close();
  console.log(base.count, solid.volume, solid.triangles.length, flat.kind);
  // @ts-expect-error: a planar algorithm
  export const wrong = () => hull3d([], { algorithm: 'graham' });`;

test('an app compiles under strict TypeScript, the declarations included, and runs', async () => {
  writeFileSync(join(app, 'typed.ts'), TYPED);
  const flags =
    '--strict --exactOptionalPropertyTypes --noUncheckedIndexedAccess --skipDefaultLibCheck --module nodenext';
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  expect(await run(app, process.execPath, tsc, ...flags.split(' '), 'typed.ts').catch(({ stdout }) => stdout)).toBe('');
  expect(await run(app, process.execPath, 'typed.js')).toBe('4 1 12 point\n');
});

test('on Deno the command pipes out more than a pipe holds, and ends', async () => {
  // dist/cli.js loads dist/cli.cjs, so this tries both.
  const hullwright = join(installed, 'dist/cli.js');
  await run(app, process.execPath, hullwright, 'generate', 'circle', '5000', '-o', 'circle.arrow');
  const args = [hullwright, 'circle.arrow', '--threads', '2'];
  const deno = fileURLToPath(new URL('node_modules/.bin/deno', import.meta.url));
  const settings = [`DENO_DIR=${join(folder, 'deno')}`, 'DENO_NO_UPDATE_CHECK=1'];
  const found = await run(app, 'env', ...settings, deno, 'run', '-A', ...args);
  expect(found.length).toBeGreaterThan(2 ** 17);
  expect(found === (await run(app, process.execPath, ...args))).toBe(true);
});

weight(app);
nodeApps(app);
browserApps(app);
