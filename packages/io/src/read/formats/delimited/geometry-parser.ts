import { HullError, quote } from '@hullwright/core/base/errors';
import { damaged } from '../../../base/bytes.ts';
import type { ReadContext } from '../../../base/types.ts';
import { WkbWalker } from '../../shared/geometry/wkb.ts';
import { WktScanner } from '../../shared/geometry/wkt.ts';
import { CR, isBlank, LOWER_CASE, QUOTE, skipBlanks, skipLine } from '../../shared/text/ascii.ts';
import { decode } from '../../shared/text/encoding.ts';
import { GroupKeys } from '../../shared/text/keys.ts';
import type { LineParser } from '../../shared/text/lines.ts';
import type { RowBuffer } from '../../shared/text/rows.ts';
import { badValue, isMissing, isSkipped } from '../../shared/text/values.ts';
import { GeometryRows, onLine } from '../../shared/text/vertices.ts';
import type { TextWindow } from '../../shared/text/window.ts';
import { Cells, commentMark } from './cells.ts';
import { CellFilter } from './filter.ts';
import { decodeHex, startsGeometry } from './geometry-cells.ts';
import type { GeometryLayout } from './geometry-layout.ts';
import { groupOfCell } from './plain-rows.ts';

/** Enough of a cell to tell whether it starts as a geometry does. */
const HEADING_BYTES = 256;
/** A byte order, a type and a count. */
const MIN_HEX_BYTES = 18;
const ZERO = 48;

/** Parses delimited rows whose points are the vertices of a geometry in one cell. */
export class GeometryParser implements LineParser {
  line = 1;
  readonly rows: RowBuffer;
  private readonly layout: GeometryLayout;
  private readonly context: ReadContext;
  private readonly cells: Cells;
  private readonly keys: GroupKeys;
  private readonly filter?: CellFilter;
  private readonly vertices: GeometryRows;
  private readonly wkt: WktScanner;
  private wkb: WkbWalker;
  private binary = new Uint8Array(0);

  constructor(layout: GeometryLayout, context: ReadContext) {
    this.layout = layout;
    this.context = context;
    this.cells = new Cells(layout.delimiter.charCodeAt(0));
    this.keys = new GroupKeys(context);
    this.filter = layout.tested && new CellFilter(context.options, layout.tested, layout.decimal);
    this.vertices = new GeometryRows(layout.vertices, context, this.filter?.axes ?? [], this.filter !== undefined);
    this.rows = this.vertices.rows;
    this.wkt = new WktScanner(this.vertices.add);
    this.wkb = new WkbWalker(this.binary, this.vertices.add);
  }

  parse({ bytes, length }: TextWindow, at: number, stop: number, limit: number): number {
    const { cells } = this;
    while (at < stop) {
      if (this.isComment(bytes, at)) {
        this.line++;
        at = skipLine(bytes, at);
        continue;
      }
      const next = cells.split(bytes, at, limit);
      if (next < 0) break;
      if (cells.count <= this.layout.geometry && cells.filled() > 0 && next > length && bytes[length - 1] !== CR) {
        throw damaged('this row ends before its geometry, and has no line end', { line: this.line });
      }
      if (cells.filled() > 0) this.takeRow();
      this.line += 1 + cells.breaks;
      at = next;
    }
    return at;
  }

  /** A row may start with a comment mark too, as a colour does. */
  private isComment(bytes: Uint8Array, at: number): boolean {
    const first = skipBlanks(bytes, at);
    const mark = commentMark(bytes, first);
    if (mark === 0) return false;
    if (isBlank(bytes[first + mark]) || this.cells.split(bytes, at, skipLine(bytes, at)) < 0) return true;
    return !startsGeometry(this.cells.text(this.layout.geometry));
  }

  private takeRow(): void {
    const { cells, vertices, layout } = this;
    const { bytes } = cells;
    const { geometry, groupPosition = cells.count } = layout;
    vertices.passes = this.filter?.passesCells(cells) ?? true;
    const hasCell = geometry < cells.count;
    const quotes = Number(hasCell && bytes[cells.starts[geometry]] === QUOTE);
    const start = hasCell ? cells.starts[geometry] + quotes : 0;
    const end = hasCell ? cells.ends[geometry] - quotes : 0;
    const isGeometry = this.startsGeometry(bytes, start, end);
    // Where files were joined, the header comes again.
    if (!isGeometry && cells.text(geometry) === layout.name) return;
    if (this.rows.groups) {
      const hasKey = groupPosition < cells.count;
      vertices.group = hasKey
        ? groupOfCell(this.keys, bytes, cells.starts[groupPosition], cells.ends[groupPosition])
        : this.keys.missing();
    }
    try {
      if (isGeometry) this.walk(bytes, skipBlanks(bytes, start), end);
      else this.takeOther(cells.text(geometry));
    } catch (error) {
      throw onLine(error, this.line);
    }
  }

  private startsGeometry(bytes: Uint8Array, start: number, end: number): boolean {
    // Making a string for every row would take longer than reading a point.
    if (this.wkt.repeatsHeading(bytes, start, end)) return true;
    if (this.binary.length > 0 && end - start >= MIN_HEX_BYTES && bytes[start] === ZERO) return true;
    return startsGeometry(decode(bytes, start, Math.min(end, start + HEADING_BYTES)));
  }

  private walk(bytes: Uint8Array, start: number, end: number): void {
    const { vertices } = this;
    const first = bytes[start] | LOWER_CASE;
    if (first >= 97 && first <= 122) {
      this.wkt.scanWhole(bytes, start, end);
      vertices.finish(this.wkt, this.wkt.isPoint);
      return;
    }
    if (2 * this.binary.length < end - start) {
      this.binary = new Uint8Array(end - start);
      this.wkb = new WkbWalker(this.binary, vertices.add);
    }
    this.wkb.walk(0, decodeHex(bytes, start, end, this.binary));
    vertices.finish(this.wkb, false);
  }

  /** A cell with no geometry is one row, and follows the policy for bad values. */
  private takeOther(text: string): void {
    const { layout, vertices } = this;
    if (vertices.passes && !isSkipped(text, this.context.options.invalid)) {
      const field = `column ${layout.name ? quote(layout.name) : layout.geometry + 1}`;
      const place = { line: this.line, row: this.rows.row };
      if (isMissing(text)) throw badValue({ text, field, ...place });
      const advice = 'Correct it, or pass `invalid: "skip"` to leave such rows out';
      throw new HullError(
        'INVALID_VALUE',
        `${field} is ${quote(text)}, which is neither WKT nor WKB. ${advice}.`,
        place,
      );
    }
    vertices.addMissing();
  }
}
