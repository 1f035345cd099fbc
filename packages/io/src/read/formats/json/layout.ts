// What kind of JSON a file is, judged from its start.

import { HullError } from '@hullwright/core/base/errors';
import type { Crs } from '@hullwright/core/base/types';
import { isGeographic } from '@hullwright/core/globe/crs';
import type { ReadOptions } from '../../../base/types.ts';
import { GEOJSON_TYPES } from '../../detect/sniff.ts';
import { axisNames, MAX_DIMENSIONS } from '../../shared/axes.ts';
import {
  axisNamed,
  type ChosenColumns,
  checkKeyIsNoCoordinate,
  chooseColumns,
  findColumn,
  findKeyColumn,
  findOrdinate,
  heightColumn,
  inferColumns,
  missingColumns,
  namesCoordinates,
} from '../../shared/columns.ts';
import { checkAtMost3d, dimensionsAsked } from '../../shared/options.ts';
import { rowTestsOf } from '../../shared/row-tests.ts';
import { findTested, findTestedBesideGeometry, type Tested } from '../../shared/text/row-filter.ts';
import { isMissing, parseDecimal } from '../../shared/text/values.ts';
import { declaredCrs, savedCrs } from './crs.ts';
import { type JsonNode, keysOf, member } from './sample.ts';
import { chooseList, findLists, findSavedHull, nameOf, type Path } from './wrapper.ts';

export interface Layout extends ChosenColumns {
  kind: 'geojson' | 'objects' | 'tuples';
  /** Where the items are: at the top level, in a top-level array, or in the features of a top-level object. */
  list: 'sequence' | 'array' | 'features';
  /** Objects: the keys of the axes. */
  keys: string[];
  /** Tuples: the fewest and the most values that one may have. */
  lengths?: [number, number];
  /** The key, or in tuples the position, of the group key. */
  group?: string | number;
  /** What each test of `where` looks at: a key, a position in a tuple, or a value of a GeoJSON position. */
  tested?: Tested<string | number>[];
  /** The way to the array of points, if it is not at the top level. */
  path?: Path;
  /** The group key, if it is not in the points but in the object that holds their array. */
  outerGroup?: string;
  /** A pattern for how an item starts, by which a part guesses where its first one is. */
  opening: string;
}

/** A layout, with what else the sample shows. */
export interface Findings extends Layout {
  crs?: Crs;
  headerless?: boolean;
  warnings?: string[];
}

const GEOJSON_KEYS = ['features', 'geometry', 'geometries', 'coordinates'];
const GEOJSON_TYPE = new RegExp(`^${GEOJSON_TYPES}$`);

const isContainer = ({ kind }: JsonNode): boolean => kind === 'object' || kind === 'array';

/** `isAll` tells whether the sample is the whole file. */
export function findLayout(roots: JsonNode[], isAll: boolean, options: ReadOptions): Findings {
  const [root] = roots;
  const saved = findSavedHull(root);
  if (saved) return savedHullLayout(saved, options);
  const isBlank = roots.length === 1 && root.children.every(({ text }) => text === 'null');
  const isList = root.kind === 'array' && (isBlank || root.children.some(isContainer));
  const list = isList ? 'array' : 'sequence';
  const items = (isList ? root.children : roots).filter(isContainer);
  // A list with no point in it has no columns to choose from, and lacks none.
  if (isAll && items.length === 0) return { list, ...emptyLayout(options) };
  if (items[0]?.kind !== 'object') return { list, ...tupleLayout(items, options), headerless: true };

  const keys = keysOf(items);
  const isTyped = items.some((item) => GEOJSON_TYPE.test(member(item, 'type')?.text ?? ''));
  const hasGeometry = GEOJSON_KEYS.some((key) => keys.includes(key));
  const hasOwnCoordinates = options.columns?.every((key) => keys.includes(String(key))) ?? namesCoordinates(keys);
  const isGeoJson = hasOwnCoordinates ? isTyped && hasGeometry : isTyped || hasGeometry;
  if (isGeoJson) return geoJsonLayout(items, list, isAll, options);

  const lists = list === 'sequence' ? findLists(root, options) : [];
  if (lists.length === 0 || hasOwnCoordinates || roots.length > 1) {
    const layout = { list, ...objectLayout(items, isAll, options) } as const;
    if (lists.length === 0 || roots.length > 1) return layout;
    return {
      ...layout,
      warnings: [`the object was read as one point, and the points in ${nameOf(lists[0])} were not read.`],
    };
  }
  const warnings: string[] = [];
  const { path, items: points } = chooseList(lists, warnings);
  if (points.length === 0) return { list: 'array', path, ...emptyLayout(options) };
  if (points[0].kind === 'array')
    return { list: 'array', path, ...tupleLayout(points, options), headerless: true, warnings };
  const layout = objectLayout(points, isAll, options);
  return { list: 'array', path, ...layout, warnings: [...warnings, ...(layout.warnings ?? [])] };
}

