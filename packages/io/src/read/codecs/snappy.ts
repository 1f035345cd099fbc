// Written by hand: hyparquet's decoder copies long literals byte by byte, and a negative length sends it in circles.

/** Decodes a raw Snappy block, and says whether it is well formed and fills `output` exactly. */
export function decodeSnappy(input: Uint8Array, output: Uint8Array): boolean {
  let from = 0;
  let to = 0;
  // The block opens with its decoded length, which the caller knows.
  while (input[from++] >= 128);
  while (from < input.length) {
    const tag = input[from++];
    const kind = tag & 3;
    let length = (tag >> 2) + 1;
    if (kind === 0) {
      if (length > 60) {
        const bytes = length - 60;
        length = littleEndian(input, from, bytes) + 1;
        from += bytes;
      }
      if (from + length > input.length || to + length > output.length) return false;
      if (length > 48) output.set(input.subarray(from, from + length), to);
      else for (let i = 0; i < length; i++) output[to + i] = input[from + i];
      from += length;
      to += length;
      continue;
    }
    const bytes = kind === 3 ? 4 : kind;
    const distance = littleEndian(input, from, bytes) | (kind === 1 ? (tag >> 5) << 8 : 0);
    if (kind === 1) length = ((tag >> 2) & 7) + 4;
    from += bytes;
    if (distance <= 0 || distance > to || to + length > output.length) return false;
    for (const end = to + length; to < end; to++) output[to] = output[to - distance];
  }
  return from === input.length && to === output.length;
}

function littleEndian(input: Uint8Array, at: number, bytes: number): number {
  let value = 0;
  for (let i = 0; i < bytes; i++) value |= input[at + i] << (8 * i);
  return value >>> 0;
}
