// Where the table starts, and what its columns are called.
import type { ReadOptions } from '../../../base/types.ts';
import { bareName, namedPairs } from '../../shared/column-names.ts';
import { namesCoordinates } from '../../shared/columns.ts';
import { isMissing } from '../../shared/text/values.ts';
import { isPointRow, type Sample, type SampleRow, type TextPlace, usualWidth } from './sample.ts';

export interface Table {
  delimiter: string;
  /** Undefined if there is no header. */
  names?: string[];
  /** Without a header, a comment above the rows that has a word for each column. */
  comment?: string[];
  /** Set if the points are the vertices of a column of geometries. */
  holdsGeometry?: boolean;
  /** The sample's data rows, and where the data starts. */
  rows: SampleRow[];
  from: TextPlace;
  /** The start of a row that runs on past the sample. */
  unfinished?: SampleRow;
  /** From the count line of a PTS or Qhull file. */
  declaredRows?: number;
  warnings: string[];
}

const UNIT =
  /^([([].*[)\]]|[kcmµu]?m|ft|feet|foot|in|px|met(er|re)s?|°[NE]?|(decimal.)?deg(rees?)?(.(north|east))?|units?)$/i;

/** A name for each column of the widest row: its heading or, without a header, its position. */
export function namesOf({ names, rows }: Table): string[] {
  const widest = Math.max(names?.length ?? 0, ...rows.map((row) => row.cells.length));
  return Array.from({ length: widest }, (_, i) => names?.[i] ?? (names ? '' : String(i + 1)));
}

/** The table under a row that names the coordinates, whatever titles and notes stand above it. */
export function findNamedTable(sample: Sample, options: ReadOptions): Table | undefined {
  const wanted = options.columns?.filter((column) => !/^\d+$/.test(String(column))).map(String) ?? [];
  if (wanted.length > 0) {
    return findTableUnder(sample, ({ cells }) => wanted.every((name) => cells.map(bareName).includes(bareName(name))));
  }
  return findTableUnder(sample, (row) => namesCoordinates(row.cells) && !hasHemispheres(row));
}

/** In `48.75,North,2.25,East` the words are values, and not the names of a northing and an easting. */
function hasHemispheres({ cells, numeric }: SampleRow): boolean {
  const fractions = cells.filter((cell, i) => numeric[i] && /[.,]/.test(cell));
  return fractions.length >= 2 && !namesCoordinates(cells.filter((cell) => !/^(east|north)$/i.test(cell.trim())));
}

/** The same for names with other words round the axis, such as `stop_lon`. */
export function findLooselyNamedTable(sample: Sample): Table | undefined {
  return findTableUnder(sample, (row) => !row.isComment && !isPointRow(row) && namedPairs(row.cells).length > 0);
}

function findTableUnder(sample: Sample, hasNames: (row: SampleRow) => boolean): Table | undefined {
  const { rows } = sample;
  // A title may mention x and y too, so the last such row above the numbers wins.
  let header = -1;
  for (let i = 0; i < rows.length && !(header >= 0 && isPointRow(rows[i])); i++) {
    if (rows[i].cells.length > 1 && hasNames(rows[i]) && fitsBelow(sample, i)) header = i;
  }
  return header < 0 ? undefined : tableUnder(sample, header);
}

/** Comments and titles split at blanks are often prose. They name columns only if they match the data in width. */
function fitsBelow({ rows, delimiter }: Sample, header: number): boolean {
  const { cells, isComment } = rows[header];
  const width = rows.slice(header + 1).find(isPointRow)?.cells.length;
  // Rows of numbers above it, as wide as it is, show it to be data itself, or the start of a second table.
  if (rows.slice(0, header).filter((row) => isPointRow(row) && row.cells.length === cells.length).length > 2)
    return false;
  if (isComment) return width === cells.length && !rows.slice(0, header).some(isPointRow);
  return delimiter !== ' ' || width === undefined || width >= cells.length;
}

function tableUnder({ rows, delimiter, unfinished }: Sample, header: number): Table {
  let names = rows[header].cells;
  let from = rows[header].to;
  let below = rows.slice(header + 1).filter((row) => !row.isComment);
  let declaredRows: number | undefined;
  const units = below[0]?.cells.filter((cell) => UNIT.test(cell.trim())).length ?? 0;
  const isCounted = below.length > 1 && rows[header].isComment && isCountLine(below[0]);
  if (isCounted) declaredRows = Number(below[0].cells[0]);
  if (isCounted || (units >= 2 && !below[0].numeric.includes(true))) [from, below] = [below[0].to, below.slice(1)];
  // R writes a quoted name at the start of each row, and no heading above it.
  if (below.length > 0 && below.every((row) => row.startsQuoted && row.cells.length === names.length + 1)) {
    names = ['', ...names];
  }
  const passed = rows.slice(0, header).find((row) => isPointRow(row) && row.cells.length === names.length);
  const warnings = passed
    ? [`line ${passed.from.linesBefore + 1} has numbers, but stands above the header, and was left out.`]
    : [];
  return { delimiter, names, rows: below, unfinished, from, declaredRows, warnings };
}

