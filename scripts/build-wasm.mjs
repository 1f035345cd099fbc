// Compiles each folder of packages/*/assembly, or those named as arguments, and inlines the result as a module, so
// that no bundler has a file to lose. A folder's build.json says where that module goes, and gives compiler flags.

import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const packages = fileURLToPath(new URL('../packages/', import.meta.url));
const COMMON = '--outFile out.wasm -O3 --noAssert --runtime stub --enable simd'.split(' ');
const wanted = process.argv.slice(2);

/** As in packages/core/src/base/wasm.ts, which describes the text and unpacks it. */
const FIRST_DIGIT = 35;
const DIGITS = 88;

function pack(bytes) {
  const letter = (value) => String.fromCharCode(FIRST_DIGIT + value);
  const mark = (byte) => (byte < DIGITS ? '' : letter(DIGITS + Math.floor(byte / DIGITS) - 1));
  return Array.from(bytes, (byte) => mark(byte) + letter(byte % DIGITS)).join('');
}

async function build(name, folder) {
  const source = `${name}/assembly/${folder}`;
  const { inlineAs, flags } = JSON.parse(readFileSync(`${packages}${source}/build.json`, 'utf8'));
  const { error, stderr } = await asc.main([`${source}/index.ts`, '--baseDir', packages, ...COMMON, ...flags], {
    writeFile(_name, binary) {
      const text = `import { unpack } from '${name === 'core' ? '../base/wasm.ts' : '@hullwright/core/base/wasm'}';
export const wasmBytes = (): Uint8Array<ArrayBuffer> => unpack(${JSON.stringify(pack(binary))});
`;
      writeFileSync(`${packages}${name}/${inlineAs}`, text);
    },
  });
  if (error) throw new Error(`${error.message}\n${String(stderr).replace(/^WARNING.*?\n\n/gms, '')}`);
}

for (const name of readdirSync(packages).filter((name) => existsSync(`${packages}${name}/assembly`))) {
  for (const folder of readdirSync(`${packages}${name}/assembly`)) {
    if (wanted.length === 0 || wanted.includes(folder)) await build(name, folder);
  }
}
