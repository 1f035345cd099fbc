import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { WebIO } from '@gltf-transform/core';
import { EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { MeshoptEncoder } from 'meshoptimizer';
import { expect, test, vi } from 'vitest';
import { scratchFiles } from '../../../test/support/scratch.js';
import { failure, inMemory, surviveDamage } from './support/damage.js';
import { keptRows } from './support/kept-rows.js';
import { readRows } from './support/read.js';

const scratch = scratchFiles();

// biome-ignore format: one corner a group
const TRIANGLE = [[1, 0, 0], [0, 2, 0], [0, 0, 3]];
const COMPONENT_TYPES = { Int8Array: 5120, Uint8Array: 5121, Int16Array: 5122, Uint16Array: 5123, Float32Array: 5126 };
const SIZES = { SCALAR: 1, VEC3: 3, VEC4: 4, MAT4: 16 };
const floats = (...values) => new Float32Array(values.flat(2));
const shifted = (dx, rows = TRIANGLE) => rows.map(([x, y, z]) => [x + dx, y, z]);

/** A model with a view and an accessor for each of `arrays`, of which the first is the mesh's positions. */
function model(members = {}, arrays = [[floats(TRIANGLE), 'VEC3']]) {
  const json = { asset: { version: '2.0' }, accessors: [], bufferViews: [], scenes: [{ nodes: [0] }] };
  let bin = Buffer.alloc(0);
  for (const [array, type, extra] of arrays) {
    const bufferView = json.bufferViews.push({ buffer: 0, byteOffset: bin.length, byteLength: array.byteLength }) - 1;
    const componentType = COMPONENT_TYPES[array.constructor.name];
    json.accessors.push({ bufferView, type, componentType, count: array.length / SIZES[type], ...extra });
    bin = Buffer.concat([bin, Buffer.from(array.buffer), Buffer.alloc(-array.byteLength & 3)]);
  }
  const meshes = [{ primitives: [{ attributes: { POSITION: 0 } }] }];
  return { json: { ...json, buffers: [{ byteLength: bin.length }], meshes, nodes: [{ mesh: 0 }], ...members }, bin };
}

function glb({ json, bin }) {
  const text = JSON.stringify(json);
  const padded = Buffer.from(text + ' '.repeat(-text.length & 3));
  const words = (...values) => Buffer.from(new Uint32Array(values).buffer);
  const header = words(0x46546c67, 2, 28 + padded.length + bin.length, padded.length, 0x4e4f534a);
  return Buffer.concat([header, padded, words(bin.length, 0x004e4942), bin]);
}

const gltf = ({ json, bin }, uri = `data:application/octet-stream;base64,${bin.toString('base64')}`) =>
  JSON.stringify({ ...json, buffers: [{ byteLength: bin.length, uri }] });
const input = (...parts) => inMemory('model', glb(model(...parts)));
const rowsOf = async (...parts) => (await readRows(input(...parts))).rows;

test('GLB and glTF are known by their content, also in gzip', async () => {
  for (const content of [glb(model()), gltf(model()), gzipSync(glb(model()))]) {
    expect((await readRows(inMemory('download', content))).rows).toEqual(TRIANGLE);
  }
});

test('the default scene is drawn through its nested transforms, shear included', async () => {
  const shear = [1, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 10, 0, 0, 1];
  const nodes = [{ mesh: 0 }, { matrix: shear, children: [2] }, { mesh: 0, scale: [2, 2, 2], rotation: [0, 0, 1, 0] }];
  const rows = await rowsOf({ nodes, scene: 1, scenes: [{ nodes: [0] }, { nodes: [1] }] });
  expect(rows.join(' ')).toBe('8,0,0 6,-4,0 10,0,6');
});

test('each instance is drawn, inside its node', async () => {
  const extensions = { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: 1 } } };
  const arrays = [
    [floats(TRIANGLE), 'VEC3'],
    [floats([1, 0, 0], [5, 0, 0]), 'VEC3'],
  ];
  const rows = await rowsOf({ nodes: [{ mesh: 0, scale: [2, 1, 1], extensions }] }, arrays);
  expect(rows.map(([x]) => x)).toEqual([4, 2, 2, 12, 10, 10]);
});

