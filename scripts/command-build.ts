// The command and Node's worker have bundles of their own, in CommonJS, so that packages/cli/src/launch can load them as
// bytecode. Each file costs time too, so all that every run needs is in one, and what most need in another.

import type { Rolldown, UserConfig } from 'tsdown';
import { unpack } from '../packages/core/src/base/wasm.ts';
import { buildBytecode } from './build-bytecode.ts';
import { common, libraryPlugins } from './libraries.ts';

const launcher = (name: string): string => `packages/cli/src/launch/${name}.ts`;

/** Makes each bundle the function that `load` calls, so that it need not join strings. ASCII takes half the memory. */
const asScript: Rolldown.Plugin = {
  name: 'as-script',
  generateBundle(_options, files) {
    const escaped = (letter: string): string => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
    for (const chunk of Object.values(files).filter((file) => file.type === 'chunk')) {
      const code = chunk.code.replace(/[\x80-\uffff]/g, escaped);
      chunk.code = `(function(exports,require,module,__filename,__dirname){${code}\n})`;
    }
  },
};

/** A script cannot import, and the bundler rewrites only the imports whose names it sees. */
const requirePeer: Rolldown.Plugin = {
  name: 'require-peer',
  transform: {
    filter: { id: /gltf.decoders\.ts$/ },
    handler: (code) =>
      code.replace(/import\(\/\*.*\*\/ name\)/, 'Promise.resolve().then(() => ({ default: require(name) }))'),
  },
};

/** Node decodes base64 in native code, and the command's start counts for more than its size. */
const wasmInBase64: Rolldown.Plugin = {
  name: 'wasm-in-base64',
  transform: {
    filter: { id: /wasm\.generated\.ts$/ },
    handler: (code) =>
      code.replace(/unpack\((".*")\)/, (_call, text) => {
        return `Buffer.from('${Buffer.from(unpack(JSON.parse(text))).toString('base64')}', 'base64')`;
      }),
  },
};

export function commandBuilds(): UserConfig[] {
  const commonJs: UserConfig = { ...common, platform: 'node', format: 'cjs' };
  const bundles: UserConfig = {
    ...commonJs,
    entry: { 'cli-main': 'packages/cli/src/main.ts', 'cli-worker': 'packages/parallel/src/node/worker.ts' },
    plugins: [...libraryPlugins, requirePeer, wasmInBase64, asScript],
    outputOptions: {
      chunkFileNames: 'cli-[name]-[hash].cjs',
      dynamicImportInCjs: false,
      exports: 'named',
      codeSplitting: {
        groups: [
          { name: 'shared', tags: ['$initial'], minShareCount: 2 },
          {
            name: 'common',
            test: /io.src.(read.(formats.raw|shared.(columns|binary.(records|parts)))|write.formats.json)\.ts/,
          },
        ],
      },
    },
  };
  const builds: UserConfig[] = [
    bundles,
    { ...commonJs, entry: { cli: launcher('command') } },
    { ...commonJs, entry: { 'hullwright-worker': launcher('thread') } },
    { ...common, platform: 'node', entry: { cli: launcher('module') } },
  ];
  let left = builds.length;
  const onSuccess = (): void => {
    if (--left === 0) buildBytecode();
  };
  return builds.map((build) => ({ ...build, onSuccess }));
}
