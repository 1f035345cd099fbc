import { execFileSync, spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { rolldown } from 'rolldown';
import { Vector3 } from 'three';
import { ConvexHull } from 'three/addons/math/ConvexHull.js';
import { cached, dimensionsOf, pathOf, rawFile } from './data.mjs';

const GIVE_UP_MS = 60_000;

/** CGAL's or Qhull's best time and vertex count; undefined if it fails or takes over a minute. */
export async function native(peer, shape, n) {
  const program = await cached('native', (path) => {
    const flags = ['-O3', '-march=native', '-DNDEBUG', '-frounding-math', '-std=c++17'];
    try {
      execFileSync('g++', [...flags, pathOf('native.cpp'), '-o', path, '-lqhull_r', '-lgmp', '-lmpfr']);
    } catch (cause) {
      throw new Error('The native peers need g++, libcgal-dev and libqhull-dev.', { cause });
    }
  });
  const args = [peer, dimensionsOf(shape), await rawFile(shape, n), 5].map(String);
  const { status, stdout } = spawnSync(program, args, { timeout: GIVE_UP_MS });
  const [ms, vertices] = String(stdout).split(' ').map(Number);
  return status === 0 && vertices > 0 ? { ms, vertices } : undefined;
}

/** It loads in Node only once bundled. */
export async function loadQuickhull3d() {
  const file = await cached('quickhull3d.mjs', async (file) => {
    const bundle = await rolldown({ input: 'quickhull3d', cwd: pathOf('..'), platform: 'node' });
    await bundle.write({ file });
  });
  return (await import(pathToFileURL(file))).default;
}

export const toVectors = (triples) => triples.map(([x, y, z]) => new Vector3(x, y, z));
export const threeHull = (vectors) => new ConvexHull().setFromPoints(vectors);
