import { viewOf } from '../../../base/bytes.ts';
import { floatText } from '../float-text.ts';
import { decodeUtf8 } from '../text/encoding.ts';
import { bigIntegerOf, getterOf, type Scalar } from './scalars.ts';

const DAY = 86_400_000;
const JULIAN_DAY_OF_1970 = 2_440_588n;

/** A stored value as a group's key, or null if it stands for a missing one. */
export function keyText(bytes: Uint8Array, scalar: Scalar): string | null {
  switch (scalar.kind) {
    case 'text':
    case 'bytes':
      return stringText(scalar.kind === 'text' && scalar.width ? withoutPadding(bytes) : bytes, scalar);
    case 'utf32':
      return utf32Text(bytes, scalar);
    case 'bool':
      return String(bytes[0] !== 0);
    case 'float':
      return floatText(getterOf(scalar)(viewOf(bytes), 0), scalar.width);
    case 'decimal':
      return decimalText(bigIntegerOf(bytes, scalar), scalar.scale ?? 0);
    case 'date':
    case 'timestamp':
      return timeText(bigIntegerOf(bytes, scalar), scalar);
    case 'int96': {
      const days = bigIntegerOf(bytes.subarray(8), scalar) - JULIAN_DAY_OF_1970;
      return timeText(days * 86_400_000_000_000n + bigIntegerOf(bytes.subarray(0, 8), scalar), { ...scalar, scale: 9 });
    }
    default:
      return String(bytes.length <= 4 ? getterOf(scalar)(viewOf(bytes), 0) : bigIntegerOf(bytes, scalar));
  }
}

function withoutPadding(bytes: Uint8Array): Uint8Array {
  return bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0) + 1);
}

/** Fixed-width binary (a UUID, say) and whatever is not UTF-8 come out in hexadecimal, so that keys stay apart. */
function stringText(bytes: Uint8Array, { kind, width }: Scalar): string {
  const hex = (): string => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return kind === 'bytes' && width ? hex() : (decodeUtf8(bytes) ?? hex());
}

function utf32Text(bytes: Uint8Array, { bigEndian }: Scalar): string {
  const view = viewOf(bytes);
  const end = withoutPadding(bytes).length;
  let text = '';
  for (let at = 0; at < end; at += 4) text += String.fromCodePoint(Math.min(view.getUint32(at, !bigEndian), 0x10ffff));
  return text;
}

function decimalText(value: bigint, scale: number): string {
  if (scale === 0) return String(value);
  if (scale < 0 || scale > 100) return `${value}e${-scale}`;
  const digits = String(value < 0n ? -value : value).padStart(scale + 1, '0');
  return `${value < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** ISO 8601, or the bare count if it is beyond the calendar. NumPy's "not a time" is missing. */
function timeText(ticks: bigint, { kind, scale, utc }: Scalar): string | null {
  if (ticks === -(2n ** 63n)) return null;
  const perSecond = 10n ** BigInt(scale ?? 0);
  const fraction = ((ticks % perSecond) + perSecond) % perSecond;
  const date = new Date(Number((ticks - fraction) / perSecond) * (scale === undefined ? DAY : 1000));
  if (Number.isNaN(date.getTime())) return String(ticks);
  const iso = date.toISOString();
  if (kind === 'date') return iso.slice(0, iso.indexOf('T'));
  const decimals = `.${String(fraction).padStart(scale ?? 0, '0')}`.replace(/\.?0*$/, '');
  return `${iso.slice(0, -5)}${decimals}${utc ? 'Z' : ''}`;
}
