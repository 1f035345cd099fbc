// How each format that we read begins. These tests live apart from the readers, which load on demand.
import { hasPrefix, viewOf } from '../../base/bytes.ts';
import { utf16Of } from '../shared/text/encoding.ts';
import { GEOJSON_TYPES, type Head } from './sniff.ts';

const startOf = (bytes: Uint8Array, length: number): string => String.fromCharCode(...bytes.subarray(0, length));

/** A local header, the end record of an empty archive, or the mark of a split one. */
export const zip = ({ bytes }: Head): boolean =>
  ['PK\x03\x04', 'PK\x05\x06', 'PK\x07\x08'].some((signature) => hasPrefix(bytes, signature));

export const fortranNpy = ({ bytes }: Head): boolean =>
  hasPrefix(bytes, '\x93NUMPY') && /'fortran_order':\s*True/.test(startOf(bytes, 256));

export const npy = (head: Head): boolean => hasPrefix(head.bytes, '\x93NUMPY') && !fortranNpy(head);

export const arrowFile = ({ bytes }: Head): boolean =>
  hasPrefix(bytes, 'ARROW1\0\0') || hasPrefix(bytes, 'FEA1\0\0\0\0');

/** A stream has no magic: it opens with a marker, a length that is a multiple of 8, and a small flatbuffer offset. */
export function arrowStream({ bytes }: Head): boolean {
  if (bytes.length < 12 || !hasPrefix(bytes, '\xff\xff\xff\xff')) return false;
  const [length, root] = [viewOf(bytes).getInt32(4, true), viewOf(bytes).getInt32(8, true)];
  return length % 8 === 0 && length < 2 ** 27 && root % 4 === 0 && root > 0 && root < Math.min(length, 256);
}

/** Text could start with the same four letters, but would not go on with a control character. */
export const parquet = ({ bytes }: Head): boolean =>
  (hasPrefix(bytes, 'PAR1') || hasPrefix(bytes, 'PARE')) && bytes.some((byte) => byte < 9);

const isLasOrLaz = (bytes: Uint8Array): boolean => hasPrefix(bytes, 'LASF') && bytes[24] < 9;

/** The top two bits of the point format mark compression. */
export const laz = ({ bytes }: Head): boolean => isLasOrLaz(bytes) && bytes[104] >= 0x40;

export const las = (head: Head): boolean => isLasOrLaz(head.bytes) && !laz(head);

export const e57 = ({ bytes }: Head): boolean => hasPrefix(bytes, 'ASTM-E57') && bytes[9] === 0;

/** The header is text even where the points are binary. */
export const pcd = ({ bytes }: Head): boolean =>
  (bytes[0] === 35 || bytes[0] === 86 || bytes[0] === 70) &&
  /^(#.*[\r\n]+)*(VERSION [^\r\n]*[\r\n]+)?(#.*[\r\n]+)*(FIELDS|COLUMNS) .*[\r\n]+(#.*[\r\n]+)*SIZE /.test(
    startOf(bytes, 1024).replaceAll('\t', ' '),
  );

/** The file code 9994 and the version 1000. The index beside a Shapefile has the same header. */
export const shapefile = ({ bytes, extension }: Head): boolean =>
  hasPrefix(bytes, '\0\0\x27\x0a') && hasPrefix(bytes, '\xe8\x03\0\0', 28) && extension !== '.shx';

export const flatGeobuf = ({ bytes }: Head): boolean =>
  hasPrefix(bytes, 'fgb') && bytes[3] < 9 && hasPrefix(bytes, 'fgb', 4);

export const glb = ({ bytes }: Head): boolean => hasPrefix(bytes, 'glTF') && hasPrefix(bytes, '\0\0\0', 5);

