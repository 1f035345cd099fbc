import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { zipSync } from 'fflate';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { createPool, hullFiles } from '../../../dist/index.js';
import { modelFiles, shapefileFiles } from '../../cluster/test/support/file-sets.js';
import { CLI } from '../../cluster/test/support/processes.js';
import { quotedText, tileText } from '../../cluster/test/support/tiles.js';
import { serve } from '../../io/test/support/server.js';
import { decodeMerged, encodeMerged } from '../src/checkpoint/stored.ts';

const KILLER = fileURLToPath(new URL('./kill-at-save.js', import.meta.url));
const FILES = ['a.csv', 'b.csv', 'c.csv'];
const fixture = (name) => JSON.parse(readFileSync(new URL(`./fixtures/${name}`, import.meta.url), 'utf8'));

let folder;
const at = (name) => join(folder, name);
const saved = () => readFileSync(at('run.ckpt'), 'utf8');

/** Always with the same modification time, so that a test can change a file unnoticed. */
function write(name, text) {
  writeFileSync(at(name), text);
  utimesSync(at(name), 1e9, 1e9);
}

function run(args, { node = [], env } = {}) {
  const options = { cwd: folder, encoding: 'utf8', input: '', env: { ...process.env, ...env } };
  return spawnSync(process.execPath, [...node, CLI, ...args], options);
}

const resume = (args, options) => run([...args, '--checkpoint', 'run.ckpt'], options);

let plainOutput;
/** What the unchanged files give without a checkpoint. */
const wholeOutput = () => (plainOutput ??= run(FILES).stdout);

function kill(args, env) {
  expect(resume(args, { node: ['--import', KILLER], env }).signal).toBe('SIGKILL');
}

function expectRefusal(args, pattern) {
  const before = saved();
  const { status, stdout, stderr } = resume(args);
  expect(stderr).toMatch(pattern);
  expect([status === 0, stdout, saved()]).toEqual([false, '', before]);
}

beforeEach(() => {
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'hullwright-checkpoint-')));
  for (const [k, name] of FILES.entries()) write(name, tileText(k));
});
afterEach(() => rmSync(folder, { recursive: true }));

