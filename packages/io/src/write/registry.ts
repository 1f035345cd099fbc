import { HullError, quote } from '@hullwright/core/base/errors';
import { convertedToWgs84 } from './earth/on-demand.ts';
import { entriesOf, firstOf } from './shared/entries.ts';
import { gathered } from './shared/text.ts';
import type { Chunks, Result } from './types.ts';

/** What a hull may carry beside its shape. */
export type Extra = 'group keys' | 'boundary' | 'measures';

export interface OutputFormat {
  name: string;
  extensions: string[];
  takes: Result['type'][];
  /** What it has no place for. */
  lacks?: Extra[];
  only3d?: boolean;
  /** Whether it takes hulls above three dimensions. */
  higher?: boolean;
  binary?: boolean;
  /** Writers load on demand. Each is given only the results that it takes. */
  load(): Promise<{ write(result: never): Chunks | Promise<Chunks> }>;
}

const ANSWERS: Result['type'][] = ['hulls', 'layers', 'envelope'];
const TABLES: Result['type'][] = [...ANSWERS, 'cloud'];
const ALL_EXTRAS: Extra[] = ['group keys', 'boundary', 'measures'];
const MESH = { takes: ['hulls' as const], lacks: ['boundary', 'measures'] as Extra[], only3d: true };
const RAW = { takes: ['cloud' as const], binary: true };

// biome-ignore format: one format a line
const formats: OutputFormat[] = [
  { name: 'json', extensions: ['.json'], takes: ANSWERS, higher: true, load: () => import('./formats/json.ts') },
  { name: 'summary', extensions: ['.txt'], takes: ANSWERS, higher: true, load: () => import('./formats/summary.ts') },
  { name: 'geojson', extensions: ['.geojson'], takes: ['hulls', 'layers'], load: () => import('./formats/geojson.ts') },
  { name: 'wkt', extensions: ['.wkt'], takes: ['hulls'], lacks: ALL_EXTRAS, load: () => import('./formats/wkt.ts') },
  { name: 'csv', extensions: ['.csv'], takes: TABLES, higher: true, load: () => import('./formats/csv.ts') },
  { name: 'arrow', extensions: ['.arrow', '.feather'], takes: TABLES, higher: true, binary: true, load: () => import('./formats/arrow.ts') },
  { name: 'parquet', extensions: ['.parquet', '.geoparquet'], takes: ['hulls'], lacks: ['boundary'], binary: true, load: () => import('./formats/parquet.ts') },
  { name: 'svg', extensions: ['.svg'], takes: ANSWERS, lacks: ['boundary'], load: () => import('./formats/svg/picture.ts') },
  { name: 'obj', extensions: ['.obj'], ...MESH, load: () => import('./formats/obj.ts') },
  { name: 'ply', extensions: ['.ply'], ...MESH, load: () => import('./formats/ply.ts') },
  { name: 'stl', extensions: ['.stl'], ...MESH, load: () => import('./formats/stl.ts') },
  { name: 'off', extensions: ['.off'], ...MESH, lacks: ALL_EXTRAS, load: () => import('./formats/off.ts') },
  { name: 'glb', extensions: ['.glb'], ...MESH, binary: true, load: () => import('./formats/glb.ts') },
  { name: 'f64', extensions: ['.f64'], ...RAW, load: async () => ({ write: (await import('./formats/raw.ts')).doubles }) },
  { name: 'f32', extensions: ['.f32'], ...RAW, load: async () => ({ write: (await import('./formats/raw.ts')).singles }) },
  { name: 'npy', extensions: ['.npy'], ...RAW, load: () => import('./formats/npy.ts') },
];

export function outputFormats(type: Result['type']): OutputFormat[] {
  return formats.filter((format) => format.takes.includes(type));
}

export function outputFormatByName(name: string, type: Result['type']): OutputFormat {
  const format = outputFormats(type).find((format) => format.name === name.toLowerCase());
  if (format) return format;
  throw new HullError('INVALID_OPTION', `this result cannot be written as ${quote(name)}. Choose ${choices(type)}.`);
}

export function outputFormatByExtension(extension: string, type: Result['type']): OutputFormat {
  const format = outputFormats(type).find((format) => format.extensions.includes(extension.toLowerCase()));
  if (format) return format;
  const found = `the extension ${quote(extension)} names no format that this result can be written in`;
  throw new HullError('INVALID_OPTION', `${found}. With --format, choose ${choices(type)}.`);
}

export function checkDimensions(format: OutputFormat, dimensions = 3): void {
  if (dimensions > 3 && !format.higher) {
    const names = formats.filter(({ higher }) => higher).map(({ name }) => name);
    const found = `${format.name} holds hulls of up to three dimensions, and this one has ${dimensions}`;
    throw new HullError('INVALID_OPTION', `${found}. Choose one of ${names.join(', ')}.`);
  }
  if (!format.only3d || dimensions !== 2) return;
  const advice = 'Pass `dimensions: 3` if the points have a z, or choose a format such as geojson, wkt or svg';
  throw new HullError('INVALID_OPTION', `${format.name} holds 3D hulls, and this one is 2D. ${advice}.`);
}

/** A result in a format, as chunks of a size that suits a file or a Blob. */
export async function writeResult(format: OutputFormat, result: Result): Promise<Chunks> {
  if (result.type === 'hulls') checkDimensions(format, firstOf(entriesOf(result))?.dimensions);
  const reprojects = result.type === 'hulls' && result.wgs84;
  const placed = reprojects ? await convertedToWgs84(result) : result;
  return gathered(await (await format.load()).write(placed as never));
}

function choices(type: Result['type']): string {
  const names = outputFormats(type).map((format) => format.name);
  return `one of ${names.join(', ')}`;
}
