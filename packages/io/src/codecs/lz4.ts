// Written by hand because the LZ4 libraries for JavaScript return wrong bytes for damaged input, and do not stream.

import { damaged, viewOf } from '../base/bytes.ts';
import type { Scratch } from '../base/scratch.ts';
import type { Cursor } from '../read/shared/binary/cursor.ts';
import { XxHash32 } from './xxhash.ts';

const MAGIC = 0x184d2204;

/** How far back a match can reach. */
const HISTORY = 65536;

const INDEPENDENT_BLOCKS = 0x20;
const BLOCK_CHECKSUMS = 0x10;
const CONTENT_SIZE = 0x08;
const CONTENT_CHECKSUM = 0x04;

/** Decodes one block to `output[start]` onwards, and returns where it ends, or -1 if the block is malformed. */
export function decodeLz4Block(input: Uint8Array, output: Uint8Array, start: number): number {
  let from = 0;
  let to = start;
  while (from < input.length) {
    const token = input[from++];
    let literals = token >> 4;
    if (literals === 15)
      do literals += input[from] ?? 0;
      while (input[from++] === 255);
    if (from + literals > input.length || to + literals > output.length) return -1;
    if (literals > 48) output.set(input.subarray(from, from + literals), to);
    else for (let i = 0; i < literals; i++) output[to + i] = input[from + i];
    from += literals;
    to += literals;
    if (from === input.length) return to;

    const distance = input[from] | (input[from + 1] << 8);
    from += 2;
    let length = (token & 15) + 4;
    if (length === 19)
      do length += input[from] ?? 0;
      while (input[from++] === 255);
    if (distance === 0 || distance > to || to + length > output.length) return -1;
    for (const end = to + length; to < end; to++) output[to] = output[to - distance];
  }
  return -1;
}

/** The blocks of an LZ4 frame that expands to `total` bytes, with every checksum that it carries verified. */
export async function* lz4Blocks(input: Cursor, total: number, scratch: Scratch): AsyncGenerator<Uint8Array> {
  const word = async (): Promise<number> => viewOf(await input.take(4)).getUint32(0, true);
  if ((await word()) !== MAGIC) throw damaged('an LZ4 frame has lost its header');
  const { flags, blockSize } = await readDescriptor(input);
  const output = scratch.bytes(Math.min(total, HISTORY + blockSize));
  const content = flags & CONTENT_CHECKSUM ? new XxHash32() : undefined;

  let start = 0;
  for (let header = await word(); header !== 0; header = await word()) {
    const size = header & 0x7fffffff;
    if (size > blockSize) throw damaged('an LZ4 block is larger than its frame allows');
    const block = await input.take(size);
    const checksum = flags & BLOCK_CHECKSUMS ? new XxHash32().update(block).digest() : undefined;
    const end = header === size ? decodeLz4Block(block, output, start) : copyStored(block, output, start);
    if (end < 0) throw damaged('an LZ4 block cannot be decoded');
    if (checksum !== undefined && checksum !== (await word())) throw damaged('an LZ4 block fails its checksum');
    content?.update(output.subarray(start, end));
    yield output.subarray(start, end);

    start = flags & INDEPENDENT_BLOCKS ? 0 : Math.min(end, HISTORY);
    output.copyWithin(0, end - start, end);
  }
  if (content && content.digest() !== (await word())) throw damaged('an LZ4 frame fails its checksum');
}

async function readDescriptor(input: Cursor): Promise<{ flags: number; blockSize: number }> {
  const [flags, sizes] = await input.take(2);
  const rest = await input.take(flags & CONTENT_SIZE ? 9 : 1);
  const checksum = new XxHash32().update(Uint8Array.of(flags, sizes, ...rest.subarray(0, -1))).digest();
  const known = (flags & 0xc3) === 0x40 && (sizes & 0xcf) === 0x40;
  if (!known || ((checksum >> 8) & 255) !== rest.at(-1)) throw damaged('an LZ4 frame has an invalid header');
  return { flags, blockSize: 1 << (8 + 2 * (sizes >> 4)) };
}

function copyStored(block: Uint8Array, output: Uint8Array, start: number): number {
  if (start + block.length > output.length) return -1;
  output.set(block, start);
  return start + block.length;
}
