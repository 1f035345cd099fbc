import { viewOf } from '../base/bytes.ts';

/** Bytes that are taken in each step, with a table for each (Kounavis and Berry, 2005). */
const SLICES = 8;
const POLYNOMIAL = 0xedb88320;

let tables: Int32Array | undefined;

/** The CRC-32 of gzip and Parquet, as a signed integer. */
export function crc32(bytes: Uint8Array): number {
  tables ??= crcTables(POLYNOMIAL);
  const table = tables;
  const view = viewOf(bytes);
  let crc = -1;
  let at = 0;
  for (const last = bytes.length - SLICES; at <= last; at += SLICES) {
    const low = crc ^ view.getInt32(at, true);
    const high = view.getInt32(at + 4, true);
    // biome-ignore format: one word a line
    crc =
      table[0x700 | (low & 255)] ^ table[0x600 | ((low >>> 8) & 255)] ^ table[0x500 | ((low >>> 16) & 255)] ^ table[0x400 | (low >>> 24)] ^
      table[0x300 | (high & 255)] ^ table[0x200 | ((high >>> 8) & 255)] ^ table[0x100 | ((high >>> 16) & 255)] ^ table[high >>> 24];
  }
  for (; at < bytes.length; at++) crc = table[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc;
}

/** Entry `256 * k + byte` is the remainder of that byte followed by `k` zero bytes. */
export function crcTables(polynomial: number): Int32Array {
  const table = new Int32Array(256 * SLICES);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? polynomial : 0);
    table[byte] = crc;
  }
  for (let i = 256; i < table.length; i++) table[i] = table[table[i - 256] & 255] ^ (table[i - 256] >>> 8);
  return table;
}
