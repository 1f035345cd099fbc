import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { parseAngle } from '../src/read/shared/text/angles.ts';
import { parseDecimal } from '../src/read/shared/text/values.ts';
import { zstdFrame } from './support/compress.js';
import { failure, inMemory } from './support/damage.js';
import { readRows } from './support/read.js';

const read = (content, options) => readRows(inMemory('points.txt', content), options);
const refusal = (content, options) => failure(inMemory('points.txt', content), options);

test.each([
  ['1.5D+02', 150],
  ['-.5d-1', -0.05],
  ['1D-2', 0.01],
  ['0.1234-101', 0.1234e-101],
  ['–5e−1', -0.5],
  ['－2', -2],
  ['3D2', NaN],
  ['12.5-300', NaN],
  ['1–2', NaN],
])('the number %s is %d', (text, value) => expect(parseDecimal(text)).toBe(value));

test.each([
  ['48.75 N', 48.75],
  ['W9.25', -9.25],
  ['-9.25°', -9.25],
  ['70°30\'00"W', -70.5],
  ['S 33° 15,0′', -33.25],
  ['−0° 30′ 36″', -0.51],
  ['48:45:00', 48.75],
  ['48d45m00sN', 48.75],
  ['48 deg 45\' 0.00" N', 48.75],
  ['-33 15 00.0', -33.25],
  ['-9.25 W', NaN],
  ['N 1 S', NaN],
  ["48°75'", NaN],
  ["48.5°30'", NaN],
  ['4100000 S', NaN],
  ['°', NaN],
])('the angle %s is %d', (text, value) => expect(parseAngle(text)).toBe(value));

describe('the same two places are read, as degrees and without a warning, from', () => {
  test.each([
    'lat,lon\n48.75 N,2.25 E\n33.25 S,70.5 W\n',
    'lat,lon\n"48°45\'00""N",2°15\'E\n-33:15:00,-70 30 00\n',
    'lat;lon\n48,75°;2,25°\n-33,25°;-70,5°\n',
    'lat,ns,lon,ew\n48.75,N,2.25,E\n33.25,S,70.5,W\n',
    'GPSLatitudeRef,GPSLatitude,GPSLongitudeRef,GPSLongitude\nNorth,48.75,East,2.25\nSouth,33.25,West,70.5\n',
    'a,48.75N,2.25E\nb,33.25S,70.5W\n',
    '48.75 N 2.25 E\n33.25 S 70.5 W\n',
    'stop_id,stop_lat,stop_lon\n1,48.75,2.25\n2,-33.25,-70.5\n',
    'location-long,location-lat,utm-easting,utm-northing\n2.25,48.75,1,1\n-70.5,-33.25,1,1\n',
    'verbatimLatitude\tverbatimLongitude\tdecimallatitude\tdecimallongitude\n1\t1\t48.75\t2.25\n1\t1\t-33.25\t-70.5\n',
    'Buoys\nLat_N,Lon_E\ndeg,deg\n48.75,2.25\n-33.25,-70.5\n',
    '# shot gps_lat gps_lon gps_alt\n1 48.75 2.25 9\n2 -33.25 -70.5 9\n',
    '[{"siteLat":"48.75 N","siteLng":2.25},{"siteLat":-33.25,"siteLng":"70°30\'W"}]',
  ])('%j', async (content) => {
    const rows = [
      [2.25, 48.75],
      [-70.5, -33.25],
    ];
    expect(await read(content)).toMatchObject({ rows, warnings: [], plan: { geographic: true } });
  });
});

test.each([
  'OID,POINT_X,POINT_Y,POINT_Z\n9,1.5,-2,3\n',
  '%time,field.pose.position.x,field.pose.position.y,field.pose.position.z,field.pose.orientation.x,field.pose.orientation.y\n9,1.5,-2,3,0,0\n',
  'vel_x,vel_y,xCoord,yCoord,zCoord\n9,9,1.5,-2,3\n',
  '1.5D0 –2 3.0D+00\n',
  '1.5 -2 3,\n',
  '33N 12:30:00.5 01.02.2024 1.5 -2 3\n',
])('one point in 3D is read without a warning from %j', async (content) => {
  expect(await read(content)).toMatchObject({ rows: [[1.5, -2, 3]], warnings: [], plan: { geographic: false } });
});

