import type { ReadContext } from '../../../base/types.ts';
import { cutOffWkt, WktScanner } from '../../shared/geometry/wkt.ts';
import { isLineEnd } from '../../shared/text/ascii.ts';
import { sortTests, type Tested } from '../../shared/text/row-filter.ts';
import { GeometryRows, onLine, type VertexLayout } from '../../shared/text/vertices.ts';
import type { TextWindow } from '../../shared/text/window.ts';

const OPEN = 40;
const CLOSE = 41;
const COMMA = 44;
const SEMICOLON = 59;
const HASH = 35;

export interface Layout {
  vertices: VertexLayout;
  tested?: Tested<number>[];
}

/** Reads the geometries of one part, a window at a time. */
export class Geometries {
  readonly vertices: GeometryRows;
  /** Set at the first geometry that belongs to the next part. */
  stopped = false;
  private count = 0;
  private readonly scanner: WktScanner;
  private readonly context: ReadContext;

  constructor({ vertices, tested }: Layout, context: ReadContext) {
    this.vertices = new GeometryRows(
      vertices,
      context,
      sortTests(context.options, tested).ordinates,
      tested !== undefined,
    );
    this.scanner = new WktScanner(this.vertices.add);
    this.context = context;
  }

  get line(): number {
    return this.scanner.lines + 1;
  }

  /** Reads what it can of the window, beginning no geometry from `stop` on, and returns where it stopped. */
  parse(window: TextWindow, stop: number): number {
    try {
      const at = this.parseUpTo(window, wholeTokens(window), stop);
      if (window.done && this.scanner.unfinished) throw cutOffWkt();
      return at;
    } catch (error) {
      throw onLine(error, this.line);
    }
  }

  private parseUpTo({ bytes, length, done }: TextWindow, limit: number, stop: number): number {
    const { scanner, vertices } = this;
    let at = 0;
    while (at < limit) {
      if (!scanner.unfinished) {
        at = scanner.skipSpace(bytes, at, limit);
        if (at === limit) break;
        if (bytes[at] === COMMA || bytes[at] === SEMICOLON || bytes[at] === HASH) {
          const next = bytes[at] === HASH ? lineEnd(bytes, at) : at + 1;
          if (next >= length && !done) break;
          at = next;
          continue;
        }
        this.stopped = at >= stop;
        if (this.stopped) break;
        if (vertices.rows.groups) vertices.group = this.context.sink.group(String(this.count++));
      }
      at = scanner.scan(bytes, at, limit);
      if (!scanner.unfinished) vertices.finish(scanner, scanner.isPoint);
    }
    return at;
  }
}

/** The end of the text in which no word or vertex is cut: after the last bracket or comma. */
function wholeTokens({ bytes, length, done }: TextWindow): number {
  let end = length;
  while (!done && end > 0 && bytes[end - 1] !== COMMA && bytes[end - 1] !== OPEN && bytes[end - 1] !== CLOSE) end--;
  return end;
}

function lineEnd(bytes: Uint8Array, at: number): number {
  while (!isLineEnd(bytes[at])) at++;
  return at;
}
