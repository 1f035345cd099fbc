import { quote } from '@hullwright/core/base/errors';
import type { ReadContext } from '../../../base/types.ts';
import { warn } from '../warnings.ts';
import { BytesMap } from './bytes-map.ts';
import { decode, decodeUtf8 } from './encoding.ts';

/** Group numbers by the bytes of their keys, so that a string is made for each new key and not for each row. */
export class GroupKeys {
  private readonly groups = new BytesMap();
  private missingGroup: number | undefined;
  private warned = false;
  private readonly context: ReadContext;

  constructor(context: ReadContext) {
    this.context = context;
  }

  missing(): number {
    this.missingGroup ??= this.context.sink.group(null);
    return this.missingGroup;
  }

  /** `unescapeKey` turns the key as it is written into the key itself. */
  of(bytes: Uint8Array, start: number, end: number, unescapeKey?: (written: string) => string): number {
    if (start === end) return this.missing();
    const known = this.groups.get(bytes, start, end);
    return known >= 0 ? known : this.add(bytes.subarray(start, end), unescapeKey);
  }

  private add(key: Uint8Array, unescapeKey?: (written: string) => string): number {
    const written = decode(key, 0, key.length);
    if (!this.warned && key.some((byte) => byte > 127) && decodeUtf8(key) === undefined) this.warnOfCodePage();
    const group = this.context.sink.group(unescapeKey ? unescapeKey(written) : written);
    this.groups.add(key, group);
    return group;
  }

  private warnOfCodePage(): void {
    this.warned = true;
    const cause = `some keys in ${quote(this.context.options.groupBy)} are not UTF-8, and were read as windows-1252`;
    warn(this.context, `${cause}. If they look wrong, name the code page with \`encoding\`.`);
  }
}
