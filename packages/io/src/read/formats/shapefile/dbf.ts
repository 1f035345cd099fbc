// The dBASE table of a Shapefile: a header, 32 bytes for each field, and records of one size, one for each shape.

import { damaged, readRange, viewOf } from '../../../base/bytes.ts';
import type { Source } from '../../../base/types.ts';
import type { Attribute } from '../../shared/features/attributes.ts';
import { floatText } from '../../shared/float-text.ts';
import { POINT, SPACE } from '../../shared/text/ascii.ts';
import { scanDecimal } from '../../shared/text/decimal.ts';
import { parseDecimal } from '../../shared/text/values.ts';
import { codePageOf, decoderOf } from './code-pages.ts';

const DESCRIPTOR_BYTES = 32;
const END_OF_FIELDS = 0x0d;

/** The first byte of a record that was deleted. */
export const DELETED = 0x2a;

export interface Field {
  name: string;
  type: string;
  offset: number;
  length: number;
}

export interface Table {
  start: number;
  recordBytes: number;
  count: number;
  fields: Field[];
  codePage?: string;
  /** A code page that the file names, and that cannot be decoded. */
  unknownCodePage?: string;
}

export async function readTable(dbf: Source, encoding: string | undefined, cpg: string | undefined): Promise<Table> {
  const head = viewOf(await readRange(dbf, 0, DESCRIPTOR_BYTES, 'the header of the .dbf'));
  const [count, start, recordBytes] = [head.getUint32(4, true), head.getUint16(8, true), head.getUint16(10, true)];
  if (start < DESCRIPTOR_BYTES || recordBytes === 0) throw damaged('the .dbf has no dBASE header');
  if (start + count * recordBytes > (dbf.size ?? Infinity))
    throw damaged(`the .dbf ends before its ${count} records do`);
  const named = encoding ?? codePageOf(cpg, head.getUint8(29));
  const codePage = decoderOf(named) ? named : undefined;
  const descriptors = await readRange(dbf, DESCRIPTOR_BYTES, start - DESCRIPTOR_BYTES, 'the header of the .dbf');
  const fields = parseFields(descriptors, recordBytes, textReader(codePage));
  return { start, recordBytes, count, fields, codePage, unknownCodePage: codePage === named ? undefined : named };
}

function parseFields(bytes: Uint8Array, recordBytes: number, text: Attribute['text']): Field[] {
  const fields: Field[] = [];
  let offset = 1;
  for (let at = 0; at + DESCRIPTOR_BYTES <= bytes.length && bytes[at] !== END_OF_FIELDS; at += DESCRIPTOR_BYTES) {
    const type = String.fromCharCode(bytes[at + 11]);
    // Some writers widen a text field with the byte that holds a number's decimals, and others leave rubbish there.
    const wide = bytes[at + 16] + 256 * bytes[at + 17];
    const length = type === 'C' && offset + wide <= recordBytes ? wide : bytes[at + 16];
    fields.push({ name: text(bytes.subarray(at, at + 11)) ?? '', type, offset, length });
    offset += length;
  }
  if (offset > recordBytes) throw damaged('the fields of the .dbf are wider than its records');
  return fields;
}

/** Text ends at a zero byte, and is padded with blanks. */
function textReader(codePage: string | undefined): Attribute['text'] {
  const decode = decoderOf(codePage) as (bytes: Uint8Array) => string;
  return (bytes) => decode(bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes).trim() || null;
}

export function attributesOf({ fields, codePage }: Table): Attribute[] {
  const text = textReader(codePage);
  return fields.map(({ type, length }): Attribute => {
    if (type === 'N' || type === 'F') return { text: (bytes) => numberText(text(bytes)), number: scanNumber };
    if (type === 'L') return { text: (bytes) => logicalText(text(bytes) ?? '') };
    if (type === 'D') return { text: (bytes) => dateText(text(bytes) ?? '') };
    if (type === 'I' && length === 4) return { text: (bytes) => String(viewOf(bytes).getInt32(0, true)) };
    if (type === 'B' && length === 8) return { text: (bytes) => floatText(viewOf(bytes).getFloat64(0, true), 8) };
    return { text };
  });
}

/** Without the zeros that fill the field. A whole number keeps all its digits, and stars stand for none. */
function numberText(text: string | null): string | null {
  if (text === null || text.startsWith('*')) return null;
  if (/^-?\d+$/.test(text)) return String(BigInt(text));
  const value = parseDecimal(text);
  return Number.isNaN(value) ? text : String(value);
}

function logicalText(text: string): string | null {
  return /^[ty]/i.test(text) ? 'true' : /^[fn]/i.test(text) ? 'false' : null;
}

function dateText(text: string): string | null {
  return /^0*$/.test(text) ? null : text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
}

/** The next field's digits follow with no gap, so a number is scanned from a copy. */
const digits = new Uint8Array(257);
const scanned = new Float64Array(1);

function scanNumber(view: DataView, start: number, end: number): number {
  let length = 0;
  for (let at = start; at < end; at++) {
    digits[length] = view.getUint8(at);
    if (length > 0 || digits[0] !== SPACE) length++;
  }
  digits[length] = SPACE;
  return scanDecimal(digits, 0, POINT, scanned, 0) === length ? scanned[0] : Number.NaN;
}
