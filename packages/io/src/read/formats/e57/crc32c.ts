// CRC-32C (Castagnoli, Bräuer and Herrmann 1993), eight bytes at a step (Kounavis and Berry 2005), since every byte of a
// scan passes through it.

import { crcTables } from '../../../codecs/crc32.ts';

const POLYNOMIAL = 0x82f63b78;

const TABLES = /* @__PURE__ */ crcTables(POLYNOMIAL);

/** As a signed integer. */
export function crc32c(view: DataView, start: number, end: number): number {
  const tables = TABLES;
  let crc = -1;
  let at = start;
  for (; at + 8 <= end; at += 8) {
    const low = crc ^ view.getInt32(at, true);
    const high = view.getInt32(at + 4, true);
    // biome-ignore format: one word a line
    crc =
      tables[1792 + (low & 255)] ^ tables[1536 + ((low >>> 8) & 255)] ^ tables[1280 + ((low >>> 16) & 255)] ^ tables[1024 + (low >>> 24)] ^
      tables[768 + (high & 255)] ^ tables[512 + ((high >>> 8) & 255)] ^ tables[256 + ((high >>> 16) & 255)] ^ tables[high >>> 24];
  }
  for (; at < end; at++) crc = tables[(crc ^ view.getUint8(at)) & 255] ^ (crc >>> 8);
  return ~crc;
}
