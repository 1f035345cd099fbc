// The manual's examples run, and print what their comments say.

import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { createProject, EXAMPLE_SITE, programsOf, promisedBy, sessionsOf, textOf } from './support/manual.js';
import { root } from './support/manual-inputs.js';
import { hasShared } from './support/needs.js';

const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
// The recipes have a test of their own, which also looks into what they write.
const others = pages.filter((page) => page !== 'docs/recipes.md');
const [programs, sessions] = [others.flatMap(programsOf), others.flatMap(sessionsOf)];

const project = createProject();
afterAll(project.close);

test('the pages that teach by example have examples that are run', () => {
  const pagesOf = (blocks) => blocks.map(({ page }) => page);
  expect(pagesOf(programs)).toEqual(expect.arrayContaining(['README.md', 'docs/api.md', 'docs/geometry.md']));
  expect(pagesOf(sessions)).toEqual(expect.arrayContaining(['README.md', 'docs/cli.md']));
});

test('the README links to every page', () => {
  expect(pages.slice(1).filter((page) => !textOf('README.md').includes(`](${page})`))).toEqual([]);
});

test('the manual names every flag that the help lists', () => {
  const help = execFileSync(process.execPath, [join(root, 'dist/cli.cjs'), '--help'], { encoding: 'utf8' });
  const flags = help.match(/(?<=^ {2}(-\w, )?)--[a-z][\w-]*/gm);
  const named = new Set(textOf('docs/cli.md').match(/--[a-z][\w-]*/g));
  expect(flags).toContain('--dim');
  expect(flags.filter((flag) => !named.has(flag))).toEqual([]);
});

describe.concurrent('examples', () => {
  test.for(programs)('program $number of $page prints what it says', async (program, { skip }) => {
    skip(program.code.includes(EXAMPLE_SITE) && !hasShared());
    const promised = promisedBy(program.code);
    expect(promised).not.toEqual([]);
    expect((await project.runProgram(program)).printed).toEqual(promised);
  });

  test.for(sessions)('the commands in block $number of $page work', async (session, { skip }) => {
    skip(session.code.includes(EXAMPLE_SITE) && !hasShared());
    for (const { line, output } of await project.runSession(session)) expect(output.length, line).toBeGreaterThan(20);
  });
});

test.each(pages)('every path in the repository that %s names is there', (page) => {
  const paths = textOf(page).match(/(?<=`)(packages|examples|benchmarks)\/\w[\w./-]*(?=`)/g) ?? [];
  expect(paths.filter((path) => !existsSync(join(root, path)))).toEqual([]);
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
