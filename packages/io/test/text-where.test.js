import { seededRandom } from '@hullwright/core/base/random';
import { describe, expect, test, vi } from 'vitest';
import { CellFilter } from '../src/read/formats/delimited/filter.ts';
import { planInput, readPart } from '../src/read/input.ts';
import { RowTest } from '../src/read/shared/row-tests.ts';
import { nodeHost } from '../src/sources/file.ts';
import { inMemory } from './support/damage.js';

/** The numbers of the rows that are kept, and their group keys. */
async function filtered(name, content, options) {
  const plan = await planInput(nodeHost, inMemory(name, content), options);
  const result = { kept: [], keys: [], count: 0 };
  const known = [];
  const add = ({ length }, groups, keep) => {
    for (let i = 0; i < length; i++, result.count++) {
      if (keep[i]) result.kept.push(result.count);
      if (keep[i] && groups) result.keys.push(known[groups[i]]);
    }
  };
  const sink = { add, group: (key) => known.push(key) - 1, progress() {} };
  await readPart(nodeHost, plan, JSON.parse(JSON.stringify(plan.parts[0].spec)), { sink, options, notes: {} });
  return result;
}

const ROWS = [
  { x: 0, y: 0, z: 10, kind: 'oak', n: 7 },
  { x: 1, y: 5, z: 20, kind: 'é, "ash"', n: 7.5 },
  { x: 2, y: 6, z: 30, kind: null, n: null },
  { x: 3, y: 7, z: 40, kind: 'oak', n: 18 },
];
const cell = (value) => (typeof value === 'string' ? `"${value.replaceAll('"', '""')}"` : (value ?? ''));
const table = (header, cellsOf) => `${header}\n${ROWS.map((row) => `${cellsOf(row).map(cell).join()}\n`).join('')}`;
const features = (featureOf) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: ROWS.map(({ x, y, z, ...properties }) =>
      featureOf({ type: 'Point', coordinates: [x, y, z] }, properties),
    ),
  });

describe.each([
  ['a.csv', table('x,y,z,kind,n', Object.values)],
  ['geometry.csv', table('g,kind,n', ({ x, y, z, kind, n }) => [`POINT (${x} ${y} ${z})`, kind, n])],
  ['a.json', JSON.stringify(ROWS)],
  ['wrapped.json', JSON.stringify({ points: ROWS })],
  ['a.ndjson', ROWS.map((row) => JSON.stringify(row, (_, value) => value ?? undefined)).join('\n')],
  ['properties-first.geojson', features((geometry, properties) => ({ type: 'Feature', properties, geometry }))],
  ['properties-last.geojson', features((geometry, properties) => ({ type: 'Feature', geometry, properties }))],
])('%s', (name, content) => {
  test.each([
    ['kind=oak', [0, 3]],
    ['KIND!=oak', [1, 2]],
    ['kind="é, ""ash"""', [1]],
    ['kind!= "é, ""ash""" , "oak"', [2]],
    ['n=7.0,18', [0, 3]],
    ['n>7', [1, 3]],
    ['x>=2', [2, 3]],
    ['z<25', [0, 1]],
    [['z>10', 'z<=40', 'y!=6', 'n<10'], [1]],
  ])('keeps the rows that pass %j', async (where, kept) => {
    expect(await filtered(name, content, { where, dimensions: 2 })).toMatchObject({ kept, count: 4 });
  });

  test('groups by a column that is tested too', async () => {
    expect((await filtered(name, content, { where: 'kind!=oak', groupBy: 'kind' })).keys).toEqual(['é, "ash"', null]);
  });

  test('lists its columns when a test names none of them', async () => {
    const error = await filtered(name, content, { where: 'age<3' }).catch((thrown) => thrown);
    expect(error).toMatchObject({ code: 'INVALID_OPTION', detail: expect.stringMatching(/"age".*"kind", "n"/) });
  });
});

