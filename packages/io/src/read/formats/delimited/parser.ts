import { HullError, type Place, quote } from '@hullwright/core/base/errors';
import { damaged } from '../../../base/bytes.ts';
import type { ReadContext } from '../../../base/types.ts';
import { bareName } from '../../shared/column-names.ts';
import { parseAngle } from '../../shared/text/angles.ts';
import { CR, isBlank, skipBlanks, skipLine, TAB } from '../../shared/text/ascii.ts';
import { scanDecimal } from '../../shared/text/decimal.ts';
import { GroupKeys } from '../../shared/text/keys.ts';
import type { LineParser } from '../../shared/text/lines.ts';
import { RowBuffer } from '../../shared/text/rows.ts';
import { badValue, isSkipped } from '../../shared/text/values.ts';
import type { TextWindow } from '../../shared/text/window.ts';
import { warn } from '../../shared/warnings.ts';
import { Cells, commentMark } from './cells.ts';
import { isNegativeHemisphere } from './degrees.ts';
import { CellFilter } from './filter.ts';
import { type Footer, findFooter } from './footer.ts';
import type { Layout } from './layout.ts';
import { isNumeric, parseCell, withoutTerminator } from './numbers.ts';
import { groupOfCell, type PlainRows, plainRowsOf } from './plain-rows.ts';
import { strayQuoteWarning } from './stray-quotes.ts';

/** Parses delimited rows: plain ones in the tuned loop, and each of the others by the full rules. */
export class DelimitedParser implements LineParser {
  line = 1;
  readonly rows: RowBuffer;
  private readonly layout: Layout;
  private readonly context: ReadContext;
  private readonly cells: Cells;
  private readonly keys: GroupKeys;
  private readonly filter?: CellFilter;
  private readonly plain?: PlainRows;
  private hasStrayQuote = false;

  constructor(layout: Layout, context: ReadContext) {
    this.layout = layout;
    this.context = context;
    this.rows = new RowBuffer(layout.positions.length, context, layout.tested !== undefined);
    this.cells = new Cells(layout.delimiter.charCodeAt(0));
    this.keys = new GroupKeys(context);
    this.filter = layout.tested && new CellFilter(context.options, layout.tested, layout.decimal);
    this.plain = plainRowsOf(layout, this.rows, this.keys, this.filter);
  }

  parse(window: TextWindow, at: number, stop: number, limit: number): number {
    const footer: Footer = window.done ? findFooter(window, this.layout) : { start: limit, hasTotals: false };
    const rowsStop = Math.min(stop, footer.start);
    const next = this.parseRows(window, at, rowsStop, limit);
    if (footer.statistic && next >= footer.start && at < footer.start) {
      const cause = `a row at the end is labelled ${quote(footer.statistic)}, and was read as a point`;
      warn(this.context, `${cause}. If it sums up the others, remove it.`);
    }
    return next < rowsStop
      ? next
      : this.skipFooter(window.bytes, next, stop, footer.hasTotals && next === footer.start);
  }

  private parseRows(window: TextWindow, at: number, stop: number, limit: number): number {
    const { rows, plain } = this;
    plain?.open(window.bytes.subarray(0, limit));
    while (at < stop) {
      if (plain) {
        const before = rows.length;
        at = plain.scan(at, stop);
        this.line += rows.length - before;
      }
      if (rows.length === rows.capacity) rows.flush();
      else if (at < stop) {
        const next = this.parseRow(window, at, limit);
        if (next < 0) break;
        at = next;
      }
    }
    return at;
  }

  private skipFooter(bytes: Uint8Array, at: number, stop: number, hasTotals: boolean): number {
    if (hasTotals && at < stop) {
      warn(this.context, 'the last row is labelled as a total, and was left out. If it is a point, change its label.');
    }
    for (; at < stop; this.line++) at = skipLine(bytes, at);
    return at;
  }

  /** Returns where the next row starts, or -1 if this one runs on past `limit`. */
  private parseRow({ bytes, length }: TextWindow, at: number, limit: number): number {
    const { cells } = this;
    if (this.isComment(bytes, at)) {
      this.line++;
      return skipLine(bytes, at);
    }
    const next = cells.split(bytes, at, limit);
    if (next < 0) return -1;
    if (cells.breaks > 0 && !this.hasStrayQuote) this.checkQuotes(bytes, at, next);
    if (cells.count === this.layout.width && this.scansWhole()) this.commitRow();
    else if (this.isData()) this.takeRow(next > length && bytes[length - 1] !== CR);
    this.line += 1 + cells.breaks;
    return next;
  }

  private checkQuotes(bytes: Uint8Array, start: number, end: number): void {
    const warning = strayQuoteWarning(bytes, start, end, this.layout);
    this.hasStrayQuote = warning !== undefined;
    if (warning) warn(this.context, warning);
  }

  /** A row may start with a comment mark too, as `#ff0000,1,2` does. */
  private isComment(bytes: Uint8Array, at: number): boolean {
    const { cells, layout } = this;
    const first = skipBlanks(bytes, at);
    if (layout.delimiter === '\t' && first > at && bytes.subarray(at, first).includes(TAB)) return false;
    const mark = commentMark(bytes, first);
    if (mark === 0) return false;
    if (isBlank(bytes[first + mark]) || cells.split(bytes, at, skipLine(bytes, at)) < 0) return true;
    if (cells.count < layout.width || !layout.positions.every((position) => isNumeric(cells.text(position))))
      return true;
    warn(this.context, 'rows that start with a comment mark but are otherwise whole were read as points.');
    return false;
  }

