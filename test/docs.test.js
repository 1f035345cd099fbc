// The manual's examples run, and print what their comments say.

import { execFile } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';

const root = fileURLToPath(new URL('..', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'hullwright-docs-'));
const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(root, page), 'utf8');

function blocks(language) {
  const pattern = new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm');
  return pages.flatMap((page) =>
    Array.from(textOf(page).matchAll(pattern), ([, code], k) => ({ page, number: k + 1, code })),
  );
}

function shell(line) {
  const command = `hullwright() { "${process.execPath}" "${join(root, 'dist/cli.js')}" "$@"; }; set -eo pipefail; ${line}`;
  return promisify(execFile)('bash', ['-c', command], { cwd: folder, maxBuffer: 1 << 26 });
}

beforeAll(async () => {
  mkdirSync(join(folder, 'node_modules'));
  mkdirSync(join(folder, 'tiles'));
  symlinkSync(root, join(folder, 'node_modules/hullwright'));
  copyFileSync(join(root, 'examples/node_modules/vega-datasets/data/airports.csv'), join(folder, 'airports.csv'));
  writeFileSync(join(folder, 'roofs.csv'), 'x1,y1,x2,y2\n0,0,4,4\n0,2,4,2\n');
  await shell(`hullwright generate terrain 1e6 -o terrain.arrow; hullwright generate disk 1000 -o points.csv
    hullwright generate ball 1000 -o tiles/a.npy; hullwright tiles -o scan.ply
    hullwright points.csv -o monday.json; cp monday.json tuesday.json`);
});
afterAll(() => rmSync(folder, { recursive: true }));

// Those for browsers and clusters need a page or Redis, which their own tests have.
const programs = blocks('js').filter(
  ({ code }) => !/from 'hullwright\/(browser|cluster)'/.test(code) && code.includes("from 'hullwright"),
);

test('there are examples to run', () => {
  expect(programs.length).toBeGreaterThan(10);
});

test.each(programs)('program $number of $page prints what it says', async ({ code }) => {
  const promised = Array.from(code.matchAll(/^console\.log\(.*\); \/\/ (.*)$/gm), ([, output]) => output);
  expect(promised).not.toEqual([]);
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', code], { cwd: folder });
  expect(stdout.trimEnd().split('\n')).toEqual(promised);
});

const commands = blocks('sh').flatMap(({ code }) =>
  code.split('\n').filter((line) => /^hullwright (?!submit|worker)/.test(line)),
);

test.each([...new Set(commands)])('%s works', async (line) => {
  const output = line.match(/-o (\S+)/)?.[1];
  const { stdout } = await shell(line);
  expect((output ? readFileSync(join(folder, output)) : stdout).length).toBeGreaterThan(20);
});

test.each(pages)('every link of %s leads somewhere', (page) => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  const broken = Array.from(textOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)).filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    if (!existsSync(join(root, target))) return true;
    return (
      anchor && !Array.from(textOf(target).matchAll(/^#+ (.*)$/gm), ([, heading]) => anchorOf(heading)).includes(anchor)
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
