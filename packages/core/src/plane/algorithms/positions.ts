// Lists of positions in interleaved points: making them, finding their ends, and sorting them.

import { precedes } from './order.ts';

const INSERTION_LIMIT = 8;

export function allPositions(xy: Float64Array): Uint32Array {
  const ids = new Uint32Array(xy.length / 2);
  for (let p = 0; p < ids.length; p++) ids[p] = p;
  return ids;
}

/** The smallest and the largest of one or more points, by x and then y. One position twice if all coincide. */
export function endsOf(xy: Float64Array, ids: Uint32Array): [left: number, right: number] {
  let left = ids[0];
  let right = left;
  for (let i = 1; i < ids.length; i++) {
    if (precedes(xy, ids[i], left)) left = ids[i];
    else if (precedes(xy, right, ids[i])) right = ids[i];
  }
  return [left, right];
}

/** Sorts `ids` by x and then y. A merge sort, since the built-in one is several times slower with a comparator. */
export function sortPositions(xy: Float64Array, ids: Uint32Array): Uint32Array {
  mergeSort(xy, ids, 0, ids.length, new Uint32Array(ids.length >>> 1));
  return ids;
}

function mergeSort(xy: Float64Array, ids: Uint32Array, from: number, to: number, firstHalf: Uint32Array): void {
  if (to - from <= INSERTION_LIMIT) {
    insertionSort(xy, ids, from, to);
    return;
  }
  const size = (to - from) >>> 1;
  const middle = from + size;
  mergeSort(xy, ids, from, middle, firstHalf);
  mergeSort(xy, ids, middle, to, firstHalf);
  if (!precedes(xy, ids[middle], ids[middle - 1])) return;
  for (let i = 0; i < size; i++) firstHalf[i] = ids[from + i];
  for (let i = 0, j = middle, at = from; i < size; at++) {
    ids[at] = j < to && precedes(xy, ids[j], firstHalf[i]) ? ids[j++] : firstHalf[i++];
  }
}

function insertionSort(xy: Float64Array, ids: Uint32Array, from: number, to: number): void {
  for (let i = from + 1; i < to; i++) {
    const p = ids[i];
    let at = i;
    for (; at > from && precedes(xy, p, ids[at - 1]); at--) ids[at] = ids[at - 1];
    ids[at] = p;
  }
}
