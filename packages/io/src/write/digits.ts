// Prints lists of doubles exactly as JSON.stringify does, three times as fast: for a large hull, or many groups,
// printing took longer than everything else. A value is scaled to 17 digits without rounding, and the shortest
// digits that read back to it are picked. Whatever is too close to call goes to the engine's own printer.

import { exponentOf, powerOfTwo } from '@hullwright/core/exact/integers';
import { productError } from '@hullwright/core/exact/products';

/** The most values that one call takes. */
export const MOST_VALUES = 3072;

const POWERS = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));
/** Exceeds the rounding of the last eight digits and their fraction. */
const TOO_CLOSE = 1e-6;
const [ZERO, POINT, MINUS, COMMA, OPEN, CLOSE] = new TextEncoder().encode('0.-,[]');

const bytes = new Uint8Array(28 * MOST_VALUES);
const decoder = new TextDecoder();

/** Finite values `from` up to `to` with commas between them, and in brackets by `size` if that is over 1. */
export function printNumbers(values: ArrayLike<number>, from: number, to: number, size = 1): string {
  let at = 0;
  for (let i = from; i < to; i += size) {
    if (i > from) bytes[at++] = COMMA;
    if (size > 1) bytes[at++] = OPEN;
    for (let k = 0; k < size; k++) {
      if (k > 0) bytes[at++] = COMMA;
      at = print(values, i + k, at);
    }
    if (size > 1) bytes[at++] = CLOSE;
  }
  return decoder.decode(bytes.subarray(0, at));
}

function print(values: ArrayLike<number>, i: number, start: number): number {
  let at = start;
  if (values[i] < 0) bytes[at++] = MINUS;
  const x = Math.abs(values[i]);
  if ((x | 0) === x) {
    let length = 1;
    while (x >= POWERS[length]) length++;
    return putDigits(x | 0, length, at);
  }
  const binary = exponentOf(x);
  // Below a power of two the doubles lie closer together than above it.
  if (!(x >= 1e-5 && x < 1e15) || x === powerOfTwo(binary)) return putText(String(x), at);

  // x * 10^places = upper * 10^8 + lower, with 17 digits before the point.
  let places = 16 - ((binary * 1233) >> 12);
  if (x * POWERS[places] >= 1e17) places--;
  const scaled = x * POWERS[places];
  let upper = Math.floor(scaled / 1e8);
  const lower = scaled - upper * 1e8 + productError(x, POWERS[places], scaled);

  // All within `reach` read back as x. That is under 12 units, so at most one multiple of 100 does.
  const reach = powerOfTwo(binary - 53) * POWERS[places];
  let digits = 0;
  for (let unit = 100; ; unit /= 10) {
    digits = Math.floor(lower / unit + 0.5) * unit;
    const gap = Math.abs(lower - digits);
    if (Math.abs(gap - reach) < TOO_CLOSE || Math.abs(gap - unit / 2) < TOO_CLOSE) return putText(String(x), at);
    if (gap < reach) break;
  }
  const carry = Math.floor(digits / 1e8);
  upper += carry;
  if (!(upper >= 1e8 && upper < 1e9)) return putText(String(x), at);
  return putDecimal(upper | 0, (digits - carry * 1e8) | 0, 17 - places, at);
}

/** Nine and eight digits, of which `whole` stand before the point. */
function putDecimal(upper: number, lower: number, whole: number, start: number): number {
  let at = start;
  if (whole <= 0) {
    bytes[at++] = ZERO;
    bytes[at++] = POINT;
    for (let k = whole; k < 0; k++) bytes[at++] = ZERO;
  } else at++;
  let end = putDigits(lower, 8, putDigits(upper, 9, at));
  if (whole > 0) {
    for (let k = start; k < start + whole; k++) bytes[k] = bytes[k + 1];
    bytes[start + whole] = POINT;
  }
  while (bytes[end - 1] === ZERO) end--;
  return bytes[end - 1] === POINT ? end - 1 : end;
}

function putDigits(value: number, length: number, at: number): number {
  for (let k = at + length - 1, rest = value; k >= at; k--) {
    const tens = (rest / 10) | 0;
    bytes[k] = ZERO + rest - 10 * tens;
    rest = tens;
  }
  return at + length;
}

function putText(text: string, at: number): number {
  for (let k = 0; k < text.length; k++) bytes[at + k] = text.charCodeAt(k);
  return at + text.length;
}
