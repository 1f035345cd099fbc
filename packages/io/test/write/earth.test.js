// What GIS tools make of our output, with GDAL as the judge.

import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { crsOfCode, crsOfWkt, isGeographic, sameCrs, unitOf } from '@hullwright/core/globe/crs';
import { afterAll, describe, expect, test } from 'vitest';
import { available } from '../../../../test/support/needs.js';
import { hullOnGlobe } from '../../../core/src/api/hull-on-globe.ts';
import { hull2d } from '../../../core/src/api/hull2d.ts';
import { toGeoJSON } from '../../../core/src/api/to-geojson.ts';
import { seededRandom } from '../../../core/src/base/random.ts';
import { crsOfProjJson } from '../../src/base/projjson.ts';
import { resolveCrs } from '../../src/write/earth/resolve.ts';
import { projJsonOf } from '../../src/write/earth/to-projjson.ts';
import { grouped, kinds, written } from './support.js';

const hasGdal = available('GDAL (ogrinfo)', spawnSync('ogrinfo', ['--version']).status === 0);
const folder = mkdtempSync(join(tmpdir(), 'hullwright-earth-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** For each feature, the values of some SQL expressions. */
function ask(geojson, ...expressions) {
  writeFileSync(join(folder, 'hulls.geojson'), geojson);
  const sql = `SELECT ${expressions.map((expression, k) => `${expression} AS v${k}`).join()} FROM hulls`;
  const report = execFileSync('ogrinfo', ['-q', '-dialect', 'sqlite', '-sql', sql, join(folder, 'hulls.geojson')]);
  const features = String(report).split('OGRFeature').slice(1);
  return features.map((feature) => Array.from(feature.matchAll(/v\d+ \(\w+\) = (.*)/g), ([, value]) => Number(value)));
}

/** In a cylindrical equal-area projection, in which the cut and the poles are straight lines too. */
const AREA = 'ST_Area(ST_Transform(geometry, 6933))';
const inSystem = (points, crs) => ({ ...hull2d(points), crs: typeof crs === 'object' ? crs : crsOfCode(crs) });
// biome-ignore format: four corners
const square = (x, y, side) => [[x, y], [x + side, y], [x + side, y + side], [x, y + side]];

// biome-ignore format: one range a line
const RANGES = {
  pacific: [[150, -30], [-120, -25], [-130, 40], [160, 35]],
  arctic: [[0, 70], [100, 75], [-170, 65], [-80, 80]],
  antarctic: [[10, -60], [130, -70], [180, -65], [-100, -75]],
  'a corner at a pole': [[170, 50], [-150, 40], [33, 90]],
  'an edge over a pole': [[20, -60], [-160, -70], [110, -50]],
  'an edge beside a pole': [[20, 60], [-160.0000001, 70], [110, 50]],
  'an edge on the antimeridian': [[180, 0], [-180, 20], [170, 5]],
  'nearly a hemisphere': [[0, 0.5], [120, 0.5], [240, 0.5]],
  'along a parallel': [[0, 50], [1, 50], [2, 50]],
  'a sliver': [[-40, 10], [60, 40], [-40, 10.0001]],
  'a field': square(5, 52, 0.001),
  'a station at the pole': [[0, -89.9999], [120, -89.9999], [240, -89.9999]],
  'the whole globe': [[0, 90], [0, -90]],
};

describe.skipIf(!hasGdal)('GDAL', () => {
  test('finds ranges on the globe valid, and measures them as we do', async () => {
    const hulls = Object.entries(RANGES).map(([group, points]) => ({ ...hullOnGlobe(points), group }));
    const found = ask(await written('geojson', hulls), 'ST_IsValid(geometry)', 'ST_IsPolygonCCW(geometry)', AREA);
    expect(found.map(([valid, ccw, area], i) => [hulls[i].group, valid, ccw, area / hulls[i].area])).toEqual(
      hulls.map(({ group }) => [group, 1, 1, expect.closeTo(1, 2)]),
    );
  });

  test('finds hulls on a coarse graticule and hair-thin ones valid', async () => {
    const random = seededRandom(1);
    const pick = (n) => Math.floor(random() * n);
    const hulls = Array.from({ length: 60 }, (_, i) => {
      const [west, south, jitter] = [45 * pick(8), 30 * pick(5) - 90, [0, 1e-13, 1e-6][i % 3]];
      const place = () => [
        west + 45 * pick(5) + jitter * pick(2),
        Math.min(90, south + 30 * pick(3) + jitter * pick(2)),
      ];
      return { ...hullOnGlobe(Array.from({ length: 3 + (i % 2) }, place)), group: `${i}` };
    });
    const found = ask(await written('geojson', hulls), 'ST_IsValid(geometry)');
    expect(hulls.filter((_, i) => found[i][0] !== 1).map(({ vertices }) => vertices.join())).toEqual([]);
  });

  test('finds planar hulls valid, and places them by their `crs` member', async () => {
    expect(ask(await written('geojson', kinds[2].slice(1)), 'ST_IsValid(geometry)').flat()).toEqual([1, 1, 1]);
    const utm = inSystem(square(494000, 4877000, 100), 32610);
    const [[x]] = ask(await written('geojson', utm), 'ST_MinX(ST_Transform(geometry, 4326))');
    expect(x).toBeCloseTo(-123.07, 1);
  });

  test.each([
    ['across the antimeridian', 32660, square(700000, 100000, 300000), 'MultiPolygon'],
    ['round a pole', 3031, square(-400000, -300000, 900000), 'Polygon'],
  ])('finds a footprint %s valid after `wgs84`', async (_, code, points, type) => {
    const hull = inSystem(points, code);
    const text = await written('geojson', hull, { wgs84: true });
    expect(JSON.parse(text)).toMatchObject({ properties: { area: hull.area }, geometry: { type } });
    const [[valid, ccw, area]] = ask(text, 'ST_IsValid(geometry)', 'ST_IsPolygonCCW(geometry)', AREA);
    // Neither projection keeps areas: the polar one shrinks them by 5%.
    expect([valid, ccw, Math.abs(area / hull.area - 1) < 0.06]).toEqual([1, 1, true]);
  });

  // biome-ignore format: a table
  test.each([[27700, 530000, 180000], [3413, 1e5, -2e6], [28355, 320000, 5810000]])(
    'agrees on EPSG:%i, from our table and from the PROJJSON that we write',
    async (code, x, y) => {
      const byGdal = (system) =>
        String(execFileSync('gdaltransform', ['-s_srs', system, '-t_srs', 'EPSG:4326', '-output_xy'], { input: `${x} ${y}\n` }))
          .split(' ')
          .map((value) => expect.closeTo(Number(value), 4));
      const { vertices } = JSON.parse(await written('json', inSystem([[x, y]], code), { wgs84: true }));
      const { id, ...definition } = projJsonOf(crsOfCode(code));
      expect(id).toEqual({ authority: 'EPSG', code });
      expect(vertices[0]).toEqual(byGdal(`EPSG:${code}`));
      expect(vertices[0]).toEqual(byGdal(JSON.stringify(definition)));
    },
  );

  test('describes one system in four dialects, which all resolve alike', async () => {
    const info = (form) => String(execFileSync('gdalsrsinfo', ['--single-line', '-o', form, 'EPSG:2992+6360']));
    const systems = [
      ...['wkt1', 'wkt2', 'wkt_esri'].map((form) => crsOfWkt(info(form))),
      crsOfProjJson(JSON.parse(info('projjson'))),
    ];
    expect(systems.map(({ code }) => code)).toEqual(['EPSG:2992', 'EPSG:2992', undefined, 'EPSG:2992']);
    for (const crs of systems) {
      expect([unitOf(crs), isGeographic(crs), sameCrs(crs, crsOfCode(32610))]).toEqual(['ft', false, false]);
      const { vertices } = JSON.parse(await written('json', inSystem([[636000, 849000]], crs), { wgs84: true }));
      expect(vertices).toEqual([[expect.closeTo(-123.0734, 4), expect.closeTo(44.0501, 4)]]);
    }
  });
});

test.skipIf(!hasGdal).each([
  ['an oblique Mercator in WKT 2', 3375, 'wkt2', [102, 4]],
  ['a datum that ESRI names', 31370, 'wkt_esri', [4, 50.5]],
])('%s is placed as GDAL places it', async (_, code, form, place) => {
  const crs = crsOfWkt(String(execFileSync('gdalsrsinfo', ['-o', form, `EPSG:${code}`])));
  const args = ['-s_srs', 'EPSG:4326', '-t_srs', `EPSG:${code}`, '-output_xy'];
  const point = String(execFileSync('gdaltransform', args, { input: `${place.join(' ')}\n` }))
    .split(' ')
    .map(Number);
  const { vertices } = JSON.parse(await written('json', inSystem([point], crs), { wgs84: true }));
  expect(vertices[0]).toEqual(place.map((value) => expect.closeTo(value, 4)));
});

test('lines follow their arc and are cut, and a small polygon keeps just its corners', async () => {
  const { type, coordinates } = toGeoJSON(
    hullOnGlobe([
      [-170, 60],
      [170, 60],
    ]),
  ).geometry;
  expect([type, coordinates[0][0], coordinates[1].at(-1)]).toEqual(['MultiLineString', [-170, 60], [170, 60]]);
  expect([coordinates[0].at(-1), coordinates[1][0]]).toEqual([-180, 180].map((x) => [x, expect.closeTo(60.378, 3)]));
  expect(
    await written(
      'wkt',
      hullOnGlobe([
        [10, 89],
        [190, 89],
      ]),
    ),
  ).toBe('MULTILINESTRING ((10 89, 10 90), (-170 90, -170 89))\n');
  expect(await written('wkt', hullOnGlobe([[365, 1]]))).toBe('POINT (5 1)\n');
  expect(
    await written(
      'wkt',
      hullOnGlobe([
        [5, 52],
        [5.001, 52],
        [5, 52.001],
      ]),
    ),
  ).toBe('POLYGON ((5 52, 5.001 52, 5 52.001, 5 52))\n');
});

test('codes are read in every spelling, and twins are one system', () => {
  const spellings = [32610, 'epsg:32610', 'urn:ogc:def:crs:EPSG::32610', 'http://www.opengis.net/def/crs/EPSG/0/32610'];
  expect(spellings.map(crsOfCode)).toEqual(spellings.map(() => ({ code: 'EPSG:32610' })));
  expect(sameCrs(crsOfCode('urn:ogc:def:crs:OGC:1.3:CRS84'), crsOfCode(4326))).toBe(true);
  expect([4326, 32610, 99999].map((code) => unitOf(crsOfCode(code)))).toEqual(['degree', 'm', undefined]);
  expect(crsOfWkt('PROJCS["cut off",GEOGCS[')).toEqual({ wkt: 'PROJCS["cut off",GEOGCS[' });
});

test('a system that is missing, unknown or wrong is a clear error', async () => {
  expect(await resolveCrs(' 25832 ')).toEqual({ code: 'EPSG:25832' });
  expect(await resolveCrs('EPSG:2992', { convertible: false })).toEqual({ code: 'EPSG:2992' });
  for (const text of ['EPSG:2992', 'mercator', '', '+proj=nothing', 'PROJCS["x"', '{', 'constructor']) {
    await expect(resolveCrs(text), text).rejects.toThrow(/cannot be resolved/);
  }
  await expect(written('json', hull2d([[1e6, 0]]), { wgs84: true })).rejects.toThrow(/declares no reference system/);
  await expect(written('json', inSystem([[1e30, 0]], 32610), { wgs84: true })).rejects.toThrow(/has no longitude/);
});

test('a mirrored grid still gives counter-clockwise rings', async () => {
  const crs = await resolveCrs('+proj=utm +zone=33 +datum=WGS84');
  const mirrored = await resolveCrs('+proj=utm +zone=33 +datum=WGS84 +to_meter=1 +axis=wnu');
  const ringOf = async (hull) => JSON.parse(await written('geojson', hull, { wgs84: true })).geometry.coordinates[0];
  const [a, b, c] = await ringOf(inSystem(square(-500010, 5e6, 10), mirrored));
  expect((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])).toBeGreaterThan(0);
  expect(a[0]).toBeCloseTo((await ringOf(inSystem(square(500000, 5e6, 10), crs)))[0][0], 2);
});

test('GeoJSON warns of coordinates that cannot be degrees and have no system', async () => {
  const warnings = [];
  const far = hull2d(square(636000, 849000, 10));
  for (const hull of [far, { ...far, crs: crsOfCode(2992) }, kinds[2][3]]) {
    await written('geojson', hull, { onWarning: (message) => warnings.push(message) });
  }
  expect(warnings).toEqual([expect.stringMatching(/cannot be degrees/)]);
});

test('the summary gives units, asides, the system and hints', async () => {
  const plot = { ...inSystem(square(0, 0, 2), 32610), count: 9, excluded: 3, unread: 2 };
  const text = await written('summary', plot, { hints: ['A closing line.'] });
  expect(text).toMatch(/9 rows \(3 excluded, 2 unread\).*4 m²\n.*8 m\n.*EPSG:32610\.\nA closing line\.\n$/s);
  expect(await written('summary', plot, { wgs84: true })).toMatch(/4 m².*EPSG:4326/s);
  expect(await written('summary', kinds[2][3], { geographic: true })).toMatch(/16 square degrees.*--globe/s);
  expect(await written('summary', kinds[3][4], { geographic: true })).not.toMatch(/degree/);
  expect(
    await written(
      'summary',
      grouped(
        hullOnGlobe([
          [0, 0],
          [90, 0],
          [0, 90],
        ]),
        ['a'],
      ),
    ),
  ).toMatch(/63758202\.7 km²/);
});

test('a picture of the globe has a graticule, and far groups get close-ups', async () => {
  for (const points of [
    ...Object.values(RANGES),
    [[5, 5]],
    [[0, 90]],
    [
      [0, 0],
      [179.9999, 0],
    ],
    [
      [1, 1],
      [1, 1 + 1e-15],
    ],
  ]) {
    expect(await written('svg', hullOnGlobe(points))).not.toMatch(/NaN|Infinity|undefined/);
  }
  expect(await written('svg', hullOnGlobe(RANGES.pacific))).toMatch(/>150°E<.*>180°<.*>150°W</s);
  for (const hullOf of [hullOnGlobe, hull2d]) {
    const apart = [0, 40].map((x) => ({ ...hullOf(square(x, 10, 0.1)), group: `at ${x}` }));
    expect((await written('svg', apart)).match(/>at 40</g)).toHaveLength(2);
  }
});
