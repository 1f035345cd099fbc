// Geometries as cells hold them: well-known text, or well-known binary in hexadecimal.

import { damaged } from '../../../base/bytes.ts';
import { HEX_DIGITS } from '../../shared/geometry/hex.ts';
import type { GeometryFacts } from '../../shared/geometry/types.ts';
import { sampleWkt, startsWkt } from '../../shared/geometry/wkt.ts';

/** A byte order and a type from 1 to 17 or ISO's Z and M forms of it, after the prefix of PostgreSQL or SQL Server. */
const HEX_START =
  /^(?:\\{1,2}x|0x)?(01[\da-f]{2}0[0-9a-b]00[02468ace]0|00[02468ace]0000[0-9a-b][\da-f]{2})([\da-f]{8})/i;
/** Enough of a cell for its type, its SRID and a first vertex. */
const SAMPLE_CHARACTERS = 1024;

/** Whether a cell starts as a geometry does. */
export function startsGeometry(cell: string): boolean {
  return startsWkt(cell) || hexHeading(cell) !== undefined;
}

/** Whether a cell that starts as a geometry also ends as one, so that no delimiter has cut it. */
export function endsGeometry(cell: string): boolean {
  if (!startsWkt(cell)) return /^[\\x\da-f]+$/i.test(cell.trim());
  return /(\)|EMPTY)$/i.test(cell.trimEnd()) && cell.split('(').length === cell.split(')').length;
}

/** What the start of a geometry shows. Undefined if it shows nothing, as empty text does. */
export function factsOf(cell: string): GeometryFacts | undefined {
  return hexHeading(cell) ?? sampleWkt(new TextEncoder().encode(cell.slice(0, SAMPLE_CHARACTERS)));
}

function hexHeading(cell: string): GeometryFacts | undefined {
  const match = HEX_START.exec(cell.trimStart());
  if (!match) return undefined;
  const bytes = Uint8Array.from(`${match[1]}${match[2]}`.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
  const view = new DataView(bytes.buffer);
  const code = view.getUint32(1, bytes[0] === 1);
  const type = code & 0xffff;
  if (type % 1000 < 1 || type % 1000 > 17) return undefined;
  // A point needs two doubles, which a long whole number such as an id lacks.
  if (type % 1000 === 1 && cell.length < 42) return undefined;
  const hasZ = code >= 0x80000000 || Math.floor(type / 1000) % 2 === 1;
  const srid = code & 0x20000000 ? view.getInt32(5, bytes[0] === 1) : 0;
  return srid > 0 ? { hasZ, srid } : { hasZ };
}

/** Writes the bytes that hexadecimal text stands for into `into`, and returns their number. */
export function decodeHex(text: Uint8Array, start: number, end: number, into: Uint8Array): number {
  const prefix = text.subarray(start, start + 3).findIndex((byte) => (byte | 0x20) === 120);
  let length = 0;
  for (let at = start + prefix + 1; at < end; at += 2) {
    const byte = (HEX_DIGITS[text[at]] << 4) | (at + 1 < end ? HEX_DIGITS[text[at + 1]] : -1);
    if (byte < 0) throw damaged('a WKB geometry is not whole pairs of hexadecimal digits');
    into[length++] = byte;
  }
  return length;
}
