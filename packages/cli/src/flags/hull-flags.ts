// The flags that several commands share, and the library options that they stand for.

import { quote } from '@hullwright/core/base/errors';
import type { Dimensions, HullOptions } from '@hullwright/core/base/types';
import { algorithmNames } from '@hullwright/core/compute/options';
import type { Input, ReadOptions } from '@hullwright/io/base/types';
import { expandPaths } from '@hullwright/io/read/paths';
import { formatByName, formats } from '@hullwright/io/read/registry';
import { MAX_DIMENSIONS } from '@hullwright/io/read/shared/axes';
import { checkOptions as checkReadOptions } from '@hullwright/io/read/shared/options';
import { checkFileOptions, type ResultOptions, type RunOptions } from '@hullwright/parallel/plan/file-options';
import type { Call } from '../commands/registry.ts';
import { type Flag, listOf, textOf, type Values, wholeOf, wrongCall } from './arguments.ts';

const formatList = formats.map(({ name }) => name).join(', ');
const algorithmList = (dimensions: Dimensions): string =>
  algorithmNames(dimensions)
    .filter((name) => name !== 'auto')
    .join(', ');

/** How to read any table. */
export const tableFlags: Flag[] = [
  { name: 'from', value: 'FORMAT', help: `${formatList}. Default: by content, then by extension` },
  {
    name: 'invalid',
    value: 'skip|error',
    choices: ['skip', 'error'],
    help: 'what to do with bad values. Default: skip missing ones, and stop at infinities and text',
  },
  { name: 'delimiter', value: 'MARK', help: 'text: a mark such as ";", or tab or space' },
  { name: 'decimal', value: '.|,', choices: ['.', ','], help: 'text: the decimal mark' },
  { name: 'header', help: 'text: the first row holds names' },
  { name: 'no-header', help: 'text: the first row is data' },
  { name: 'encoding', value: 'LABEL', help: 'text: such as windows-1251. Default: UTF-8' },
];

/** How to read points. */
export const readFlags: Flag[] = [
  {
    name: 'dim',
    value: 'N',
    help: 'from 2 to 8. Default: 3 if the file has x, y and z; 2 for longitude and latitude. Raw files need it',
  },
  { name: 'columns', value: 'A,B[,C...]', help: 'up to 8 names or 1-based positions. Default: found by name' },
  {
    name: 'where',
    value: 'TEST',
    repeats: true,
    help: 'keep the rows that pass, as in class!=7,18 or "z<500". Repeat it for more tests',
  },
  ...tableFlags,
];

export const measuresFlag: Flag = { name: 'measures', help: 'add the centroid, diameter and enclosing shapes' };

export const simplifyFlags: Flag[] = [
  { name: 'max-vertices', value: 'N', help: 'keep at most N corners, in 2D or 3D' },
  { name: 'enclose', help: 'with --max-vertices: make new corners that hold every point' },
];

const maxFacetsFlag: Flag = {
  name: 'max-facets',
  value: 'N',
  help: 'above 3D: stop at so many facets. Default: 2e6',
};

export const systemFlags: Flag[] = [
  {
    name: 'crs',
    value: 'SYSTEM',
    help: "the input's reference system, if it declares none: EPSG:32610, WKT or a PROJ string",
  },
  { name: 'wgs84', help: 'write longitude and latitude; sizes stay as they are' },
];

/** What to compute. */
export const hullFlags: Flag[] = [
  { name: 'group-by', value: 'COLUMN', help: 'one hull for each value of a column' },
  { name: 'per-file', help: 'one hull for each file' },
  {
    name: 'percent',
    value: 'P',
    help: 'hull the P% of the rows nearest to their mean, such as 95. Holds the rows in memory',
  },
  { name: 'trust-bounds', help: 'leave unread the tiles and row groups whose stated bounds lie inside the hull' },
  { name: 'globe', help: 'hull longitude and latitude on the globe, with sizes in metres' },
  ...systemFlags,
  { name: 'boundary', help: 'also list every row on the boundary, not only corners' },
  measuresFlag,
  ...simplifyFlags,
  maxFacetsFlag,
  {
    name: 'algorithm',
    value: 'NAME',
    help: `auto, the default; each gives the same answer.
2D: ${algorithmList(2)}.
3D: ${algorithmList(3)}`,
  },
  { name: 'no-sieve', help: 'give the algorithm every point, interior ones too' },
];