/** The table in a file that names no coordinates: it has other names, a count line, or only numbers. */
export function findUnnamedTable(sample: Sample, options: ReadOptions): Table {
  const { delimiter } = sample;
  const rows = sample.rows.filter((row) => !row.isComment);
  const plain = { delimiter, rows };
  const from = { start: 0, linesBefore: 0 };
  if (rows.length === 0) return { delimiter, rows, from, warnings: [] };

  const counted = countLines(rows);
  if (counted > 0) {
    const { cells, to } = rows[counted - 1];
    return { delimiter, rows: rows.slice(counted), from: to, declaredRows: Number(cells[0]), warnings: [] };
  }
  if (options.header === true) return tableUnder(plain, 0);

  // Rows with a gap or a bad value may come first, and are data all the same.
  const firstPoint = rows.findIndex(isPointRow);
  let first = options.header === false ? 0 : firstPoint;
  if (first < 0) return rows.every(couldBeData) ? { ...plain, from: rows[0].from, warnings: [] } : tableUnder(plain, 0);
  while (first > 0 && couldBeData(rows[first - 1])) first--;
  if (first > 0 && rows[first - 1].cells.length > 1 && (options.columns || !isTitle(plain, first - 1))) {
    return tableUnder(plain, first - 1);
  }
  if (
    options.header === undefined &&
    rows[first].cells.join() === ['', ...counting(rows[first].cells.length - 1)].join()
  ) {
    return tableUnder(plain, first);
  }
  // What looks like a comment above the first row is left for the parser to judge.
  const { from: start } = first > 0 ? rows[first] : sample.rows[0];
  const below = rows.slice(first);
  const above = sample.rows.slice(0, sample.rows.indexOf(below[0]));
  const comment = above.findLast((row) => row.isComment && couldName(row, usualWidth(below)))?.cells;
  return { delimiter, rows: below, comment, from: start, warnings: doubts(rows, first, options) };
}

function couldName({ cells, numeric }: SampleRow, width: number): boolean {
  return cells.length === width && !numeric.includes(true) && cells.every((cell) => /\p{L}/u.test(cell));
}

/** Whether a line of words just above the numbers is prose: it has the wrong number of words, or stands apart. */
function isTitle({ rows, delimiter }: Sample, row: number): boolean {
  const { cells, to } = rows[row];
  const below = rows.slice(row + 1);
  const standsApart = below[0].from.linesBefore > to.linesBefore;
  const fits = cells.length === usualWidth(below) || below[0].startsQuoted;
  return delimiter === ' ' ? standsApart || !fits : standsApart && !fits;
}

function doubts(rows: SampleRow[], first: number, options: ReadOptions): string[] {
  const { cells, from } = rows[first];
  const line = from.linesBefore + 1;
  if (first > 0) return [`there is no header, so the text above line ${line} was taken for a title, and left out.`];
  // pandas numbers the columns that have no names.
  const others = rows.slice(1).flatMap((row) => row.cells);
  const numbered = cells.join() === counting(cells.length).join() && others.length > 0;
  if (options.header !== undefined || !numbered || !others.every((cell) => /[.,]/.test(cell))) return [];
  return [
    `line ${line} was read as a point, but may number the columns. If it does, pass \`header: true\` and \`columns\`.`,
  ];
}

/** The lines before the points of a PTS file (a count) or of Qhull input (a dimension and a comment, then a count). */
function countLines(rows: SampleRow[]): number {
  const [dimension, comment] = rows[0].cells.join(' ').split(' ');
  const isQhull = /^\d$/.test(dimension) && !/^[-+.\d]/.test(comment ?? '') && rows.length > 1 && isCountLine(rows[1]);
  if (isQhull && (rows.length === 2 || rows[2].cells.length === Number(dimension))) return 2;
  return isCountLine(rows[0]) && (rows.length === 1 || isPointRow(rows[1])) ? 1 : 0;
}

function isCountLine({ cells }: SampleRow): boolean {
  return cells.length === 1 && /^\d+$/.test(cells[0]);
}

function couldBeData({ cells, numeric }: SampleRow): boolean {
  return numeric.includes(true) || cells.every(isMissing) || cells.some((cell) => cell !== '' && isMissing(cell));
}

function counting(length: number): number[] {
  return Array.from({ length }, (_, i) => i);
}
