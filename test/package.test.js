// The package as users get it: installed by npm in an empty folder.

import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, describe, expect, test } from 'vitest';
import { available } from './support/needs.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'hullwright-package-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

// Settings of the package manager that runs the tests must not reach the one under test.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(lifecycle|package|command|execpath)/.test(name)),
);
const run = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd, env })).stdout;

async function tarball() {
  const copy = join(folder, 'built');
  for (const name of ['dist', 'LICENSE', 'README.md', 'package.json'])
    cpSync(join(root, name), join(copy, name), { recursive: true });
  const packed = await run(copy, 'npm', 'pack', '--ignore-scripts', '--silent');
  return join(copy, packed.trim());
}

/** A repository of the working tree as it is now, with nothing built. */
async function repository() {
  const copy = join(folder, 'repository');
  const files = (await run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')).split('\0');
  for (const file of files) if (file && existsSync(join(root, file))) cpSync(join(root, file), join(copy, file));
  await run(copy, 'git', 'init', '-q');
  await run(copy, 'git', 'add', '.');
  await run(copy, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-qm', 'Test');
  return `git+${pathToFileURL(copy)}`;
}

const PROGRAM = `
  import { createPool, hullFiles, hullToJSON } from 'hullwright';
  import { hull2d } from 'hullwright/core';
  import { measure } from 'hullwright/measures';
  let workers = 0;
  process.on('worker', () => workers++);
  const parabola = Float64Array.from({ length: 4e5 }, (_, i) => (i % 2 ? (i - 1) ** 2 : i));
  const pool = createPool({ threads: 2 });
  const corners = [await pool.hull2d(parabola), hull2d(parabola)].map((hull) => hull.indices.length);
  const file = hullToJSON(await pool.hullFiles('points.arrow'));
  await pool.close();
  console.log(JSON.stringify({ workers, corners, file, diameter: measure(hull2d([[0, 0], [3, 4]])).diameter }));`;

const TYPED = `
  import { createPool, hull3d, type Hull2d } from 'hullwright';
  export const volume: number = hull3d([[0, 0, 0]]).volume;
  export const hull: Promise<Hull2d> = createPool().hull2d(new Float64Array(2), { algorithm: 'chan' });
  // @ts-expect-error: a planar algorithm
  hull3d([], { algorithm: 'graham' });`;

const sources = { 'a packed tarball': tarball };
if (available('a git checkout', existsSync(join(root, '.git')))) sources['a git URL'] = repository;

describe.each(Object.entries(sources))('installed from %s', (name, source) => {
  test('the command, the library, its workers and its types work', { timeout: 400_000 }, async () => {
    const app = join(folder, name.replaceAll(' ', '-'));
    mkdirSync(app);
    writeFileSync(join(app, 'package.json'), '{ "private": true, "type": "module" }');
    await run(app, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', await source());
    const hullwright = (...args) => run(app, join(app, 'node_modules/.bin/hullwright'), ...args);

    await hullwright('generate', 'disk', '1000000', '-o', 'points.arrow');
    const file = JSON.parse(await hullwright('points.arrow'));
    expect(file).toMatchObject({ kind: 'polygon', count: 1e6 });
    expect(file.area).toBeCloseTo(Math.PI, 2);
    writeFileSync(join(app, 'program.js'), PROGRAM);
    expect(JSON.parse(await run(app, process.execPath, 'program.js'))).toEqual({
      workers: 2,
      corners: [2e5, 2e5],
      diameter: 5,
      file,
    });

    writeFileSync(join(app, 'typed.ts'), TYPED);
    await run(
      app,
      process.execPath,
      join(root, 'node_modules/typescript/bin/tsc'),
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      'typed.ts',
    );

    expect(existsSync(join(app, 'node_modules/bullmq'))).toBe(false);
    await expect(hullwright('worker', '--redis', 'redis://127.0.0.1:1', '--root', '.')).rejects.toThrow(
      /npm install bullmq@6 ioredis@6/,
    );
  });
});
