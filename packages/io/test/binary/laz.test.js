import { readFileSync } from 'node:fs';
import { hull3d } from '@hullwright/core/api/hull3d';
import { seededRandom } from '@hullwright/core/base/random';
import { describe, expect, test, vi } from 'vitest';
import { hasShared, sharedFiles } from '../../../../test/support/needs.js';
import { expectError } from '../support/binary.js';
import { firstDifference, readLidar, referenceRecords, sample, sourceOf } from '../support/lidar.js';
import { lasBytes } from '../support/write-las.js';
import { assemble, lazHead, openLaz, repeatLaz, setCount, singletonLaz } from '../support/write-laz.js';
import { compressVersion1, ITEMS } from '../support/write-laz-version-1.js';

const present = hasShared();

/** Between them, these fields lie in every byte of a record that is decoded. */
const FIELDS = [
  ...['intensity', 'return_number', 'number_of_returns', 'classification', 'withheld', 'scan_direction_flag'],
  ...['scan_angle', 'user_data', 'point_source_id'],
];
const fieldsOf = (format) => (format > 5 ? [...FIELDS, 'scanner_channel', 'overlap'] : FIELDS);

function noise(length, seed) {
  const random = seededRandom(seed);
  return Buffer.alloc(length).map(() => random() * 256);
}

/** An uncompressed file of the records, with the header of a LAZ file. */
function uncompressed(laz, records) {
  const head = Buffer.from(laz.subarray(0, laz.readUInt32LE(96)));
  head[104] &= 0x3f;
  return Buffer.concat([setCount(head, records.length / head.readUInt16LE(105)), records]);
}

async function expectSamePoints(laz, las, fields, settings) {
  for (const groupBy of fields) {
    const options = { groupBy, where: 'withheld=0,1' };
    const [ours, theirs] = [await readLidar(laz, options, settings), await readLidar(las, options)];
    expect(theirs.keys.length).toBeGreaterThan(100);
    expect(firstDifference(ours.points, theirs.points), 'coordinates').toBe(-1);
    expect(firstDifference(ours.keys, theirs.keys), groupBy).toBe(-1);
  }
}

// Any bytes decode to something, and noise reaches what real files seldom do: every width, every count of returns, all
// four channels. The last block is refused, as noise does not end as a stream does, so the first is compared.
describe('noise decodes as laz-perf decodes it', () => {
  const BLOCK = 4096;

  test.each([
    [0, [[6, 20, 2]]],
    [
      3,
      [
        [6, 20, 2],
        [7, 8, 2],
        [8, 6, 2],
        [0, 3, 2],
      ],
    ],
    [6, [[10, 30, 3]]],
  ])('in format %i', async (format, items) => {
    const head = lazHead({ format, items });
    const size = head.readUInt16LE(105);
    const layerBytes = 10 * BLOCK;
    const data = noise(size + 40 + 9 * layerBytes, format + 1);
    if (format === 6) data.set(new Uint8Array(Uint32Array.of(BLOCK + 1, ...Array(9).fill(layerBytes)).buffer), size);
    const laz = assemble(head, [{ data, count: BLOCK + 1 }]);
    const las = uncompressed(laz, await referenceRecords(data, BLOCK, format, size));
    await expectSamePoints(laz, las, fieldsOf(format), { lenient: true });
    await expectError(readLidar(laz), 'DAMAGED_FILE', /chunk cannot be decoded/);
  });

  // laz-perf reads neither version 4 nor wave packets. LASzip codes the point's own nine layers alike in both versions,
  // and puts those of the other items after them, so the same layers in a chunk of format 6 are the reference.
  const [COLOUR, INFRARED, WAVE, EXTRA] = [
    [11, 6],
    [12, 8],
    [13, 29],
    [14, 2],
  ];
  test.each([
    [7, 1, [COLOUR]],
    [9, 1, [WAVE]],
    [10, 5, [INFRARED, WAVE, EXTRA]],
  ])('in format %i with items of version 4', async (format, moreLayers, moreItems) => {
    const layerBytes = 10 * BLOCK;
    const [point, layers] = [noise(30, format), noise(9 * layerBytes, 1)];
    const sizes = (count) => new Uint8Array(Uint32Array.of(BLOCK + 1, ...Array(count).fill(layerBytes)).buffer);
    const records = await referenceRecords(Buffer.concat([point, sizes(9), layers]), BLOCK, 6, 30);
    const las = uncompressed(lazHead({ format: 6, items: [[10, 30, 3]] }), records);

    const head = lazHead({ format, items: [[10, 30], ...moreItems].map((item) => [...item, 4]) });
    const rest = noise(head.readUInt16LE(105) - 30, 2);
    const data = Buffer.concat([point, rest, sizes(9 + moreLayers), layers, noise(moreLayers * layerBytes, 3)]);
    await expectSamePoints(assemble(head, [{ data, count: BLOCK + 1 }]), las, fieldsOf(format), { lenient: true });
  });
});

