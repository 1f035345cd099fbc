import { defineConfig } from 'tsdown';

// The private packages become one flat dist/. Each worker is an entry of its own, found beside the code that starts it.
export default defineConfig({
  entry: {
    index: 'packages/parallel/src/index.ts',
    core: 'packages/core/src/index.ts',
    worker: 'packages/parallel/src/node/worker.ts',
    cli: 'packages/cli/src/main.ts',
  },
  platform: 'node',
  fixedExtension: false,
  dts: true,
  logLevel: 'warn',
});
