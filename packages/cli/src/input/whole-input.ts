import type { Input, Source } from '@hullwright/io/base/types';
import { inFile } from '@hullwright/io/read/guard/blame';
import { nodeHost } from '@hullwright/io/sources/file';
import { unpack } from '@hullwright/io/sources/gzip';
import { kindOf } from '@hullwright/io/sources/kind';
import { chunksOf } from '@hullwright/io/sources/stream';

/** The path of an input that is a plain file, and so can be read more than once. */
export function plainPath(input: Input): string | undefined {
  return input.kind === 'path' && kindOf(input.path).isFile() ? input.path : undefined;
}

/** What `use` makes of an input's bytes, with any compression undone. A failure names the file. */
export async function withSource<T>(input: Input, use: (source: Source) => Promise<T>): Promise<T> {
  let source = await nodeHost.open(input);
  try {
    source = await unpack(nodeHost, source);
    return await use(source);
  } catch (error) {
    throw inFile(source.name, error);
  } finally {
    await source.close();
  }
}

/** A copy in memory of an input that can be read only once. */
export function readWhole(input: Input): Promise<Input & { kind: 'blob' }> {
  return withSource(input, async (source) => {
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    for await (const chunk of chunksOf(source)) chunks.push(chunk);
    return { kind: 'blob', blob: new Blob(chunks), name: source.name };
  });
}
