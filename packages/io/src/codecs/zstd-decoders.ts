// The reference Zstandard decoder, in zstddec's WebAssembly build. Its C functions are called directly, because
// zstddec's own wrapper ignores their error codes, and loops for ever on damaged data.
import { HullError } from '@hullwright/core/base/errors';
import { ZSTDDecoder } from 'zstddec/stream';
import { decoding } from '../base/block-limits.ts';
import { bytesOfBase64, damaged, joinedBytes } from '../base/bytes.ts';
import { MIB } from '../base/limits.ts';

/** Decodes a frame's next block, given the header bytes before it. The result is good until the next call. */
export type FrameDecoder = (header: number[], body: Uint8Array, last: boolean) => Uint8Array;

interface Exports {
  memory: WebAssembly.Memory;
  malloc(size: number): number;
  ZSTD_createDCtx(): number;
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

export const MAX_BLOCK = 128 * 1024;

/** A block, with the headers before it and the checksum after. */
const MAX_INPUT = MAX_BLOCK + 32;

/** fzstd returns wrong bytes for references that reach further back than this. */
const FALLBACK_WINDOW = 32 * MIB;

/** An instance's memory never shrinks, so one that has held a larger window is left to the garbage collector. */
const LARGEST_KEPT_WINDOW = 16 * MIB;

/** Enough for the buffers of an Arrow batch that are decoded side by side. */
const MAX_IDLE = 8;

const CHECKSUM_WRONG = -22;

const idle: ReferenceDecoder[] = [];
let compiling: Promise<WebAssembly.Module | undefined> | undefined;

/** A decoder for one frame. It needs no closing: one that is dropped halfway is collected with its memory. */
export async function openFrameDecoder(window: number): Promise<FrameDecoder> {
  compiling ??= compile();
  const module = await compiling;
  if (!module) return openFallback(window);
  const decoder = idle.pop() ?? new ReferenceDecoder(await instantiate(module));
  return (header, body, last) => {
    const block = decoder.decode(header, body, last);
    if (!last) return block;
    if (window <= LARGEST_KEPT_WINDOW && idle.length < MAX_IDLE) idle.push(decoder);
    // A copy, since another frame may take the decoder before this block is used.
    return block.slice();
  };
}

/** zstddec shows its module only to `_init`. Undefined where WebAssembly is forbidden. */
async function compile(): Promise<WebAssembly.Module | undefined> {
  let module: WebAssembly.Module | undefined;
  const loader = new ZSTDDecoder();
  loader._init = (result: WebAssembly.WebAssemblyInstantiatedSource): void => {
    module = result.module;
    ZSTDDecoder.prototype._init(result);
  };
  try {
    if (typeof WebAssembly !== 'undefined') await withoutNetwork(() => loader.init());
    return module;
  } catch {
    return undefined;
  }
}

/**
 * zstddec gets its code by fetching a data URL. That makes Node load its HTTP client, which takes longer than hulling
 * a million points, and a page's content security policy may forbid it. `start` is synchronous, so no other code sees
 * the stand-in.
 */
function withoutNetwork<T>(start: () => T): T {
  const { fetch } = globalThis;
  Reflect.set(globalThis, 'fetch', async (url: string) => ({
    arrayBuffer: () => bytesOfBase64(url.slice(url.indexOf(',') + 1)),
  }));
  try {
    return start();
  } finally {
    Reflect.set(globalThis, 'fetch', fetch);
  }
}

async function instantiate(module: WebAssembly.Module): Promise<Exports> {
  const { exports } = await WebAssembly.instantiate(module, { env: { emscripten_notify_memory_growth() {} } });
  return exports as unknown as Exports;
}

class ReferenceDecoder {
  private readonly wasm: Exports;
  private readonly context: number;
  private readonly input: number;
  private readonly output: number;
  /** A ZSTD_inBuffer and then a ZSTD_outBuffer: each an address, a size and a position. */
  private readonly buffers: number;

  constructor(wasm: Exports) {
    this.wasm = wasm;
    this.context = wasm.ZSTD_createDCtx();
    this.input = wasm.malloc(MAX_INPUT);
    this.output = wasm.malloc(MAX_BLOCK);
    this.buffers = wasm.malloc(24);
  }

  decode(header: number[], body: Uint8Array, last: boolean): Uint8Array {
    const { wasm, input, output, buffers } = this;
    const length = header.length + body.length;
    const heap = new Uint8Array(wasm.memory.buffer);
    heap.set(header, input);
    heap.set(body, input + header.length);
    new Uint32Array(heap.buffer, buffers, 6).set([input, length, 0, output, MAX_BLOCK, 0]);

    // The status is an error code if negative, and 0 at the end of a frame. The call may grow the memory.
    const status = decoding('a Zstandard block', () => wasm.ZSTD_decompressStream(this.context, buffers + 12, buffers));
    const [, , consumed, , , produced] = new Uint32Array(wasm.memory.buffer, buffers, 6);
    if (status === CHECKSUM_WRONG) throw damaged('a Zstandard frame fails its checksum');
    if (status < 0 || consumed < length || last !== (status === 0))
      throw damaged('a Zstandard block cannot be decoded');
    return new Uint8Array(wasm.memory.buffer, output, produced);
  }
}

/** Plain JavaScript, for the windows in which it is right. It does not verify checksums. */
async function openFallback(window: number): Promise<FrameDecoder> {
  if (window > FALLBACK_WINDOW) {
    const cause = `a Zstandard window of more than ${FALLBACK_WINDOW / MIB} MiB needs WebAssembly, which cannot be loaded here`;
    const advice = 'Allow WebAssembly, or compress the file with a smaller window';
    throw new HullError('UNSUPPORTED_FORMAT', `${cause}. ${advice}.`);
  }
  const { Decompress } = await import('fzstd');
  const blocks: Uint8Array[] = [];
  const decoder = new Decompress((block) => block.length && blocks.push(block));
  return (header, body, last) => {
    // A copy, since the decoder may keep it.
    const piece = new Uint8Array(header.length + body.length);
    piece.set(header);
    piece.set(body, header.length);
    decoding('a Zstandard block', () => decoder.push(piece, last));
    // fzstd waits for a few more bytes than a tiny block has, and then gives several blocks at once.
    const decoded = blocks.splice(0);
    return decoded.length === 1 ? decoded[0] : joinedBytes(decoded);
  };
}
