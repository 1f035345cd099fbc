import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';

function numbers(seed) {
  let state = seed + 1;
  return (below) => {
    state = (state * 48271) % 2147483647;
    return state % below;
  };
}

/** Points of a small grid around a place on a ring, so that each tile has corners, ties and collinear points. */
export function tileText(k, rows = 1500) {
  const next = numbers(k);
  const [x, y] = [Math.cos(k), Math.sin(k)].map((at) => Math.round(20_000 * at));
  const row = (i) => `${x + next(20)},${i % 500 === 7 ? '' : y + next(20)},${next(9)},kind ${next(3 + k)}\n`;
  return `x,y,z,kind\n${Array.from({ length: rows }, (_, i) => row(i)).join('')}`;
}

/** Gzipped, which makes each a task of its own. */
export function writeTiles(folder, count) {
  mkdirSync(folder, { recursive: true });
  return Array.from({ length: count }, (_, k) => {
    const path = join(folder, `tile-${String(k).padStart(2, '0')}.csv.gz`);
    writeFileSync(path, gzipSync(tileText(k)));
    return path;
  });
}

/**
 * A CSV of `parts` parts whose quoted notes hold lines that look like rows, far outside the true hull.
 * A part for which `misleads(k)` starts within such a note, and the others among plain rows.
 */
export function quotedText(parts, misleads) {
  const PART = 8 * 2 ** 20;
  const next = numbers(parts);
  const rows = ['x,y,note\n'];
  for (let size = 0; size < parts * PART; size += rows.at(-1).length) {
    const seam = Math.round(size / PART);
    const near = seam > 0 && seam < parts && Math.abs(size - seam * PART) < 300_000;
    const note = near && misleads(seam) ? `"${'9e9,9e9,decoy\n'.repeat(3000)}9e9,9e9,end"` : 'plain'.repeat(40);
    rows.push(`${next(1e6)},${next(1e6)},${note}\n`);
  }
  return rows.join('');
}
