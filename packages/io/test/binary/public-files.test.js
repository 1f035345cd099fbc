import { readFileSync } from 'node:fs';
import { hull2d } from '@hullwright/core/hull2d';
import { hull3d } from '@hullwright/core/hull3d';
import { describe, expect, test } from 'vitest';
import { hasShared, sharedFiles } from '../../../../test/support/needs.js';
import { expectError, expectToSurviveDamage } from '../support/binary.js';
import { readRows } from '../support/read.js';

const present = hasShared();
const entries = present ? JSON.parse(readFileSync(`${sharedFiles}expected.json`, 'utf8')) : [];

describe.skipIf(!present)('files written by other tools', () => {
  test.each(entries.filter(({ file }) => /^(arrow|npy)\//.test(file)))(
    '$file has its known hull in $dimensions dimensions',
    async (entry) => {
      const { rows, warnings } = await readRows(sharedFiles + entry.file, { dimensions: entry.dimensions });
      const hull = (entry.dimensions === 2 ? hull2d : hull3d)(rows);
      expect([hull.count, [...hull.indices], warnings]).toEqual([entry.count, entry.indices, []]);
      expect(hull.area / entry.area).toBeCloseTo(1, 9);
    },
  );

  test.each(['generated_lz4.arrow_file', 'generated_zstd.stream', 'test_data_v1.0.0.feather'])(
    '%s has no points, and lists its columns',
    (file) => expectError(readRows(`${sharedFiles}arrow/${file}`), 'MISSING_COLUMN', /The columns are "/),
  );

  test('the reference LZ4 and ZSTD files decompress to their integers and strings', async () => {
    const options = { columns: [1, 'ints'], groupBy: '2' };
    const lz4 = await readRows(`${sharedFiles}arrow/generated_lz4.arrow_file`, options);
    const zstd = await readRows(`${sharedFiles}arrow/generated_zstd.stream`, options);
    expect([lz4.rows.length, lz4.rows, lz4.keys]).toEqual([60, zstd.rows, zstd.keys]);
  });

  test('entropy-coded Zstandard survives damage', () =>
    expectToSurviveDamage('a.feather', readFileSync(`${sharedFiles}arrow/airports_zstd.feather`), {}, { rounds: 30 }));
});
