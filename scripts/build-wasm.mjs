// Compiles the sieve's SIMD scans and inlines them as a module, so that no bundler has a file to lose.

import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const core = fileURLToPath(new URL('../packages/core/', import.meta.url));
const flags = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--importMemory'];

const { error, stderr } = await asc.main(['assembly/scan.ts', '--baseDir', core, '--outFile', 'scan.wasm', ...flags], {
  writeFile(_name, binary) {
    const text = Buffer.from(binary).toString('base64');
    writeFileSync(`${core}src/sieve/wasm.generated.ts`, `export const WASM: string = '${text}';\n`);
  },
});
if (error) throw new Error(`${error.message}\n${stderr}`);
