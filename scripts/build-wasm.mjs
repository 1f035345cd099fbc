// Compiles the WebAssembly kernels and inlines each as a module, so that no bundler has a file to lose.

import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const packages = fileURLToPath(new URL('../packages/', import.meta.url));
const COMMON = [
  '--baseDir',
  packages,
  '--outFile',
  'out.wasm',
  '-O3',
  '--noAssert',
  '--runtime',
  'stub',
  '--enable',
  'simd',
];

async function build(source, folder, flags = []) {
  const { error, stderr } = await asc.main([source, ...COMMON, ...flags], {
    writeFile(_name, binary) {
      const text = Buffer.from(binary).toString('hex');
      writeFileSync(`${packages}${folder}/wasm.generated.ts`, `export const WASM: string = '${text}';\n`);
    },
  });
  if (error) throw new Error(`${error.message}\n${stderr}`);
}

await build('core/assembly/scan.ts', 'core/src/sieve', ['--importMemory']);
await build('io/assembly/rows.ts', 'io/src/read/delimited');
