import { isInterleaved } from '../points/block.ts';
import type { Block, NumberArray } from '../types.ts';
import { compile } from '../wasm.ts';
import { MOST_CELLS } from './polyhedron-table.ts';
import { PlainScanner, SCAN_POINTS, type Scanner } from './scan.ts';
import { HEADER } from './table.ts';
import { WASM } from './wasm.generated.ts';

interface Kernel {
  scan2d(...args: number[]): number;
  scan3d(...args: number[]): number;
}

// The module's memory, in bytes: the survivors, a copy of the points, and up to three tables.
const OUT = 0;
const WIDEST_STRIDE = 4;
const POINTS = 4 * (SCAN_POINTS + 16);
const TABLES = POINTS + 8 * WIDEST_STRIDE * (SCAN_POINTS + 8);
const TABLE_BYTES = 8 * (HEADER + 2 * (MOST_CELLS + 2) ** 2);
const COLUMN = SCAN_POINTS + 8;

/** WebAssembly sees only its own memory, so each scan first copies its points in. */
export class SimdScanner implements Scanner {
  readonly survivors: Int32Array;
  private readonly kernel: Kernel;
  private readonly doubles: Float64Array;
  private readonly singles: Float32Array;
  private tables: Float64Array[] = [];
  private axes: NumberArray[] = [];
  private stride = 1;
  private interleaved = false;
  private single = false;

  constructor() {
    const memory = new WebAssembly.Memory({ initial: Math.ceil((TABLES + 3 * TABLE_BYTES) / 65536) });
    this.kernel = new WebAssembly.Instance(compile(WASM), { env: { memory } }).exports as unknown as Kernel;
    this.survivors = new Int32Array(memory.buffer, OUT, SCAN_POINTS + 4);
    this.doubles = new Float64Array(memory.buffer);
    this.singles = new Float32Array(memory.buffer);
  }

  prepare(tables: Float64Array[], block: Block): void {
    if (tables !== this.tables) {
      for (const [k, table] of tables.entries()) this.doubles.set(table, (TABLES + k * TABLE_BYTES) / 8);
    }
    this.tables = tables;
    this.axes = tables.length === 1 ? [block.x, block.y] : [block.x, block.y, block.z as NumberArray];
    this.stride = block.stride;
    this.interleaved = block.stride <= WIDEST_STRIDE && isInterleaved(block, tables.length === 1 ? 2 : 3);
    this.single = this.axes.every((axis) => axis instanceof Float32Array);
  }

  scan(from: number, n: number): number {
    const { kernel, survivors, single } = this;
    this.copyIn(from, n);
    const bytes = single ? 4 : 8;
    const gap = this.interleaved ? bytes : COLUMN * bytes;
    const step = this.interleaved ? this.stride * bytes : bytes;
    const x = POINTS;
    const y = x + gap;
    const z = y + gap;
    // The kernel may report points from `n` on, which pad its last step.
    const real = (size: number): number => {
      let kept = size;
      while (kept > 0 && survivors[kept - 1] >= n) kept--;
      survivors[kept] = n;
      return kept;
    };
    if (this.tables.length === 1) return real(kernel.scan2d(+single, TABLES, x, y, step, n, OUT));
    let size = real(kernel.scan3d(+single, 0, TABLES, x, y, z, step, n, OUT));
    size = real(kernel.scan3d(+single, 1, TABLES + TABLE_BYTES, y, z, x, step, size, OUT));
    return real(kernel.scan3d(+single, 1, TABLES + 2 * TABLE_BYTES, z, x, y, step, size, OUT));
  }

  private copyIn(from: number, n: number): void {
    const { axes, stride } = this;
    const memory = this.single ? this.singles : this.doubles;
    const start = POINTS / memory.BYTES_PER_ELEMENT;
    if (this.interleaved) {
      copy(axes[0], from * stride, Math.min(n * stride, axes[0].length - from * stride), memory, start);
      return;
    }
    for (let k = 0; k < axes.length; k++) {
      const axis = axes[k];
      if (stride === 1) copy(axis, from, n, memory, start + k * COLUMN);
      else for (let i = 0; i < n; i++) memory[start + k * COLUMN + i] = axis[(from + i) * stride];
    }
  }
}

/** `set` reads shared memory a word at a time. Where the engine has Buffer, its `fill` is a memcpy, twice as fast. */
function copy(
  source: NumberArray,
  from: number,
  length: number,
  target: Float64Array | Float32Array,
  at: number,
): void {
  const size = target.BYTES_PER_ELEMENT;
  if (
    typeof Buffer !== 'function' ||
    source.constructor !== target.constructor ||
    source.buffer instanceof ArrayBuffer
  ) {
    target.set(source.subarray(from, from + length), at);
    return;
  }
  const bytes = new Uint8Array(source.buffer, source.byteOffset + from * size, length * size);
  Buffer.from(target.buffer, at * size, length * size).fill(bytes);
}

let scanner: Scanner | undefined;

/** This thread's scanner: SIMD, unless a content security policy or the engine refuses it. */
export function threadScanner(): Scanner {
  try {
    scanner ??= new SimdScanner();
  } catch {
    scanner = new PlainScanner();
  }
  return scanner;
}