test('quantised and sparse accessors give their values', async () => {
  const quantised = [[new Int16Array([32767, -32768, 0]), 'VEC3', { normalized: true }]];
  expect(await rowsOf({ extensionsRequired: ['KHR_mesh_quantization'] }, quantised)).toEqual([[1, -1, 0]]);
  const sparse = { count: 1, indices: { bufferView: 1, componentType: 5121 }, values: { bufferView: 2 } };
  const arrays = [
    [floats(TRIANGLE), 'VEC3', { sparse }],
    [Uint8Array.of(1), 'SCALAR'],
    [floats(7, 8, 9), 'VEC3'],
  ];
  expect(await rowsOf({}, arrays)).toEqual([TRIANGLE[0], [7, 8, 9], TRIANGLE[2]]);
});

test('a vertex that no index uses is not drawn', async () => {
  const meshes = [{ primitives: [{ attributes: { POSITION: 0 }, indices: 1 }] }];
  const arrays = (...indices) => [
    [floats([99, 99, 99], TRIANGLE), 'VEC3'],
    [Uint16Array.from(indices), 'SCALAR'],
  ];
  expect(await rowsOf({ meshes }, arrays(3, 1, 2, 1, 2, 3))).toEqual(TRIANGLE);
  expect((await failure(input({ meshes }, arrays(1, 2, 4)))).message).toMatch(/uses vertex 4 of 4/);
});

test('morph targets and skins are taken at rest', async () => {
  const morphing = [{ weights: [0.5], primitives: [{ attributes: { POSITION: 0 }, targets: [{ POSITION: 1 }] }] }];
  const offsets = [floats(Array(3).fill([4, 0, 0])), 'VEC3'];
  expect(await rowsOf({ meshes: morphing }, [[floats(TRIANGLE), 'VEC3'], offsets])).toEqual(shifted(2));

  const members = {
    meshes: [{ primitives: [{ attributes: { POSITION: 0, JOINTS_0: 1, WEIGHTS_0: 2 } }] }],
    nodes: [{ mesh: 0, skin: 0, translation: [99, 0, 0] }, { translation: [8, 0, 0] }],
    skins: [{ joints: [1], inverseBindMatrices: 3 }],
  };
  const arrays = [
    [floats(TRIANGLE), 'VEC3'],
    [new Uint8Array(12), 'VEC4'],
    [floats(Array(3).fill([1, 0, 0, 0])), 'VEC4'],
    [floats(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -3, 0, 0, 1), 'MAT4'],
  ];
  expect(await rowsOf(members, arrays)).toEqual(shifted(5));
});

test('rows are grouped and tested by the names of nodes and meshes', async () => {
  const named = input({ nodes: [{ name: 'door', mesh: 0, children: [1] }, { mesh: 0 }] });
  expect((await readRows(named, { groupBy: 'node' })).keys.join()).toBe('door,door,door,node 1,node 1,node 1');
  expect(new Set((await readRows(named, { groupBy: 'mesh' })).keys)).toEqual(new Set(['mesh 0']));
  const kept = await keptRows(named, { where: ['node=door', 'z<1'], dimensions: 2 });
  expect(kept).toEqual([[1, 0], [0, 2], null, null, null, null]);
  expect((await failure(named, { groupBy: 'colour' })).code).toBe('MISSING_COLUMN');
});

