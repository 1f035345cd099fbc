import type { HullError } from '@hullwright/core/base/errors';
import { damaged } from '../../../base/bytes.ts';
import type { Part, ReadContext, Source } from '../../../base/types.ts';
import type { FieldChoice } from '../../shared/features/point-fields.ts';
import { VertexRows } from '../../shared/features/vertex-rows.ts';
import { type RowTest, rowTestsOf } from '../../shared/row-tests.ts';
import { isLineEnd, POINT, skipBlanks, skipLine, skipWord } from '../../shared/text/ascii.ts';
import { scanDecimal } from '../../shared/text/decimal.ts';
import { decode } from '../../shared/text/encoding.ts';
import { GroupKeys } from '../../shared/text/keys.ts';
import { type LineParser, readLines } from '../../shared/text/lines.ts';
import { badValue, isSkipped } from '../../shared/text/values.ts';
import { splitText, type TextRange, type TextWindow } from '../../shared/text/window.ts';
import { warn } from '../../shared/warnings.ts';
import { type Column, countOf, type Header, storedFields, totalOf } from './header.ts';

const MILLISECONDS_PER_MIB = 6;
const HASH = 0x23;
const LETTER_N = 0x6e;

/** The choice's positions are those of the words on a line. */
export interface TextSpec extends FieldChoice, TextRange {
  encoding: 'ascii';
  words: number;
  points: number;
}

export function splitLines(source: Source, header: Header, columns: Column[], choice: FieldChoice): Part<TextSpec>[] {
  const fields = storedFields(header.fields, countOf, header.firstWords);
  const wordOf = (column: number): number =>
    totalOf(fields.slice(0, columns[column].field), countOf) + columns[column].element;
  const spec = {
    encoding: 'ascii' as const,
    axes: choice.axes.map(wordOf),
    tested: choice.tested.map(wordOf),
    key: choice.key === undefined ? undefined : wordOf(choice.key),
    words: totalOf(fields, countOf),
    points: header.points,
  };
  return splitText(source.size, { start: header.start, linesBefore: header.lines }, spec, MILLISECONDS_PER_MIB);
}

class PointLines implements LineParser {
  line = 1;
  readonly rows: VertexRows;
  /** By word: whether it is wanted as a number, and its value on the current line. */
  private readonly isNumber: Uint8Array;
  private readonly values: Float64Array;
  /** The first bad coordinate on the line, which counts only if the line passes the tests. */
  private fault: HullError | undefined;
  private readonly tests: RowTest[];
  private readonly keys: GroupKeys;
  private readonly spec: TextSpec;
  private readonly context: ReadContext;

  constructor(spec: TextSpec, context: ReadContext) {
    const { axes, key, tested, words } = spec;
    this.spec = spec;
    this.context = context;
    this.rows = new VertexRows({ axes: axes.map((_, axis) => axis), key, tested: tested.map(() => ({})) }, context);
    this.isNumber = new Uint8Array(words);
    for (const word of [...axes, ...tested]) this.isNumber[word] = 1;
    this.values = new Float64Array(words);
    this.tests = rowTestsOf(context.options);
    this.keys = new GroupKeys(context);
  }

  parse({ bytes }: TextWindow, at: number, stop: number): number {
    const { rows, values, tests } = this;
    const { axes, tested } = this.spec;
    const [x, y, z = x] = axes;
    for (; at < stop; at = skipLine(bytes, at), this.line++) {
      at = skipBlanks(bytes, at);
      if (isLineEnd(bytes[at]) || bytes[at] === HASH) continue;
      at = this.readWords(bytes, at);
      rows.kept = 1;
      for (let i = 0; i < tests.length; i++) if (!tests[i].passesNumber(values[tested[i]])) rows.kept = 0;
      if (this.fault && rows.kept) throw this.fault;
      this.fault = undefined;
      rows.add(values[x], values[y], values[z]);
    }
    return at;
  }

  private readWords(bytes: Uint8Array, at: number): number {
    const { isNumber, values } = this;
    const { key = -1, words } = this.spec;
    for (let word = 0; word < words; word++) {
      if (isLineEnd(bytes[at])) throw this.misfit('fewer');
      const numberEnd = isNumber[word] ? scanDecimal(bytes, at, POINT, values, word) : at;
      const end = skipWord(bytes, numberEnd < 0 ? at : numberEnd);
      if (isNumber[word] && end !== numberEnd) this.readBadValue(bytes, at, end, word);
      if (word === key) this.rows.group = isNan(bytes, at, end) ? this.keys.missing() : this.keys.of(bytes, at, end);
      at = skipBlanks(bytes, end);
    }
    if (!isLineEnd(bytes[at])) throw this.misfit('more');
    return at;
  }

  private readBadValue(bytes: Uint8Array, start: number, end: number, word: number): void {
    const { invalid } = this.context.options;
    this.values[word] = Number.NaN;
    // Half of an organised cloud may be "nan", so that makes no string.
    if (isNan(bytes, start, end) && invalid !== 'error') return;
    const text = decode(bytes, start, end);
    const axis = this.spec.axes.indexOf(word);
    if (axis < 0 && /^[-+]?inf(inity)?$/i.test(text)) this.values[word] = text[0] === '-' ? -Infinity : Infinity;
    if (axis < 0 || isSkipped(text, invalid)) return;
    this.fault ??= badValue({ text, field: 'xyz'[axis], line: this.line, row: this.rows.row });
  }

  private misfit(how: string): HullError {
    const cause = `this point has ${how} values than the ${this.spec.words} that the PCD header declares`;
    return damaged(cause, { line: this.line });
  }
}

/** Whether a word is "nan", as PCL writes it, or "NaN". */
function isNan(bytes: Uint8Array, start: number, end: number): boolean {
  const isN = (at: number): boolean => (bytes[at] | 0x20) === LETTER_N;
  return end - start === 3 && isN(start) && (bytes[start + 1] | 0x20) === 0x61 && isN(start + 2);
}

export async function readText(source: Source, spec: TextSpec, context: ReadContext): Promise<void> {
  const parser = new PointLines(spec, context);
  await readLines(source, spec, context, parser);
  parser.rows.flush();
  if (parser.rows.row > spec.points)
    warn(context, `there are more than the ${spec.points} points that the PCD header declares. All were read.`);
}