  /** Not a blank row, the count line of a further scan, or the header again where files were joined. */
  private isData(): boolean {
    const { cells } = this;
    const { counted, names, positions } = this.layout;
    const filled = cells.filled();
    if (filled === 0) return this.isEmptyPoint();
    if (counted && filled === 1 && /^\d+$/.test(cells.text(0))) return false;
    const isName = (name: string, axis: number): boolean => bareName(cells.text(positions[axis])) === bareName(name);
    return !names?.every((name, axis) => !isNumeric(name) && isName(name, axis));
  }

  /** In a table of nothing but coordinates, a row of bare delimiters is how a missing point is written. */
  private isEmptyPoint(): boolean {
    const { width, positions } = this.layout;
    return width === positions.length && this.cells.count === width;
  }

  private takeRow(isUnterminated: boolean): void {
    const { cells } = this;
    const { positions, width, delimiter } = this.layout;
    const lastPosition = Math.max(...positions);
    if (cells.filled() > width) this.checkAlignment(lastPosition);
    if (cells.count <= lastPosition && isNumeric(cells.text(cells.count - 1))) {
      const found = `this row has ${cells.count} of ${width} values`;
      if (isUnterminated) throw damaged(`${found}, and no line end`, this.place());
      // Between blanks a cell cannot be empty, so there is no telling which one is absent.
      if (delimiter === ' ') throw new HullError('INVALID_POINTS', `${found}. Complete it or remove it.`, this.place());
    }
    for (let axis = 0; axis < positions.length; axis++) if (!this.scans(axis)) this.parseCoordinate(axis);
    this.commitRow();
  }

  private commitRow(): void {
    const { cells, rows, filter } = this;
    const { groupPosition } = this.layout;
    this.applySigns();
    const passes = !filter || (filter.passesAxes(rows.values, rows.slot) && filter.passesCells(cells));
    if (rows.keep) rows.keep[rows.length] = Number(passes);
    for (let axis = 0; passes && axis < rows.dimensions; axis++) {
      if (!Number.isFinite(rows.values[rows.slot + axis])) this.takeBadValue(axis);
    }
    if (rows.groups && groupPosition !== undefined) {
      const [start, end] =
        groupPosition < cells.count ? [cells.starts[groupPosition], cells.ends[groupPosition]] : [0, 0];
      rows.groups[rows.length] = groupOfCell(this.keys, cells.bytes, start, end);
    }
    rows.commit();
  }

  /** Surplus cells are harmless unless a split number, as in `1,234.5`, may have pushed the coordinates along. */
  private checkAlignment(lastPosition: number): void {
    const { cells, layout } = this;
    const upToLast = Array.from({ length: lastPosition + 1 }, (_, cell) => cells.text(cell));
    const couldBeShifted = isNumeric(cells.text(lastPosition + 1)) && !upToLast.every((cell) => /\d\.\d/.test(cell));
    if (!couldBeShifted) return;
    if (this.context.options.columns) {
      warn(this.context, `some rows have more than ${layout.width} values. Their columns were counted from the left.`);
      return;
    }
    const cause = `this row has ${cells.filled()} values where ${layout.width} are expected, so its coordinates are in doubt`;
    const advice = 'Quote any value that contains the delimiter, or pass `columns` to count from the left';
    throw new HullError('AMBIGUOUS_INPUT', `${cause}. ${advice}.`, this.place());
  }

  private scansWhole(): boolean {
    for (let axis = 0; axis < this.rows.dimensions; axis++) if (!this.scans(axis)) return false;
    return true;
  }

  /** Reads a coordinate if its cell is a plain decimal, which takes no string. */
  private scans(axis: number): boolean {
    const { cells, rows, layout } = this;
    const cell = layout.positions[axis];
    const mark = layout.decimal.charCodeAt(0);
    return (
      cell < cells.count &&
      scanDecimal(cells.bytes, cells.starts[cell], mark, rows.values, rows.slot + axis) === cells.ends[cell]
    );
  }

  private parseCoordinate(axis: number): void {
    const { cells, rows } = this;
    const { positions, decimal, delimiter, angles } = this.layout;
    const written = cells.text(positions[axis]);
    const text = positions[axis] === cells.count - 1 ? withoutTerminator(written, delimiter) : written;
    const value = parseCell(text, decimal, this.context.options.decimal !== undefined);
    // A number with the wrong decimal mark would pass for an angle.
    const mayBeAngle = Number.isNaN(value) && angles !== undefined && axis < 2 && !isNumeric(text);
    rows.values[rows.slot + axis] = mayBeAngle ? parseAngle(text, angles[axis]) : value;
  }

  private applySigns(): void {
    const { hemispheres, reversed } = this.layout;
    if (!hemispheres && !reversed) return;
    const { values, slot } = this.rows;
    for (const axis of reversed ?? []) values[slot + axis] = 0 - values[slot + axis];
    for (const [axis, column] of hemispheres?.entries() ?? []) {
      if (isNegativeHemisphere(this.cells.text(column))) values[slot + axis] = 0 - Math.abs(values[slot + axis]);
    }
  }

  private takeBadValue(axis: number): void {
    const { rows } = this;
    const { positions, names, decimal } = this.layout;
    const cell = positions[axis];
    const text = this.cells.text(cell);
    const value = rows.values[rows.slot + axis];
    rows.values[rows.slot + axis] = Number.NaN;
    if (isSkipped(text, this.context.options.invalid)) return;
    const field = `column ${names?.[axis] ? quote(names[axis]) : cell + 1}`;
    const marksDiffer = Number.isNaN(value) && isNumeric(text);
    const advice = marksDiffer ? `The decimal mark was taken to be "${decimal}": name it with \`decimal\`` : undefined;
    throw badValue({ text, field, advice, ...this.place() });
  }

  private place(): Place {
    return { line: this.line, row: this.rows.row };
  }
}