async function compressed(Extension) {
  await MeshoptEncoder.ready;
  const encoders = { 'meshopt.encoder': MeshoptEncoder, 'draco3d.encoder': await draco.createEncoderModule() };
  const io = new WebIO().registerExtensions([Extension]).registerDependencies(encoders);
  const meshes = [{ primitives: [{ attributes: { POSITION: 0 }, indices: 1 }] }];
  const arrays = [
    [floats(TRIANGLE), 'VEC3'],
    [Uint16Array.of(0, 1, 2), 'SCALAR'],
  ];
  const document = await io.readBinary(glb(model({ meshes }, arrays)));
  document.createExtension(Extension).setRequired(true);
  const bytes = Buffer.from(await io.writeBinary(document));
  expect(bytes.includes(`"${Extension.EXTENSION_NAME}":{`)).toBe(true);
  return bytes;
}

test.each([
  ['meshopt', EXTMeshoptCompression],
  ['Draco', KHRDracoMeshCompression],
])('%s is decoded, and survives damage', async (name, Extension) => {
  const bytes = await compressed(Extension);
  const { rows } = await readRows(inMemory('a.glb', bytes));
  expect(rows.map((row) => row.map((value) => Math.round(100 * value) / 100)).sort()).toEqual([...TRIANGLE].sort());
  await surviveDamage(`${name}.glb`, bytes);
});

test('without the Draco package, the error says how to install it', async () => {
  const bytes = await compressed(KHRDracoMeshCompression);
  vi.doMock('draco3dgltf', () => Promise.reject(new Error('absent')));
  const { code, message } = await failure(inMemory('a.glb', bytes));
  vi.doUnmock('draco3dgltf');
  expect([code, message]).toEqual(['UNSUPPORTED_FORMAT', expect.stringContaining('npm install draco3dgltf')]);
});

test('a model names only files below its own folder, and its images are not opened', async () => {
  const textured = model({ images: [{ uri: 'absent.png' }] });
  const outside = scratch('outside.bin', textured.bin);
  mkdirSync(join(dirname(outside), 'model/data'), { recursive: true });
  scratch('model/data/a b.BIN', textured.bin);
  symlinkSync(outside, join(dirname(outside), 'model/link.bin'));
  const naming = (uri) => scratch('model/a.gltf', gltf(textured, uri));
  expect((await readRows(naming('./data/a%20b.bin'))).rows).toEqual(TRIANGLE);
  expect((await readRows(scratch('model/a.gltf.gz', gzipSync(gltf(textured, 'data/a b.BIN'))))).rows).toEqual(TRIANGLE);
  for (const uri of [
    '../outside.bin',
    'data/%2e%2e/../outside.bin',
    '..\\outside.bin',
    outside,
    `file://${outside}`,
    'link.bin',
  ]) {
    expect((await failure(naming(uri))).message).toMatch(/only files in its own folder or below/);
  }
  expect((await failure(naming('absent.bin'))).message).toMatch(/"absent.bin" is not to be found/);
});

test.each([
  ['a cycle', { nodes: [{ children: [0] }] }, 'DAMAGED_FILE'],
  ['a missing mesh', { nodes: [{ mesh: 1 }] }, 'DAMAGED_FILE'],
  ['a view that is too short', { bufferViews: [{ buffer: 0, byteLength: 35 }] }, 'DAMAGED_FILE'],
  ['a billion zeros', { accessors: [{ type: 'VEC3', componentType: 5126, count: 1e9 }] }, 'LIMIT_EXCEEDED'],
  ['an unknown extension', { extensionsRequired: ['CESIUM_RTC'] }, 'UNSUPPORTED_FORMAT'],
  ['version 1', { asset: { version: '1.0' } }, 'UNSUPPORTED_FORMAT'],
])('a model with %s is refused', async (_, members, code) => {
  expect((await failure(input(members))).code).toBe(code);
});

test('cut and corrupted models end in rows or in a HullError', async () => {
  const sample = model({ nodes: [{ children: [1], translation: [1, 2, 3] }, { mesh: 0 }] });
  await surviveDamage('a.glb', glb(sample));
  await surviveDamage('a.gltf', gltf(sample));
});
