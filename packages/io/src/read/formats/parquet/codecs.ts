import { HullError } from '@hullwright/core/base/errors';
import type { CompressionCodec } from 'hyparquet';
import { decoding } from '../../../base/block-limits.ts';
import { damaged, viewOf } from '../../../base/bytes.ts';
import type { Scratch } from '../../../base/scratch.ts';
import { decodeLz4Block } from '../../../codecs/lz4.ts';
import { decodeSnappy } from '../../../codecs/snappy.ts';
import { chunksOfWebStream } from '../../../sources/stream.ts';
import { decodedCursor, memoryCursor } from '../../shared/binary/cursor.ts';

interface Codec {
  /** The most that its format lets a byte expand to, so that a false size is refused before it is allocated. */
  expansion: number;
  /** Rough milliseconds for each megabyte that is read. */
  cost: number;
  decode(input: Uint8Array, size: number, scratch: Scratch): Promise<Uint8Array | undefined>;
}

const into =
  (decode: (input: Uint8Array, output: Uint8Array) => boolean): Codec['decode'] =>
  async (input, size, scratch) => {
    const output = scratch.bytes(size);
    return decode(input, output) ? output : undefined;
  };

const CODECS: Partial<Record<CompressionCodec, Codec>> = {
  UNCOMPRESSED: { expansion: 1, cost: 0.4, decode: async (input) => input },
  SNAPPY: { expansion: 22, cost: 2.5, decode: into(decodeSnappy) },
  LZ4_RAW: { expansion: 255, cost: 1.5, decode: into(decodeRawLz4) },
  LZ4: {
    expansion: 255,
    cost: 1.5,
    decode: into((input, output) => decodeHadoopLz4(input, output) || decodeRawLz4(input, output)),
  },
  GZIP: { expansion: 1032, cost: 10, decode: (input, size, scratch) => collect(gzipBlocks(input), size, scratch) },
  ZSTD: {
    expansion: 32768,
    cost: 15,
    decode: async (input, size, scratch) =>
      collect((await import('../../../codecs/zstd.ts')).zstdBlocks(memoryCursor(input)), size, scratch),
  },
  BROTLI: {
    expansion: Infinity,
    cost: 20,
    async decode(input, size) {
      // The package's index compiles a Snappy decoder as it loads, which fails where WebAssembly is forbidden.
      // @ts-expect-error: only the index has types.
      const { decompressBrotli } = await import('hyparquet-compressors/src/brotli.js');
      return decoding('a Brotli page', () => decompressBrotli(input, size));
    },
  },
};

export function codecOf(name: CompressionCodec): Codec {
  const codec = CODECS[name];
  if (codec) return codec;
  throw new HullError(
    'UNSUPPORTED_FORMAT',
    `cannot read Parquet pages compressed with ${name ?? 'an unknown codec'}. Write the file with Snappy or ZSTD.`,
  );
}

export async function decompress(
  input: Uint8Array,
  size: number,
  name: CompressionCodec,
  scratch: Scratch,
): Promise<Uint8Array> {
  if (size === 0) return input.subarray(0, 0);
  const { expansion, decode } = codecOf(name);
  const output = size > 0 && size <= input.length * expansion ? await decode(input, size, scratch) : undefined;
  if (output?.length !== size) throw damaged(`a Parquet page does not expand to its stated ${size} bytes`);
  return output;
}

async function collect(blocks: AsyncIterator<Uint8Array>, size: number, scratch: Scratch): Promise<Uint8Array> {
  const cursor = decodedCursor(blocks, size, scratch);
  const output = await cursor.take(size);
  await cursor.finish();
  return output;
}

/** The platform's own gzip, which also verifies the checksum. */
async function* gzipBlocks(input: Uint8Array): AsyncGenerator<Uint8Array> {
  try {
    yield* chunksOfWebStream(
      new Blob([input as Uint8Array<ArrayBuffer>]).stream().pipeThrough(new DecompressionStream('gzip')),
    );
  } catch {
    throw damaged('a gzip page cannot be decoded');
  }
}

function decodeRawLz4(input: Uint8Array, output: Uint8Array): boolean {
  return decodeLz4Block(input, output, 0) === output.length;
}

/** Hadoop puts two big-endian sizes before each block. Other writers used the same codec number for a bare block. */
function decodeHadoopLz4(input: Uint8Array, output: Uint8Array): boolean {
  const view = viewOf(input);
  let [from, to] = [0, 0];
  while (from + 8 < input.length) {
    const [end, next] = [to + view.getUint32(from), from + 8 + view.getUint32(from + 4)];
    if (decodeLz4Block(input.subarray(from + 8, next), output, to) !== end) return false;
    [from, to] = [next, end];
  }
  return from === input.length && to === output.length;
}
