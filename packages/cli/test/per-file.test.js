// `--per-file` over so many files that they are read a window at a time, and their hulls wait on disk.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../core/src/base/random.ts';
import { expectFailure, workspaces } from './support.js';

const workspace = workspaces();
const random = seededRandom(7);

/** Over a window of one thread or two, and not a whole number of them. */
const FILES = 300;

function fill({ path }, folder, count, extension, contentOf) {
  mkdirSync(path(folder));
  for (let k = 0; k < count; k++) writeFileSync(path(`${folder}/${1000 + k}.${extension}`), contentOf(k));
}

/** Among the files are empty ones, points, segments, skipped rows, and some that span over 180 degrees. */
function table(header) {
  const axes = header.split(',');
  return (k) => {
    const row = () => axes.map((_, axis) => (axis === 0 && k % 50 === 9 ? 340 : 40) * (random() - 0.5)).join();
    const gap = k % 40 === 5 ? [axes.map((_, axis) => (axis === 0 ? 1 : '')).join()] : [];
    return `${[header, ...Array.from({ length: k % 10 }, row), ...gap].join('\n')}\n`;
  };
}

const space = workspace();
fill(space, 'places', FILES, 'csv', table('lon,lat'));
fill(space, 'solids', FILES, 'csv', table('x,y,z'));
fill(space, 'higher', FILES, 'csv', table('a,b,c,d'));

describe('gives the bytes and the warnings of a run that holds every hull', () => {
  test.each([
    'places --format json --boundary --where lat>-15',
    'places places/1003.csv --format summary --measures',
    'places --format geojson --globe',
    'places --format wkt --max-vertices 4 --trust-bounds',
    'places --format csv --percent 100 --measures',
    'places --format svg',
    'solids --format geojson --dim 2 --crs EPSG:32610 --wgs84 --measures',
    'solids --format arrow --crs EPSG:32610',
    'solids --format parquet --trust-bounds',
    'solids --format json --algorithm gift-wrapping --threads 1',
    'higher --format json --dim 4',
    ...['obj', 'ply', 'stl', 'off', 'glb'].map((format) => `solids --format ${format} --threads 1`),
  ])('%s', async (call) => {
    // A run with a checkpoint has no windows. It refuses --percent, which at 100 only adds a count that csv leaves out.
    const holding = `${call.replace(' --percent 100', '')} --checkpoint ${call.replace(/\W/g, '')}.checkpoint`;
    const [windowed, plain] = await Promise.all([call, holding].map((line) => space.run(`${line} --per-file`)));
    expect([windowed.code, plain.code], windowed.stderr + plain.stderr).toEqual([0, 0]);
    expect(windowed.bytes.length).toBeGreaterThan(FILES * 10);
    expect(windowed.bytes.toString('latin1')).toBe(plain.bytes.toString('latin1'));
    expect(windowed.stderr).toBe(plain.stderr);
  });
});

test('counts the groups of all windows in one warning', async () => {
  const { stderr } = await space.run('places --per-file');
  expect(stderr.match(/longitudes span.*groups/g)).toEqual([`longitudes span more than 180° in 6 of ${FILES} groups`]);
});

/** Prints the bytes in use as the files with these names are opened, and as the output is flushed. */
const PROBE = `
const fs = require('node:fs');
const { openSync, fsyncSync } = fs;
function report() {
  gc();
  gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  fs.writeSync(1, heapUsed + arrayBuffers + '\\n');
}
fs.openSync = (path, ...rest) => (/(1300|1999).f64$/.test(path) && report(), openSync(path, ...rest));
fs.fsyncSync = (fd) => (report(), fsyncSync(fd));`;

test('holds no more at the last file, or while it writes, than early on', async () => {
  const corners = 300;
  const sphere = Array.from({ length: corners }, () => {
    const [z, angle] = [2 * random() - 1, 2 * Math.PI * random()];
    return [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z];
  });
  const own = workspace({ 'probe.cjs': PROBE });
  fill(own, 'tiles', 1000, 'f64', () => Float64Array.from(sphere.flat()));
  const call = 'tiles --dim 3 --per-file --threads 1 -q -o hulls.off';
  const { code, stdout, stderr } = await own.shell(`"$NODE" --expose-gc -r ./probe.cjs "$CLI" ${call}`);
  expect([code, stderr]).toEqual([0, '']);
  expect(readFileSync(own.path('hulls.off'), 'latin1').slice(0, 11)).toBe(`OFF\n${1000 * corners} `);
  // The 700 hulls in between have 13 MB of corners and faces.
  const [early, ...later] = stdout.trim().split('\n').map(Number);
  expect(later.length, 'a small file is opened once').toBe(2);
  expect(Math.max(...later) - early).toBeLessThan(4e6);
});

describe('a failure at the last file leaves no output and no temporary file', () => {
  const own = workspace({ 'old.json': 'kept', 'bad.csv': 'x,y\n1,1\n2,2\n3,oops\n', 'far.csv': 'x,y\n1e30,1e30\n' });
  fill(own, 'tiles', FILES, 'csv', (k) => `x,y\n${k},0\n${k},1\n0,2\n`);
  mkdirSync(own.path('temporary'));
  const before = readdirSync(own.cwd);
  const run = (call, folder = 'temporary') => own.shell(`TMPDIR=${folder} "$NODE" "$CLI" --per-file tiles ${call}`);

  test.each([
    ['bad.csv -o old.json', /bad\.csv, line 4/],
    ['bad.csv -o new.json', /bad\.csv, line 4/],
    ['bad.csv', /bad\.csv, line 4/],
    ['far.csv --crs EPSG:32610 --wgs84', /has no longitude and latitude/],
  ])('%s', async (call, message) => {
    expectFailure(await run(call), 1, message);
    expect([readdirSync(own.cwd), readdirSync(own.path('temporary'))]).toEqual([before, []]);
    expect(readFileSync(own.path('old.json'), 'utf8')).toBe('kept');
  });

  test('and a folder that cannot take the hulls is named', async () => {
    expectFailure(await run('', 'missing'), 1, /need a temporary file, and missing could not take one.*Set TMPDIR/);
  });
});
