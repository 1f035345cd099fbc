// Which columns are the coordinates, in a table that has no header.

import { HullError, quote } from '@hullwright/core/base/errors';
import type { ReadOptions } from '../../../base/types.ts';
import { wordsOf } from '../../shared/column-names.ts';
import type { ChosenColumns } from '../../shared/columns.ts';
import { extensionOf } from '../../shared/extension.ts';
import { findUnnamedDegrees } from './degrees.ts';
import type { Table } from './header.ts';
import { isNumeric, looksNumeric, numberIn } from './numbers.ts';
import { columnOf, isPointRow, usualWidth } from './sample.ts';

/** Words in the names of columns that count or time their rows. */
const COUNTERS = ['id', 'index', 'time', 'timestamp', 'frame', 'step', 't'];
/** Fewer rows than this may rise by chance. */
const STEADY_ROWS = 9;

/** The first columns of numbers, unless the very first may be an id. Adds its doubts to the table's warnings. */
export function chooseUnnamed(table: Table, fileName: string, options: ReadOptions): ChosenColumns {
  const rows = table.rows.filter(isPointRow);
  const width = usualWidth(table.rows);
  const columns = Array.from({ length: width }, (_, i) => i).filter((i) => String(i + 1) !== options.groupBy);
  const numeric = columns.filter((i) => columnOf(rows, i).some(isNumeric));
  const degrees = findUnnamedDegrees(table, width, numeric);
  if (degrees) return chooseDegrees(table, degrees, numeric, options);

  const dimensions = options.dimensions ?? (numeric.length > 2 ? 3 : 2);
  const positions = numeric.slice(0, dimensions);
  checkPassedOver(
    table,
    columns.filter((i) => !numeric.includes(i)),
    positions,
    options,
  );
  if (numeric.length < dimensions) throw tooFewNumbers(table, dimensions);

  const isXyz =
    table.declaredRows !== undefined || (numeric.length === 3 && ['.xyz', '.pts'].includes(extensionOf(fileName)));
  const hasSpare = numeric.length > (options.dimensions ?? 2);
  const values = numeric.map((i) => columnOf(rows, i).map(numberIn));
  if (hasSpare && !isXyz && couldBeId(values.slice(0, 3))) {
    const choice = (skip: number): string => listed(numeric.slice(skip, skip + dimensions));
    const cause = `there is no header, and column ${numeric[0] + 1} could be an id or could be x`;
    const advice = `Pass \`columns: [${choice(1)}]\` if it is an id, or \`columns: [${choice(0)}]\` if it is x`;
    throw new HullError('AMBIGUOUS_INPUT', `${cause}. ${advice}.`);
  }
  const doubt = isXyz ? undefined : (commentDoubt(table, positions, numeric) ?? valuesDoubt(values, dimensions));
  if (doubt)
    table.warnings.push(
      `columns ${listed(positions)} were taken for the coordinates, but ${doubt}. Choose with \`columns\`.`,
    );
  return { positions, dimensions, geographic: false };
}

function chooseDegrees(table: Table, degrees: number[], numeric: number[], options: ReadOptions): ChosenColumns {
  const others = numeric.filter((i) => !degrees.includes(i));
  if (others.filter((i) => i < Math.min(...degrees)).length >= 2) {
    table.warnings.push(
      `columns ${listed(degrees)} are in degrees, and were taken for the coordinates. Choose others with \`columns\`.`,
    );
  }
  if (options.dimensions !== 3) return { positions: degrees, dimensions: 2, geographic: true };
  const height = others.find((i) => i > Math.max(...degrees));
  if (height === undefined) throw tooFewNumbers(table, 3);
  return { positions: [...degrees, height], dimensions: 3, geographic: true };
}

/** A column that would be a coordinate if its numbers could be read is not left for the next one. */
function checkPassedOver(table: Table, unread: number[], positions: number[], options: ReadOptions): void {
  const last = positions.length < (options.dimensions ?? 2) ? Infinity : positions[positions.length - 1];
  const couldBeZ = options.dimensions === undefined && positions.length === 2;
  for (const column of unread.filter((i) => i < last || (couldBeZ && i === last + 1))) {
    const cells = columnOf(table.rows, column).filter((cell) => cell !== '');
    const lookalikes = cells.filter(looksNumeric);
    const hasOnlyGaps = cells.length > 0 && cells.every((cell) => /^([-+]?(nan|inf(inity)?)|na)$/i.test(cell));
    if (2 * lookalikes.length <= cells.length && !hasOnlyGaps) continue;
    const cause = `there is no header, and column ${column + 1} has values such as ${quote(lookalikes[0] ?? cells[0])}`;
    if (column < last && !hasOnlyGaps) {
      const advice = 'Write them as plain numbers, or choose other columns with `columns`';
      throw new HullError('AMBIGUOUS_INPUT', `${cause}, which look like numbers but cannot be read. ${advice}.`);
    }
    table.warnings.push(`${cause}, so it was not taken for a coordinate. If that is wrong, pass \`columns\`.`);
  }
}

function commentDoubt({ comment }: Table, positions: number[], numeric: number[]): string | undefined {
  if (!comment) return undefined;
  const names = positions.map((position) => comment[position]);
  const hasCounter = names.some((name) => wordsOf(name).some((word) => COUNTERS.includes(word)));
  if (numeric.length === positions.length && !hasCounter) return undefined;
  return `the comment above them calls them ${names.map(quote).join(', ')}`;
}

/** `values` has the sampled values of each column of numbers. */
function valuesDoubt(values: number[][], dimensions: number): string | undefined {
  const [first] = values;
  if (values.length <= dimensions || first.length < 2) return undefined;
  if (!hasFractions(first) && values.filter(hasFractions).length >= 2) {
    return 'the first has only whole numbers, as an id does, and later columns have fractions';
  }
  return first.length >= STEADY_ROWS && rises(first) && values.length > 3
    ? 'the first only rises, as a time does'
    : undefined;
}

/** Whole numbers that count up by one, or that stand beside two columns of fractions. */
function couldBeId([first, ...others]: number[][]): boolean {
  if (first.length < 2 || !first.every((value) => Number.isInteger(value) && value >= 0)) return false;
  const countsUp = first.every((value, i) => value === first[0] + i);
  return others.every(hasFractions) || (countsUp && first.length > 2) || (rises(first) && first.length >= STEADY_ROWS);
}

function hasFractions(column: number[]): boolean {
  return column.some((value) => Math.abs(value % 1) > 0);
}

function rises(column: number[]): boolean {
  return column.every((value, i) => i === 0 || value > column[i - 1]);
}

function listed(positions: number[]): string {
  return positions.map((i) => i + 1).join();
}

function tooFewNumbers({ rows, delimiter }: Table, dimensions: number): HullError {
  const found = `there is no header, and ${dimensions} dimensions need ${dimensions} columns of numbers`;
  const first = quote(rows[0].cells.join(delimiter));
  return new HullError(
    'MISSING_COLUMN',
    `${found}, but the first row is ${first}. Check \`dimensions\` and \`delimiter\`.`,
  );
}
