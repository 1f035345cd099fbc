// The tuned loop. It takes the rows that hold no surprise, which is nearly all of them, and stops at any other.
import { scanDecimal } from '../text/decimal.ts';
import type { GroupKeys } from '../text/keys.ts';
import type { RowBuffer } from '../text/rows.ts';
import { unquote } from './cells.ts';
import type { Layout } from './layout.ts';

// V8 folds a module's own constants into the code, but loads imported ones each time.
const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;

/** What a column is for, besides the axes 0, 1 and 2. */
const UNUSED = -1;
const KEY = -2;

export class PlainRows {
  private readonly roles: Int8Array;
  private readonly delimiter: number;
  private readonly mark: number;
  private readonly rows: RowBuffer;
  private readonly keys: GroupKeys;
  /** False if the layout needs the general parser for every row. */
  readonly usable: boolean;

  constructor({ width, positions, groupPosition, delimiter, decimal }: Layout, rows: RowBuffer, keys: GroupKeys) {
    this.roles = new Int8Array(width).fill(UNUSED);
    for (const [axis, position] of positions.entries()) this.roles[position] = axis;
    this.usable = delimiter !== decimal && (groupPosition === undefined || this.roles[groupPosition] === UNUSED);
    if (groupPosition !== undefined) this.roles[groupPosition] = KEY;
    this.delimiter = delimiter.charCodeAt(0);
    this.mark = decimal.charCodeAt(0);
    this.rows = rows;
    this.keys = keys;
  }

  /** Takes one-line rows from `at` until `stop`, a full buffer or a surprise, and returns where it stopped. */
  scan(bytes: Uint8Array, at: number, stop: number): number {
    const { roles, delimiter, mark, rows } = this;
    const { values, groups, dimensions, capacity } = rows;
    const last = roles.length - 1;
    const blanksDelimit = delimiter === SPACE;
    // A tab is padding, unless it is the delimiter.
    const tab = delimiter === TAB ? SPACE : TAB;
    let length = rows.length;
    let rowStart = at;

    scanning: while (at < stop && length < capacity) {
      let keyStart = 0;
      let keyEnd = 0;
      let byte = 0;
      for (let column = 0; ; column++) {
        byte = bytes[at];
        while (byte === SPACE || byte === tab) byte = bytes[++at];
        const role = roles[column];
        const start = at;
        if (role >= 0) {
          const slot = length * dimensions + role;
          const quoted = byte === QUOTE;
          at = scanDecimal(bytes, quoted ? at + 1 : at, mark, values, slot);
          if (at < 0 || (quoted && bytes[at++] !== QUOTE)) break scanning;
        } else {
          at = skipCell(bytes, at, delimiter);
          if (at < 0 || (column === 0 && mayBeComment(byte))) break scanning;
          if (role === KEY) {
            keyStart = start;
            keyEnd = at;
          }
        }

        byte = bytes[at];
        if (byte === delimiter && column < last) {
          at++;
          continue;
        }
        const end = at;
        while (byte === SPACE || byte === tab) byte = bytes[++at];
        if (column === last) break;
        if (byte === delimiter) at++;
        else if (!blanksDelimit || at === end) break scanning;
      }

      if (byte !== LF) {
        while (byte === delimiter) byte = bytes[++at];
        if (byte !== LF && byte !== CR) break;
        if (byte === CR && bytes[at + 1] === LF) at++;
      }
      if (groups !== undefined) groups[length] = groupOfCell(this.keys, bytes, keyStart, keyEnd);
      length++;
      rowStart = ++at;
    }
    rows.length = length;
    return rowStart;
  }
}

export function groupOfCell(keys: GroupKeys, bytes: Uint8Array, start: number, end: number): number {
  while (end > start && bytes[end - 1] <= SPACE) end--;
  return end - start === 2 && bytes[start] === QUOTE ? keys.missing() : keys.of(bytes, start, end, unquote);
}

/** The end of a cell, or -1 if it has a line break in quotes or starts with unusual padding. */
function skipCell(bytes: Uint8Array, at: number, delimiter: number): number {
  let byte = bytes[at];
  if (byte === QUOTE) {
    do {
      for (byte = bytes[++at]; byte !== QUOTE; byte = bytes[++at]) if (byte === LF || byte === CR) return -1;
    } while (bytes[++at] === QUOTE);
    return at;
  }
  if (byte === 0 || byte === 26) return -1;
  const other = delimiter === SPACE ? TAB : delimiter;
  while (byte !== delimiter && (byte > CR || (byte !== LF && byte !== CR && byte !== other))) byte = bytes[++at];
  return at;
}

/** `#`, `%`, `/` or a backtick. */
function mayBeComment(byte: number): boolean {
  return byte === 35 || byte === 37 || byte === 47 || byte === 96;
}
