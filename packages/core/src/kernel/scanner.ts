// Runs a sieve's stages over blocks of points: where they lie if that is in the scanner's memory, and else on a copy.

import { copyValues } from '../base/copy.ts';
import type { Block, Dimensions, InvalidPolicy, NumberArray } from '../base/types.ts';
import { axesOf, isInterleaved } from '../points/block.ts';
import type { PointList } from '../points/cloud.ts';
import { claimSlot, homeOf, SLOT_BYTES } from './allocate-points.ts';
import { createMemory, FIRST_ADDRESS, instantiate, type Kernel, Layout, LOCAL_BYTES } from './module.ts';

/** The most points that one scan takes: few enough that they stay in the cache from stage to stage. */
export const SCAN_POINTS = 8192;

/** As `Kind` in assembly/kernel/sieve/stages.ts, which describes the fields of a stage. */
const STAGES = ['polygon table', 'solid table', 'height field', 'flat', 'repeats', 'level'] as const;

export interface Stage {
  kind: (typeof STAGES)[number];
  axes: readonly number[];
  /** Places in the `data` of its filter. */
  data?: number;
  planes?: number;
  planeCount?: number;
}

/** Stages that drop points within one inner hull, and their tables. */
export interface Filter {
  stages: Stage[];
  data: Float64Array;
}

/** A record wider than this is copied value by value. */
const WIDEST_COPY = 4;
/** A scan reads three records past the last, so wider ones are not scanned in place. */
const WIDEST_STRIDE = 64;
const COLUMN = SCAN_POINTS + 8;
const STAGE_WORDS = 8;
const MAX_STAGES = 128;

/** The buffers that this thread's scanner lends to readers. Jobs that overlap in one thread each need their own. */
const LENT_BUFFERS = 4;
const LENT_BYTES = 2 ** 20;

/** Addresses in a scanner's slot. */
const slot = /* @__PURE__ */ (() => {
  const layout = new Layout(LOCAL_BYTES);
  return {
    stages: layout.take(4 * STAGE_WORDS * MAX_STAGES),
    list: layout.take(4 * SCAN_POINTS),
    keep: layout.take(SCAN_POINTS),
    copy: layout.take(8 * WIDEST_COPY * COLUMN),
    singles: layout.take(4 * WIDEST_COPY * COLUMN),
    levelled: layout.take(24 * COLUMN),
    coords: layout.take(24 * SCAN_POINTS),
    rows: layout.take(8 * SCAN_POINTS),
    data: layout.end,
  };
})();

export class Scanner {
  /** After a scan, the survivors' places from its first point, ascending. */
  readonly survivors: Int32Array;
  readonly buffer: ArrayBufferLike;
  private readonly kernel: Kernel;
  private readonly base: number;
  private readonly doubles: Float64Array;
  private readonly singles: Float32Array;
  private filters: readonly Filter[] = [];
  private stageCount = 0;
  /** The addresses of the first point of the last scan, and the bytes from each point to the next. */
  private x = 0;
  private y = 0;
  private z = 0;
  private step = 0;

  /** It has SLOT_BYTES of `memory`, from `base` on. */
  constructor(memory: WebAssembly.Memory, base: number) {
    this.kernel = instantiate(memory, base);
    this.buffer = memory.buffer;
    this.base = base;
    this.doubles = new Float64Array(this.buffer, base, SLOT_BYTES / 8);
    this.singles = new Float32Array(this.buffer, base + slot.singles, WIDEST_COPY * COLUMN);
    this.survivors = new Int32Array(this.buffer, base + slot.list, SCAN_POINTS);
  }

  /**
   * Scans `n` points, or those that `keep` marks, and returns how many survive. The list of filters must not change
   * while it is the same array.
   */
  scan(
    filters: readonly Filter[],
    block: Block,
    dimensions: Dimensions,
    from: number,
    n: number,
    keep?: Uint8Array,
  ): number {
    const { base } = this;
    if (filters !== this.filters) this.load(filters);
    if (!this.findInPlace(block, dimensions, from)) this.copyIn(block, dimensions, from, n);
    if (keep) new Uint8Array(this.buffer, base + slot.keep).set(keep.subarray(from, from + n));
    // biome-ignore format: the stages, the points, then the output
    return this.kernel.sieve(
      base + slot.stages, this.stageCount,
      this.x, this.y, this.z, this.step, n, keep ? base + slot.keep : 0,
      base + slot.list, base + slot.levelled,
    );
  }

  /**
   * Appends the valid ones of the `size` survivors of the last scan, for which the list must have room. Returns -1, or
   * the place of the first that `invalid` refuses.
   */
  collect(size: number, firstRow: number, invalid: InvalidPolicy | undefined, into: PointList): number {
    const { base, doubles } = this;
    const { dimensions, length } = into;
    // biome-ignore format: the points, the policy, then the output
    const kept = this.kernel.collect(
      dimensions, this.x, this.y, this.z, this.step, base + slot.list, size, firstRow,
      invalid !== 'error', invalid === 'skip',
      base + slot.coords, base + slot.rows,
    );
    if (kept < 0) return ~kept;
    copyValues(doubles, slot.coords / 8, dimensions * kept, into.coords, dimensions * length);
    copyValues(doubles, slot.rows / 8, kept, into.rows, length);
    into.length += kept;
    return -1;
  }

