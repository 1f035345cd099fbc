import { PACKED_SUFFIX } from '../../sources/gzip.ts';

/** In lower case and with its dot, before any ending that compression adds. Empty if there is none. */
export function extensionOf(fileName: string): string {
  return /\.[^./\\]*$/.exec(fileName.replace(PACKED_SUFFIX, ''))?.[0].toLowerCase() ?? '';
}
