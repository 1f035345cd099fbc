import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { failure, inMemory, surviveDamage } from './support/damage.js';
import { keptRows } from './support/kept-rows.js';
import { readInPieces } from './support/pieces.js';
import { readRows } from './support/read.js';

const CORNERS = [
  [1.5, -2, 3],
  [4, 5.25, 6],
  [7, 8, -9],
];
const TYPES = {
  uchar: ['Uint8', 1],
  bool: ['Uint8', 1],
  short: ['Int16', 2],
  int: ['Int32', 4],
  float: ['Float32', 4],
  double: ['Float64', 8],
};
const rowsOf = async (content, options, name = 'mesh') => (await readRows(inMemory(name, content), options)).rows;

/** Records are lists of `type value`. */
function ply(encoding, elements) {
  const header = `ply\nformat ${encoding} 1.0\ncomment end_header\n${elements.map((e) => e.header).join('')}end_header\n`;
  const records = elements.flatMap((element) =>
    element.records.map((record) => record.map((value) => value.split(' '))),
  );
  if (encoding === 'ascii')
    return Buffer.from(header + records.map((record) => `${record.map(([, value]) => value).join(' ')}\n`).join(''));
  const values = records.flat().map(([type, value]) => {
    const view = new DataView(new ArrayBuffer(TYPES[type][1]));
    view[`set${TYPES[type][0]}`](0, Number(value), encoding === 'binary_little_endian');
    return Buffer.from(view.buffer);
  });
  return Buffer.concat([Buffer.from(header), ...values]);
}

const vertices = {
  header: 'element vertex 3\nproperty uchar label\nproperty short z\nproperty float x\nproperty float64 y\n',
  records: CORNERS.map(([x, y, z], i) => [`uchar ${i % 2}`, `short ${z}`, `float ${x}`, `double ${y}`]),
};
const verticesWithLists = {
  header: vertices.header.replace('\n', '\nproperty list uchar int seen\n'),
  records: vertices.records.map((record, i) => [`uchar ${i}`, ...Array(i).fill('int 9'), ...record]),
};
const faces = {
  header: 'element face 1\nproperty list uchar int vertex_indices\n',
  records: [['uchar 3', 'int 0', 'int 1', 'int 2']],
};
const camera = { header: 'element camera 1\nproperty float x\n', records: [['float 99']] };

describe.each(['ascii', 'binary_little_endian', 'binary_big_endian'])('%s PLY', (encoding) => {
  test('tests any property with where, a bool and a float32 too', async () => {
    const flagged = {
      header: `${vertices.header}property bool seen\nproperty float weight\n`,
      records: vertices.records.map((record, i) => [...record, `bool ${i > 0 ? 1 : 0}`, `float 0.${i + 1}`]),
    };
    const input = inMemory('a', ply(encoding, [flagged, faces]));
    expect(await keptRows(input, { where: ['seen=1', 'label=0'] })).toEqual([null, null, CORNERS[2]]);
    expect(await keptRows(input, { where: 'weight=0.2' })).toEqual([null, CORNERS[1], null]);
    expect(await keptRows(input, { where: 'z>0', dimensions: 2 })).toEqual([[1.5, -2], [4, 5.25], null]);
    expect((await failure(input, { where: 'colour=1' })).message).toMatch(/"colour".*"label", "z"/);
  });

  test('gives its vertices, whatever the order of its elements', async () => {
    for (const elements of [
      [camera, vertices, faces],
      [faces, vertices],
      [verticesWithLists, camera],
    ]) {
      expect(await rowsOf(ply(encoding, elements))).toEqual(CORNERS);
      expect(await rowsOf(gzipSync(ply(encoding, elements)))).toEqual(CORNERS);
    }
  });

  test('groups by a vertex property', async () => {
    const { keys, rows } = await readRows(inMemory('a', ply(encoding, [vertices])), {
      groupBy: 'label',
      dimensions: 2,
    });
    expect([keys, rows[0]]).toEqual([
      ['0', '1', '0'],
      [1.5, -2],
    ]);
  });

  test('gives a float key its shortest digits', async () => {
    const header = 'element vertex 1\nproperty float x\nproperty float y\nproperty float k\n';
    const content = ply(encoding, [{ header, records: [['float 1', 'float 2', 'float 0.1']] }]);
    expect((await readRows(inMemory('a', content), { groupBy: 'k' })).keys).toEqual(['0.1']);
  });

  test('may repeat its vertex element, but not with other properties', async () => {
    expect(await rowsOf(ply(encoding, [vertices, vertices]))).toEqual([...CORNERS, ...CORNERS]);
    const other = { ...camera, header: camera.header.replace('camera', 'vertex') };
    expect((await failure(inMemory('a', ply(encoding, [vertices, other])))).code).toBe('DAMAGED_FILE');
  });

  test('is damaged if it is cut anywhere, also among the faces', async () => {
    const whole = ply(encoding, [vertices, faces]);
    for (let length = 0; length < whole.length - 1; length++) {
      expect((await failure(inMemory('a.ply', whole.subarray(0, length)), { invalid: 'skip' })).code).toBe(
        'DAMAGED_FILE',
      );
    }
  });

  test('ends in rows or in a HullError when corrupted', () =>
    surviveDamage('a.ply', ply(encoding, [faces, verticesWithLists])));
});

