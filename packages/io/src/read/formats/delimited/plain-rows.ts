// Runs the tuned loop, assembly/rows. WebAssembly is faster here than JavaScript, and needs no warming up in
// each thread. Where it is forbidden, every row is parsed by the full rules.
import { PAGE_BYTES } from '@hullwright/core/base/wasm';
import { MAX_DIMENSIONS } from '../../shared/axes.ts';
import { LF, QUOTE, SPACE } from '../../shared/text/ascii.ts';
import { scanDecimal } from '../../shared/text/decimal.ts';
import type { GroupKeys } from '../../shared/text/keys.ts';
import { BLOCK_ROWS, type RowBuffer } from '../../shared/text/rows.ts';
import { unquote } from './cells.ts';
import type { CellFilter } from './filter.ts';
import type { Layout } from './layout.ts';
import { wasmBytes } from './wasm.generated.ts';

/** What a column is for, besides the axes, which count up from 0. */
const UNUSED = -1;
/** A key or a tested cell. The roles count down from this one, and each has a span that the loop fills in. */
const FIRST_SPAN = -2;
const MAX_SPANS = 64;

const MAX_COLUMNS = 2 ** 14;
/** Text that is copied in at a time: little enough to stay in the cache. */
const SLICE_BYTES = 2 ** 16;

interface Exports {
  memory: WebAssembly.Memory;
  freeMemory(): number;
  rowsTaken(): number;
  spans(): number;
  scanRows(...args: number[]): number;
}

/** The module, and the addresses of what it reads and writes. */
class Kernel {
  readonly exports: Exports;
  readonly bytes: Uint8Array;
  readonly doubles: Float64Array;
  readonly values: number;
  readonly roles: number;
  readonly text: number;
  /** The start and end of each of the latest row's keys and tested cells. */
  readonly spans: Int32Array;
  takeCells: (row: number) => void = () => {};

  constructor() {
    const imports = {
      decimal: {
        scanRareDecimal: (at: number, mark: number, out: number) =>
          scanDecimal(this.bytes, at, mark, this.doubles, out >> 3),
      },
      index: { takeCells: (row: number) => this.takeCells(row) },
    };
    this.exports = new WebAssembly.Instance(new WebAssembly.Module(wasmBytes()), imports).exports as unknown as Exports;
    const { memory, freeMemory } = this.exports;
    this.values = 8 * Math.ceil(freeMemory() / 8);
    this.roles = this.values + MAX_DIMENSIONS * 8 * BLOCK_ROWS;
    this.text = this.roles + MAX_COLUMNS;
    memory.grow(Math.ceil((this.text + SLICE_BYTES) / PAGE_BYTES));
    this.bytes = new Uint8Array(memory.buffer);
    this.doubles = new Float64Array(memory.buffer);
    this.spans = new Int32Array(memory.buffer, this.exports.spans(), 2 * MAX_SPANS);
  }
}

let threadKernel: Kernel | null | undefined;

/** Undefined if the layout, or the lack of WebAssembly, needs the full rules for every row. */
export function plainRowsOf(
  layout: Layout,
  rows: RowBuffer,
  keys: GroupKeys,
  filter?: CellFilter,
): PlainRows | undefined {
  const { width, positions, delimiter, decimal, hemispheres, reversed } = layout;
  const spanned = spannedColumns(layout, filter);
  const fits = spanned.length <= MAX_SPANS && spanned.every((column) => column < width && !positions.includes(column));
  if (!fits || delimiter === decimal || width > MAX_COLUMNS || hemispheres || reversed) return undefined;
  try {
    if (threadKernel === undefined) threadKernel = new Kernel();
  } catch {
    threadKernel = null;
  }
  return threadKernel ? new PlainRows(threadKernel, layout, rows, keys, filter) : undefined;
}

/** The columns whose text is needed, with the group key first. */
function spannedColumns({ groupPosition }: Layout, filter: CellFilter | undefined): number[] {
  const tested = filter?.columns.map(({ column }) => column) ?? [];
  return [...new Set(groupPosition === undefined ? tested : [groupPosition, ...tested])];
}

