import { execFileSync } from 'node:child_process';
import {
  appendFileSync,
  closeSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { dirname, join, relative } from 'node:path';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { HullError } from '@hullwright/core/base/errors';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { scratchFiles } from '../../../test/support/scratch.js';
import { planInput, readPart } from '../src/read/input.ts';
import { expandPaths } from '../src/read/paths.ts';
import { formats } from '../src/read/registry.ts';
import { browserHost } from '../src/sources/browser.ts';
import { nodeHost } from '../src/sources/file.ts';
import { StreamSource } from '../src/sources/stream.ts';
import { failure, inMemory, surviveDamage } from './support/damage.js';
import { keptRows } from './support/kept-rows.js';
import { readRows } from './support/read.js';

const scratch = scratchFiles();

const TABLE = 'x,y\n1,2\n3,4\n';
const LONG_TABLE = `x,y,n\n${Array.from({ length: 20_000 }, (_, i) => `${i},0,${'n'.repeat(250)}\n`).join('')}`;
const folder = dirname(scratch('empty', ''));
const flat = async (...call) => (await readRows(...call)).rows.join(' ');
const isLongTable = ({ rows }) => rows.length === 20_000 && rows.every(([x], i) => x === i);
const onPosix = test.skipIf(process.platform === 'win32');

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

test('a format is found by its extension in any case, or as text without one', async () => {
  expect((await readRows(scratch('A.TSV.GZ', gzipSync(TABLE)))).plan.format).toBe('tsv');
  expect(await flat(scratch('points', TABLE))).toBe('1,2 3,4');
  const error = await failure(scratch('noise.bin', Buffer.alloc(99, 1)));
  expect([error.code, error.message]).toEqual([
    'UNSUPPORTED_FORMAT',
    expect.stringMatching(/noise.bin.*csv, .*`format`/),
  ]);
  expect((await failure(scratch('book.csv', 'PK\x03\x04'))).message).toMatch(/zip/);
});

test.each([
  { format: 'docx' },
  { dimensions: 9 },
  { columns: ['x'] },
  { columns: 'x,y' },
  { columns: ['x', 'x'] },
  { columns: [0, 1] },
  { columns: ['x', 'y'], dimensions: 3 },
  { invalid: 'ignore' },
  { delimiter: '"' },
  { encoding: 'klingon' },
])('the options %j are refused before any file is opened', async (options) => {
  expect((await failure('absent.csv', options)).code).toBe('INVALID_OPTION');
});

test('a missing file and a folder are unreadable', async () => {
  expect(await failure('absent.csv')).toMatchObject({ code: 'UNREADABLE_FILE', file: 'absent.csv' });
  expect(await failure(folder)).toMatchObject({ code: 'UNREADABLE_FILE', file: folder });
});

test("a sink's errors keep their code and row, and a file that has grown is refused", async () => {
  const path = scratch('growing.csv', TABLE);
  const plan = await planInput(nodeHost, { kind: 'path', path }, {});
  const readWith = (error) => {
    const sink = { add: vi.fn().mockThrow(error), progress() {} };
    return readPart(nodeHost, plan, plan.parts[0].spec, { sink, options: {}, notes: {} });
  };
  const aborted = new HullError('ABORTED', 'stopped');
  await expect(readWith(aborted)).rejects.toBe(aborted);
  const invalid = new HullError('INVALID_VALUE', 'bad', { row: 1 });
  await expect(readWith(invalid)).rejects.toMatchObject({ code: 'INVALID_VALUE', row: 1, file: path });
  appendFileSync(path, '5,6\n');
  await expect(readWith(invalid)).rejects.toMatchObject({ code: 'INPUT_CHANGED', file: path });
});

onPosix('a file is read past 4 GiB', async () => {
  const path = scratch('sparse', '');
  const fd = openSync(path, 'r+');
  writeSync(fd, 'end', 2 ** 32 + 5);
  closeSync(fd);
  const source = await nodeHost.open({ kind: 'path', path });
  const into = Buffer.alloc(8);
  expect(into.toString('latin1', 0, await source.read(into, 2 ** 32 + 5))).toBe('end');
  await source.close();
});

test('a gzipped file is one part that can be reopened, with any number of members', async () => {
  const members = [LONG_TABLE.slice(0, 9999), LONG_TABLE.slice(9999)].map((text) => gzipSync(text));
  const result = await readRows(scratch('long.csv.gz', Buffer.concat(members)));
  expect([isLongTable(result), result.plan.parts.length, result.plan.source]).toEqual([true, 1, undefined]);
});

test('gzip that is cut off or fails its checksum is damaged', async () => {
  const packed = gzipSync(LONG_TABLE);
  const wrongSum = Buffer.from(packed);
  wrongSum[packed.length - 6] ^= 1;
  for (const bytes of [packed.subarray(0, 20), packed.subarray(0, -1), wrongSum]) {
    expect((await failure(inMemory('a.csv.gz', bytes))).code).toBe('DAMAGED_FILE');
  }
  await surviveDamage('a.csv.gz', gzipSync(TABLE));
});

test('standard input stays open between planning and reading', async () => {
  vi.spyOn(process, 'stdin', 'get').mockReturnValue(Readable.from([gzipSync(LONG_TABLE)]));
  const result = await readRows({ kind: 'stdin' });
  expect([isLongTable(result), result.plan.source.name]).toEqual([true, 'standard input']);
});

onPosix('a named pipe is read once', async () => {
  const path = join(folder, 'pipe');
  execFileSync('mkfifo', [path]);
  const [result] = await Promise.all([readRows(path), writeFile(path, LONG_TABLE)]);
  expect(isLongTable(result)).toBe(true);
});

test('a stream keeps its head and nothing else', async () => {
  const source = new StreamSource('s', Readable.from(Array.from({ length: 8 }, (_, i) => Buffer.alloc(2 ** 20, i))));
  const byteAt = async (position, into = new Uint8Array(1)) => (await source.read(into, position)) && into[0];
  expect([await byteAt(7 * 2 ** 20), await byteAt(2 ** 20)]).toEqual([7, 1]);
  await expect(byteAt(5 * 2 ** 20)).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
});

test.each([
  ['Node', nodeHost],
  ['a browser', browserHost],
])('%s spools a stream for a format that seeks, and leaves nothing behind', async (_, host) => {
  const reader = {
    plan: async ({ size }) => ({ dimensions: 2, parts: [size - 2, 0].map((spec) => ({ spec, bytes: 2, cost: 1 })) }),
    async read(source, position, { sink }) {
      const x = new Uint8Array(2);
      await source.read(x, position);
      if (x[0] === 0) throw new HullError('INVALID_VALUE', 'zero', { row: 0 });
      sink.add({ x, y: x.subarray(1), stride: 2, length: 1 });
    },
  };
  formats.push({ name: 'backwards', extensions: [], seeks: true, load: async () => ({ reader }) });
  onTestFinished(() => formats.pop());
  vi.stubEnv('TMPDIR', folder);
  const before = readdirSync(folder);
  expect(await flat(inMemory('a.gz', gzipSync(Uint8Array.of(1, 2, 3, 4))), { format: 'backwards' }, host)).toBe(
    '3,4 1,2',
  );
  const faulty = readRows(inMemory('a.gz', gzipSync(Uint8Array.of(0, 2, 3, 4))), { format: 'backwards' }, host);
  await expect(faulty).rejects.toMatchObject({ file: 'a.gz', row: 1 });
  expect(readdirSync(folder)).toEqual(before);
});

test('a URL is read by range where the server allows, and else as a stream', async () => {
  const body = Buffer.from(LONG_TABLE);
  const server = createServer(({ url, headers }, response) => {
    if (url === '/absent.csv') return response.writeHead(404).end();
    if (url === '/whole.csv' || !headers.range) return response.end(body);
    const [start, asked] = headers.range.match(/\d+/g).map(Number);
    const end = Math.min(asked, body.length - 1);
    response
      .writeHead(206, { etag: '"1"', 'content-range': `bytes ${start}-${end}/${body.length}` })
      .end(body.subarray(start, end + 1));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close().closeAllConnections());
  const at = (path) => ({ kind: 'url', url: `http://127.0.0.1:${server.address().port}${path}` });

  const ranged = await readRows(at('/ranged.tsv?signature=1'), {}, browserHost);
  expect([isLongTable(ranged), ranged.plan.size, ranged.plan.format]).toEqual([true, body.length, 'tsv']);
  const whole = await readRows(at('/whole.csv'));
  expect([isLongTable(whole), whole.plan.size]).toEqual([true, undefined]);
  expect(await failure(at('/absent.csv'))).toMatchObject({
    code: 'UNREADABLE_FILE',
    detail: expect.stringMatching(/404/),
  });
});

onPosix('a folder gives its point files in a fixed order, despite link loops', async () => {
  const root = join(folder, 'tree');
  for (const path of ['sub', '.git', 'none']) mkdirSync(join(root, path), { recursive: true });
  for (const path of ['b.csv', 'B.XYZ', 'a.csv.gz', 'notes.md', '.hidden.csv', 'sub/c.csv', '.git/d.csv'])
    scratch(`tree/${path}`, '');
  symlinkSync(root, join(root, 'sub/loop'));
  symlinkSync('self', join(root, 'self'));
  const [first, ...files] = await expandPaths(['-', root]);
  expect(first).toEqual({ kind: 'stdin' });
  expect(files.map(({ path }) => relative(root, path))).toEqual(['B.XYZ', 'a.csv.gz', 'b.csv', 'sub/c.csv']);
  await expect(expandPaths([join(root, 'none')])).rejects.toMatchObject({ code: 'UNREADABLE_FILE' });
  await expect(expandPaths(['-', '-'])).rejects.toMatchObject({ code: 'INVALID_OPTION' });
});

/** The files that a folder of empty files gives, and the warnings. */
async function listing(name, files) {
  for (const file of files) {
    mkdirSync(dirname(join(folder, name, file)), { recursive: true });
    scratch(`${name}/${file}`, '');
  }
  const warnings = [];
  const inputs = await expandPaths([join(folder, name)], (warning) => warnings.push(warning));
  return [inputs.map(({ path }) => relative(join(folder, name), path)), warnings];
}

onPosix('a folder leaves out notes and job files, and says so where they might be data', async () => {
  const data = ['_day=1/a.csv', 'changes.csv', 'licensed.txt'];
  expect(await listing('notes', [...data, 'LICENSE.txt', 'ReadMe.TXT', '_delta_log/0.json'])).toEqual([data, []]);
  expect(await listing('doubts', ['a.csv', '_b.csv', 'metadata.json', 'site_README.txt'])).toEqual([
    ['a.csv'],
    [expect.stringMatching(/_b.csv", since/), expect.stringMatching(/metadata.json", ".*site_README.txt", since/)],
  ]);
});

test('a folder gives later formats only where it has none of the original ones', async () => {
  const later = ['a.csv.zst', 'b.zip', 'index.shp', 'm.gltf'];
  const sidecars = ['index.dbf', 'index.prj', 'index.shx', 'm.bin'];
  expect(await listing('later', [...later, ...sidecars])).toEqual([later, []]);
  expect(await listing('mixed', [...later, 'tile.laz'])).toEqual([
    ['tile.laz'],
    [expect.stringMatching(/index.shp" and 1 more/)],
  ]);
});

test('an address is a URL', async () => {
  expect(await expandPaths(['HTTP://127.0.0.1/a.csv'])).toEqual([{ kind: 'url', url: 'HTTP://127.0.0.1/a.csv' }]);
});

/** Plans a file, and gives a function that reads its first part into a sink with these members. */
async function planned(path, options = {}) {
  const plan = await planInput(nodeHost, { kind: 'path', path }, options);
  return (members, file) => {
    const sink = { add() {}, group: () => 0, progress() {}, ...members };
    return readPart(nodeHost, { ...plan, ...file }, plan.parts[0].spec, { sink, options, notes: {} });
  };
}

test('a file replaced by one of the same size is refused, before its part or during it', async () => {
  const path = scratch('replaced.csv', TABLE);
  const read = await planned(path);
  renameSync(scratch('other.csv', TABLE.replace('4', '5')), path);
  await expect(read()).rejects.toMatchObject({ code: 'INPUT_CHANGED', file: path });
  await expect(read({}, { version: undefined })).resolves.toBeUndefined();

  utimesSync(path, 1, 1);
  const add = () => writeFileSync(path, TABLE);
  await expect((await planned(path))({ add })).rejects.toMatchObject({ code: 'INPUT_CHANGED', file: path });
});

test('a sibling that is replaced after planning is refused', async () => {
  const touch = async (source) => (await source.sibling('main.side')).close();
  const reader = { plan: (source) => touch(source).then(() => ({ dimensions: 2, parts: [{}] })), read: touch };
  formats.push({ name: 'paired', extensions: [], load: async () => ({ reader }) });
  onTestFinished(() => formats.pop());
  const side = scratch('main.side', 'a');
  const read = await planned(scratch('main', ''), { format: 'paired' });
  await read();
  renameSync(scratch('other.side', 'b'), side);
  await expect(read()).rejects.toMatchObject({ code: 'INPUT_CHANGED', file: side });
});

test.each(['add', 'group', 'progress'])("what a sink's %s throws comes back as it is", async (member) => {
  const read = await planned(scratch('keyed.csv', 'x,y,k\n1,2,a\n'), { groupBy: 'k' });
  for (const thrown of [new TypeError('mine'), 'text']) {
    await expect(read({ [member]: vi.fn().mockThrow(thrown) })).rejects.toBe(thrown);
  }
});

test.each([
  ['load', new SyntaxError('Unexpected end of input'), 'WORKER_FAILED'],
  ['plan', new Error("ENOENT: no such file or directory, open 'decoder.wasm'"), 'WORKER_FAILED'],
  ['plan', new Error("Cannot find package 'decoder'"), 'WORKER_FAILED'],
  ['plan', new RangeError('Array buffer allocation failed'), 'LIMIT_EXCEEDED'],
  ['plan', new RangeError('Offset is outside the bounds of the DataView'), 'DAMAGED_FILE'],
])('a failure to %s with %s is %s', async (step, cause, code) => {
  const fail = () => Promise.reject(cause);
  formats.push({
    name: 'failing',
    extensions: [],
    load: step === 'load' ? fail : async () => ({ reader: { plan: fail } }),
  });
  onTestFinished(() => formats.pop());
  expect(await failure(inMemory('a', ''), { format: 'failing' })).toMatchObject({ code, cause, file: 'a' });
});

test('where tests the coordinates of a format that has no other columns', async () => {
  const mesh = inMemory('a.obj', 'v 1 2 3\nv 4 5 6\n');
  expect(await keptRows(mesh, { where: ['X>0', 'y!=5'] })).toEqual([[1, 2, 3], null]);
  expect(await keptRows(mesh, { where: 'z>3', dimensions: 2 })).toEqual([null, [4, 5]]);
  expect(await keptRows(mesh, { where: ['y=2', 'x=1'], columns: ['z', 'x'] })).toEqual([[3, 1], null]);
  expect(await failure(mesh, { where: 'class=2' })).toMatchObject({
    code: 'INVALID_OPTION',
    detail: expect.stringMatching(/"class".*"x", "y", "z"/),
  });
  expect((await failure(inMemory('a.off', 'nOFF 2 1 0 0\n1 2\n'), { where: 'z>0' })).code).toBe('INVALID_OPTION');

  const raw = inMemory('a.f64', Float64Array.of(1, 2, 3, 4, 5, 6));
  expect(await keptRows(raw, { where: 'x=3', dimensions: 2, columns: ['y', 'x'] })).toEqual([null, [4, 3], null]);
  expect((await failure(raw, { where: 'z>0', dimensions: 2 })).code).toBe('INVALID_OPTION');
});
