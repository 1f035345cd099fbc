// Parts of these packages are bundled into dist/, so their licences ship with it.

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

const BUNDLED = [
  'apache-arrow',
  'comlink',
  'flatbuffers',
  'fzstd',
  'hyparquet',
  'hyparquet-compressors',
  'laz-perf',
  'robust-predicates',
];

const notices = BUNDLED.map((name) => {
  const folder = new URL(`../node_modules/${name}/`, import.meta.url);
  const read = (file) => readFileSync(new URL(file, folder), 'utf8');
  const { version, license } = JSON.parse(read('package.json'));
  const texts = readdirSync(folder).filter((file) => /^(LICENSE|NOTICE)/.test(file));
  return [`${name} ${version}, under ${license}`, ...texts.map(read)].join('\n\n');
});
writeFileSync(new URL('../dist/THIRD-PARTY.txt', import.meta.url), notices.join(`\n\n${'='.repeat(80)}\n\n`));
