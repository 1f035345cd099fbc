import { HullError, quote } from '@hullwright/core/base/errors';
import type { Reader } from '../base/types.ts';
import * as is from './detect/signatures.ts';
import { type Head, isPlainTable, isTable } from './detect/sniff.ts';
import { extensionOf } from './shared/extension.ts';

export interface Format {
  name: string;
  extensions: string[];
  /** Whether a file that starts so is surely of this format. The first line of the registry that says yes wins. */
  sniff?(head: Head): boolean;
  /** Set if the reader jumps about in the file, and so cannot take a stream. */
  seeks?: boolean;
  /** Set if it can give points in more than three dimensions. */
  higher?: boolean;
  /** Set on the formats of version 0.1. In a folder that holds any of them, the others are left out. */
  original?: boolean;
  /** Readers load on demand, and bring their libraries with them. */
  load(): Promise<{ reader: Reader<never> | Reader }>;
}

const raw = (width: 4 | 8) => async () => ({ reader: (await import('./formats/raw.ts')).rawReader(width) });
const npy: Format['load'] = () => import('./formats/npy/reader.ts');
const arrow: Format['load'] = () => import('./formats/arrow/reader.ts');
const las: Format['load'] = () => import('./formats/las/reader.ts');
const delimited: Format['load'] = () => import('./formats/delimited/reader.ts');
const json: Format['load'] = () => import('./formats/json/reader.ts');
const gltf: Format['load'] = () => import('./formats/gltf/reader.ts');
const [higher, original, seeks] = [true, true, true];

/** Where only some files of a kind need to seek, those have a line of their own, with the same reader. */
// biome-ignore format: one line a format
export const formats: Format[] = [
  { name: 'f64', extensions: ['.f64'], higher, original, load: raw(8) },
  { name: 'f32', extensions: ['.f32'], higher, original, load: raw(4) },
  { name: 'npy', extensions: ['.npy'], sniff: is.npy, higher, original, load: npy },
  { name: 'npy-fortran', extensions: [], sniff: is.fortranNpy, seeks, higher, original, load: npy },
  { name: 'arrow', extensions: ['.arrow', '.feather', '.ipc'], sniff: is.arrowFile, seeks, higher, original, load: arrow },
  { name: 'arrows', extensions: ['.arrows'], sniff: is.arrowStream, higher, original, load: arrow },
  { name: 'parquet', extensions: ['.parquet', '.geoparquet', '.pq'], sniff: is.parquet, seeks, higher, original, load: () => import('./formats/parquet/reader.ts') },
  { name: 'las', extensions: ['.las'], sniff: is.las, original, load: las },
  { name: 'laz', extensions: ['.laz'], sniff: is.laz, seeks, original, load: las },
  { name: 'e57', extensions: ['.e57'], sniff: is.e57, seeks, load: () => import('./formats/e57/reader.ts') },
  { name: 'pcd', extensions: ['.pcd'], sniff: is.pcd, load: () => import('./formats/pcd/reader.ts') },
  { name: 'shapefile', extensions: ['.shp'], sniff: is.shapefile, load: () => import('./formats/shapefile/reader.ts') },
  { name: 'flatgeobuf', extensions: ['.fgb'], sniff: is.flatGeobuf, load: () => import('./formats/flatgeobuf/reader.ts') },
  { name: 'glb', extensions: ['.glb'], sniff: is.glb, seeks, load: gltf },
  { name: 'gltf', extensions: ['.gltf'], sniff: is.gltf, seeks, load: gltf },
  { name: 'csv', extensions: ['.csv', '.txt'], higher, original, load: delimited },
  { name: 'tsv', extensions: ['.tsv', '.tab'], higher, original, load: delimited },
  { name: 'xyz', extensions: ['.xyz'], higher, original, load: delimited },
  { name: 'pts', extensions: ['.pts'], higher, original, load: delimited },
  { name: 'geojson', extensions: ['.geojson'], sniff: is.geoJson, original, load: json },
  { name: 'json', extensions: ['.json'], sniff: is.json, higher, original, load: json },
  { name: 'ndjson', extensions: ['.ndjson', '.jsonl', '.geojsonl', '.geojsons', '.geojsonseq'], higher, original, load: json },
  { name: 'ply', extensions: ['.ply'], sniff: is.ply, original, load: () => import('./formats/mesh/ply.ts') },
  { name: 'stl', extensions: ['.stl'], sniff: is.stl, original, load: () => import('./formats/mesh/stl.ts') },
  { name: 'obj', extensions: ['.obj'], sniff: is.obj, original, load: () => import('./formats/mesh/obj.ts') },
  { name: 'off', extensions: ['.off'], sniff: is.off, load: () => import('./formats/mesh/off.ts') },
  { name: 'wkt', extensions: ['.wkt'], sniff: is.wkt, load: () => import('./formats/wkt/reader.ts') },
  { name: 'gpx', extensions: ['.gpx'], sniff: is.gpx, load: () => import('./formats/gpx/reader.ts') },
  { name: 'kml', extensions: ['.kml'], sniff: is.kml, load: () => import('./formats/kml/reader.ts') },
];

const byExtension = new Map(formats.flatMap((format) => format.extensions.map((extension) => [extension, format])));

export function formatByName(name: string): Format {
  const wanted = String(name).toLowerCase();
  const format = formats.find((format) => format.name === wanted) ?? byExtension.get(`.${wanted}`);
  if (format) return format;
  throw new HullError('INVALID_OPTION', `there is no format ${quote(name)}. ${listFormats()}.`);
}

export function formatByExtension(fileName: string): Format | undefined {
  return byExtension.get(extensionOf(fileName));
}

/** By content, then by extension. Delimited text has no signature, so it counts last, once all else is ruled out. */
export async function detectFormat(head: Head): Promise<Format> {
  const signed = formats.find((format) => format.sniff?.(head));
  if (signed) return signed;
  const named = byExtension.get(head.extension);
  const isRaw = (named?.name === 'f64' || named?.name === 'f32') && !is.zip(head);
  if (!isRaw && !isPlainTable(head)) await (await import('./detect/identify.ts')).refuseForeign(head, named);
  if (named) return named;
  if (isTable(head)) return formatByName('csv');
  const cause = 'neither its content nor its extension is of a known format';
  throw new HullError('UNSUPPORTED_FORMAT', `${cause}. ${listFormats()}.`);
}

function listFormats(): string {
  return `The formats are ${formats.map((format) => format.name).join(', ')}; choose one with \`format\``;
}
