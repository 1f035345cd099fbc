import type { ReadOptions } from '../../../base/types.ts';
import { namedPairs } from '../../shared/column-names.ts';
import {
  type ChosenColumns,
  chooseColumns,
  findKeyColumn,
  heightColumn,
  inferColumns,
  missingColumns,
  requireDistinct,
} from '../../shared/columns.ts';
import { delimiterOf } from '../../shared/options.ts';
import { decode, markLength } from '../../shared/text/encoding.ts';
import { findTested, type Tested } from '../../shared/text/row-filter.ts';
import { isMissing } from '../../shared/text/values.ts';
import type { TextWindow } from '../../shared/text/window.ts';
import { type Degrees, findDegrees } from './degrees.ts';
import {
  cutGeometry,
  findGeometryTable,
  geometryColumns,
  mayChooseGeometry,
  unreadGeometry,
} from './geometry-layout.ts';
import { findLooselyNamedTable, findNamedTable, findUnnamedTable, namesOf, type Table } from './header.ts';
import { type DecimalMark, findDecimalMark, isNumeric, looksNumeric } from './numbers.ts';
import { columnOf, isPointRow, numericCharacters, type Sample, sampleRows, usualWidth } from './sample.ts';
import { chooseUnnamed } from './unnamed.ts';

/** In order of preference: a comma may be a decimal mark, and a blank may be padding. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];

/** All that a worker needs to know to parse rows. */
export interface Layout extends Degrees {
  delimiter: string;
  decimal: DecimalMark;
  /** The number of columns. */
  width: number;
  /** The columns of the axes, and their names if there is a header. */
  positions: number[];
  names?: string[];
  groupPosition?: number;
  /** What each test of `where` looks at: a column, or an axis. */
  tested?: Tested<number>[];
  /** Set if a line with one whole number on it announces points, as in PTS. */
  counted: boolean;
}

/** Finds the delimiter, and with it the header. */
export function findTable(head: TextWindow, options: ReadOptions): Table {
  const hint = /^"?sep=(.)"?\s*[\r\n]/.exec(decode(head.bytes, markLength(head.bytes), Math.min(head.length, 16)));
  const stated = options.delimiter === undefined ? hint?.[1] : delimiterOf(options.delimiter);
  const present = DELIMITERS.filter((mark) => mark === ' ' || head.bytes.includes(mark.charCodeAt(0)));
  const samples: Sample[] = [];
  let headerOnly: Table | undefined;
  const sampleWith = (delimiter: string): Sample => {
    const sample = sampleRows(head, delimiter);
    if (hint) sample.rows.shift();
    return sample;
  };
  for (const delimiter of stated ? [stated] : present) {
    const sample = sampleWith(delimiter);
    const table = options.header === false ? undefined : findNamedTable(sample, options);
    if (table?.rows.some(isPointRow)) return table;
    headerOnly ??= table;
    samples.push(sample);
  }
  const named =
    headerOnly ??
    findGeometries(samples, stated ? undefined : sampleWith, options) ??
    findLooselyNamed(samples, options);
  if (named) return named;
  const scores = samples.map(numericCharacters);
  const best = Math.max(...scores);
  const sample = best > 0 ? samples[scores.indexOf(best)] : samples.find(({ rows }) => rows[0]?.cells.length > 1);
  return findUnnamedTable(sample ?? samples[0], options);
}

/** Geometries that no delimiter leaves whole may fill their lines, which is what splitting at absent tabs gives. */
function findGeometries(
  samples: Sample[],
  sampleWith: ((delimiter: string) => Sample) | undefined,
  options: ReadOptions,
): Table | undefined {
  if (!mayChooseGeometry(options)) return undefined;
  const found = samples.map((sample) => findGeometryTable(sample, options));
  const table =
    found.find((each) => typeof each === 'object') ?? (sampleWith && findGeometryTable(sampleWith('\t'), options));
  if (typeof table !== 'object') {
    if (table === 'cut' || found.includes('cut')) throw cutGeometry();
    return undefined;
  }
  const [pair] = namedPairs(table.names ?? []);
  if (!options.columns && (pair || (!table.names && table.rows.some(isPointRow)))) {
    table.warnings.push(
      'the points are the vertices of the geometries. To use columns of numbers instead, pass `columns`.',
    );
  }
  return table;
}