describe('items of version 1', () => {
  const random = seededRandom(5);
  const records = [noise(65, 1)];
  for (let row = 1; row < 300; row++) {
    const fresh = noise(65, row + 1);
    records.push(records[row - 1].map((byte, at) => (random() < (at % 4 === 0 ? 0.5 : 0.1) ? fresh[at] : byte)));
  }
  const data = compressVersion1(records);

  test('are read in chunks', async () => {
    const laz = assemble(lazHead({ format: 5, items: ITEMS }), Array(2).fill({ data, count: 300 }));
    await expectSamePoints(laz, uncompressed(laz, Buffer.concat([...records, ...records])), FIELDS);
  });

  test('are read as one stream with no chunk table, whose length must suit the count', async () => {
    const laz = (count) => Buffer.concat([setCount(lazHead({ format: 5, items: ITEMS, compressor: 1 }), count), data]);
    await expectSamePoints(laz(300), uncompressed(laz(300), Buffer.concat(records)), ['intensity']);
    for (const count of [0, 290, 310]) await expectError(readLidar(laz(count)), 'DAMAGED_FILE', /./);
  });
});

test('an item of an unknown version is named', async () => {
  const laz = assemble(lazHead({ format: 6, items: [[10, 30, 5]] }), []);
  await expectError(readLidar(laz), 'UNSUPPORTED_FORMAT', /10 \(version 5\)/);
});

test('where WebAssembly is forbidden the file is not blamed, and LAS is still read', async () => {
  vi.resetModules();
  const { reader } = await import('../../src/read/formats/las/reader.ts');
  vi.stubGlobal('WebAssembly', undefined);
  try {
    const error = await reader.plan(sourceOf(singletonLaz([1, 2, 3])), {}).catch((thrown) => thrown);
    expect([error.code, error.message]).toEqual(['WORKER_FAILED', expect.stringContaining('needs WebAssembly')]);
    expect(error.message).not.toContain('damaged');
    expect((await reader.plan(sourceOf(lasBytes([1, 2, 3])), {})).parts.length).toBe(1);
  } finally {
    vi.unstubAllGlobals();
  }
});

