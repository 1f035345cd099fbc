import { defineConfig, type UserConfig } from 'tsdown';
import { browserBuilds } from './scripts/browser-build.ts';

// These are many tiny modules, which every thread would load one by one.
const bundled = ['robust-predicates', /^apache-arrow\/fb\//, 'flatbuffers'];

const common: UserConfig = {
  platform: 'node',
  fixedExtension: false,
  logLevel: 'warn',
  checks: { pluginTimings: false },
  minify: true,
  sourcemap: true,
  deps: { alwaysBundle: bundled },
  // Leaves out the predicates that are not used, whose modules allocate arrays as they load.
  treeshake: { moduleSideEffects: (id) => !id.includes('robust-predicates') },
};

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
};

// Node spends over a millisecond on each module, so the command has a bundle of its own, with all that every run
// needs in one file, and what most need in another.
const cli: UserConfig = {
  ...common,
  entry: { cli: 'packages/cli/src/main.ts' },
  dts: false,
  outputOptions: {
    chunkFileNames: 'cli-[name]-[hash].js',
    codeSplitting: {
      groups: [
        { name: 'main', tags: ['$initial'] },
        { name: 'common', test: /io.src.(read.(raw|columns|binary.(records|parts|limits))|write.json)\.ts/ },
      ],
    },
  },
};

export default defineConfig([library, cli, ...browserBuilds]);