export class PlainRows {
  private readonly kernel: Kernel;
  private readonly roles: Int8Array;
  private readonly delimiter: number;
  private readonly mark: number;
  private readonly rows: RowBuffer;
  private readonly keys: GroupKeys;
  private readonly filter?: CellFilter;
  /** Where in the kernel's spans each of the filter's columns is. */
  private readonly testedSpans: number[];
  private readonly hasSpans: boolean;
  private lines: Uint8Array = new Uint8Array(0);
  /** The part of `lines` that the kernel holds. */
  private from = 0;
  private to = 0;

  constructor(kernel: Kernel, layout: Layout, rows: RowBuffer, keys: GroupKeys, filter?: CellFilter) {
    const spanned = spannedColumns(layout, filter);
    this.kernel = kernel;
    this.roles = new Int8Array(layout.width).fill(UNUSED);
    for (const [axis, position] of layout.positions.entries()) this.roles[position] = axis;
    for (const [span, column] of spanned.entries()) this.roles[column] = FIRST_SPAN - span;
    this.delimiter = layout.delimiter.charCodeAt(0);
    this.mark = layout.decimal.charCodeAt(0);
    this.rows = rows;
    this.keys = keys;
    this.filter = filter;
    this.testedSpans = filter?.columns.map(({ column }) => 2 * spanned.indexOf(column)) ?? [];
    this.hasSpans = spanned.length > 0;
  }

  private readonly takeCells = (row: number): void => {
    const { rows, filter, testedSpans } = this;
    const { bytes, spans } = this.kernel;
    if (rows.groups) rows.groups[rows.length + row] = groupOfCell(this.keys, bytes, spans[0], spans[1]);
    if (!filter || !rows.keep) return;
    let passes = true;
    for (let k = 0; passes && k < testedSpans.length; k++) {
      passes = filter.passesCell(filter.columns[k], bytes, spans[testedSpans[k]], spans[testedSpans[k] + 1]);
    }
    rows.keep[rows.length + row] = Number(passes);
  };

  /** Makes ready to scan some whole lines. Other readers share the kernel, so call it again after any `await`. */
  open(lines: Uint8Array): void {
    this.lines = lines;
    this.from = this.to = 0;
    this.kernel.bytes.set(this.roles, this.kernel.roles);
    this.kernel.takeCells = this.takeCells;
  }

  /** Takes one-line rows from `start` until `stop`, a full buffer or a surprise, and returns where it stopped. */
  scan(start: number, stop: number): number {
    const { kernel, rows } = this;
    let at = start;
    do {
      if (at >= this.to) this.copyIn(at);
      const shift = kernel.text - this.from;
      // biome-ignore format: the text, the layout, then the output
      at = kernel.exports.scanRows(
        at + shift, Math.min(stop, this.to) + shift, this.to + shift,
        kernel.roles, this.roles.length, this.delimiter, this.mark, this.hasSpans ? 1 : 0,
        kernel.values, 8 * rows.dimensions, Math.min(BLOCK_ROWS, rows.capacity - rows.length),
      ) - shift;
      const taken = kernel.exports.rowsTaken();
      if (taken === 0) break;
      rows.values.set(
        kernel.doubles.subarray(kernel.values / 8, kernel.values / 8 + taken * rows.dimensions),
        rows.slot,
      );
      if (rows.keep) this.testAxes(rows.keep.subarray(rows.length, rows.length + taken));
      rows.length += taken;
    } while (at === this.to && at < stop);
    return at;
  }

  /** `keep` has the marks of the rows just taken. */
  private testAxes(keep: Uint8Array): void {
    const { values, slot, dimensions } = this.rows;
    if (!this.hasSpans) keep.fill(1);
    for (const { column, tests } of this.filter?.axes ?? []) {
      for (const test of tests) test.mask(values.subarray(slot + column), dimensions, keep);
    }
  }

  private copyIn(at: number): void {
    const { bytes, text } = this.kernel;
    const slice = this.lines.subarray(at, at + SLICE_BYTES);
    const length = slice.lastIndexOf(LF) + 1 || slice.length;
    bytes.set(slice, text);
    bytes[text + length] = LF;
    this.from = at;
    this.to = at + length;
  }
}

export function groupOfCell(keys: GroupKeys, bytes: Uint8Array, start: number, end: number): number {
  while (end > start && bytes[end - 1] <= SPACE) end--;
  return end - start === 2 && bytes[start] === QUOTE ? keys.missing() : keys.of(bytes, start, end, unquote);
}
