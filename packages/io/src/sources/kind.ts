import { type BigIntStats, fstatSync, statSync } from 'node:fs';

/**
 * What a path or a descriptor is. Use it wherever that may be a pipe: after an ordinary `statSync` of one, Node 20's
 * module loader stops following links, and the next lazy import fails under pnpm. The BigInt form has its own buffer.
 */
export function kindOf(file: string | number): BigIntStats {
  return typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
}
