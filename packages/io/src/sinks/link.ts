import { readlinkSync } from 'node:fs';
import { dirname, isAbsolute } from 'node:path';

/** Where a link leads in one step, whether or not a file is there. Undefined if `path` is no link. */
export function followLink(path: string): string | undefined {
  try {
    const target = readlinkSync(path);
    // Not `join`, which would cancel a `..` against a folder that may itself be a link.
    return isAbsolute(target) ? target : `${dirname(path)}/${target}`;
  } catch {
    return undefined;
  }
}
