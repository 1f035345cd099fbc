// Four to eight named columns: of an Arrow table, an object of columns, or an array of records.

import { HullError, quote } from '../base/errors.ts';
import type { InvalidPolicy } from '../base/types.ts';
import type { Column } from '../points/columns.ts';
import { findColumn, namesOf, numbersIn, requireColumn } from '../points/table.ts';
import { checkLengths, coerce } from '../points/values.ts';
import type { HullNdOptions } from './types.ts';

/** The columns that `columns` names, or else all that hold numbers, but for that of the groups' keys. */
export function axesAmong(table: Column[], { columns, dimensions }: HullNdOptions, keyName?: string): Column[] {
  const key = keyName === undefined ? undefined : findColumn(table, keyName);
  const axes =
    columns?.map((wanted) => requireColumn(table, wanted)) ??
    table.filter((column) => column !== key && holdsNumbers(column));
  if (axes.length < 4 || axes.length > 8 || axes.length !== (dimensions ?? axes.length)) {
    const names = namesOf(axes).slice(0, 12).map(quote).join(', ');
    const found = columns ? `\`columns\` names ${axes.length}` : `${axes.length} columns hold numbers`;
    const advice = `Choose ${dimensions ?? '4 to 8'} with \`columns\`.`;
    throw new HullError(columns ? 'INVALID_OPTION' : 'MISSING_COLUMN', `${found}${names && `: ${names}`}. ${advice}`);
  }
  if (new Set(namesOf(axes)).size < axes.length) {
    throw new HullError('INVALID_OPTION', 'one column is named twice. Give `columns` a different one for each axis.');
  }
  checkLengths(axes, namesOf(axes));
  return axes;
}

/** By its type, and by its first value that is not missing. */
function holdsNumbers({ numbers }: Column): boolean {
  const chunks = numbers();
  for (const { length, get } of chunks ?? []) {
    for (let i = 0; i < length; i++) {
      const value = get(i);
      if (value !== null && value !== undefined) return typeof value === 'number' || typeof value === 'bigint';
    }
  }
  return chunks !== undefined;
}

/** Reads rows `from` up to `to` of the columns, interleaved. */
export function readerOf(axes: Column[], invalid?: InvalidPolicy): (from: number, to: number) => Float64Array {
  const columns = axes.map(numbersIn);
  return (from, to) => {
    const coords = new Float64Array((to - from) * columns.length);
    for (const [k, chunks] of columns.entries()) {
      let first = 0;
      for (const { length, get } of chunks) {
        for (let row = Math.max(from, first); row < Math.min(to, first + length); row++) {
          const value = get(row - first);
          coords[(row - from) * columns.length + k] = typeof value === 'number' ? value : coerce(value, row, invalid);
        }
        first += length;
      }
    }
    return coords;
  };
}
