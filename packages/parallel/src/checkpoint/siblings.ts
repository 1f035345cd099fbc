// The files that a reader opens beside the one that was named, such as a Shapefile's table and a model's buffers.

import { HullError } from '@hullwright/core/base/errors';
import type { FilePlan, Host } from '@hullwright/io/base/types';
import { watchSiblings } from '@hullwright/io/read/guard/versions';
import { nodeHost } from '@hullwright/io/sources/file';
import { spooled, unpack } from '@hullwright/io/sources/gzip';
import { changeSince, type Stamp, stampsOf } from './identity.ts';

/** The stamps of a planned file's siblings on the disk. Those inside an archive change only if the archive does. */
export async function stampSiblings(file: FilePlan, user: string): Promise<Stamp[]> {
  const versions = { ...file.siblings };
  const open: Host['open'] = async (input) => {
    const source = await nodeHost.open(input);
    watchSiblings(source, versions);
    return source;
  };
  await openModelBuffers({ ...nodeHost, open }, file);
  return stampsOf(
    Object.keys(versions).map((path) => ({ kind: 'path', path })),
    user,
  );
}

/** How the siblings of one file are seen to differ from those that it had, if they are. */
export function changeAmong(before: Stamp[] = [], now: Stamp[] = []): string | undefined {
  const left = new Map(now.map((stamp) => [stamp.path, stamp]));
  for (const stamp of before) {
    const same = left.get(stamp.path);
    if (!same) return `${stamp.path} is gone`;
    const change = changeSince(stamp, same.size, same.modified);
    if (change) return `${stamp.path} has changed (${change})`;
  }
  for (const { path } of before) left.delete(path);
  const [added] = left.keys();
  return added && `${added} is new`;
}

/** Planning opens every sibling but a model's buffers. This opens those, so that `host` sees them too. */
export async function openModelBuffers(host: Host, { format, input }: FilePlan): Promise<void> {
  if ((format !== 'gltf' && format !== 'glb') || input.entry) return;
  const { openBuffer, readModel } = await import('@hullwright/io/read/formats/gltf/container');
  let source = await host.open(input);
  try {
    source = await spooled(host, await unpack(host, source));
    const model = await readModel(source);
    for (const [index, { uri }] of (model.json.buffers ?? []).entries()) {
      if (typeof uri !== 'string' || uri.startsWith('data:')) continue;
      const buffer = await openBuffer(model, index).catch((error) => {
        // The reader says what is wrong with a buffer, if the scene needs it.
        if (!(error instanceof HullError)) throw error;
      });
      await buffer?.close();
    }
  } finally {
    await source.close();
  }
}
