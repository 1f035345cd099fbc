import type { Input } from '@hullwright/io/base/types';
import { expandContainers } from '@hullwright/io/read/containers';
import { withContent } from '@hullwright/io/read/input';
import { nodeHost } from '@hullwright/io/sources/file';
import { kindOf } from '@hullwright/io/sources/kind';
import { chunksOf } from '@hullwright/io/sources/stream';

/** The path of an input that is a plain file, and so can be read more than once. */
export function plainPath(input: Input): string | undefined {
  return input.kind === 'path' && kindOf(input.path).isFile() ? input.path : undefined;
}

/** The inputs, with each zip archive replaced by its files. A pipe is opened only in its turn, so none is left open. */
export async function* eachFile(inputs: Input[], onWarning?: (warning: string) => void): AsyncGenerator<Input> {
  for (const input of inputs) yield* await expandContainers(nodeHost, [input], onWarning);
}

/** A copy in memory of an input that can be read only once. */
export function readWhole(input: Input): Promise<Input & { kind: 'blob' }> {
  return withContent(nodeHost, input, async (source) => {
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    for await (const chunk of chunksOf(source)) chunks.push(chunk);
    return { kind: 'blob', blob: new Blob(chunks), name: source.name };
  });
}
