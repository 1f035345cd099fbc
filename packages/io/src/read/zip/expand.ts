// Chooses the files of a zip archive that hold its points.

import { HullError, quote } from '@hullwright/core/base/errors';
import { damaged } from '../../base/bytes.ts';
import type { Host, Input, Source, ZipEntry } from '../../base/types.ts';
import { spooled } from '../../sources/gzip.ts';
import { foreignFormats } from '../detect/foreign-formats.ts';
import { foreign } from '../detect/identify.ts';
import { Members } from '../members.ts';
import { extensionOf } from '../shared/extension.ts';
import { readDirectory } from './directory.ts';
import { checkUnpackedSize } from './entry.ts';

type Warn = ((warning: string) => void) | undefined;

/** What the array of coordinates in a .npz file is usually called. */
const POINT_ARRAY = /^(points?|pts|vertices|verts|xyz?|coords|coordinates|positions?|pos|(point_?)?cloud)\.npy$/i;

/** So many entries are named in a message. */
const NAMED_ENTRIES = 8;

/** An input for each point file of the archive in `source`, which it takes over. */
export async function expandZip(host: Host, input: Input, source: Source, onWarning: Warn): Promise<Input[]> {
  const archive = await spooled(host, source);
  try {
    const entries = choose(archive.name, await readDirectory(archive), onWarning);
    checkExtents(entries);
    if (archive !== source || source.once) return sharing(archive, input, entries);
    await archive.close();
    return entries.map((entry) => ({ ...input, entry }));
  } catch (error) {
    await archive.close();
    throw error;
  }
}

/** In the order of a folder: depth first, by UTF-16 code unit. */
function choose(name: string, entries: ZipEntry[], onWarning: Warn): ZipEntry[] {
  const other = foreignFormats.find(({ member }) => member && entries.some(({ path }) => member.test(path)));
  if (other) throw foreign(other);
  const extension = extensionOf(name);
  const listed = entries.map((entry) => ({ entry, key: entry.path.replaceAll('/', '\0') }));
  const members = new Members<ZipEntry>(({ path }) => path, true);
  for (const { entry } of listed.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))) {
    const steps = entry.path.split('/');
    // The other files of a KMZ are its icons, overlays and models, which have no place on the Earth of their own.
    const isWanted = extension === '.kmz' ? extensionOf(entry.path) === '.kml' : Members.isReadable(entry.path);
    if (isWanted && !steps.some(Members.isHidden)) members.add(entry, steps);
  }
  const chosen = members.chosen(name, onWarning);
  if (chosen.length === 0) throw nothingToRead(entries);
  const isNpz = extension !== '.zip' && entries.every(({ path }) => path.endsWith('.npy'));
  return isNpz && chosen.length > 1 ? [pointArray(name, chosen, onWarning)] : chosen;
}

/** The arrays of a .npz file are different things, such as points, colours and faces, so they are never joined. */
function pointArray(name: string, arrays: ZipEntry[], onWarning: Warn): ZipEntry {
  const likely = arrays.filter(({ path }) => POINT_ARRAY.test(path));
  if (likely.length !== 1) {
    const cause = `it holds the arrays ${list(arrays)}, and their names do not tell which has the points`;
    throw new HullError('AMBIGUOUS_INPUT', `${cause}. Unpack it with unzip, and name the .npy file that is meant.`);
  }
  onWarning?.(
    `${name}: read the array ${list(likely)}, and left out ${list(arrays.filter((it) => it !== likely[0]))}.`,
  );
  return likely[0];
}

function nothingToRead(entries: ZipEntry[]): HullError {
  const extensions = new Set(entries.map(({ path }) => extensionOf(path)));
  const held = foreignFormats.find((format) => format.extensions?.some((extension) => extensions.has(extension)));
  const advice = held
    ? `It has ${held.what}, so unpack it. ${held.advice}`
    : 'Unpack it, and name the files themselves';
  const cause = `this zip archive has no point file with a known extension: it holds ${list(entries) || 'nothing'}`;
  return new HullError('UNSUPPORTED_FORMAT', `${cause}. ${advice}.`);
}

function list(entries: ZipEntry[]): string {
  const names = entries.slice(0, NAMED_ENTRIES).map(({ path }) => quote(path));
  return names.join(', ') + (entries.length > names.length ? ` and ${entries.length - names.length} more` : '');
}

/** Entries that share their bytes are how a small archive unpacks to petabytes. */
function checkExtents(entries: ZipEntry[]): void {
  const inPlace = [...entries].sort((a, b) => a.offset - b.offset);
  const overlaps = ({ offset, packedSize }: ZipEntry, i: number): boolean =>
    offset + packedSize >= inPlace[i + 1]?.offset;
  if (inPlace.some(overlaps)) throw damaged('entries of the zip archive overlap');
  checkUnpackedSize(entries.reduce((sum, { size }) => sum + size, 0));
}

/** Inputs that read one temporary copy, which goes when the last of them is closed. */
function sharing(archive: Source, input: Input, entries: ZipEntry[]): Input[] {
  const open = new Set(entries);
  return entries.map((entry) => {
    const opened: Source = {
      name: archive.name,
      size: archive.size,
      once: true,
      read: (into, position) => archive.read(into, position),
      close: async () => (open.delete(entry) && open.size === 0 ? archive.close() : undefined),
    };
    return { ...input, entry, opened };
  });
}