function findLooselyNamed(samples: Sample[], options: ReadOptions): Table | undefined {
  if (options.columns || options.header === false) return undefined;
  const tables = samples.flatMap((sample) => findLooselyNamedTable(sample) ?? []);
  return tables.find(({ rows }) => rows.some(isPointRow)) ?? tables[0];
}

/** Decides which columns to read, and how their numbers are written. Adds its doubts to the table's warnings. */
export function findLayout(found: Table, fileName: string, options: ReadOptions): Layout & ChosenColumns {
  const table = namesInComment(found, options) ? { ...found, names: found.comment } : found;
  const { delimiter, rows } = table;
  const names = namesOf(table);
  const chosen =
    chooseColumns(names, options, (column) => holdsNumbers(table, column)) ??
    chooseByDefault(table, names, fileName, options);
  requireDistinct(chosen, options);
  const { positions } = chosen;
  const [geometry] = options.columns ? [] : geometryColumns(table.unfinished ? [...rows, table.unfinished] : rows);
  if (geometry !== undefined) table.warnings.push(unreadGeometry(names[geometry]));
  const tested = findTested(options, names, () => [...positions, unhulledZ(table, names, positions)]);
  const cells = [...positions, ...(tested ?? [])].flatMap((position) => columnOf(rows, position));
  return {
    ...chosen,
    ...findDegrees(table, names, chosen, options),
    delimiter,
    decimal: options.decimal ?? findDecimalMark(cells, delimiter),
    width: Math.max(table.names?.length ?? usualWidth(rows), ...positions.map((position) => position + 1)),
    names: table.names && positions.map((position) => names[position]),
    groupPosition: findKeyColumn(names, options),
    tested: tested?.map((column) => (positions.includes(column) ? { ordinate: positions.indexOf(column) } : column)),
    counted: table.declaredRows !== undefined,
  };
}

/**
 * Numbers that cannot be read, and NaN, count too, so that another column is not taken in their place. Under a header,
 * a first column with no heading is the index that pandas and R write.
 */
function holdsNumbers({ names, rows }: Table, column: number): boolean {
  if (column === 0 && names?.[0].trim() === '') return false;
  const cells = columnOf(rows, column).filter((cell) => cell.trim() !== '');
  const numbers = cells.filter((cell) => isNumeric(cell) || looksNumeric(cell));
  return cells.length > 0 && 2 * numbers.length >= cells.filter((cell) => !isMissing(cell)).length;
}

/** Whether the comment above a table without a header shows which columns are the coordinates. */
function namesInComment({ comment = [] }: Table, options: ReadOptions): boolean {
  const [pair, rival] = namedPairs(comment).sort((a, b) => b.rank - a.rank);
  return !options.columns && options.header !== false && pair !== undefined && rival?.rank !== pair.rank;
}

function chooseByDefault(table: Table, names: string[], fileName: string, options: ReadOptions): ChosenColumns {
  if (!table.names) return chooseUnnamed(table, fileName, options);
  const inferred = inferColumns(names, options);
  if (!inferred) throw missingColumns(names);
  const { warnings, ...chosen } = inferred;
  table.warnings.push(...warnings);
  return chosen;
}

/** The column that a test of z means when only x and y are hulled, or -1. */
function unhulledZ(table: Table, names: string[], [x, y]: number[]): number {
  if (table.names) return heightColumn(names, x) ?? -1;
  return table.rows.find(isPointRow)?.numeric.indexOf(true, Math.max(x, y) + 1) ?? -1;
}