export const threadsFlag: Flag = { name: 'threads', value: 'N', help: 'default: one for each core' };

export function threadsOf(values: Values): number | undefined {
  return wholeOf(values, 'threads', 1, 1024);
}

export function columnsOf(values: Values): string[] | undefined {
  return textOf(values, 'columns')
    ?.split(',')
    .map((column) => column.trim());
}

export function tableOptionsOf(values: Values): ReadOptions {
  if (values.header && values['no-header']) throw wrongCall('--header and --no-header disagree. Give one of them.');
  const format = textOf(values, 'from');
  // Refuses an unknown name now, before any file is opened.
  if (format !== undefined) formatByName(format);
  return withoutUnset({
    format,
    invalid: textOf(values, 'invalid') as ReadOptions['invalid'],
    delimiter: textOf(values, 'delimiter'),
    decimal: textOf(values, 'decimal') as ReadOptions['decimal'],
    header: values.header ? true : values['no-header'] ? false : undefined,
    encoding: textOf(values, 'encoding'),
  });
}

export function readOptionsOf(values: Values): ReadOptions {
  const columns = columnsOf(values);
  if (columns && (columns.length < 2 || columns.length > MAX_DIMENSIONS)) {
    throw wrongCall(
      `--columns names ${columns.length}. Give 2 to ${MAX_DIMENSIONS} with commas between them, as in --columns lon,lat.`,
    );
  }
  const dimensions = (wholeOf(values, 'dim', 2, MAX_DIMENSIONS) ?? columns?.length) as Dimensions | undefined;
  const options = withoutUnset({
    ...tableOptionsOf(values),
    dimensions,
    columns,
    where: listOf(values, 'where'),
    groupBy: textOf(values, 'group-by'),
  });
  checkReadOptions(options);
  return options;
}

/** From `simplifyFlags` and `systemFlags`. */
export function resultOptionsOf(values: Values): ResultOptions {
  return withoutUnset({
    crs: textOf(values, 'crs'),
    wgs84: switchOf(values, 'wgs84'),
    maxVertices: wholeOf(values, 'max-vertices', 1),
    enclose: switchOf(values, 'enclose'),
  });
}

/** From `readFlags` and `hullFlags`. */
export function hullOptionsOf(values: Values): RunOptions {
  const options = withoutUnset({
    ...readOptionsOf(values),
    ...resultOptionsOf(values),
    algorithm: textOf(values, 'algorithm') as HullOptions['algorithm'],
    sieve: values['no-sieve'] ? false : undefined,
    boundary: switchOf(values, 'boundary'),
    perFile: switchOf(values, 'per-file'),
    trustBounds: switchOf(values, 'trust-bounds'),
    globe: switchOf(values, 'globe'),
    percent: percentOf(values),
    maxFacets: wholeOf(values, 'max-facets', 1),
  });
  checkFileOptions(options);
  checkMeasurable(values, options);
  return options;
}

export function checkMeasurable(
  values: Values,
  { globe, dimensions = 2 }: { globe?: boolean; dimensions?: number },
): void {
  if (!values.measures || !(globe || dimensions > 3)) return;
  throw wrongCall(`--measures takes 2D and 3D hulls, not ${globe ? 'those on the globe' : `${dimensions}D ones`}.`);
}

function switchOf(values: Values, name: string): true | undefined {
  return values[name] ? true : undefined;
}

function percentOf(values: Values): number | undefined {
  const text = textOf(values, 'percent');
  if (text === undefined) return undefined;
  if (/^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?%?$/i.test(text)) return Number.parseFloat(text);
  throw wrongCall(`--percent is ${quote(text)}. Give a number above 0, up to 100.`);
}

export function inputsOf({ operands, reporter }: Call): Promise<Input[]> {
  if (operands.length > 0) return expandPaths(operands, reporter.onWarning);
  throw wrongCall('no file was given. Name a file, a folder, or - for standard input; see hullwright --help.');
}

function withoutUnset<T extends object>(options: T): T {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as T;
}
