import type { NumberArray } from '@hullwright/core/base/types';
import { viewOf } from '../../../base/bytes.ts';
import type { Scratch } from '../../../base/scratch.ts';

/** How one value is stored. */
export interface Scalar {
  kind: 'int' | 'uint' | 'float' | 'decimal' | 'bool' | 'date' | 'timestamp' | 'int96' | 'text' | 'utf32' | 'bytes';
  /** In bytes; 0 if it varies. */
  width: number;
  bigEndian?: boolean;
  /** Decimal places: of a decimal, or of the seconds that a date or timestamp counts. A date without it counts days. */
  scale?: number;
  /** Whether a timestamp is in UTC rather than in some local time. */
  utc?: boolean;
}

/** Values of one width: value `i` starts at `bytes[i * stride]`. */
export interface Strided {
  bytes: Uint8Array;
  stride: number;
  count: number;
}

/** Values of any width: value `i` runs from `bytes[starts[i]]` up to `bytes[ends[i]]`. */
export interface Spans {
  bytes: Uint8Array;
  starts: Int32Array;
  ends: Int32Array;
}

type Getter = (view: DataView, at: number) => number;

type ArrayType = new (buffer: ArrayBufferLike, byteOffset: number, length: number) => NumberArray;

const ARRAY_TYPES: Record<string, Record<number, ArrayType>> = {
  float: { 4: Float32Array, 8: Float64Array },
  int: { 1: Int8Array, 2: Int16Array, 4: Int32Array },
  uint: { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array },
};

export function isNumeric(scalar: Scalar | undefined): boolean {
  return scalar !== undefined && ['int', 'uint', 'float', 'decimal'].includes(scalar.kind);
}

/** The bytes themselves as numbers, if a typed array can show them. */
export function numbersInPlace(bytes: Uint8Array, { kind, width, bigEndian }: Scalar): NumberArray | undefined {
  const Type = ARRAY_TYPES[kind]?.[width];
  if (!Type || bigEndian || bytes.byteOffset % width !== 0) return undefined;
  return new Type(bytes.buffer, bytes.byteOffset, Math.floor(bytes.length / width));
}

/** The nearest double to each value. */
export function convertNumbers({ bytes, stride, count }: Strided, scalar: Scalar, scratch: Scratch): Float64Array {
  const numbers = scratch.doubles(count);
  const view = viewOf(bytes);
  const get = getterOf(scalar);
  for (let i = 0; i < count; i++) numbers[i] = get(view, i * stride);
  return numbers;
}

/** Values that lie end to end, as numbers: in place if they can be, and otherwise in `scratch`. */
export function packedNumbers(bytes: Uint8Array, scalar: Scalar, scratch: Scratch): NumberArray {
  const { kind, width, bigEndian } = scalar;
  if (bigEndian || !ARRAY_TYPES[kind]?.[width])
    return convertNumbers({ bytes, stride: width, count: bytes.length / width }, scalar, scratch);
  const aligned = bytes.byteOffset % width ? scratch.bytes(bytes.length) : bytes;
  if (aligned !== bytes) aligned.set(bytes);
  return numbersInPlace(aligned, scalar) as NumberArray;
}

export function getterOf(scalar: Scalar): Getter {
  const { kind, width } = scalar;
  const little = !scalar.bigEndian;
  if (kind === 'decimal') return decimalGetter(scalar);
  if (kind === 'float') {
    if (width === 8) return (view, at) => view.getFloat64(at, little);
    if (width === 4) return (view, at) => view.getFloat32(at, little);
    return (view, at) => halfToDouble(view.getUint16(at, little));
  }
  // The high word's product is exact, so a 64-bit integer is rounded only once, by the sum.
  const [low, high] = little ? [0, 4] : [4, 0];
  if (kind === 'uint') {
    if (width === 1) return (view, at) => view.getUint8(at);
    if (width === 2) return (view, at) => view.getUint16(at, little);
    if (width === 4) return (view, at) => view.getUint32(at, little);
    return (view, at) => view.getUint32(at + high, little) * 4294967296 + view.getUint32(at + low, little);
  }
  if (width === 1) return (view, at) => view.getInt8(at);
  if (width === 2) return (view, at) => view.getInt16(at, little);
  if (width === 4) return (view, at) => view.getInt32(at, little);
  if (width === 8)
    return (view, at) => view.getInt32(at + high, little) * 4294967296 + view.getUint32(at + low, little);
  return wideGetter(scalar);
}

/** A signed integer of any width. Exact below 2^53; a larger one comes out rounded, but no smaller than that. */
function wideGetter({ width, bigEndian }: Scalar): Getter {
  const [top, step] = bigEndian ? [0, 1] : [width - 1, -1];
  return (view, at) => {
    let value = view.getInt8(at + top);
    for (let i = 1; i < width; i++) value = value * 256 + view.getUint8(at + top + i * step);
    return value;
  };
}

/** One division of exact doubles rounds correctly. Where either would be inexact, `Number` rounds the digits. */
function decimalGetter(scalar: Scalar): Getter {
  const { scale = 0, width } = scalar;
  const digitsOf = getterOf({ ...scalar, kind: 'int' });
  const divisor = Number(`1e${scale}`);
  const exactDivisor = scale >= 0 && scale <= 22;
  return (view, at) => {
    const digits = digitsOf(view, at);
    if (exactDivisor && Math.abs(digits) < 2 ** 52) return digits / divisor;
    return Number(`${bigIntegerOf(new Uint8Array(view.buffer, view.byteOffset + at, width), scalar)}e${-scale}`);
  };
}

export function bigIntegerOf(bytes: Uint8Array, { kind, bigEndian }: Scalar): bigint {
  const append = (value: bigint, byte: number): bigint => (value << 8n) | BigInt(byte);
  const value = bigEndian ? bytes.reduce(append, 0n) : bytes.reduceRight(append, 0n);
  return kind === 'uint' ? value : BigInt.asIntN(bytes.length * 8, value);
}

function halfToDouble(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  const sign = bits >> 15 ? -1 : 1;
  if (exponent === 31) return fraction ? Number.NaN : sign * Infinity;
  return (sign * (exponent ? (fraction + 1024) * (1 << (exponent - 1)) : fraction)) / 16777216;
}
