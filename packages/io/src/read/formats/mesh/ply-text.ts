import { damaged } from '../../../base/bytes.ts';
import type { ReadContext, Source } from '../../../base/types.ts';
import type { RowTest } from '../../shared/row-tests.ts';
import { isLineEnd, POINT, skipBlanks, skipLine, skipWord } from '../../shared/text/ascii.ts';
import { scanDecimal } from '../../shared/text/decimal.ts';
import { decode } from '../../shared/text/encoding.ts';
import { GroupKeys } from '../../shared/text/keys.ts';
import { type LineParser, readLines } from '../../shared/text/lines.ts';
import { RowBuffer } from '../../shared/text/rows.ts';
import { TEXT_END, type TextWindow } from '../../shared/text/window.ts';
import { warn } from '../../shared/warnings.ts';
import { type Body, type Element, endsEarly, type Property, testsByProperty } from './ply-header.ts';
import { readWord } from './words.ts';

/** One record on each line. Only a count of lines tells a vertex from a face, so the body is a single part. */
class PlyLines implements LineParser {
  line = 1;
  readonly rows: RowBuffer;
  /** The elements still to come, the current one first. */
  readonly elements: Element[];
  private taken = 0;
  private readonly listLength = new Float64Array(1);
  /** By property, unless there are none. */
  private readonly tests: RowTest[][] | undefined;
  private readonly keys: GroupKeys;
  private readonly body: Body;
  private readonly context: ReadContext;

  constructor(body: Body, context: ReadContext) {
    this.body = body;
    this.context = context;
    this.elements = body.elements.filter(({ count, properties }) => count > 0 && properties.length > 0);
    this.rows = new RowBuffer(body.positions.length, context, Boolean(body.testPositions?.length));
    const vertex = body.elements.find(({ name }) => name === 'vertex');
    this.tests = vertex && body.testPositions && testsByProperty(vertex, body, context.options);
    this.keys = new GroupKeys(context);
  }

  parse({ bytes }: TextWindow, at: number, stop: number): number {
    for (; at < stop; at = skipLine(bytes, at), this.line++) {
      at = skipBlanks(bytes, at);
      if (isLineEnd(bytes[at])) continue;
      const element = this.elements.at(0);
      if (!element) {
        warn(this.context, 'there are more lines than the PLY header declares. They were left out.');
        continue;
      }
      at = this.readRecord(bytes, at, element.properties, element.name === 'vertex');
      if (++this.taken < element.count) continue;
      this.elements.shift();
      this.taken = 0;
    }
    return at;
  }

  private readRecord(bytes: Uint8Array, at: number, properties: Property[], isVertex: boolean): number {
    const { rows } = this;
    const { positions, groupPosition } = this.body;
    const isKept = isVertex && this.passes(bytes, at, properties);
    for (let position = 0; position < properties.length; position++) {
      const start = this.nextWord(bytes, at);
      const axis = isKept ? positions.indexOf(position) : -1;
      if (axis >= 0) at = readWord(bytes, start, this, axis, this.context);
      else at = properties[position].lengthType ? this.skipList(bytes, start) : skipWord(bytes, start);
      if (isVertex && rows.groups && position === groupPosition)
        rows.groups[rows.length] = this.keys.of(bytes, start, at);
    }
    if (!isVertex) return at;
    if (!isLineEnd(bytes[skipBlanks(bytes, at)])) throw this.misfit('more values than');
    rows.commitMarked(isKept);
    return at;
  }

  /** The tests come first, since the coordinates of a row that fails one are not looked at. */
  private passes(bytes: Uint8Array, at: number, properties: Property[]): boolean {
    const { tests } = this;
    for (let position = 0; tests && position < properties.length; position++) {
      const start = this.nextWord(bytes, at);
      at = properties[position].lengthType ? this.skipList(bytes, start) : skipWord(bytes, start);
      for (const test of tests[position]) if (!test.passesText(decode(bytes, start, at))) return false;
    }
    return true;
  }

  private skipList(bytes: Uint8Array, start: number): number {
    let at = scanDecimal(bytes, start, POINT, this.listLength, 0);
    if (at < 0) throw this.misfit('other values than');
    for (let left = this.listLength[0]; left > 0; left--) at = skipWord(bytes, this.nextWord(bytes, at));
    return at;
  }

  private nextWord(bytes: Uint8Array, at: number): number {
    const start = skipBlanks(bytes, at);
    if (isLineEnd(bytes[start])) throw this.misfit('fewer values than');
    return start;
  }

  private misfit(how: string): Error {
    return damaged(`this ${this.elements[0].name} has ${how} the PLY header declares`, { line: this.line });
  }
}

export async function readTextBody(source: Source, body: Body, context: ReadContext): Promise<void> {
  const parser = new PlyLines(body, context);
  await readLines(source, { ...body, end: TEXT_END }, context, parser);
  parser.rows.flush();
  if (parser.elements.length > 0) throw endsEarly(parser.elements[0]);
}
