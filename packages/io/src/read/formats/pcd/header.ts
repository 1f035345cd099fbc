import { HullError, quote } from '@hullwright/core/base/errors';
import { damaged } from '../../../base/bytes.ts';
import { limitExceeded, MAX_COLUMNS, MAX_HEADER_BYTES, MIB } from '../../../base/limits.ts';
import type { Source } from '../../../base/types.ts';
import type { Scalar } from '../../shared/binary/scalars.ts';
import { LF } from '../../shared/text/ascii.ts';
import { decode } from '../../shared/text/encoding.ts';
import { readHead } from '../../shared/text/window.ts';

const ENCODINGS = ['ascii', 'binary', 'binary_compressed'] as const;
const KEYWORDS = [
  'VERSION',
  'FIELDS',
  'COLUMNS',
  'SIZE',
  'TYPE',
  'COUNT',
  'WIDTH',
  'HEIGHT',
  'VIEWPOINT',
  'POINTS',
  'DATA',
];
const KINDS = new Map<string, Scalar['kind']>([
  ['I', 'int'],
  ['U', 'uint'],
  ['F', 'float'],
]);

/** Enough for nearly every header and its first point. */
const FIRST_READ_BYTES = 2 ** 14;

/** The name of a field that only fills a gap in a record. */
const PADDING = '_';

export interface Field {
  name: string;
  scalar: Scalar;
  count: number;
}

export interface Header {
  fields: Field[];
  points: number;
  encoding: (typeof ENCODINGS)[number];
  /** The bytes and lines before the data. */
  start: number;
  lines: number;
  /** The number of words on the first line of a text body. */
  firstWords: number;
}

/** One value of a point. In a record, or in its field's run of a compressed file, it lies `element` widths in. */
export interface Column {
  name: string;
  field: number;
  element: number;
}

export async function readHeader(source: Source): Promise<Header> {
  for (const size of [FIRST_READ_BYTES, MAX_HEADER_BYTES]) {
    const { bytes, length, done } = await readHead(source, size);
    const header = parseHeader(bytes.subarray(0, length + Number(done)), length);
    if (header) return header;
    if (done) throw damaged('the PCD header has no DATA line');
  }
  throw limitExceeded('the PCD header', `${MAX_HEADER_BYTES / MIB} MiB`, 'Check that the file is PCD');
}

/** Undefined if the bytes end before the header does. */
function parseHeader(bytes: Uint8Array, length: number): Header | undefined {
  const entries = new Map<string, string[]>();
  let start = 0;
  let lines = 0;
  const nextLine = (): string[] | undefined => {
    const end = bytes.indexOf(LF, start);
    if (end < 0) return undefined;
    const text = decode(bytes, start, end).replace(/#.*/s, '').trim();
    start = end + 1;
    lines++;
    return text ? text.split(/\s+/) : [];
  };
  while (!entries.has('DATA')) {
    const words = nextLine();
    if (!words) return undefined;
    if (words.length === 0) continue;
    const keyword = words[0].toUpperCase();
    if (!KEYWORDS.includes(keyword)) throw notPcd(words[0], lines, entries.size > 0);
    entries.set(keyword === 'COLUMNS' ? 'FIELDS' : keyword, words.slice(1));
  }
  const written = entries.get('DATA')?.join(' ').toLowerCase();
  const encoding = ENCODINGS.find((name) => name === written);
  if (!encoding) throw damaged(`DATA is ${quote(written)}, and none of ${ENCODINGS.join(', ')}`, { line: lines });
  const header = {
    fields: fieldsOf(entries),
    points: pointsOf(entries),
    encoding,
    start: Math.min(start, length),
    lines,
  };
  return { ...header, firstWords: (encoding === 'ascii' && nextLine()?.length) || 0 };
}

function notPcd(word: string, line: number, hasBegun: boolean): HullError {
  const cause = `${quote(word)} is no keyword of a PCD header`;
  if (hasBegun) return damaged(cause, { line });
  return new HullError('UNSUPPORTED_FORMAT', `${cause}. Check the file, or name its format with \`format\`.`, { line });
}

/** Early versions leave out SIZE, TYPE and COUNT, for single floats of 4 bytes. */
function fieldsOf(entries: Map<string, string[]>): Field[] {
  const names = entries.get('FIELDS');
  if (!names?.length) throw damaged('the PCD header names no FIELDS');
  const listed = (keyword: string, otherwise: string): string[] => {
    const words = entries.get(keyword) ?? names.map(() => otherwise);
    if (words.length !== names.length)
      throw damaged(`${keyword} has ${words.length} entries for ${names.length} fields`);
    return words;
  };
  const [sizes, types, counts] = [listed('SIZE', '4'), listed('TYPE', 'F'), listed('COUNT', '1')];
  const fields = names.map((name, i) => {
    const [kind, width] = [KINDS.get(types[i].toUpperCase()), Number(sizes[i])];
    if (!kind || ![1, 2, 4, 8].includes(width) || (kind === 'float' && width === 1)) {
      throw damaged(`the field ${quote(name)} has TYPE ${quote(types[i])} and SIZE ${quote(sizes[i])}`);
    }
    return { name, scalar: { kind, width }, count: wholeNumber('COUNT', counts[i]) };
  });
  if (totalOf(fields, countOf) > MAX_COLUMNS) throw limitExceeded('a point', `${MAX_COLUMNS} values`, 'Check COUNT');
  return fields;
}

function pointsOf(entries: Map<string, string[]>): number {
  const [width, height = 1, points] = ['WIDTH', 'HEIGHT', 'POINTS'].map((keyword) =>
    entries.has(keyword) ? wholeNumber(keyword, entries.get(keyword)?.join(' ')) : undefined,
  );
  // PCL writes a width or height of 0 for a cloud that was never given a shape.
  const area = (width ?? 0) * height;
  if (points === undefined && width === undefined) throw damaged('the PCD header has neither POINTS nor WIDTH');
  if (points !== undefined && area > 0 && area !== points) {
    throw damaged(`the PCD header has ${points} POINTS, but a WIDTH and HEIGHT of ${width} by ${height}`);
  }
  return points ?? area;
}

function wholeNumber(keyword: string, word = ''): number {
  if (/^\d{1,15}$/.test(word)) return Number(word);
  throw damaged(`${keyword} is ${quote(word)}, which is no whole number`);
}

export const countOf = ({ count }: Field): number => count;
export const bytesOf = ({ count, scalar }: Field): number => count * scalar.width;

export function totalOf(fields: Field[], measure: (field: Field) => number): number {
  return fields.reduce((total, field) => total + measure(field), 0);
}

/** A field with several values gives the columns `name_0`, `name_1` and so on. Padding gives none. */
export function columnsOf(fields: Field[]): Column[] {
  return fields.flatMap(({ name, count }, field) =>
    Array.from({ length: name === PADDING ? 0 : count }, (_, element) => ({
      name: count === 1 ? name : `${name}_${element}`,
      field,
      element,
    })),
  );
}

/** PCL leaves padding out of text and of compressed data, and other writers keep it. The size of a point tells which. */
export function storedFields(fields: Field[], measure: (field: Field) => number, found: number): Field[] {
  const unpadded = fields.map((field) => (field.name === PADDING ? { ...field, count: 0 } : field));
  return totalOf(unpadded, measure) === found ? unpadded : fields;
}
