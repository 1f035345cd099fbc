import { HullError } from '@hullwright/core/base/errors';
import { checkSize } from '../../../base/block-limits.ts';
import { damaged, hasPrefix, readRange, viewOf } from '../../../base/bytes.ts';
import { MAX_HEADER_BYTES } from '../../../base/limits.ts';
import type { Source } from '../../../base/types.ts';
import type { Scalar } from '../../shared/binary/scalars.ts';
import type { Field } from '../../shared/table/fields.ts';
import { type Literal, parseLiteral } from './literal.ts';

export interface NpyField extends Field {
  /** From the start of the struct that holds it. */
  offset: number;
  bytes: number;
}

export interface NpyHeader {
  /** The type of the array's elements. */
  element: NpyField;
  shape: number[];
  fortran: boolean;
  /** Where the data begins. */
  start: number;
}

const TIME_SCALES: Record<string, number> = { s: 0, ms: 3, us: 6, ns: 9 };

export async function readNpyHeader(source: Source): Promise<NpyHeader> {
  const prefix = await readRange(source, 0, 12, 'the NumPy header');
  if (!hasPrefix(prefix, '\x93NUMPY')) throw damaged('it does not start as a NumPy file does');
  const version = prefix[6];
  if (version < 1 || version > 3) throw unsupported(`version ${version} of the .npy format`);
  const [from, length] =
    version === 1 ? [10, viewOf(prefix).getUint16(8, true)] : [12, viewOf(prefix).getUint32(8, true)];
  const bytes = await readRange(
    source,
    from,
    checkSize(length, MAX_HEADER_BYTES, 'the NumPy header'),
    'the NumPy header',
  );

  const header = parseLiteral(new TextDecoder(version === 3 ? 'utf-8' : 'latin1').decode(bytes));
  const [descr, shape, fortran] = ['descr', 'shape', 'fortran_order'].map((key) =>
    header instanceof Map ? header.get(key) : undefined,
  );
  if (typeof fortran !== 'boolean') throw damaged('the NumPy header does not give the order of the array');
  return { element: parseType('', descr), shape: parseShape(shape), fortran, start: from + length };
}

export function product(sizes: number[]): number {
  return sizes.reduce((total, size) => total * size, 1);
}

function parseShape(shape: Literal | undefined): number[] {
  if (Array.isArray(shape) && shape.every((size) => typeof size === 'number') && Number.isSafeInteger(product(shape)))
    return shape;
  throw damaged('the NumPy header has no valid shape');
}

function parseType(name: string, descr: Literal | undefined): NpyField {
  if (Array.isArray(descr)) return parseStruct(name, descr);
  const [, order, code, digits, unit] =
    (typeof descr === 'string' && /^([<>|=]?)([a-zA-Z])(\d*)(?:\[(\w+)\])?$/.exec(descr)) || [];
  if (code === 'O') throw unsupported('an array of pickled Python objects');
  if (!digits) throw damaged('the NumPy header has no valid type');
  const bytes = Number(digits) * (code === 'U' ? 4 : 1);
  const kind = scalarKind(code, bytes, unit);
  const scalar = kind && { kind, width: bytes, bigEndian: order === '>', scale: TIME_SCALES[unit] };
  return { name, shape: scalar ? 'scalar' : 'other', scalar, children: [], offset: 0, bytes };
}

function scalarKind(code: string, width: number, unit: string): Scalar['kind'] | undefined {
  if (code === 'S' || code === 'U') return width === 0 ? undefined : code === 'S' ? 'text' : 'utf32';
  if (![1, 2, 4, 8].includes(width)) return undefined;
  if (code === 'M') return unit === 'D' ? 'date' : Object.hasOwn(TIME_SCALES, unit) ? 'timestamp' : undefined;
  return ({ i: 'int', u: 'uint', b: 'bool', f: width > 1 ? 'float' : undefined } as const)[code];
}

/** Members are `(name, type)` or `(name, type, shape)`. A name may be `(title, name)`, and padding has none. */
function parseStruct(name: string, members: Literal[]): NpyField {
  const children: NpyField[] = [];
  let offset = 0;
  for (const member of members) {
    if (!Array.isArray(member)) throw damaged('the NumPy header has no valid type');
    const [label, descr, shape] = member;
    let child = parseType(String(Array.isArray(label) ? label[1] : label), descr);
    if (shape !== undefined) {
      const size = product(parseShape(shape));
      child = { name: child.name, shape: 'list', size, children: [child], offset, bytes: size * child.bytes };
    }
    if (child.name && child.bytes) children.push({ ...child, offset });
    offset += child.bytes;
  }
  return { name, shape: 'struct', children, offset: 0, bytes: offset };
}

export function unsupported(what: string): HullError {
  return new HullError(
    'UNSUPPORTED_FORMAT',
    `cannot read ${what}. Save the points with numpy.save as numbers of shape (n, 2) or (n, 3).`,
  );
}