test('a PLY header that declares more than the file holds is refused at once', async () => {
  const header = vertices.header.replace('3', '900000000000000');
  expect((await failure(inMemory('a', ply('binary_big_endian', [{ ...vertices, header }])))).code).toBe('DAMAGED_FILE');
});

test('an endless list in a binary PLY is blamed on its record', async () => {
  const endless = { header: faces.header.replace('uchar', 'int'), records: [['int 2000000000']] };
  const content = Buffer.concat([ply('binary_little_endian', [vertices, endless]), Buffer.alloc(2 ** 24)]);
  const { code, message } = await failure(inMemory('a', content));
  expect([code, message]).toEqual(['LIMIT_EXCEEDED', expect.stringContaining('a "face" record exceeds')]);
});

const facet = `facet normal 0 0 1\n outer loop\n${CORNERS.map((c) => `  vertex ${c.join(' ')}\n`).join('')} endloop\nendfacet\n`;
const textStl = `solid vertex 9 9 9\n${facet}endsolid\n`;

function binaryStl(triangles, declared = triangles) {
  const header = Buffer.alloc(84, 'solid facet\n');
  header.writeUInt32LE(declared, 80);
  const triangle = Buffer.concat([Buffer.from(new Float32Array([9, 9, 9, ...CORNERS.flat()]).buffer), Buffer.alloc(2)]);
  return Buffer.concat([header, ...Array(triangles).fill(triangle)]);
}

test('STL gives each corner of each triangle', async () => {
  expect(await rowsOf(textStl + textStl.toUpperCase().replaceAll('\n', '\r\n'))).toEqual([...CORNERS, ...CORNERS]);
  expect(await rowsOf(binaryStl(2))).toEqual([...CORNERS, ...CORNERS]);
  expect(await rowsOf(gzipSync(binaryStl(5000)), {}, 'a.STL.gz')).toHaveLength(15_000);
  expect((await rowsOf(binaryStl(1), { columns: ['z', 'x'] }))[0]).toEqual([3, 1.5]);
  expect((await readInPieces(inMemory('a', textStl), 9)).rows).toEqual(CORNERS);
});

test('STL with a count of 0 gives the triangles that follow, and says so', async () => {
  for (const input of [inMemory('a.stl', binaryStl(2, 0)), inMemory('a.stl.gz', gzipSync(binaryStl(2, 0)))]) {
    const { rows, warnings } = await readRows(input);
    expect([rows, warnings]).toEqual([[...CORNERS, ...CORNERS], [expect.stringContaining('declares 0 triangles')]]);
  }
});

test('STL that is cut off or miscounted is damaged', async () => {
  for (const content of [
    textStl.slice(0, -9),
    textStl.replace('  vertex', 'vertx'),
    binaryStl(2, 3),
    binaryStl(2, 1),
    binaryStl(2, 0).subarray(0, -1),
  ]) {
    expect((await failure(inMemory('a.stl', content))).code).toBe('DAMAGED_FILE');
    expect((await failure(inMemory('a.stl.gz', gzipSync(content)))).code).toBe('DAMAGED_FILE');
  }
});

test('an STL vertex that shares its line is not lost unnoticed', async () => {
  for (const lines of [
    facet.replace('loop\n', 'loop '),
    facet.replace('3\n', '3 '),
    `${facet.replaceAll('\n', ' ')}\n`,
  ]) {
    const { code, message } = await failure(inMemory('a.stl', `solid\n${lines}endsolid\n`));
    expect([code, message]).toEqual(['DAMAGED_FILE', expect.stringContaining('of its 3 "vertex" lines')]);
  }
});

const obj = '\ufeffv 1.5 -2 3 1.0\n# v 9 9 9\nvn 9 9 9\nvt 9 9\r\n\tv\t4  5.25 6 0 0 1\nf 1 2 3\nv 7 8 -9';

test('OBJ gives its v lines and nothing else', async () => {
  expect(await rowsOf(obj)).toEqual(CORNERS);
  expect((await readInPieces(inMemory('a', obj), 4)).rows).toEqual(CORNERS);
});

