// The builds of dist/browser. An app's bundler makes one file of a worker and all that it imports, at least by
// Vite's default, so a lazy `import()` of a format library would load with every worker. But it copies a file
// named by `new URL()` as it is. So each reader that has a library is a whole bundle, which the worker loads by URL.

import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Rolldown, UserConfig } from 'tsdown';

const READERS = {
  arrow: 'packages/io/src/read/arrow/reader.ts',
  parquet: 'packages/io/src/read/parquet/reader.ts',
  laz: 'packages/io/src/read/las/laz-perf.ts',
};

const SOURCES = 'packages/parallel/src/browser';

const readersByUrl: Rolldown.Plugin = {
  name: 'readers-by-url',
  transform(code, id) {
    const changed = code.replace(/\bimport\('(\.[^']+)'\)/g, (call, path) => {
      const reader = Object.entries(READERS).find(([, source]) => resolve(source) === resolve(dirname(id), path));
      return reader ? `loadChunk(new URL('./${reader[0]}.js', import.meta.url))` : call;
    });
    return changed === code ? undefined : `import { loadChunk } from '@hullwright/parallel/browser/chunk';\n${changed}`;
  },
};

/** No bundler looks inside a file that it copies, so laz-perf has to bring its WebAssembly along. */
const lazPerfWithWasm: Rolldown.Plugin = {
  name: 'laz-perf-with-wasm',
  resolveId: (id) => (id === 'laz-perf' ? '\0laz-perf' : undefined),
  load(id) {
    if (id !== '\0laz-perf') return undefined;
    const base = resolve('node_modules/laz-perf/lib/worker/laz-perf');
    return `import { unloadable } from ${JSON.stringify(resolve(SOURCES, 'chunk.ts'))};
      import create from ${JSON.stringify(`${base}.js`)};
      const wasmBinary = Uint8Array.from(atob('${readFileSync(`${base}.wasm`, 'base64')}'), (c) => c.charCodeAt(0));
      export const createLazPerf = (options) => create({ ...options, wasmBinary }).catch(unloadable);`;
  },
};

function bundle(name: string, source: string, settings: UserConfig): UserConfig {
  return {
    entry: { [name]: source },
    outDir: 'dist/browser',
    platform: 'browser',
    deps: { alwaysBundle: () => true, onlyBundle: false },
    outputOptions: { codeSplitting: false },
    dts: false,
    logLevel: 'warn',
    checks: { pluginTimings: false },
    ...settings,
  };
}

export const browserBuilds: UserConfig[] = [
  bundle('index', `${SOURCES}/index.ts`, { dts: true, deps: {}, outputOptions: {} }),
  bundle('worker', `${SOURCES}/worker.ts`, { plugins: [readersByUrl] }),
  ...Object.entries(READERS).map(([name, source]) =>
    bundle(name, source, { minify: true, plugins: [lazPerfWithWasm] }),
  ),
];
