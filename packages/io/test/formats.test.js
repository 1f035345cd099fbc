import { expect, test } from 'vitest';
import { headOf } from '../src/read/detect/sniff.ts';
import { detectFormat } from '../src/read/registry.ts';
import { extensionOf } from '../src/read/shared/extension.ts';
import { openBlob } from '../src/sources/blob.ts';
import { inMemory } from './support/damage.js';
import { readRows } from './support/read.js';

/** The name of the format, or the message that refuses the file. */
async function detect(content, name = 'a.txt') {
  const source = openBlob(name, new Blob([Buffer.from(content, 'latin1')]));
  const head = await headOf(source, extensionOf(name));
  return detectFormat(head).then(
    (format) => format.name,
    (error) => `${error.code} ${error.message}`,
  );
}

test.each([
  ['wkt', 'POLYGON ((0 0, 1 0, 0 1, 0 0))\n'],
  ['wkt', 'SRID=4326;point z(1 2 3)'],
  ['wkt', 'GEOMETRYCOLLECTION (POINT (1 2),POINT (3 4))\n'],
  ['pcd', '# .PCD v0.7\nVERSION .7\nFIELDS x y z\nSIZE 4 4 4\nDATA binary\n\0\0\0\0\0\0\0\0'],
  ['e57', 'ASTM-E57\x01\0\0\0'],
  ['shapefile', `\0\0\x27\x0a${'\0'.repeat(24)}\xe8\x03\0\0`],
  ['flatgeobuf', 'fgb\x03fgb\x01'],
  ['gpx', '\xef\xbb\xbf<?xml version="1.0"?>\n<!-- <kml> 1 2 -->\n<gpx version="1.1">'],
  ['kml', '<?xml version="1.0"?><!DOCTYPE kml [<!ENTITY a "b">]><k:kml xmlns:k="k">'],
  ['gltf', '{"accessors":[{"componentType":5126}]}'],
  ['json', '{"asset":{"version":1},"x":1,"y":2}\n'],
  ['geojson', '{"type":"Feature","properties":{"type":"Topology"}}'],
])('%s is known by its signature, whatever the extension', async (format, content) => {
  expect(await detect(content)).toBe(format);
});

test.each([
  'OFF,x,y\n1,2,3\n',
  'Point (id),x,y\n1,2,3\n',
  'POINT (1 2),oak\nPOINT (3 4),ash\n',
  '<id> <x> <y>\n1 2 3\n',
  '3\n4\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n',
  'Copyright 2019 2024 The Survey\n1.5 2.5\n',
  'The old oak by the gate 1.5 2.5\nAn ash in the field 3.5 4.5\n',
  'name of the survey site,x,y\nThe old oak by the gate,1.5,2.5\n',
  'name of the survey site,geometry\nThe old oak by the gate,POINT (1 2)\n',
  "the name of the site;lat;lon\nThe old oak by the gate;48°45'N;2°15'E\n",
  `${'These points were taken in the north field.\n'.repeat(200)}1 2\n3 4\n`,
  '',
])('a table is not taken for anything else: %#', async (content) => {
  expect(await detect(content)).toBe('csv');
});

test.each([
  [/GeoPackage.*ogr2ogr/, `SQLite format 3\0${'\0'.repeat(52)}GPKG`],
  [/PTX.*pdal/, `2\n1\n${'0 0 0\n'.repeat(4)}1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 1\n1 2 3 0.5\n`],
  [/VTK/, '# vtk DataFile Version 3.0\nPOINTS 1 float\n1 2 3\n'],
  [/VTK/, '<?xml version="1.0"?>\n<VTKFile type="PolyData">1 2 3'],
  [/TopoJSON/, '{"type":"Topology","objects":{"a":{"type":"Polygon"}}}'],
  [/FBX.*assimp/, 'Kaydara FBX Binary  \0'],
  [/DXF/, '  0\r\nSECTION\r\n  2\r\nHEADER\r\n'],
  [/Esri ASCII grid.*gdal_translate/, 'ncols\t2\nnrows\t1\n1\t2\n'],
  [/HDF5/, '\x89HDF\r\n\x1a\n'],
  [/tar archive/, `${'a.csv'.padEnd(257, '\0')}ustar`],
  [/bzip2/, 'BZh51AY&SY'],
  [/Git LFS/, 'version https://git-lfs.github.com/spec/v1\nsize 12\n'],
  [/HTML/, '\n<!DOCTYPE html>\n<p>1, 2</p>'],
  [/XML, but neither/, '<points><p>1 2</p></points>'],
  [/prose/, 'Copyright 2019 2024 The Survey\n'],
  [/prose/, 'Surveyed on 12 5 2019 by the field office.\nAsk them for details.\n'],
  [
    /prose/,
    `Version 3, 29 June 2007\n${'You may convey copies under sections 4 and 5, provided that\nyou do so.\n'.repeat(99)}`,
  ],
])('what we do not read is named: %s', async (message, content) => {
  const outcome = await detect(content);
  expect(outcome).toMatch(/^UNSUPPORTED_FORMAT this is /);
  expect(outcome).toMatch(message);
});

test("a header that holds tags is a table, and XML under a table's name is not", async () => {
  const table = '<b>u</b>,v,w\n1,2,3\n4,5,6\n';
  for (const text of [table, '<b>u</b>\t<b>v</b>\n1\t2\n', '<b><i>u</i></b> v\n1 2\n', '<u/>;v\n1;2\n']) {
    expect(await detect(text, 'a.csv')).toBe('csv');
  }
  expect((await readRows(inMemory('a.csv', table), { columns: ['<b>u</b>', 'w'] })).rows.join(' ')).toBe('1,3 4,6');
  for (const xml of [
    '<points><p>1,2</p>,<p>3,4</p></points>\n',
    '<p>1 2</p> <p>3 4</p>',
    '<points>\n<p x="1" y="2"/>\n<p x="3" y="4"/>\n</points>\n',
  ]) {
    expect(await detect(xml, 'a.csv')).toMatch(/XML, but neither/);
  }
});

test('an extension names a foreign format only where the content is no table', async () => {
  expect(await detect('\x03\0\0\0\0\0\0\0', 'a.dbf')).toMatch(/Name the \.shp file/);
  expect(await detect('1 2\n3 4\n', 'a.mat')).toBe('csv');
});
