import { HullError, quote } from '../base/errors.ts';
import type { InvalidPolicy, NumberArray } from '../base/types.ts';

export const SKIP_HINT = 'Correct it, or skip such rows with `invalid: "skip"`.';

export function allFinite(x: number, y: number, z: number): boolean {
  return x - x + (y - y) + (z - z) === 0;
}

/** Applies the policy to a row with a coordinate that is not finite: returns if it is to be skipped, else throws. */
export function refuseOrSkip(x: number, y: number, z: number, row: number, invalid?: InvalidPolicy): void {
  if (invalid === 'skip') return;
  const values = [x, y, z];
  const infinite = values.findIndex((value) => Math.abs(value) === Infinity);
  if (infinite >= 0) {
    throw new HullError('INVALID_VALUE', `${'xyz'[infinite]} is ${values[infinite]}. ${SKIP_HINT}`, { row });
  }
  if (invalid === 'error') {
    const axis = 'xyz'[values.findIndex(Number.isNaN)];
    throw new HullError('MISSING_VALUE', `${axis} is missing (null or NaN). ${SKIP_HINT}`, { row });
  }
}

/** The double for a coordinate that is not of type number: NaN if the row is to count as missing. */
export function coerce(value: unknown, row: number, invalid?: InvalidPolicy): number {
  if (typeof value === 'bigint') return Number(value);
  if (value === null || value === undefined || invalid === 'skip') return NaN;
  throw new HullError('INVALID_VALUE', `found ${quote(value)} where a number belongs. ${SKIP_HINT}`, { row });
}

export function everyFinite(values: Float64Array, length = values.length): boolean {
  // A finite value times 0 is 0, and any other gives NaN. Two sums, and no branch.
  let a = 0;
  let b = 0;
  for (let i = 0, j = length - 1; i <= j; i++, j--) {
    a += values[i] * 0;
    b += values[j] * 0;
  }
  return a + b === 0;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

/** Whether a value is an array, plain or typed. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

export function isNumberArray(value: unknown): value is NumberArray {
  return ArrayBuffer.isView(value) && !(value instanceof BigInt64Array || value instanceof BigUint64Array);
}

export function invalidPoints(detail: string, row?: number): HullError {
  return new HullError('INVALID_POINTS', detail, { row });
}

export function checkInterleaved(length: number, dimensions: number): void {
  if (length % dimensions === 0) return;
  const found = `the array has ${length} values, which is no multiple of ${dimensions}`;
  throw invalidPoints(`${found}. Give ${dimensions} for each point.`);
}

export function checkLengths(columns: { length: number }[], names: ArrayLike<string>): void {
  if (columns.every(({ length }) => length === columns[0].length)) return;
  const lengths = columns.map(({ length }, k) => `${names[k]} has ${length}`).join(', ');
  throw invalidPoints(`the columns differ in length: ${lengths}. Give each a value for every row.`);
}

export function isWhole(value: unknown, least: number): value is number {
  return Number.isInteger(value) && (value as number) >= least;
}
