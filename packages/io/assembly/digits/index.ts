// Prints numbers exactly as JSON.stringify does (AssemblyScript). For a large hull, or many groups, printing takes longer
// than everything else, and in JavaScript most of it would be over before V8 had compiled the loop.
// src/write/shared/json-bytes.ts fills the memory and calls it.

import { printNumber } from './number';

const COMMA: u8 = 44;
const OPEN: u8 = 91;
const CLOSE: u8 = 93;

/** Where the caller may lay out its own data. */
export function freeMemory(): usize {
  return __heap_base;
}

/**
 * Prints `n` finite doubles from `at` on, and returns where they end. They have commas between them, and are in brackets
 * by `size` if that is over 1. `before` values of the same list have been printed already.
 */
export function printNumbers(values: usize, n: u32, size: u32, before: u32, at: usize): usize {
  for (let i: u32 = 0, place = before % size; i < n; i++) {
    if (before + i > 0) store<u8>(at++, COMMA);
    if (size > 1 && place === 0) store<u8>(at++, OPEN);
    at = printNumber(load<f64>(values + 8 * i), at);
    if (++place < size) continue;
    if (size > 1) store<u8>(at++, CLOSE);
    place = 0;
  }
  return at;
}
