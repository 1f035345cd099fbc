import { defineConfig, type UserConfig } from 'tsdown';
import { browserBuilds } from './scripts/browser-build.ts';

const common: UserConfig = {
  platform: 'node',
  fixedExtension: false,
  logLevel: 'warn',
  checks: { pluginTimings: false },
  minify: true,
  sourcemap: true,
};

// Arrow's metadata is some twenty tiny modules, which every thread that reads Arrow would load one by one.
const arrowMetadata = [/^apache-arrow\/fb\//, 'flatbuffers'];

// The private packages become one flat dist/. Each worker is an entry of its own, found beside the code that starts it.
const library: UserConfig = {
  ...common,
  entry: {
    index: 'packages/parallel/src/index.ts',
    core: 'packages/core/src/index.ts',
    measures: 'packages/core/src/measures/index.ts',
    worker: 'packages/parallel/src/node/worker.ts',
    cluster: 'packages/cluster/src/index.ts',
    'cluster-thread': 'packages/cluster/src/thread.ts',
  },
  dts: true,
  deps: { alwaysBundle: arrowMetadata },
};

// Node spends over a millisecond on each module, so the command has a bundle of its own, with all that every run
// needs in one file.
const cli: UserConfig = {
  ...common,
  entry: { cli: 'packages/cli/src/main.ts' },
  dts: false,
  deps: { alwaysBundle: ['robust-predicates', ...arrowMetadata] },
  outputOptions: {
    chunkFileNames: 'cli-[name]-[hash].js',
    codeSplitting: { groups: [{ name: 'main', tags: ['$initial'] }] },
  },
};

export default defineConfig([library, cli, ...browserBuilds]);
