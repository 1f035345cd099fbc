import { createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { createPool, hullFiles, readPoints } from '../../../dist/index.js';
import { sendFile, serve } from '../../io/test/support/server.js';
import { prepare } from '../src/node/inputs.ts';

const folder = mkdtempSync(join(tmpdir(), 'hullwright-given-'));
afterAll(() => rmSync(folder, { recursive: true }));

const TABLE = Buffer.from('x,y\n0,0\n4,0\n1,1\n0,3\n');
const path = join(folder, 'table.csv');
writeFileSync(path, TABLE);

/** More than one part, with a corner in the first row and one in the last. */
const LONG = Buffer.from(`x,y,note\n0,0,\n4,0,\n${`1,1,${'a'.repeat(995)}\n`.repeat(18_000)}0,3,\n`);

const failureOf = (call) =>
  call.then(
    () => 'no failure',
    (error) => [error.code, error.message],
  );
const padded = () => Uint8Array.from([9, 9, ...TABLE, 9]).buffer;

async function* refilling() {
  const buffer = new Uint8Array(1);
  for (const byte of TABLE) yield buffer.fill(byte);
}

const KINDS = {
  'a Buffer': () => TABLE,
  'an ArrayBuffer': () => Uint8Array.from(TABLE).buffer,
  'a view': () => new DataView(padded(), 2, TABLE.length),
  'gzipped bytes': () => gzipSync(TABLE),
  'a Blob': () => new Blob([TABLE]),
  'a File': () => new File([TABLE], 'a.csv'),
  'a Response': () => new Response(TABLE),
  'a web stream': () => new Blob([gzipSync(TABLE)]).stream(),
  'a Node stream': () => createReadStream(path),
  'a generator that refills one buffer': refilling,
};

test.each(Object.entries(KINDS))('%s is read as a file', async (_, make) => {
  expect(await hullFiles(make())).toMatchObject({ count: 4, area: 6 });
  expect([...(await readPoints(make())).x]).toEqual([0, 4, 1, 0]);
});

test('kinds mix in one list', async () => {
  const site = await serve((request, response) => sendFile(request, response, TABLE));
  const files = [path, `${site.url}/a.csv`, new URL(site.url), ...Object.values(KINDS).map((make) => make())];
  const hull = await hullFiles(files);
  expect([hull.count, ...hull.indices]).toEqual([4 * files.length, 0, 1, 3]);
});

test('a refusal says what was wrong', async () => {
  const spent = refilling();
  await hullFiles(spent);
  const cases = [
    [Promise.resolve(TABLE), 'INVALID_OPTION', /Await it/],
    [[[0, 0]], 'INVALID_OPTION', /use hull2d/],
    [[path, null], 'INVALID_OPTION', /null where a file belongs, as number 2/],
    [new Float64Array(4), 'INVALID_OPTION', /`format: "f64"`/],
    [new Uint8Array(new Float64Array([1, 2, 3, 4]).buffer), 'UNSUPPORTED_FORMAT', /`format`/],
    [Readable.from(['x,y\n']), 'INVALID_OPTION', /^stream: it gave text/],
    [spent, 'INVALID_OPTION', /read already/],
    [new Response('x,y', { status: 404 }), 'UNREADABLE_FILE', /404/],
    [[TABLE, Buffer.from('x,y\n1,2\n3,oops\n')], 'INVALID_VALUE', /^bytes 2, line 3/],
  ];
  for (const [files, code, message] of cases) {
    expect(await failureOf(hullFiles(files))).toEqual([code, expect.stringMatching(message)]);
  }
  const absent = await failureOf(hullFiles([new Blob([TABLE]), createReadStream(join(folder, 'absent.csv'))]));
  expect(absent).toEqual(['UNREADABLE_FILE', expect.stringMatching(/absent.csv: there is no such file/)]);
  expect(await hullFiles(Float64Array.of(0, 0, 4, 0, 0, 3), { format: 'f64', dimensions: 2 })).toMatchObject({
    area: 6,
  });
});

test('a checkpoint refuses a URL by its name, before any request', async () => {
  const site = await serve(() => {});
  const call = hullFiles(`http://ann:secret@${site.host}/a.csv?key=1`, { checkpoint: join(folder, 'saved') });
  const message = `${site.url}/a.csv: \`checkpoint\` needs files on a disk. Save this to a file.`;
  expect([await failureOf(call), site.requests]).toEqual([['INVALID_OPTION', message], []]);
});

test('streams that are stuck, or not yet begun, are cancelled on failure and on abort', async () => {
  for (const first of [join(folder, 'absent.csv'), 7n, path]) {
    const cancel = vi.fn();
    const [node, web] = [new PassThrough(), new ReadableStream({ cancel })];
    const signal = first === path ? AbortSignal.timeout(20) : undefined;
    const [code] = await failureOf(hullFiles([first, node, web], { signal }));
    expect([code === 'ABORTED', node.destroyed, cancel.mock.calls.length]).toEqual([first === path, true, 1]);
  }
});

test('an abort ends the requests of a job', async () => {
  const job = new AbortController();
  const site = await serve(() => job.abort());
  expect((await failureOf(hullFiles(`${site.url}/a.csv`, { signal: job.signal })))[0]).toBe('ABORTED');
  await vi.waitFor(() => expect([site.requests.length, site.open]).toEqual([1, 0]), { interval: 5 });
});

test('bytes are shared only where threads gain by it', async () => {
  const isShared = async (bytes, size, format) => {
    const job = { executor: { size }, watch: {}, pause() {} };
    const [input] = await prepare(job, [{ kind: 'bytes', bytes, name: 'bytes' }], format);
    return input.bytes !== bytes && input.bytes.buffer instanceof SharedArrayBuffer;
  };
  const cases = [isShared(LONG, 2), isShared(LONG, 1), isShared(TABLE, 2), isShared(LONG, 2, 'f64')];
  expect(await Promise.all(cases)).toEqual([true, false, false, false]);
});

test("a pool's threads read the parts of bytes and of one URL, and notice that it was replaced", async () => {
  const pool = createPool({ threads: 2 });
  onTestFinished(() => pool.close());
  await pool.hull2d([[0, 0]]);
  const site = await serve((request, response) => {
    const isReplaced = request.url === '/replaced.csv' && request.headers.range.match(/\d+/)[0] > LONG.length / 2;
    sendFile(request, response, LONG, { etag: isReplaced ? '"2"' : '"1"' });
  });
  for (const file of [LONG, `${site.url}/long.csv`]) {
    expect([...(await pool.hullFiles(file)).indices]).toEqual([0, 1, 18_002]);
  }
  expect((await failureOf(pool.hullFiles(`${site.url}/replaced.csv`)))[0]).toBe('INPUT_CHANGED');
});

test("a folder's warnings reach the caller", async () => {
  writeFileSync(join(folder, 'index.kml'), '<kml/>');
  const onWarning = vi.fn();
  await hullFiles(folder, { onWarning });
  expect(onWarning.mock.calls).toEqual([[expect.stringContaining('index.kml')]]);
});

test('an unknown option is warned of once, and a real one never', async () => {
  const onWarning = vi.fn();
  const real = { threads: 1, where: 'x<9', trustBounds: true, delimiter: ',', header: true, onWarning };
  await hullFiles(TABLE, { ...real, perFile: false, globe: false, maxVertices: 8, enclose: false, dimentions: 2 });
  await readPoints(TABLE, { ...real, colums: ['x', 'y'] });
  expect(onWarning.mock.calls).toEqual([[expect.stringContaining('dimensions')], [expect.stringContaining('columns')]]);
});

test("another function's option is warned of", async () => {
  const onWarning = vi.fn();
  expect((await hullFiles(TABLE, { measures: true, onWarning })).area).toBe(6);
  await readPoints(TABLE, { maxLayers: 2, onWarning });
  expect(onWarning.mock.calls).toEqual(
    ['measures', 'maxLayers'].map((name) => [expect.stringContaining(`does not take \`${name}\``)]),
  );
});
