// The commands that look into an input themselves, before or instead of hulling it.
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { expectFailure, SQUARE, workspaces } from './support.js';

const saved = (x) => ({ dimensions: 2, count: 1, skipped: 0, indices: [0], vertices: [[x, 0]] });
const files = {
  'solid.csv': 'x,y,z\n0,0,0\n1,0,0\n0,1,0\n0,0,1\n',
  'square.csv': SQUARE,
  'empty.csv': '',
  'unnamed.csv': '0.5,0.5,1.5,1.5\n0.5,1.5,1.5,0.5\n',
  'raw.f64': new Uint8Array(Float64Array.of(0, 0, 1, 1, 0, 1, 1, 0).buffer),
  'a.json': JSON.stringify(saved(1)),
  'b.json': JSON.stringify(saved(2)),
};
const zip = (names) => zipSync(Object.fromEntries(names.split(' ').map((name) => [name, Buffer.from(files[name])])));
const workspace = workspaces();

test.each([
  ['--format obj', 'solid.csv'],
  ['envelope', 'raw.f64 unnamed.csv'],
  ['merge', 'a.json b.json'],
])('"%s" reads a zip archive of %s as those files, from a pipe too', async (call, names) => {
  const { run } = workspace({ ...files, 'in.zip': zip(names) });
  const plain = await run(`${call} ${names}`);
  expect([plain.code, plain.stderr]).toEqual([0, '']);
  expect(await run(`${call} in.zip`)).toEqual(plain);
  expect(await run(`${call} -`, zip(names))).toEqual(plain);
});

test('overlap names a hull by its place in the archive', async () => {
  const { json } = workspace({ 'in.zip': zip('a.json b.json') });
  expect(await json('overlap in.zip --all')).toMatchObject([{ a: 'in.zip/a.json', b: 'in.zip/b.json' }]);
});

test('a mesh is refused for 2D points in an archive', async () => {
  const { run } = workspace({ 'in.zip': zip('square.csv') });
  expectFailure(await run('in.zip --format obj'), 2, /obj holds 3D hulls/);
});

test('an empty first file does not make a mesh 2D', async () => {
  const { run } = workspace(files);
  const { code, stdout } = await run('empty.csv solid.csv --format off');
  expect([code, stdout.slice(0, 10)]).toEqual([0, 'OFF\n4 4 0\n']);
});