describe('a run with a checkpoint', () => {
  it.each([[[]], [['--group-by', 'kind', '--boundary']], [['--dim', '2', '--format', 'svg']]])(
    'resumes after a kill without reading again what it had merged, and tidies up: %j',
    (flags) => {
      const args = [...FILES, ...flags];
      const whole = run(args);
      kill(args);
      write('a.csv', tileText(0).replace(/\d/g, '7'));
      expect(resume(args)).toMatchObject({ status: 0, stdout: whole.stdout, stderr: whole.stderr });
      expect(readdirSync(folder)).toEqual(FILES);
    },
  );

  it('resumes within a file, at a quoted line break, with its lines still counted', () => {
    const text = quotedText(2, () => true);
    for (const tail of ['', '1,oops,\n']) {
      write('notes.csv', text + tail);
      kill(['notes.csv']);
      expect(JSON.parse(saved()).run.partly.parts).toBe(1);
      const { status, stdout, stderr } = run(['notes.csv']);
      expect(status).toBe(tail ? 1 : 0);
      expect(resume(['notes.csv'])).toMatchObject({ status, stdout, stderr });
    }
  });

  it('names each file as the resuming run does, and keeps a partly merged one in one group', () => {
    write(
      'notes.csv',
      quotedText(2, () => true),
    );
    kill(['notes.csv', '--per-file']);
    expect(JSON.parse(saved()).run.partly.parts).toBe(1);
    const args = [at('notes.csv'), '--per-file'];
    const { stdout } = resume(args);
    expect(JSON.parse(stdout).map(({ group }) => group)).toEqual([at('notes.csv')]);
    expect(stdout).toBe(run(args).stdout);
  });

  it('keeps its last checkpoint if it is killed while writing the next', () => {
    kill(FILES, { KILL_BEFORE_RENAME: '1' });
    expect(JSON.parse(saved()).run.filesDone).toBe(0);
    expect(resume(FILES).stdout).toBe(wholeOutput());
    expect(readdirSync(folder)).toEqual(FILES);
  });

  it('resumes from the library too, on a pool or not', async () => {
    const paths = FILES.map(at);
    const whole = await hullFiles(paths);
    const pool = createPool({ threads: 1 });
    for (const hull of [hullFiles, pool.hullFiles]) {
      write('a.csv', tileText(0));
      kill(FILES);
      write('a.csv', tileText(0).replace(/\d/g, '7'));
      expect(await hull(paths, { checkpoint: at('run.ckpt') })).toEqual(whole);
      expect(readdirSync(folder)).toEqual(FILES);
    }
    await pool.close();
  });

  it('refuses other options, another order and a merged file that has changed', () => {
    kill(FILES);
    expectRefusal([...FILES, '--boundary'], /option boundary was unset, and is true/);
    expectRefusal([...FILES, '--dim', '2'], /option dimensions/);
    expectRefusal(FILES.toReversed(), /file 1 was .*a\.csv, and is .*c\.csv/);
    utimesSync(at('a.csv'), 2e9, 2e9);
    expectRefusal(FILES, /a\.csv has changed \(its modification time/);
    write('a.csv', tileText(0, 10));
    expectRefusal(FILES, /a\.csv has changed \(it had \d+ bytes/);
  });

  it('warns of a changed file that it had not reached, and reads it as it is now', () => {
    kill(FILES);
    write('c.csv', tileText(9, 10));
    const { stdout, stderr } = resume(FILES);
    expect(stderr).toMatch(/warning: .*c\.csv has changed/);
    expect(stdout).toBe(run(FILES).stdout);
  });

  it('counts an archive as one file, however many of its entries it has merged', () => {
    write('two.zip', zipSync({ 'a.csv': Buffer.from(tileText(0)), 'b.csv': Buffer.from(tileText(1)) }));
    const args = ['two.zip', 'c.csv'];
    kill(args);
    kill(args);
    expect(JSON.parse(saved()).run.filesDone).toBe(2);
    utimesSync(at('two.zip'), 2e9, 2e9);
    expectRefusal(args, /two\.zip has changed/);
    utimesSync(at('two.zip'), 1e9, 1e9);
    write('c.csv', tileText(9, 10));
    expect(resume(args)).toMatchObject({ status: 0, stdout: run(args).stdout });
  });

  it('refuses a changed buffer beside a model that it has merged, and takes one that it had not reached', () => {
    const files = modelFiles();
    const doubled = new Float32Array(Uint8Array.from(files['model.bin']).buffer).map((value) => 2 * value);
    write('first.gltf', files['model.gltf'].toString().replace('model.bin', 'first.bin'));
    write('first.bin', files['model.bin']);
    for (const [name, bytes] of Object.entries(files)) write(name, bytes);
    const args = ['first.gltf', 'model.gltf'];
    kill(args);
    writeFileSync(at('first.bin'), doubled);
    expectRefusal(args, /first\.bin has changed \(its modification time/);
    write('first.bin', files['model.bin']);
    writeFileSync(at('model.bin'), doubled);
    expect(JSON.parse(resume(args).stdout)).toMatchObject({ count: 8, volume: expect.closeTo(32) });
  });

  it('refuses a merged Shapefile whose other files have changed, gone or come', () => {
    const files = shapefileFiles();
    for (const [name, bytes] of Object.entries(files)) write(name, bytes);
    const args = ['sites.shp', 'sites.shp', '--group-by', 'kind'];
    const whole = run(args).stdout;
    kill(args);
    for (const name of ['sites.dbf', 'sites.shx']) {
      utimesSync(at(name), 2e9, 2e9);
      expectRefusal(args, new RegExp(`${name} has changed`));
      write(name, files[name]);
    }
    rmSync(at('sites.shx'));
    expectRefusal(args, /sites\.shx is gone/);
    write('sites.shx', files['sites.shx']);
    write('sites.cpg', 'UTF-8');
    expectRefusal(args, /sites\.cpg is new/);
    rmSync(at('sites.cpg'));
    expect(resume(args)).toMatchObject({ status: 0, stdout: whole });
  });

  it('refuses, and leaves alone, a damaged checkpoint, a later version and any other file', () => {
    kill(FILES);
    const sound = saved();
    for (const text of [sound.slice(0, -40), sound.replace('"filesDone":1', '"filesDone":2'), 'null', 'x,y\n']) {
      write('run.ckpt', text);
      expectRefusal(FILES, /not a checkpoint, or it is damaged/);
    }
    write('run.ckpt', sound.replace('"version":1', '"version":2'));
    expectRefusal(FILES, /version 2.*Upgrade/);
  });

  it('refuses a pipe, a URL, and a place that is an input, the output or unwritable', async () => {
    const site = await serve(() => {});
    expect(resume(['-']).stderr).toMatch(/standard input: --checkpoint needs files on a disk/);
    expect(resume([`http://ann:secret@${site.host}/a.csv?key=1`]).stderr).toContain(
      `: ${site.url}/a.csv: --checkpoint needs files on a disk`,
    );
    expect(run([...FILES, '--checkpoint', 'a.csv']).stderr).toMatch(/among the inputs/);
    expect(run([...FILES, '--checkpoint', 'o.json', '-o', 'o.json']).stderr).toMatch(/the same file/);
    expect(run([...FILES, '--checkpoint', 'absent/run.ckpt']).stderr).toMatch(/could not be written/);
  });

  it('refuses a named pipe or a folder as its checkpoint', () => {
    spawnSync('mkfifo', [at('pipe')]);
    for (const name of ['pipe', '.']) {
      expect(run([...FILES, '--checkpoint', name]).stderr).toMatch(/cannot be a folder, a pipe or a device/);
    }
    expect(lstatSync(at('pipe'), { bigint: true }).isFIFO()).toBe(true);
  });

  it('saves through a link, which stays a link', () => {
    symlinkSync('target.ckpt', at('run.ckpt'));
    kill(FILES);
    expect(JSON.parse(readFileSync(at('target.ckpt'), 'utf8')).run.filesDone).toBe(1);
    expect(resume(FILES)).toMatchObject({ status: 0, stdout: wholeOutput() });
    expect(readdirSync(folder)).toEqual([...FILES, 'run.ckpt']);
  });

  it('keeps an output that a link has led to the place of the checkpoint', () => {
    symlinkSync('run.ckpt', at('out.json'));
    expect(resume([...FILES, '-o', 'out.json']).status).toBe(0);
    expect(readFileSync(at('out.json'), 'utf8')).toBe(wholeOutput());
  });

  it('resumes in the middle of a file from a checkpoint that release 0.1 left', () => {
    const text = quotedText(2, () => true);
    write('notes.csv', text);
    const whole = run(['notes.csv']).stdout;
    const checkpoint = fixture('checkpoint-1-partly.json');
    expect(checkpoint.run.partly.parts).toBe(1);
    checkpoint.run.files[0].path = at('notes.csv');
    const sha256 = createHash('sha256').update(JSON.stringify(checkpoint.run)).digest('hex');
    write('run.ckpt', JSON.stringify({ ...checkpoint, sha256 }));
    // This would be an error, if the first part were read again.
    write('notes.csv', text.slice(0, 4e6) + text.slice(4e6).replace(/\n\d/, '\nq'));
    expect(resume(['notes.csv'])).toMatchObject({ status: 0, stdout: whole });
  });

  it('resumes from a stored checkpoint of version 1', () => {
    const texts = ['x,y,kind\n0,0,a\n4,0,a\n1,1,a\n0,3,a\n,1,b\n', 'x,y,kind\n9,9,b\n5,5,a\n'];
    const args = ['a.csv', 'b.csv', '--group-by', 'kind', '--format', 'svg'];
    for (const [k, text] of texts.entries()) write(FILES[k], text);
    const whole = run(args).stdout;
    const checkpoint = fixture('checkpoint-1.json');
    const digest = () => createHash('sha256').update(JSON.stringify(checkpoint.run)).digest('hex');
    expect(digest()).toBe(checkpoint.sha256);
    for (const [k, stamp] of checkpoint.run.files.entries()) stamp.path = at(FILES[k]);
    write('run.ckpt', JSON.stringify({ ...checkpoint, sha256: digest() }));
    write('a.csv', texts[0].replace(/\d/g, '7'));
    expect(resume(args)).toMatchObject({ status: 0, stdout: whole });
  });
});

describe('the stored form of a partial result', () => {
  const merged = {
    candidates: {
      ...{ dimensions: 2, count: 2 ** 40 + 2, skipped: 1 },
      coords: Float64Array.of(-0, 5e-324, Number.MAX_VALUE, 0.1, -3, 4),
      rows: Float64Array.of(0, 2 ** 32, 2 ** 40 + 1),
      groups: Int32Array.of(0, 2, 1),
      ...{ keys: ['null', null, '\ud800"é'], counts: [2 ** 40, 1, 1], skips: [1, 0, 0] },
    },
    sample: { coords: Float64Array.of(-0, 0.1), ceiling: 2 ** 32 * 0.75 ** 30 },
  };

  it('keeps every bit through JSON', () => {
    expect(decodeMerged(JSON.parse(JSON.stringify(encodeMerged(merged))))).toStrictEqual(merged);
  });

  it('is read in version 1, and refused if it is later or cut off', () => {
    const stored = fixture('merged-1.json');
    expect(decodeMerged(stored)).toStrictEqual(merged);
    expect(() => decodeMerged({ ...stored, version: 2 })).toThrow(/Upgrade/);
    expect(() => decodeMerged({ ...stored, rows: stored.rows.slice(4) })).toThrow(/damaged/);
  });
});