function savedHullLayout(saved: NonNullable<ReturnType<typeof findSavedHull>>, options: ReadOptions): Findings {
  const { path, hull, dimensions } = saved;
  if (dimensions > 3 && !options.dimensions && !options.columns) {
    const cause = `this is a saved hull in ${dimensions} dimensions`;
    throw new HullError('AMBIGUOUS_INPUT', `${cause}. Pass \`dimensions: ${dimensions}\`, or choose with \`columns\`.`);
  }
  const names = axisNames(dimensions);
  const chosen = chooseColumns(names, options) as ChosenColumns;
  const crs = chosen.dimensions > 3 ? undefined : savedCrs(hull);
  const inDegrees = member(hull, 'globe')?.text === 'true' || isGeographic(crs) === true;
  const outer = member(hull, 'group') ? ['group'] : [];
  return {
    ...chosen,
    geographic: inDegrees && chosen.positions[0] === 0,
    kind: 'tuples',
    list: 'array',
    path,
    keys: [],
    lengths: [dimensions, dimensions],
    outerGroup: options.groupBy === undefined ? undefined : outer[findColumn(outer, options.groupBy)],
    tested: findTested(options, names, () => chosen.positions),
    opening: '\\[',
    crs,
  };
}

function emptyLayout(options: ReadOptions): Omit<Layout, 'list'> {
  return tupleLayout([], { dimensions: dimensionsAsked(options) });
}

function objectLayout(items: JsonNode[], isAll: boolean, options: ReadOptions): Omit<Findings, 'list'> {
  const keys = keysOf(items);
  const isNumeric = (position: number): boolean => holdNumbers(items.map((item) => member(item, keys[position])));
  const chosen = chooseColumns(keys, options, isNumeric) ?? inferColumns(keys, options);
  if (!chosen) throw missingColumns(keys, 'GeoJSON, or keys for the coordinates');
  const { positions } = chosen;
  const tested = findTested(options, keys, () => [...positions, heightColumn(keys, positions[0]) ?? -1]);
  return {
    ...chosen,
    kind: 'objects',
    keys: positions.map((position) => keys[position]),
    group: findGroupKey(keys, isAll, options),
    tested: tested?.map((position) => keys[position]),
    opening: openingOf(items[0]),
  };
}

function tupleLayout(items: JsonNode[], options: ReadOptions): Omit<Layout, 'list'> {
  const first = items.find((item) => item.isWhole && item.children.length > 0) ?? items[0];
  const length = first?.children.length || dimensionsAsked(options);
  const names = Array.from({ length }, (_, i) => String(i + 1));
  const group = findKeyColumn(names, options);
  const chosen = chooseColumns(
    names,
    options,
    (at) => !first?.children.length || holdNumbers(items.map(({ children }) => children[at])),
  );
  const axes = [0, 1, 2].map((axis) => chosen?.positions[axis] ?? (chosen ? Math.max(...chosen.positions) + 1 : axis));
  const tested = findTested(options, names, () => axes.filter((position) => position < length));
  const common = { kind: 'tuples' as const, keys: [], group, tested, opening: '\\[' };
  if (chosen) {
    const most = options.columns ? Number.MAX_SAFE_INTEGER : length;
    return { ...common, ...chosen, lengths: [Math.max(...chosen.positions) + 1, most] };
  }

  const spare = group === length - 1 && length > 2 ? 1 : 0;
  if (length - spare > 3) {
    const cause = `the first point has ${first.isWhole ? '' : 'at least '}${length} values, where 2 or 3 are expected`;
    const whole = length - spare <= MAX_DIMENSIONS ? `pass \`dimensions: ${length - spare}\`, ` : '';
    const advice = `Write each point as [x, y], ${whole}or choose values with \`columns\``;
    throw new HullError('AMBIGUOUS_INPUT', `${cause}. ${advice}.`);
  }
  const dimensions = options.dimensions ?? (length - spare === 3 ? 3 : 2);
  const lengths: Layout['lengths'] = [dimensions, (options.dimensions ? 3 : dimensions) + spare];
  const positions = [0, 1, 2].slice(0, dimensions);
  checkKeyIsNoCoordinate(group, positions);
  return { ...common, positions, dimensions, geographic: false, lengths };
}