test('OBJ may wrap its lines and write decimal commas', async () => {
  const wrapped = 'v 1,5 -2\\\r\n 3\nv \\\n4 5,25 \\ \n6\nv 7 8 -9\n';
  expect(await rowsOf(wrapped)).toEqual(CORNERS);
  expect(await readInPieces(inMemory('a', wrapped), 3)).toMatchObject({ rows: CORNERS, lines: 6 });
  // Longer than a window, so that one ends between the lines of a vertex.
  const rows = await rowsOf(`v 1 \\\n2 \\\n${' '.repeat(999)}3\n`.repeat(300), {}, 'a.obj');
  expect(rows).toEqual(Array(300).fill([1, 2, 3]));
  expect((await failure(inMemory('a.obj', 'v 1 2 \\\n'))).code).toBe('DAMAGED_FILE');
});

test('files that were joined with their byte-order marks give every vertex', async () => {
  expect(await rowsOf(`${obj}\n${obj}`, {}, 'a.obj')).toEqual([...CORNERS, ...CORNERS]);
  expect(await rowsOf(`\ufeff${textStl}`.repeat(2))).toEqual([...CORNERS, ...CORNERS]);
});

test('a bad vertex is reported with its line', async () => {
  const content = 'v 1 2 3\nv 1 2;5 3\n';
  expect((await failure(inMemory('a.obj', content))).message).toMatch(/^a.obj, line 2: y is "2;5"/);
  expect((await rowsOf(content, { invalid: 'skip' })).join(' ')).toBe('1,2,3 1,NaN,3');
  expect(await failure(inMemory('a.obj', 'v 1 2 3\nv 1 2\n'))).toMatchObject({ code: 'INVALID_POINTS', line: 2 });
});

test('no mesh takes one column for two axes', async () => {
  for (const content of [textStl, obj, ply('ascii', [vertices])]) {
    expect((await failure(inMemory('a', content), { columns: ['x', 'X'] })).message).toMatch(/are the same column/);
  }
});

test('STL and OBJ have nothing to group by', async () => {
  for (const content of [textStl, obj]) {
    expect((await failure(inMemory('a', content), { groupBy: 'k' })).message).toMatch(/no columns to group by/);
  }
});

test('cut and corrupted STL and OBJ end in rows or in a HullError', async () => {
  await surviveDamage('a.stl', textStl);
  await surviveDamage('ab.stl', binaryStl(2));
  await surviveDamage('a.obj', obj);
});

const offBody = (suffix = '') => `${CORNERS.map((corner) => `${corner.join(' ')}${suffix}\n`).join('')}3 0 1 2\n`;

function binaryOff(keyword, extras) {
  const floats = new Float32Array(CORNERS.flatMap((corner) => [...corner, ...extras]));
  const words = [new Int32Array([3, 0, 0]), floats].map(({ buffer }) => Buffer.from(buffer).swap32());
  return Buffer.concat([Buffer.from(`${keyword} BINARY\n`), ...words]);
}

test.each([
  ['plain', `OFF\n3 1 0\n${offBody()}`],
  ['commented', `# a\n\nOFF # b\n# c\n3 1\n\n${offBody(' # d')}`],
  ['joined to its counts', `OFF3 1 0\r\n${offBody()}`],
  ['with every extra', `STCNOFF\n3 1 0\n${offBody(' 0 0 1 9 9 9 9 0.5 0.5')}`],
  [
    'homogeneous',
    `4OFF 3 0 0\n${CORNERS.map((corner) => `${corner.map((value) => 2 * value).join(' ')} 2\n`).join('')}`,
  ],
  ['with a dimension', `nOFF\n3\n3 1 0\n${offBody()}`],
  ['binary', binaryOff('NOFF', [9, 9, 9])],
])('OFF that is %s is known by its content', async (_, content) => {
  expect(await rowsOf(content, {}, 'a.txt')).toEqual(CORNERS);
});

test('OFF may lack its keyword, be flat, or have columns to choose from', async () => {
  expect(await rowsOf(`3 1 0\n${offBody()}`, {}, 'a.off')).toEqual(CORNERS);
  expect(await rowsOf('nOFF 2 1 0 0\n1 2\n')).toEqual([[1, 2]]);
  expect((await failure(inMemory('a', 'nOFF 4 1 0 0\n1 2 3 4\n'))).code).toBe('AMBIGUOUS_INPUT');
  expect(await rowsOf('nOFF 4 1 0 0\n1 2 3 4\n', { columns: [4, 1] })).toEqual([[4, 1]]);
});

test('OFF with wrong counts, cuts or corruptions is damaged', async () => {
  for (const counts of ['4 1', '2 1', '3 2', '3 x']) {
    expect((await failure(inMemory('a', `OFF\n${counts} 0\n${offBody()}`))).code).toBe('DAMAGED_FILE');
  }
  await surviveDamage('a.off', `COFF\n3 1 0\n${offBody(' 1 1 1 1')}`);
  await surviveDamage('ab.off', binaryOff('4OFF', [1]));
});