// biome-ignore lint/suspicious/noControlCharactersInRegex: RFC 8142 starts each text with a record separator.
const JSON_START = /^[\s\x1e]*(\{\s*["}]|\[\s*([[{\]]|(null|NaN|"[^"]*"|[-\d.e+]+)\s*,))/i;

/** Kinds of JSON whose numbers are not coordinates as they stand: TopoJSON, CityJSON and 3D Tiles. */
export const FOREIGN_JSON = {
  topology: /"type"\s*:\s*"Topology"|^\s*\{\s*"arcs"\s*:\s*\[\s*\[\s*\[|"objects"\s*:\s*\{[\s\S]*"arcs"\s*:\s*\[/,
  city: /"type"\s*:\s*"CityJSON"|^\s*\{\s*"CityObjects"\s*:/,
  tiles: /"geometricError"\s*:[\s\S]*"boundingVolume"|"boundingVolume"\s*:[\s\S]*"geometricError"/,
};

export const json = ({ text }: Head): boolean =>
  JSON_START.test(text) &&
  (/"type"\s*:\s*"Feature/.test(text) || !Object.values(FOREIGN_JSON).some((pattern) => pattern.test(text)));

export const geoJson = (head: Head): boolean =>
  json(head) && new RegExp(`"type"\\s*:\\s*"${GEOJSON_TYPES}"`).test(head.text);

/** The members of a glTF come in any order, so several of them may give it away. */
const GLTF_MEMBERS =
  /^\s*\{\s*"(asset"\s*:\s*\{[\s\S]*"(scenes|nodes|meshes|accessors|buffers)"\s*:\s*\[|(accessors|bufferViews|buffers)"\s*:\s*\[\s*\{[\s\S]*"(componentType|byteLength|uri)"|extensions(Used|Required)"\s*:\s*\[|scenes?"\s*:[\s\S]*"nodes"\s*:\s*\[\s*\d)/;

export const gltf = (head: Head): boolean =>
  /^\s*\{/.test(head.text) && (head.extension === '.gltf' || GLTF_MEMBERS.test(head.text));

export const ply = ({ bytes }: Head): boolean =>
  /^ply[ \t]*[\r\n]/.test(new TextDecoder(utf16Of(bytes)).decode(bytes.subarray(0, 32)));

/** Binary files often start with "solid" too, so the next keyword counts as well. */
export const textStl = ({ text }: Head): boolean => /^\s*solid\b.*[\r\n]\s*(facet|endsolid)\b/i.test(text);

/** The format has no signature, but its triangle count fixes its size. */
export function binaryStl({ bytes, source }: Head): boolean {
  const triangles = bytes.length < 84 ? 0 : viewOf(bytes).getUint32(80, true);
  return triangles > 0 && source.size === 84 + 50 * triangles;
}

export const stl = (head: Head): boolean => binaryStl(head) || textStl(head);

export function obj({ text }: Head): boolean {
  if (!/^[ \t]*v\s/m.test(text)) return false;
  const unwrapped = text.replace(/\\[ \t]*\r?\n/g, ' ');
  const lines = unwrapped.split(/[\r\n]+/).slice(0, -1);
  const isStatement = (line: string): boolean => /^\s*($|#|(v[tnp]?|[fglops]|mtllib|usemtl)(\s|$))/.test(line);
  return lines.some((line) => /^\s*v(\s+[-+.\d]\S*){3}/.test(line)) && lines.every(isStatement);
}

/** The text after the comments and blank lines that it starts with. */
const uncommented = (text: string): string => text.replace(/^(?:\s|#.*)*/, '');

/** The keyword, and then the counts, which some writers join to it. */
export const off = ({ bytes, text }: Head): boolean =>
  /^(ST)?C?N?4?n?OFF[ \t]*([\r\n#\d]|BINARY|$)/.test(uncommented(text || startOf(bytes, 32)));

const WKT_START =
  /^(SRID=\d+;\s*)?((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION|POLYHEDRALSURFACE|TIN|TRIANGLE|CIRCULARSTRING|COMPOUNDCURVE|CURVEPOLYGON|MULTI(CURVE|SURFACE))\s*(ZM?|M)?\s*(EMPTY\b|\(\s*([-+.\d(]|[A-Z ]{3,}(\(|EMPTY)))/i;

/** A geometry with other cells after it on its line is a row of a table. */
export const wkt = ({ text }: Head): boolean =>
  WKT_START.test(uncommented(text)) && !/^[^\r\n]*\)[\t,;|]"?[-+.\w]+"?([\t,;|][^()\r\n]*)?[\r\n]/.test(text);

/** The name of an XML document's root element, without its prefix. */
export function xmlRoot(text: string): string | undefined {
  if (!/^\s*</.test(text)) return undefined;
  return /^[^<]*<(?:[\w.-]+:)?([a-z_][\w.-]*)[\s/>]/i.exec(
    text.replace(/<!--[\s\S]*?(-->|$)|<[?!][^<>]*(>|(?=<))/g, ''),
  )?.[1];
}

export const gpx = ({ text }: Head): boolean => xmlRoot(text) === 'gpx';

/** Fragments without the `kml` element are common, and Google Earth opens them. */
export function kml({ text }: Head): boolean {
  const root = xmlRoot(text) ?? '';
  return root === 'kml' || (/^(Document|Folder|Placemark)$/.test(root) && /<Placemark\b|\/kml\//.test(text));
}
