import { formats } from './read/formats.ts';
import type { FilePlan, Host, Input, ReadContext, Reader, ReadOptions, Source } from './types.ts';

/** Finds an input's format, and splits it into parts. */
export async function planInput(host: Host, input: Input, options: ReadOptions): Promise<FilePlan> {
  const source = await host.open(input);
  try {
    const head = new Uint8Array(4096);
    const length = await source.read(head, 0);
    const format =
      formats.find((f) => f.name === options.format) ??
      formats.find((f) => f.sniff?.(head.subarray(0, length), source.size)) ??
      formats.filter((f) => f.extensions.some((e) => source.name.toLowerCase().endsWith(e)))[0];
    const plan = await (await format.load()).reader.plan(source, options);
    return { ...plan, input, name: source.name, format: format.name };
  } finally {
    await source.close();
  }
}

/** Reads one part into `context.sink`. Every failure is a HullError that names the file. */
export async function readPart(
  host: Host,
  file: { input: Input; format: string; source?: Source },
  spec: unknown,
  context: ReadContext,
): Promise<void> {
  const source = file.source ?? (await host.open(file.input));
  try {
    const { reader } = await formats.filter((f) => f.name === file.format)[0].load();
    await (reader as Reader).read(source, spec, context);
  } finally {
    await source.close();
  }
}
