// The memory in which this thread's kernel works. Nothing lasts there from one call to the next, and no code of the
// caller's runs while it is in use.

import { PAGE_BYTES } from '../base/wasm.ts';
import { createMemory, FIRST_ADDRESS, instantiate, type Kernel, LOCAL_BYTES } from './module.ts';

export interface Workspace {
  kernel: Kernel;
  memory: WebAssembly.Memory;
  /** Views on the whole memory. */
  doubles: Float64Array;
  words: Uint32Array;
}

/** Where a caller's layout starts. */
export const WORKSPACE_START = FIRST_ADDRESS + LOCAL_BYTES;

/** Memory never shrinks, so one that is larger serves a single call, and one huge hull does not pin it for ever. */
const KEPT_BYTES = 2 ** 26;

let kept: Workspace | undefined;

export function workspaceOn(memory: WebAssembly.Memory, kernel: Kernel): Workspace {
  return { kernel, memory, doubles: new Float64Array(memory.buffer), words: new Uint32Array(memory.buffer) };
}

/** One of at least so many bytes, with stale contents; or undefined if there is none to be had. */
export function workspace(bytes: number): Workspace | undefined {
  if (kept && bytes <= kept.doubles.byteLength) return kept;
  if (kept && bytes <= KEPT_BYTES) {
    try {
      kept.memory.grow(Math.ceil((Math.min(2 * bytes, KEPT_BYTES) - kept.doubles.byteLength) / PAGE_BYTES));
    } catch {
      return undefined;
    }
    kept = workspaceOn(kept.memory, kept.kernel);
    return kept;
  }
  // Pages cost nothing until they are touched, and growing does.
  const memory = createMemory(Math.max(bytes, KEPT_BYTES / 8), false);
  const fresh = memory && workspaceOn(memory, instantiate(memory, FIRST_ADDRESS));
  if (bytes <= KEPT_BYTES) kept = fresh;
  return fresh;
}
