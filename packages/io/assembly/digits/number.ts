// A value is scaled to 17 digits without rounding, and the shortest digits that read back to it are picked. Whatever is
// too close to call goes to the engine's own printer.

import { productError } from '../../../core/assembly/kernel/exact/roundoff';
import { exponentOf, powerOfTwo } from '../../../core/assembly/kernel/point';

/** Returns where the text ends. */
declare function printByEngine(value: f64, at: usize): usize;

// biome-ignore format: a table
const POWERS = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
]);
/** Exceeds the rounding of the last eight digits and their fraction. */
const TOO_CLOSE: f64 = 1e-6;
const MINUS: u8 = 45;
const POINT: u8 = 46;
const ZERO: u8 = 48;
const ZEROS: u64 = 0x0101_0101 * u64(ZERO) * 0x1_0000_0001;

function powerOfTen(exponent: i32): f64 {
  return load<f64>(POWERS + 8 * exponent);
}

/** Prints a finite value from `start`, and returns where it ends. It may touch 32 bytes. */
export function printNumber(value: f64, start: usize): usize {
  store<u8>(start, MINUS);
  const at = start + usize(value < 0);
  const x = abs(value);
  if (x < 1e8 && floor(x) === x) return putWhole(i32(x), at);
  // Below a power of two the doubles lie closer together than above it.
  if (!(x >= 1e-5 && x < 1e15) || reinterpret<u64>(x) << 12 === 0) return printByEngine(value, start);

  // x * 10^places = upper * 10^8 + lower, with 17 digits before the point. log10(2) is about 1233 / 4096.
  let places = 16 - ((exponentOf(x) * 1233) >> 12);
  places -= i32(x * powerOfTen(places) >= 1e17);
  const scaled = x * powerOfTen(places);
  let upper = i32(scaled * 1e-8);
  const lower = scaled - f64(upper) * 1e8 + inline.always(productError(x, powerOfTen(places), scaled));

  // All within `reach` read back as x. That is under 12 units, so at most one multiple of 100 does.
  const reach = powerOfTwo(exponentOf(x) - 53) * powerOfTen(places);
  const hundreds = nearest(lower * 0.01) * 100;
  const tens = nearest(lower * 0.1) * 10;
  const ones = nearest(lower);
  const toHundreds = abs(lower - hundreds);
  const toTens = abs(lower - tens);
  // Arithmetic in place of branches, since which of them it is cannot be predicted.
  const doubts =
    i32(abs(toHundreds - reach) < TOO_CLOSE) |
    i32(abs(toTens - reach) < TOO_CLOSE) |
    i32(toTens > 5 - TOO_CLOSE) |
    i32(abs(lower - ones) > 0.5 - TOO_CLOSE);
  const inTens = i32(toTens < reach);
  const inHundreds = i32(toHundreds < reach);
  const digits = i32(ones) + (i32(tens - ones) & -inTens) + (i32(hundreds - tens) & -inHundreds);
  const carry = i32(digits >= 100_000_000) - i32(digits < 0);
  upper += carry;
  if (doubts || upper < 100_000_000 || upper >= 1_000_000_000) return printByEngine(value, start);
  const end = putDecimal(upper, digits - carry * 100_000_000, 17 - places, at);
  return inHundreds ? trimmed(end) : end - inTens;
}

/** Nine and eight digits, of which `whole` stand before the point. */
function putDecimal(upper: u32, lower: u32, whole: i32, start: usize): usize {
  store<u64>(start, ZEROS);
  store<u8>(start, POINT, 1);
  const at = start + 1 + max(0, 1 - whole);
  store<u8>(at, ZERO + upper / 100_000_000);
  store<u64>(at, ZEROS + inline.always(eightDigits(upper % 100_000_000)), 1);
  store<u64>(at, ZEROS + inline.always(eightDigits(lower)), 9);
  if (whole > 0) {
    for (let k = start; k < start + whole; k++) store<u8>(k, load<u8>(k, 1));
    store<u8>(start + whole, POINT);
  }
  return at + 17;
}

/** Where the digits end without their last zeros. */
function trimmed(end: usize): usize {
  while (load<u8>(end - 1) === ZERO) end--;
  return load<u8>(end - 1) === POINT ? end - 1 : end;
}

/** A byte for each digit, the first lowest. Each step halves all the pieces at once, with a product for the division. */
function eightDigits(value: u32): u64 {
  const fours = u64(value / 10000) | (u64(value % 10000) << 32);
  const hundreds = ((fours * 10486) >> 20) & 0x7f_0000_007f;
  const twos = hundreds | ((fours - 100 * hundreds) << 16);
  const tens = ((twos * 103) >> 10) & 0xf_000f_000f_000f;
  return tens | ((twos - 10 * tens) << 8);
}

/** A number below 10^8. It is printed with zeros after it, which what follows overwrites. */
function putWhole(value: u32, at: usize): usize {
  const digits = inline.always(eightDigits(value));
  const leadingZeros = min<u64>(7, ctz(digits) >> 3);
  store<u64>(at, ZEROS + (digits >> (8 * leadingZeros)));
  return at + 8 - usize(leadingZeros);
}