  /** The first stage of each filter drops most of what that filter can, so those run before all others. */
  private load(filters: readonly Filter[]): void {
    let address = slot.data;
    const encoded = filters.map(({ stages, data }) => {
      const start = this.base + address;
      copyValues(data, 0, data.length, this.doubles, address / 8);
      address += 64 * Math.ceil(data.length / 8);
      return stages.map(({ kind, axes, data = 0, planes = 0, planeCount = 0 }) => {
        return [STAGES.indexOf(kind), ...axes, start + 8 * data, start + 8 * planes, planeCount, 0];
      });
    });
    const ordered = [...encoded.map(([first]) => first), ...encoded.flatMap((stages) => stages.slice(1))];
    new Uint32Array(this.buffer, this.base + slot.stages, STAGE_WORDS * MAX_STAGES).set(ordered.flat());
    this.stageCount = ordered.length;
    if (filters.length > 0 && filters[0] !== this.filters[0]) this.kernel.prepareSieve(this.base + slot.stages);
    this.filters = filters;
  }

  private findInPlace({ x, y, z, stride }: Block, dimensions: Dimensions, from: number): boolean {
    const last = (dimensions === 3 && z) || y;
    if (stride > WIDEST_STRIDE || !this.holds(x) || !this.holds(y) || !this.holds(last)) return false;
    this.step = 8 * stride;
    this.x = x.byteOffset + from * this.step;
    this.y = y.byteOffset + from * this.step;
    this.z = last.byteOffset + from * this.step;
    return true;
  }

  private holds(column: NumberArray): boolean {
    return column.buffer === this.buffer && column instanceof Float64Array;
  }

  private copyIn(block: Block, dimensions: Dimensions, from: number, n: number): void {
    const { stride } = block;
    const isWhole = stride <= WIDEST_COPY && isInterleaved(block, dimensions);
    if (isWhole) this.copyRun(block.x, from * stride, (n - 1) * stride + dimensions, 0);
    else {
      for (const [k, column] of axesOf(block).slice(0, dimensions).entries()) {
        if (stride === 1) this.copyRun(column, from, n, k * COLUMN);
        else gatherColumn(column, from, stride, n, this.doubles, slot.copy / 8 + k * COLUMN);
      }
    }
    const gap = isWhole ? 8 : 8 * COLUMN;
    this.step = isWhole ? 8 * stride : 8;
    this.x = this.base + slot.copy;
    this.y = this.x + gap;
    this.z = this.x + (dimensions - 1) * gap;
  }

  private copyRun(values: NumberArray, from: number, length: number, at: number): void {
    if (values instanceof Float32Array) {
      copyValues(values, from, length, this.singles, 0);
      this.kernel.widen(this.base + slot.singles, length, this.base + slot.copy + 8 * at);
    } else copyValues(values, from, length, this.doubles, slot.copy / 8 + at);
  }
}

function gatherColumn(
  column: NumberArray,
  from: number,
  stride: number,
  n: number,
  into: Float64Array,
  at: number,
): void {
  for (let i = 0; i < n; i++) into[at + i] = column[(from + i) * stride];
}

let own: Scanner | null | undefined;
const lendable: Uint8Array[] = [];

/** This thread's scanner, if there is a kernel. Its memory never grows, so views on it stay valid. */
function threadScanner(): Scanner | undefined {
  if (own === undefined) {
    const buffers = FIRST_ADDRESS + SLOT_BYTES;
    const memory = createMemory(buffers + (LENT_BUFFERS + 1) * LENT_BYTES, false);
    own = memory ? new Scanner(memory, FIRST_ADDRESS) : null;
    for (let k = 0; memory && k < LENT_BUFFERS; k++)
      lendable.push(new Uint8Array(memory.buffer, buffers + k * LENT_BYTES, LENT_BYTES));
  }
  return own ?? undefined;
}

/** Memory for a reader's blocks, which this thread then scans in place. Give it back with `returnBuffer`. */
export function borrowBuffer(): Uint8Array | undefined {
  return threadScanner() && lendable.pop();
}

export function returnBuffer(buffer: Uint8Array | undefined): void {
  if (buffer) lendable.push(buffer);
}

let visiting: Scanner | undefined;

/** Runs `work` with a scanner in the memory of these points, if they are from `allocatePoints`. */
export function scanningInPlace<T>(block: Block | undefined, work: () => T): T {
  const memory = block && !visiting ? homeOf(block.x.buffer) : undefined;
  const claim = memory && claimSlot(memory);
  if (!claim) return work();
  try {
    visiting = new Scanner(memory, claim.address);
    return work();
  } finally {
    visiting = undefined;
    claim.release();
  }
}

export function currentScanner(): Scanner | undefined {
  return visiting ?? threadScanner();
}
