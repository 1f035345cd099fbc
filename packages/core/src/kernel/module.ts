// Loads the kernel, whose source is in assembly/kernel. Where WebAssembly is absent or forbidden there is none, and
// callers take the plain path.

import { PAGE_BYTES } from '../base/wasm.ts';
import { wasmBytes } from './wasm.generated.ts';

type Export =
  | 'useLocalMemory'
  | 'orient2d'
  | 'orient3dAt'
  | 'sieve'
  | 'prepareSieve'
  | 'collect'
  | 'widen'
  | 'levelPoints'
  | 'fillPolygonTable'
  | 'fillHeightField'
  | 'fillSolidTable'
  | 'rotateAxes'
  | 'ringAmong'
  | 'keepGroupCorners'
  | 'findQuadrilateral'
  | 'countSides'
  | 'scatterSides'
  | 'extendChain'
  | 'joinChain'
  | 'closeRing'
  | 'ringSums'
  | 'layOutSolid'
  | 'advanceSolid'
  | 'workOnSolid';

/** The arguments of each function are documented in its source. Addresses are in bytes. */
export type Kernel = Record<Export, (...args: (number | boolean)[]) => number>;

/** The kernel for a memory of one thread's own, and for one that threads share. Null if it cannot be compiled. */
export interface KernelModules {
  own?: WebAssembly.Module | null;
  shared?: WebAssembly.Module | null;
}

const MAX_PAGES = 2 ** 16;
/** The kernel's compiler counts on the first kilobyte being unused. */
export const FIRST_ADDRESS = 1024;
/** What each instance needs for itself. */
export const LOCAL_BYTES = 2 ** 14;

/** The import of the memory, up to the byte that says whether it is shared. It is all that differs between the two. */
const MEMORY_IMPORT = 'memory\x02';
const SHARED = 3;
/** The imports lie within so many bytes. */
const HEAD_BYTES = 1024;

const modules: KernelModules = {};

function moduleFor(kind: keyof KernelModules): WebAssembly.Module | null {
  if (modules[kind] !== undefined) return modules[kind];
  try {
    const bytes = wasmBytes();
    if (kind === 'shared') {
      const head = String.fromCharCode(...bytes.subarray(0, HEAD_BYTES));
      bytes[head.indexOf(MEMORY_IMPORT) + MEMORY_IMPORT.length] = SHARED;
    }
    modules[kind] = new WebAssembly.Module(bytes);
  } catch {
    modules[kind] = null;
  }
  return modules[kind];
}

export function hasKernel(): boolean {
  return moduleFor('own') !== null;
}

/** The compiled kernel, to post to workers. They then share its machine code, and whatever V8 has optimised of it. */
export function kernelModules(): KernelModules {
  return { ...modules, own: moduleFor('own') };
}

export function adoptKernelModules(posted: KernelModules | undefined): void {
  modules.own ??= posted?.own ?? undefined;
  modules.shared ??= posted?.shared ?? undefined;
}

/** At least so many bytes, or undefined if there is no kernel, or 32-bit addresses or the machine do not allow it. */
export function createMemory(bytes: number, shared: boolean): WebAssembly.Memory | undefined {
  const initial = Math.ceil(bytes / PAGE_BYTES);
  if (!(initial < MAX_PAGES) || !moduleFor(shared ? 'shared' : 'own')) return undefined;
  try {
    return new WebAssembly.Memory({ initial, maximum: shared ? initial : MAX_PAGES, shared });
  } catch {
    return undefined;
  }
}

/** An instance on a memory from `createMemory`, with LOCAL_BYTES at `local` that no other instance is using. */
export function instantiate(memory: WebAssembly.Memory, local: number): Kernel {
  const module = moduleFor(memory.buffer instanceof ArrayBuffer ? 'own' : 'shared') as WebAssembly.Module;
  const kernel = new WebAssembly.Instance(module, { env: { memory } }).exports as Kernel;
  kernel.useLocalMemory(local);
  return kernel;
}

/** Hands out addresses in order, each aligned to a cache line, and with room for a vector to read past the end. */
export class Layout {
  end: number;

  constructor(start: number) {
    this.end = start;
  }

  take(bytes: number): number {
    const start = this.end;
    this.end += 64 * Math.ceil(bytes / 64 + 1);
    return start;
  }
}
