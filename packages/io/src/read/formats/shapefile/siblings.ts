import type { Source } from '../../../base/types.ts';
import { PACKED_SUFFIX } from '../../../sources/gzip.ts';
import { decode } from '../../shared/text/encoding.ts';

/** Far more than any reference system or code page takes. */
const MAX_TEXT_BYTES = 2 ** 16;

/** The file beside a .shp that has the same name and this extension. */
export async function openSibling(source: Source, extension: string): Promise<Source | undefined> {
  const name = source.name.replace(/^.*[\\/]/s, '').replace(PACKED_SUFFIX, '');
  return source.sibling?.(`./${name.replace(/\.[^.]*$/, '')}.${extension}`);
}

/** What `use` makes of a sibling, or undefined if there is none. */
export async function withSibling<Result>(
  source: Source,
  extension: string,
  use: (sibling: Source) => Promise<Result>,
): Promise<Result | undefined> {
  const sibling = await openSibling(source, extension);
  try {
    return sibling && (await use(sibling));
  } finally {
    await sibling?.close();
  }
}

export function siblingText(source: Source, extension: string): Promise<string | undefined> {
  return withSibling(source, extension, async (sibling) => {
    const bytes = new Uint8Array(Math.min(sibling.size ?? Infinity, MAX_TEXT_BYTES));
    return decode(bytes, 0, await sibling.read(bytes, 0)).trim();
  });
}
