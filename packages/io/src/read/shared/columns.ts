import { HullError, quote } from '@hullwright/core/base/errors';
import type { ReadOptions } from '../../base/types.ts';
import { XYZ } from './axes.ts';
import {
  bareName,
  CONVENTIONS,
  HEIGHTS,
  mentionsHeight,
  minutesColumn,
  type NamedPair,
  namedPairs,
  namesLongitude,
} from './column-names.ts';

/** So many columns are named in a message. */
const LISTED_COLUMNS = 40;

export interface ChosenColumns {
  /** Positions of x, y and any further axes. */
  positions: number[];
  dimensions: number;
  geographic: boolean;
}

/** The axis that a usual name stands for: 0, 1, 2, or -1 for none. */
export function axisNamed(name: string): number {
  const axes = [CONVENTIONS.flatMap(({ x }) => x), CONVENTIONS.flatMap(({ y }) => y), HEIGHTS];
  return axes.findIndex((names) => names.includes(bareName(name)));
}

export function listColumns(names: readonly string[]): string {
  const shown = names.slice(0, LISTED_COLUMNS).map(quote).join(', ');
  const rest = names.length - LISTED_COLUMNS;
  return `The columns are ${shown || 'none'}${rest > 0 ? `, and ${rest} more` : ''}`;
}

/** The position of one column, given by name (exactly, else in any letter case) or by 1-based position. */
export function findColumn(names: readonly string[], wanted: string | number): number {
  const text = String(wanted);
  const exact = typeof wanted === 'string' ? matching(names, (name) => name === text) : [];
  const loose = exact.length || typeof wanted === 'number' ? exact : matching(names, sameName(text));
  if (loose.length > 1) throw ambiguous(names, `${loose.length} columns are named ${quote(text)}`, 'by position');
  if (loose.length === 1) return loose[0];
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= names.length) return Number(text) - 1;
  throw new HullError('MISSING_COLUMN', `there is no column ${quote(wanted)}. ${listColumns(names)}.`);
}

/** The position of the column that `groupBy` names, if it is set. */
export function findKeyColumn(names: readonly string[], { groupBy }: ReadOptions): number | undefined {
  return groupBy === undefined ? undefined : findColumn(names, groupBy);
}

/** Which of a vertex's values is meant. They have no names of their own, so the usual ones all serve. */
export function findOrdinate(wanted: string | number): number {
  const axis = axisNamed(String(wanted));
  return axis >= 0 ? axis : findColumn(XYZ, wanted);
}

/** For readers that send each value to one axis: refuses two spellings of one column, such as `x` and `1`. */
export function requireDistinct({ positions }: ChosenColumns, { columns = [] }: ReadOptions): void {
  const repeat = positions.findIndex((position, i) => positions.indexOf(position) < i);
  if (repeat < 0) return;
  const both = `${quote(columns[positions.indexOf(positions[repeat])])} and ${quote(columns[repeat])}`;
  throw new HullError('INVALID_OPTION', `${both} are the same column. Give \`columns\` a different one for each axis.`);
}

/**
 * The coordinate columns that the options name or, failing that, that are named as coordinates usually are. Above three
 * dimensions no names are usual, and the columns for which `holdsNumbers` is true are taken.
 */
export function chooseColumns(
  names: readonly string[],
  options: ReadOptions,
  holdsNumbers: (position: number) => boolean = () => true,
): ChosenColumns | undefined {
  if (options.columns) {
    const positions = options.columns.map((wanted) => findColumn(names, wanted));
    const dimensions = options.dimensions ?? positions.length;
    const geographic = dimensions <= 3 && namesLongitude(names[positions[0]]);
    return { positions: positions.slice(0, dimensions), dimensions, geographic };
  }
  if ((options.dimensions ?? 0) > 3) return numericColumns(names, options, holdsNumbers);
  const named = (choices: string[]): number[] => matching(names, (name) => choices.includes(bareName(name)));
  const found = CONVENTIONS.filter(({ x, y }) => named(x).length && named(y).length);
  if (found.length === 0) return undefined;
  const positions = found.flatMap(({ x, y }) => [...named(x), ...named(y)]);
  if (positions.length > 2) throw ambiguous(names, 'more than one pair of columns could hold the coordinates');

  const { geographic } = found[0];
  const z = named(['z']);
  const dimensions = options.dimensions ?? (z.length && !geographic ? 3 : 2);
  if (dimensions === 2) return { positions, dimensions, geographic };
  const heights = z.length ? z : named(HEIGHTS);
  if (heights.length > 1) throw ambiguous(names, 'more than one column could hold z');
  if (heights.length === 0) throw missingColumns(names, 'a z column');
  return { positions: [...positions, heights[0]], dimensions, geographic };
}

