// The contract's rules for bad values, for the readers that meet them as text and can say where they stand.
import { HullError, type Place, quote } from '@hullwright/core/base/errors';
import type { InvalidPolicy } from '@hullwright/core/base/types';

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** Fortran writes D for a double's exponent, and no letter at all where the exponent has three digits. */
const FORTRAN = /^([-+]?(?:\d+\.\d*|\.\d+|\d+(?=d[-+])))[dq]([-+]?\d+)$|^([-+]?\d?\.\d{3,})([-+]\d{3})$/i;
/** The minus sign, and the hyphens and dashes that word processors put in its place. */
const DASHES = /[\u2212\u2010-\u2015\ufe63\uff0d]/g;
const MISSING = /^([-+]?nan|na|#?n\/a|null)?$/i;

export function isMissing(text: string): boolean {
  return MISSING.test(text.trim());
}

/** Decimal text as a number, or NaN. Unlike `Number()`, it takes no hexadecimal and no empty text. */
export function parseDecimal(text: string): number {
  const plain = withPlainMinus(text.trim());
  if (DECIMAL.test(plain)) return Number(plain);
  return FORTRAN.test(plain) ? Number(plain.replace(FORTRAN, '$1$3e$2$4')) : Number.NaN;
}

export function withPlainMinus(text: string): string {
  return text.replace(DASHES, '-');
}

interface BadValue extends Place {
  text: string;
  /** Where in its row the value stands, such as `column "x"`. */
  field: string;
  /** What may make the value readable. */
  advice?: string;
}

/** Whether the policy lets a row with this value be skipped. */
export function isSkipped(text: string, policy: InvalidPolicy | undefined): boolean {
  return policy === 'skip' || (policy === undefined && isMissing(text));
}

export function badValue({ text, field, advice = 'Correct it', row, line }: BadValue): HullError {
  const skip = 'or pass `invalid: "skip"` to leave such rows out.';
  if (isMissing(text)) {
    return new HullError('MISSING_VALUE', `${field} has no value (${quote(text)}). Fill it in, ${skip}`, { row, line });
  }
  const infinite = /^[-+]?inf(inity)?$/i.test(text) || Math.abs(parseDecimal(text)) === Infinity;
  const fault = infinite ? 'infinite' : 'not a number';
  return new HullError('INVALID_VALUE', `${field} is ${quote(text)}, which is ${fault}. ${advice}, ${skip}`, {
    row,
    line,
  });
}