test.each([
  ['a.csv', 'x,y,k\noops,1,a\n1,2,b\n'],
  ['geometry.csv', 'g,k\noops,a\nPOINT (1 2),b\n'],
  ['a.json', '[{"x":"oops","y":1,"k":"a"},{"x":1,"y":2,"k":"b"}]'],
  [
    'a.geojson',
    '[{"geometry":{"coordinates":["oops",1]},"properties":{"k":"a"}},{"geometry":{"coordinates":[1,2]},"properties":{"k":"b"}}]',
  ],
  [
    'b.geojson',
    '[{"properties":{"k":"a"},"geometry":{"coordinates":["oops",1]}},{"properties":{"k":"b"},"geometry":{"coordinates":[1,2]}}]',
  ],
])('in %s a bad coordinate is an error only in a row that is kept', async (name, content) => {
  expect(await filtered(name, content, { where: 'k=b', invalid: 'error' })).toMatchObject({ kept: [1], count: 2 });
  await expect(filtered(name, content, { where: 'k=a' })).rejects.toMatchObject({ code: 'INVALID_VALUE', row: 0 });
});

test.each([
  ['a.xyz', '0.5 0 9\n1.5 1 1\n', { where: 'z<5', dimensions: 2 }],
  ['a.txt', '0.5 0 0 9\n1.5 1 0 1\n', { where: '4=1' }],
  ['a.json', '[[0,0,9],[1,1,1]]', { where: 'z<5', dimensions: 2 }],
  ['a.wkt', 'LINESTRING (0 0 9, 1 1 1)', { where: 'z<5', dimensions: 2 }],
  ['a.csv', 'lon,lat,alt\n0,0,9\n1,1,1\n', { where: ['z<5', 'x>0'] }],
  ['b.csv', 'x;y;v\n0;0;2,5\n1;1;1,5\n', { where: 'v<2' }],
  ['c.csv', 'x,y,id\n0,0,9007199254740992\n1,1,9007199254740993\n', { where: 'id=9007199254740993' }],
])('%s keeps its second row', async (name, content, options) => {
  expect((await filtered(name, content, options)).kept).toEqual([1]);
});

test('the vertices of a long geometry wait for its properties', async () => {
  const geometry = { type: 'MultiPoint', coordinates: Array.from({ length: 5000 }, (_, i) => [i, 0]) };
  const content = JSON.stringify(['a', 'b'].map((k) => ({ type: 'Feature', geometry, properties: { k } })));
  expect((await filtered('a.geojson', content, { where: ['k=b', 'x>4997'] })).kept).toEqual([9998, 9999]);
});

test('plain rows are tested in the tuned loop', async () => {
  const random = seededRandom(16);
  const rows = Array.from({ length: 9000 }, () => [
    random(),
    Math.floor(random() * 9),
    random(),
    `k${Math.floor(random() * 3)}`,
  ]);
  const byFullRules = vi.spyOn(CellFilter.prototype, 'passesCells');
  const { kept, keys } = await filtered('a.csv', `x,class,y,k\n${rows.join('\n')}\n`, {
    where: ['class!=7,2', 'y<0.5', 'k!=k1'],
    groupBy: 'k',
  });
  const expected = rows.flatMap(([, kind, y, k], i) => (kind !== 7 && kind !== 2 && y < 0.5 && k !== 'k1' ? [i] : []));
  expect([kept, keys]).toEqual([expected, expected.map((i) => rows[i][3])]);
  expect(byFullRules.mock.calls.length).toBe(0);
});

test.each([
  ['k=a, b ,5"', ['a', 'b', '5"']],
  ['k="a, b"," c ",d', ['a, b', ' c ', 'd']],
  ['k="""a""","=b"', ['"a"', '=b']],
])('the test %s lists %j, also once it is fitted to float32', (where, texts) => {
  expect([new RowTest(where).texts, new RowTest(where).forFloat32().texts]).toEqual([texts, texts]);
});

test.each(['k="a', 'k="a"b', 'k=a,"b', 'k=""', 'k=a,', 'k=a,,b', 'k<"1"'])('the test %s is refused', (where) => {
  expect(() => new RowTest(where)).toThrow(/cannot read the test/);
});