/** All the columns of numbers but the group key, which must be just as many as the dimensions. */
function numericColumns(
  names: readonly string[],
  options: ReadOptions,
  holdsNumbers: (position: number) => boolean,
): ChosenColumns {
  const { dimensions } = options;
  const key = findKeyColumn(names, options);
  const positions = [...names.keys()].filter((position) => position !== key && holdsNumbers(position));
  if (positions.length === dimensions) return { positions, dimensions, geographic: false };
  const found = `${positions.length} ${positions.length === 1 ? 'column holds' : 'columns hold'} numbers`;
  const cause = `${dimensions} dimensions were asked for, but ${found}${key === undefined ? '' : ' besides the group key'}`;
  if (positions.length > Number(dimensions)) throw ambiguous(names, cause, `${dimensions} by name or position`);
  throw new HullError('MISSING_COLUMN', `${cause}. ${listColumns(names)}. Check \`dimensions\`, or pass \`columns\`.`);
}

/**
 * The coordinate columns by the words in their names, such as `stop_lon` and `stop_lat`. It is for a table in which
 * `chooseColumns` finds none, and which has no column of geometries. Where several pairs are as likely, it asks.
 */
export function inferColumns(
  names: readonly string[],
  options: ReadOptions,
): (ChosenColumns & { warnings: string[] }) | undefined {
  const pairs = namedPairs(names).sort((a, b) => b.rank - a.rank);
  if (pairs.length === 0) return undefined;
  const [pair, rival] = pairs;
  const describe = ({ x, y }: NamedPair): string => `${quote(names[x])} and ${quote(names[y])}`;
  if (rival?.rank === pair.rank) {
    const cause = `the coordinates could be ${describe(pair)}, or ${describe(rival)}`;
    throw new HullError('MISSING_COLUMN', `${cause}. ${listColumns(names)}. Choose with \`columns\`.`);
  }
  const { geographic } = pair;
  const warnings: string[] = [];
  if (pair.rank < 2 && (rival || (pair.rank === 0 && !geographic))) {
    const others = rival ? `, and not ${describe(rival)}` : '';
    warnings.push(`${describe(pair)} were taken for the coordinates${others}. If that is wrong, pass \`columns\`.`);
  }
  const minutes = geographic ? minutesColumn(names) : undefined;
  if (minutes)
    warnings.push(`${quote(minutes)} was not added to the degrees. If it holds minutes, join the columns first.`);

  const z = pair.hasZ ? pair.z : names.findIndex((name) => bareName(name) === 'z');
  const dimensions = options.dimensions ?? (z !== -1 && !geographic ? 3 : 2);
  if (dimensions === 2) return { positions: [pair.x, pair.y], dimensions, geographic, warnings };
  const height = heightColumn(names, pair.x);
  if (height === undefined) throw missingColumns(names, 'one column for z');
  return { positions: [pair.x, pair.y, height], dimensions, geographic, warnings };
}

/** The one column that would be z beside the x at this position, if there is one. */
export function heightColumn(names: readonly string[], x: number): number | undefined {
  const pair = namedPairs(names).find((each) => each.x === x);
  if (pair?.hasZ) return pair.z;
  const choices = [
    matching(names, (name) => bareName(name) === 'z'),
    pair?.z === undefined ? [] : [pair.z],
    matching(names, (name) => HEIGHTS.includes(bareName(name))),
    matching(names, mentionsHeight),
  ].find((found) => found.length > 0);
  return choices?.length === 1 ? choices[0] : undefined;
}

/** Whether a row of text has the usual names of both x and y in it. */
export function namesCoordinates(names: readonly string[]): boolean {
  const bare = names.map(bareName);
  return CONVENTIONS.some(({ x, y }) => x.some((name) => bare.includes(name)) && y.some((name) => bare.includes(name)));
}

export function missingColumns(names: readonly string[], what = 'coordinate columns'): HullError {
  return new HullError('MISSING_COLUMN', `could not find ${what}. ${listColumns(names)}. Choose with \`columns\`.`);
}

function ambiguous(names: readonly string[], cause: string, how = 'by name or position'): HullError {
  return new HullError('AMBIGUOUS_INPUT', `${cause}. ${listColumns(names)}. Choose ${how} with \`columns\`.`);
}

function sameName(wanted: string): (name: string) => boolean {
  return (name) => name.trim().toLowerCase() === wanted.trim().toLowerCase();
}

function matching(names: readonly string[], test: (name: string) => boolean): number[] {
  return names.flatMap((name, position) => (test(name) ? [position] : []));
}

/** Columns without names are coordinates only by their order, which says nothing once one of them is the key. */
export function checkKeyIsNoCoordinate(key: number | undefined, positions: number[]): void {
  if (key === undefined || !positions.includes(key)) return;
  const cause = `value ${key + 1} of each row is the group key, and would also be taken for a coordinate`;
  throw new HullError('AMBIGUOUS_INPUT', `${cause}. Choose the coordinates by position with \`columns\`.`);
}

/** The axes to read from a format whose points are x, y and z and nothing else. */
export function chooseAxes(format: string, options: ReadOptions, names = XYZ): ChosenColumns {
  if (options.groupBy !== undefined) {
    throw new HullError('MISSING_COLUMN', `${format} has no columns to group by. Leave out \`groupBy\`.`);
  }
  const chosen = chooseColumns(names, options) as ChosenColumns;
  requireDistinct(chosen, options);
  return chosen;
}
