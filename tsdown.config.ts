import { defineConfig, type UserConfig } from 'tsdown';

const common: UserConfig = { platform: 'node', fixedExtension: false, logLevel: 'warn' };

// The private packages become one flat dist/. Each worker is an entry of its own, found beside the code that starts it.
const library: UserConfig = {
  ...common,
  entry: {
    index: 'packages/parallel/src/index.ts',
    core: 'packages/core/src/index.ts',
    worker: 'packages/parallel/src/node/worker.ts',
  },
  dts: true,
};

// Node spends over a millisecond on each module, so the command has a bundle of its own, with all that every run
// needs in one file.
const cli: UserConfig = {
  ...common,
  entry: { cli: 'packages/cli/src/main.ts' },
  dts: false,
  deps: { alwaysBundle: ['robust-predicates'] },
  outputOptions: {
    chunkFileNames: 'cli-[name]-[hash].js',
    codeSplitting: { groups: [{ name: 'main', tags: ['$initial'] }] },
  },
};

export default defineConfig([library, cli]);
