import { PAGE_BYTES } from '@hullwright/core/base/wasm';
import { wasmBytes } from './wasm.generated.ts';

const CHUNK_BYTES = 2 ** 16;
/** The most bytes that printing one number, with its comma and brackets, may touch. */
const NUMBER_BYTES = 36;
/** Up to so many numbers are printed by the JavaScript engine, which takes less time than starting the printer. */
const FEW = 2048;
/** The numbers that the printer takes at a time. */
const BATCH = 1024;
/** Up to this length a loop copies text or numbers faster than `encodeInto` or `set` does. */
const SHORT = 48;

/** The exports of assembly/digits. */
interface Printer {
  memory: WebAssembly.Memory;
  freeMemory(): number;
  printNumbers(values: number, n: number, size: number, before: number, at: number): number;
}

const encoder = new TextEncoder();
const one = new Float64Array(1);
let module: WebAssembly.Module | undefined;

/** Undefined where WebAssembly is absent or forbidden. */
function newPrinter(printByEngine: (value: number, at: number) => number): Printer | undefined {
  try {
    module ??= new WebAssembly.Module(wasmBytes());
    return new WebAssembly.Instance(module, { number: { printByEngine } }).exports as unknown as Printer;
  } catch {
    return undefined;
  }
}

/** JSON on its way out, as bytes. With 10^5 groups, making and joining a string for each member would take a second. */
export class JsonBytes {
  private printer?: Printer;
  private printed = 0;
  /** The printer's memory, once there is one. It has a batch of `values`, and then the text from `start` up to `end`. */
  private bytes = new Uint8Array(0);
  private values = new Float64Array(0);
  private start = 0;
  private end = 0;

  get isFull(): boolean {
    return this.end - this.start >= CHUNK_BYTES;
  }

  /** All that was added since the last call. It lasts until more is added. */
  take(): Uint8Array {
    const chunk = this.bytes.subarray(this.start, this.end);
    this.end = this.start;
    return chunk;
  }

  text(text: string): this {
    this.reserve(3 * text.length);
    this.end = this.put(text, this.end);
    return this;
  }

  number(value: number): this {
    if (!Number.isFinite(value)) return this.text('null');
    one[0] = value;
    return this.numbers(one, 0, 1);
  }

  /** Finite values `from` up to `to` with commas between them, and in brackets by `size` if that is over 1. */
  numbers(numbers: ArrayLike<number>, from: number, to: number, size = 1): this {
    const wasFew = this.printed <= FEW;
    this.printed += to - from;
    if (wasFew && this.printed > FEW) this.startPrinter();
    if (!this.printer) return this.text(plainly(numbers, from, to, size));
    this.reserve((to - from) * NUMBER_BYTES);
    const { values } = this;
    for (let first = from; first < to; first += BATCH) {
      const n = Math.min(BATCH, to - first);
      if (n > SHORT && ArrayBuffer.isView(numbers)) values.set((numbers as Float64Array).subarray(first, first + n));
      else for (let i = 0; i < n; i++) values[i] = numbers[first + i];
      this.end = this.printer.printNumbers(this.start - 8 * BATCH, n, size, first - from, this.end);
    }
    return this;
  }

  private startPrinter(): void {
    this.printer = newPrinter((value, at) => this.put(String(value), at));
    if (!this.printer) return;
    const text = this.take();
    this.bytes = new Uint8Array(0);
    this.start = this.end = 8 * (Math.ceil(this.printer.freeMemory() / 8) + BATCH);
    this.reserve(text.length);
    this.bytes.set(text, this.start);
    this.end += text.length;
  }

  private put(text: string, at: number): number {
    const { bytes } = this;
    let k = 0;
    if (text.length <= SHORT)
      for (; k < text.length && text.charCodeAt(k) < 128; k++) bytes[at + k] = text.charCodeAt(k);
    return at + (k === text.length ? k : encoder.encodeInto(text, bytes.subarray(at)).written);
  }

  private reserve(extra: number): void {
    const { bytes, printer } = this;
    if (this.end + extra <= bytes.length) return;
    const length = 2 * (this.end + extra + CHUNK_BYTES);
    if (printer) {
      printer.memory.grow(Math.ceil((length - bytes.length) / PAGE_BYTES));
      this.bytes = new Uint8Array(printer.memory.buffer);
      this.values = new Float64Array(this.bytes.buffer, this.start - 8 * BATCH, BATCH);
    } else {
      this.bytes = new Uint8Array(length);
      this.bytes.set(bytes);
    }
  }
}

function plainly(numbers: ArrayLike<number>, from: number, to: number, size: number): string {
  let text = '';
  for (let i = from; i < to; i++) {
    if (i > from) text += size > 1 && (i - from) % size === 0 ? '],[' : ',';
    text += numbers[i];
  }
  return size > 1 && to > from ? `[${text}]` : text;
}