describe.skipIf(!present)('files written by other tools', () => {
  const wild = present ? JSON.parse(readFileSync(`${sharedFiles}../wild/expected.json`, 'utf8')) : [];

  test.each(wild.filter(({ file, outcome }) => file.endsWith('.laz') && outcome === 'right'))(
    '$file has its known hull',
    async ({ file, points: count, corners, area, volume }) => {
      const { points, kept, warnings } = await readLidar(sample(`wild/${file}`));
      const hull = hull3d(Float64Array.from(points.filter((_, i) => kept[Math.floor(i / 3)])));
      expect([hull.count, hull.indices.length]).toEqual([count, corners]);
      expect(hull.area / area).toBeCloseTo(1, 9);
      expect(hull.volume / volume).toBeCloseTo(1, 8);
      expect(warnings).toEqual(count < kept.length ? [expect.stringContaining('withheld')] : []);
    },
  );

  test('an interrupted tile is refused', () =>
    expectError(readLidar(sample('wild/made/interrupted.laz')), 'DAMAGED_FILE', /interrupted/));

  test.each([
    ['files/laz/simple.laz'],
    ['files/laz/1.2-with-color.copc.laz'],
    ['wild/made/format-2.laz'],
    ['wild/made/format-8.laz'],
    ['files/laz/autzen_trim.laz', ['intensity']],
    ['wild/laz/autzen-format-7.laz', ['classification']],
  ])('%s has the records that laz-perf finds', async (path, fields) => {
    const laz = sample(path);
    const { header, chunks } = await openLaz(laz);
    const records = [];
    for (const { data, count } of chunks) records.push(await referenceRecords(data, count, header.format, header.size));
    await expectSamePoints(laz, uncompressed(laz, Buffer.concat(records)), fields ?? fieldsOf(header.format));
  });

  test.each([
    'wild/made/format-2.laz',
    'wild/laz/pdrf5-1.3.laz',
    'files/laz/1_4_w_evlr.laz',
    'wild/made/format-10.laz',
  ])('damage to the coded points of %s is an error, or leaves them as they were', async (path) => {
    const sound = sample(path);
    const { points } = await readLidar(sound);
    const { header, chunks } = await openLaz(sound);
    const random = seededRandom(sound.length);
    const below = (limit) => Math.floor(random() * limit);
    let refused = 0;
    for (let round = 0; round < 60 * Number(process.env.DAMAGE_ROUNDS ?? 1); round++) {
      const { start, data } = chunks[below(chunks.length)];
      // The end of a stream is where damage has least time to show.
      const at = round % 3 ? header.size + below(data.length - header.size) : data.length - 1 - below(12);
      const bytes = Buffer.from(sound);
      bytes[start + at] ^= 1 + below(255);
      const found = await readLidar(bytes, {}, { lenient: true });
      if (found.error) refused++;
      // Other final bytes can make a sound stream with another final point, which no reader could tell.
      const end = 3 * chunks.reduce((rows, chunk) => rows + (chunk.start <= start ? chunk.count : 0), 0);
      if (at >= data.length - 12) found.points.splice(end - 3, 3, ...points.slice(end - 3, end));
      const outcome = found.error?.code ?? firstDifference(found.points, points);
      expect(outcome, `byte ${start + at}`).toBeOneOf(['DAMAGED_FILE', -1]);
    }
    expect(refused).toBeGreaterThan(3);
  });

  test('a first point that is damaged, and moves its chunk far away, draws a warning', async () => {
    const bytes = sample('files/laz/simple.laz');
    bytes[(await openLaz(bytes)).chunks[0].start + 3] ^= 0x40;
    expect((await readLidar(bytes)).warnings).toEqual([expect.stringContaining('far outside the bounds')]);
  });

  test.each([1499, 1501, 1200, 0])('a header that counts %i of 1500 points is an error', (count) =>
    expectError(readLidar(setCount(sample('wild/made/format-0.laz'), count)), 'DAMAGED_FILE', /./),
  );

  test('only the layers that a job needs are read from a disk', async () => {
    const bytes = sample('wild/laz/autzen-format-7.laz');
    const share = async (options) =>
      (await readLidar(bytes, options)).reads.reduce((sum, [, length]) => sum + length, 0) / bytes.length;
    const [flat, solid] = [await share({ dimensions: 2 }), await share({})];
    expect(flat).toBeLessThan(0.35);
    expect(solid).toBeGreaterThan(flat + 0.1);
    expect(solid).toBeLessThan(0.55);
  });

  test('adjacent chunks are one request to a server', async () => {
    const bytes = sample('files/laz/ellipsoid.copc.laz');
    const [local, remote] = [await readLidar(bytes), await readLidar(bytes, {}, { name: 'https://example.org/a.laz' })];
    expect([remote.reads.length, firstDifference(remote.points, local.points)]).toEqual([1, -1]);
    expect(local.reads.length).toBeGreaterThan(5);
  });

  test.each(['files/laz/simple.laz', 'wild/made/withheld.laz', 'files/las/extrabytes.las'])(
    'a part of %s that version 1 stored is still read',
    async (path) => {
      const edit = ({ filter, coding, ...stored }) => stored;
      const [now, stored] = [await readLidar(sample(path)), await readLidar(sample(path), {}, { edit })];
      expect([firstDifference(stored.points, now.points), firstDifference(stored.kept, now.kept)]).toEqual([-1, -1]);
    },
  );

  test('a file of repeated full chunks has their points over again', async () => {
    const bytes = sample('wild/made/format-8.laz');
    const once = (await readLidar(bytes)).points.slice(0, 3 * 1200);
    const { points } = await readLidar(await repeatLaz(bytes, 2, { fullChunks: true }));
    expect(firstDifference(points, [...once, ...once])).toBe(-1);
  });
});
