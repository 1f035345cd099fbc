import assert from 'node:assert/strict';
import { existsSync, statSync } from 'node:fs';
import { createPool, hull2d, readPoints } from '../../dist/index.js';
import { CLI, pathOf, rawFile, SHARED, sharedCloud } from '../support/data.mjs';
import { arrowFile, csvFile, GROUPS, groupedFile, groupOf, lasFile, lazFile, parquetFile } from '../support/files.mjs';
import { checkCorners, medians, peakMemory, processTimes } from '../support/measure.mjs';
import { atLeast, atMost, figure, times } from '../support/report.mjs';

export default async function files() {
  const rows = [];
  /** `paths` is a file, or one file many times. A `peer` is run in the same turns. */
  function run(name, paths, flags = [], runs = 9, peer = undefined) {
    const [path, ...repeats] = [paths].flat();
    const args = (threads) => [CLI, path, ...repeats, ...flags, '--threads', threads];
    const [node, one, two, other] = processTimes(
      [['-e', '0'], args('1'), args('2'), ...(peer ? [peer(path)] : [])],
      runs,
    );
    assert.ok(one.stdout.equals(two.stdout));
    const row = {
      name,
      path,
      bytes: statSync(path).size * (1 + repeats.length),
      node: node.ms,
      one: one.ms,
      two: two.ms,
      other,
    };
    rows.push(Object.assign(row, { memory: peakMemory(args('2')), hull: JSON.parse(two.stdout) }));
    return row;
  }

  const raw = run('raw, disk', await rawFile('disk', 1e7), ['--dim', '2'], 21);
  const arrow = run('Arrow, disk', await arrowFile());
  const parquet = run('Parquet (Snappy), disk', await parquetFile(1e7));
  const longParquet = run('Parquet (Snappy), disk, 10^8', await parquetFile(1e8), [], 5);
  const longestParquet = run('the same file ten times, 10^9', Array(10).fill(longParquet.path), [], 3);
  const long = run('raw, disk, 10^8', await rawFile('disk', 1e8), ['--dim', '2']);
  const cube = run('raw, cube, 10^8', await rawFile('cube', 1e8), ['--dim', '3'], 3);
  const csv = run('CSV, track', await csvFile(), [], 9, (path) => [pathOf('duckdb.mjs'), path]);
  const terrain = run('raw, terrain', await rawFile('terrain', 1e7), ['--dim', '3']);
  const las = run('LAS, terrain', await lasFile());
  const laz = existsSync(SHARED) && run('LAZ, a survey repeated', await lazFile(), [], 3);
  const groups = run('Arrow, disk, 10^5 groups', await groupedFile(), ['--group-by', 'key'], 7);
  const pools = [1, 2].map((threads) => createPool({ threads }));
  const [warmOne, warmTwo] = await medians(
    pools.map((pool) => async () => pool.hullFiles(longParquet.path)),
    { rounds: 5 },
  );
  await Promise.all(pools.map((pool) => pool.close()));
  const duckdb = csv.other;

  const disk = await sharedCloud('disk', 1e7);
  for (const row of [raw, arrow, parquet]) checkCorners(row.hull, disk, 2);
  for (const row of [csv, terrain, las, laz].filter(Boolean)) {
    const { dimensions } = row.hull;
    checkCorners(row.hull, await readPoints(row.path, { dimensions }), dimensions);
  }
  assert.deepEqual(longParquet.hull, long.hull);
  assert.deepEqual(longestParquet.hull, { ...long.hull, count: 1e9 });
  assert.deepEqual([long.hull.count, cube.hull.count, groups.hull.length], [1e8, 1e8, GROUPS]);
  const members = [...Array(1e7).keys()].filter((row) => String(groupOf(row)) === groups.hull[7].group);
  const own = hull2d(members.map((row) => [disk[2 * row], disk[2 * row + 1]]));
  assert.deepEqual(
    groups.hull[7].indices,
    Array.from(own.indices, (i) => members[i]),
  );

  const rate = (row) => (row.hull.count ?? 1e7) / row.two / 1e3;
  return {
    title: 'Files, whole process',
    method: `The command, from start to JSON on a pipe, on a cached file of 10^7 points unless marked, in milliseconds. Memory is the peak resident size with 2 threads. \`node -e 0\` is run in the same turns, and took ${figure(raw.node)} ms beside the first file. DuckDB finds the CSV file's bounding box on 2 threads in ${figure(Number(duckdb.stdout))} ms, or ${figure(duckdb.ms)} ms with its process. Warm pools of 1 and 2 read the Parquet file of 10^8 points in ${figure(warmOne)} and ${figure(warmTwo)} ms.`,
    columns: ['file', 'MB', '1 thread', '2 threads', 'over `node -e 0`', 'million points a second', 'memory, MB'],
    rows: rows.map((row) => [
      row.name,
      ...[row.bytes / 1e6, row.one, row.two].map(figure),
      times(row.two / row.node),
      figure(rate(row)),
      figure(row.memory),
    ]),
    targets: [
      atMost('CLI, 10^7 points, raw', 3, '× `node -e 0`', raw.two / raw.node),
      atMost('CLI, 10^7 points, Arrow', 5, '× `node -e 0`', arrow.two / arrow.node),
      atMost('CLI, 10^8 disk points', 250, 'MB', long.memory),
      atMost('the same', 10, '× the time of 10^7', long.two / raw.two),
      atMost('CLI, 10^8 cube points', 300, 'MB', cube.memory),
      atMost('CLI, CSV of 10^7 points', 1, "× DuckDB's query", csv.two / Number(duckdb.stdout)),
      atMost('the same', 250, 'MB', csv.memory),
      atMost('CLI, LAS of 10^7 points', 2, '× the same as raw', las.two / terrain.two),
      atLeast('CLI, Parquet of 10^8 points, 2 threads against 1', 1.6, '×', longParquet.one / longParquet.two),
      atLeast('the same, 10^9 points', 1.6, '×', longestParquet.one / longestParquet.two),
      atLeast('the same, 10^8 points on warm pools', 1.6, '×', warmOne / warmTwo),
      ...(laz ? [atLeast('LAZ, 2 threads against 1', 1.6, '×', laz.one / laz.two)] : []),
      atMost('CLI, 10^7 Arrow points in 10^5 groups', 25, '× `node -e 0`', groups.two / groups.node),
      atMost('the same', 1000, 'MB', groups.memory),
    ],
  };
}
