// Loads the library's source with counting wrappers in place of its primitives. The source holds no counter,
// so the normal path pays nothing.

import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { rolldown } from 'rolldown';

const CACHE = new URL('../.cache/', import.meta.url);
const TSCONFIG = fileURLToPath(new URL('../../tsconfig.base.json', import.meta.url));
const sourceOf = (module) =>
  fileURLToPath(
    new URL(module.endsWith('.js') ? module : `${module}.ts`, new URL('../../packages/core/src/', import.meta.url)),
  );

const COUNTER = `
  export const tally = { calls: 0 };
  export function count(work) {
    const before = tally.calls;
    work();
    return tally.calls - before;
  }`;

/** A stand-in for a module, whose exported functions count their calls. Calls within the module are not counted. */
async function wrapperOf(file) {
  const real = JSON.stringify(file);
  const functions = (await readFile(file, 'utf8')).matchAll(/^export function (\w+)/gm);
  const wrappers = Array.from(
    functions,
    ([, name]) => `export function ${name}(...values) { tally.calls++; return real.${name}(...values); }`,
  );
  return `import { tally } from '\0counter'; import * as real from ${real}; export * from ${real}; ${wrappers.join('\n')}`;
}

/**
 * The exports of `modules`, and `count(work)`, which returns how many calls `work` makes to the functions of the
 * `counted` modules. Both lists name files in packages/core/src, such as 'exact/predicates'.
 */
export async function load(modules, counted = []) {
  const entry = modules.map((module) => `export * from ${JSON.stringify(sourceOf(module))};`);
  const virtual = new Map([
    ['\0counter', COUNTER],
    ['\0entry', [`export { count } from '\0counter';`, ...entry].join('\n')],
  ]);
  for (const file of counted.map(sourceOf)) virtual.set(`\0${file}.js`, await wrapperOf(file));

  const plugin = {
    name: 'count',
    load: (id) => virtual.get(id),
    async resolveId(source, importer) {
      if (virtual.has(source)) return source;
      const wrapper = `\0${(await this.resolve(source, importer))?.id}.js`;
      return virtual.has(wrapper) && wrapper !== importer ? wrapper : null;
    },
  };
  const bundle = await rolldown({ input: '\0entry', plugins: [plugin], tsconfig: TSCONFIG });
  const [{ code, fileName }] = (await bundle.generate({ entryFileNames: 'source-[hash].mjs' })).output;
  await bundle.close();
  await mkdir(CACHE, { recursive: true });
  await writeFile(new URL(fileName, CACHE), code);
  return import(new URL(fileName, CACHE));
}
