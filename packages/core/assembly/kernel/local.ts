// The 16 KiB of memory that each instance has to itself.

export let local: usize = 0;

/** The limbs of the exact accumulator, all 0 between calls. */
export const LIMBS: usize = 0;
const HELD: usize = 2048;
/** The core of the sieve's first table. */
export const CORE: usize = 2112;
/** Where the passes of a table's scan leave their results. There is a bit for each point of the longest scan. */
export const DROPPED: usize = 8192;
export const CELLS: usize = 3072;
export const HEIGHTS: usize = 4608;
/** Room for a few points that a predicate is to see. */
export const POINTS: usize = 7168;

export function useLocalMemory(at: usize): void {
  local = at;
  memory.fill(at + LIMBS, 0, HELD);
}

/** V8 computes a value again in every turn of a loop, unless it came from memory. */
export function held(value: v128): v128 {
  v128.store(local, value, HELD);
  return v128.load(local, HELD);
}
