// Decimal text to doubles, straight from bytes, rounded as `Number()` rounds. Making a string for
// `Number()` costs several times as much as all the rest of reading a row, so it is the last resort.
import { decode } from './encoding.ts';

// V8 folds a module's own constants into the code, but loads imported ones each time.
const PLUS = 43;
const MINUS = 45;
const ZERO = 48;
const LETTER_E = 101;

/** Below this, a further digit still leaves an integer that a double holds exactly. */
const ROOM_FOR_A_DIGIT = 9e14;
/** Within this range of exponents, neither the halves of a product nor its error leave the normal doubles. */
const MAX_EXPONENT = 250;
/** A bound, with room to spare, on the relative error of 30 digits times a power of ten, in two doubles. */
const ERROR_BOUND = 1 / 1e27;

const EXACT_POWERS = /* @__PURE__ */ Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));
/** Each power of ten as the sum of two doubles, filled in when first needed. */
const widePowers = /* @__PURE__ */ new Float64Array(2 * (2 * MAX_EXPONENT + 1));

/**
 * Reads the number at `start` into `out[slot]`, and returns where it ends, or -1 if there is none.
 * `mark` is the decimal mark. A byte that is no part of a number must follow within `bytes`.
 */
export function scanDecimal(bytes: Uint8Array, start: number, mark: number, out: Float64Array, slot: number): number {
  let at = start;
  let byte = bytes[at];
  // Signs are unpredictable, so they are handled without a branch.
  const negative = +(byte === MINUS);
  at += negative | +(byte === PLUS);
  const first = at;
  let digits = 0;
  for (byte = bytes[at]; (byte - ZERO) >>> 0 < 10; byte = bytes[++at]) digits = digits * 10 + (byte - ZERO);
  let count = at - first;
  let decimals = 0;
  if (byte === mark) {
    const fraction = ++at;
    for (byte = bytes[at]; (byte - ZERO) >>> 0 < 10; byte = bytes[++at]) digits = digits * 10 + (byte - ZERO);
    decimals = at - fraction;
    count += decimals;
  }
  if (count === 0) return -1;
  if (count > 15 || (byte | 0x20) === LETTER_E) return scanLong(bytes, first, mark, out, slot);
  // Both operands are exact, so the one rounding is the right one (Clinger 1990).
  out[slot] = (digits * (1 - 2 * negative)) / EXACT_POWERS[decimals];
  return at;
}

/** Any number of digits, and an exponent. `first` is just past the sign. */
function scanLong(bytes: Uint8Array, first: number, mark: number, out: Float64Array, slot: number): number {
  // The value is (high * 10^lowCount + low) * 10^exponent, but for digits past the thirtieth.
  let high = 0;
  let low = 0;
  let lowCount = 0;
  let exponent = 0;
  let inFraction = 0;
  let at = first;
  for (; ; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 >= 10) {
      if (bytes[at] !== mark || inFraction) break;
      inFraction = 1;
      continue;
    }
    exponent -= inFraction;
    if (high < ROOM_FOR_A_DIGIT) high = high * 10 + digit;
    else if (lowCount < 15) {
      low = low * 10 + digit;
      lowCount++;
    } else exponent++;
  }

  if ((bytes[at] | 0x20) === LETTER_E) {
    const sign = bytes[++at] === MINUS ? -1 : 1;
    if (sign < 0 || bytes[at] === PLUS) at++;
    const digitsStart = at;
    let written = 0;
    for (; (bytes[at] - ZERO) >>> 0 < 10; at++) written = Math.min(written * 10 + (bytes[at] - ZERO), 1e8);
    if (at === digitsStart) return -1;
    exponent += sign * written;
  }

  let value = scale(high, low, lowCount, exponent);
  if (Number.isNaN(value)) value = Number(decode(bytes, first, at).replace(',', '.'));
  out[slot] = bytes[first - 1] === MINUS ? -value : value;
  return at;
}

/** The nearest double to (high * 10^lowCount + low) * 10^exponent, or NaN if that cannot be proved. */
function scale(high: number, low: number, lowCount: number, exponent: number): number {
  if (lowCount === 0 && Math.abs(exponent) <= 22) {
    return exponent < 0 ? high / EXACT_POWERS[-exponent] : high * EXACT_POWERS[exponent];
  }
  if (Math.abs(exponent) > MAX_EXPONENT) return Number.NaN;
  const entry = 2 * (exponent + MAX_EXPONENT);
  if (widePowers[entry] === 0) widePowers.set(widePower(exponent), entry);
  const power = widePowers[entry];

  // The digits as a sum of two doubles. Every term is an integer, and `tail` is small, so this is exact.
  const shifted = high * EXACT_POWERS[lowCount];
  const head = shifted + low;
  const tail = low - (head - shifted) + productError(high, EXACT_POWERS[lowCount], shifted);

  // Rounding is monotonic: if both ends of the error interval round to one double, so does the true value.
  const product = head * power;
  const rest = productError(head, power, product) + (head * widePowers[entry + 1] + tail * power);
  const slack = product * ERROR_BOUND;
  const rounded = product + (rest + slack);
  return rounded === product + (rest - slack) ? rounded : Number.NaN;
}

/** Exactly `a * b - product`, where `product` is the rounded `a * b` (Dekker 1971). */
function productError(a: number, b: number, product: number): number {
  const aSpread = a * 134217729;
  const aHigh = aSpread - (aSpread - a);
  const bSpread = b * 134217729;
  const bHigh = bSpread - (bSpread - b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

function widePower(exponent: number): [number, number] {
  // Times 2^shift, the power's integer part has more than 120 bits.
  const shift = exponent < 0 ? 124 - Math.floor(exponent * 3.33) : 0;
  const ten = 10n ** BigInt(Math.abs(exponent));
  const scaled = exponent < 0 ? (1n << BigInt(shift)) / ten : ten;
  const divisor = Number(1n << BigInt(shift));
  const head = Number(scaled);
  return [head / divisor, Number(scaled - BigInt(head)) / divisor];
}