test.each([
  ['lat (N),lon (W)\n2,1.5\n', '-1.5,2', /counts degrees west/],
  ['2 15 00.0,-48 45 00.0\n', '2.25,-48.75', /in that order/],
  ['Survey report\n\n1.5 2 3\n', '1.5,2,3', /title/],
  ['nest_x,nest_y\n1,2\n', '1,2', /"nest_x" and "nest_y" were taken/],
  ['lon_low,lat_low,lon_centroid,lat_centroid\n1,2,3,4\n', '3,4', /and not "lon_low"/],
  ['lat_deg,lat_min,lon_deg,lon_min\n1,30,2,30\n', '2,1', /"lat_min" was not added/],
  ['# shot time u v\n1.5 2 3 4\n', '1.5,2,3', /calls them "shot"/],
  ['7 1 0.5 1.5\n2 0 2.5 3.5\n', '7,1,0.5 2,0,2.5', /whole numbers/],
  ['1.5 2.5 3.5m\n', '1.5,2.5', /column 3 has values such as "3.5m"/],
  ['NaN 1.5 2.5\n', '1.5,2.5', /column 1 has values such as "NaN"/],
  ['x,y,note\n1,2,"\n3,4,"\n', '1,2', /ditto/],
  ['n,x,y\n"Oak,1,2\n"Elm",3,4\n', '3,4', /never closed/],
  ['n,x,y\na,1,2\nSum,9,9\n', '1,2', /total/],
  ['n,x,y\na,1,2\nAverage,9,9\n', '1,2 9,9', /"Average"/],
])('%j is read as %s, with its doubt named', async (content, points, doubt) => {
  const { rows, warnings } = await read(content);
  expect([rows.join(' '), warnings]).toEqual([points, [expect.stringMatching(doubt)]]);
});

test.each([
  ['1.5m 2.5 3.5 4.5\n', 'AMBIGUOUS_INPUT', /column 1 .* look like numbers/],
  ['(1.5 2.5 3.5)\n(1.5 2.5 3.5 4.5)\n', 'AMBIGUOUS_INPUT', /look like numbers/],
  ['1.5 2.5(3) 3.5 4.5\n', 'AMBIGUOUS_INPUT', /column 2/],
  [
    'pickup_longitude,pickup_latitude,dropoff_longitude,dropoff_latitude\n1,2,3,4\n',
    'MISSING_COLUMN',
    /could be "pickup/,
  ],
  ['vel_x,vel_y\n1,2\n', 'MISSING_COLUMN', /could not find/],
  ['lon,lat\n48.5 N,2.5 E\n', 'INVALID_VALUE', /48.5 N/],
  ['x,y\n1,2\n1.5E,2\n', 'INVALID_VALUE', /1.5E/],
])('%j is refused', async (content, code, detail) => {
  expect(await refusal(content)).toMatchObject({ code, detail: expect.stringMatching(detail) });
});

test('the usual names and the named columns come before any inferred from their words', async () => {
  expect((await read('stop_lon,stop_lat,x,y\n1,2,3,4\n')).rows).toEqual([[3, 4]]);
  const { rows, plan } = await read('a_lon,a_lat,b_lon,b_lat\n1,2,3,4\n', { columns: ['b_lon', 'b_lat'] });
  expect([rows, plan.geographic]).toEqual([[[3, 4]], true]);
  expect((await read('stop_lon,stop_lat,height-above-msl\n1,2,3\n', { dimensions: 3 })).rows).toEqual([[1, 2, 3]]);
  expect((await read('latitudeE7,longitudeE7\n1,2\n')).plan.geographic).toBe(false);
});

test('a plan says whether its columns have names', async () => {
  const plans = await Promise.all(['1,2\n', '[[1,2]]', 'x,y\n1,2\n', '[{"x":1,"y":2}]'].map((text) => read(text)));
  expect(plans.map(({ plan }) => plan.headerless)).toEqual([true, true, undefined, undefined]);
});

test('without a header, a trailing delimiter is no third column, and a value that comes after it is not dropped', async () => {
  const { rows, warnings } = await read('0.5,0,\n4,0.5,\n');
  expect([rows.flat(), warnings]).toEqual([[0.5, 0, 4, 0.5], []]);
  const late = await refusal(`${'0.5,1.5,\n'.repeat(200_000)}5,5,5\n`);
  expect(late.message).toMatch(/3 values where 2 are expected/);
});

describe.each([
  ['gz', gzipSync],
  ['zst', zstdFrame],
])('an extension counts before .%s too', (suffix, pack) => {
  const packed = (name, text) => inMemory(`${name}.${suffix}`, pack(Buffer.from(text)));

  test('three columns of an .xyz file are x, y and z, though the first counts up', async () => {
    const text = '1 2.5 3.5\n2 4.5 1.5\n3 0.5 9.5\n';
    expect((await readRows(packed('a.xyz', text))).rows[2]).toEqual([3, 0.5, 9.5]);
    expect((await failure(packed('a.txt', text))).code).toBe('AMBIGUOUS_INPUT');
  });

  test('a .json file must hold a value', async () => {
    expect((await failure(packed('a.json', ''))).code).toBe('DAMAGED_FILE');
  });
});