/** Whether a key's or a position's values are mostly numbers, even in quotes. Nulls may stand for numbers too. */
function holdNumbers(values: (JsonNode | undefined)[]): boolean {
  const given = values.filter(
    (value): value is JsonNode => value !== undefined && (isContainer(value) || !isMissing(value.text)),
  );
  return (
    2 * given.filter(({ kind, text }) => kind === 'number' || !Number.isNaN(parseDecimal(text))).length >= given.length
  );
}

function geoJsonLayout(items: JsonNode[], list: Layout['list'], isAll: boolean, options: ReadOptions): Findings {
  checkAtMost3d(options, 'GeoJSON');
  const features = items.flatMap((item) => member(item, 'features')?.children ?? [item]);
  const isCollection = list === 'sequence' && items.length === 1 && member(items[0], 'features') !== undefined;
  const positions =
    options.columns?.map(findOrdinate) ?? [0, 1, 2].slice(0, options.dimensions ?? (isSolidHull(features[0]) ? 3 : 2));
  const crs = declaredCrs(items);
  const properties = keysOf(features.map((feature) => member(feature, 'properties')));
  return {
    kind: 'geojson',
    list: isCollection ? 'features' : list,
    positions,
    dimensions: positions.length,
    geographic: positions[0] === 0 && (crs ? isGeographic(crs) === true : fitsDegrees(items)),
    crs,
    keys: [],
    group: findGroupKey(properties, isAll, options),
    tested: findTestedProperties(
      properties,
      features.some(({ isWhole }) => isWhole),
      positions,
      options,
    ),
    opening: openingOf(isCollection ? features[0] : items[0]),
  };
}

/** Whether a feature is a 3D hull that this program wrote, and so should be read back in 3D. */
function isSolidHull(feature: JsonNode | undefined): boolean {
  const properties = member(feature, 'properties');
  return (
    member(properties, 'dimensions')?.text === '3' &&
    ['kind', 'count', 'skipped'].every((key) => member(properties, key))
  );
}

/** Until a whole feature has been seen, the tests are trusted to name properties that will come. */
function findTestedProperties(
  seen: string[],
  hasWholeFeature: boolean,
  positions: number[],
  options: ReadOptions,
): Layout['tested'] {
  const trusted = hasWholeFeature ? [] : rowTestsOf(options).map(({ column }) => column);
  const isNew = (name: string): boolean =>
    axisNamed(name) < 0 && !seen.some((key) => key.toLowerCase() === name.toLowerCase());
  const names = [...seen, ...trusted.filter(isNew)];
  return findTestedBesideGeometry(options, names, positions)?.map((each) =>
    typeof each === 'number' ? names[each] : each,
  );
}

/** RFC 7946 says that positions are in degrees, but some files use another system without naming it. */
function fitsDegrees(items: JsonNode[]): boolean {
  const fits = (node: JsonNode, inCoordinates: boolean): boolean =>
    inCoordinates && node.children[0]?.kind === 'number'
      ? node.children.slice(0, 2).every(({ text }) => Math.abs(Number(text)) <= 360)
      : node.children.every(
          (child) => child.key === 'properties' || fits(child, inCoordinates || child.key === 'coordinates'),
        );
  return items.every((item) => fits(item, false));
}

/** The key as the file spells it. One that the sample lacks may yet come later. */
function findGroupKey(keys: string[], isAll: boolean, { groupBy }: ReadOptions): string | undefined {
  if (groupBy === undefined) return undefined;
  const isSeen = keys.some((key) => key.trim().toLowerCase() === groupBy.trim().toLowerCase());
  return isSeen || (isAll && keys.length > 0) ? keys[findColumn(keys, groupBy)] : groupBy;
}

/** Writers put keys in one order, so the first key tells an item from most objects inside it. */
function openingOf(item: JsonNode | undefined): string {
  const { key, text } = item?.children[0] ?? {};
  if (key === undefined || !/^\w+$/.test(key)) return '\\{';
  return `\\{\\s*"${key}"${key === 'type' && text === 'Feature' ? '\\s*:\\s*"Feature"' : ''}`;
}
