import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { seconds, timeCommand } from '../support/command.mjs';
import { CLI, pathOf } from '../support/data.mjs';
import { lazFile, tileFolder } from '../support/files.mjs';
import { node, peakMemory, processTimes } from '../support/measure.mjs';
import { atLeast, figure } from '../support/report.mjs';

export default async function lidar() {
  const laz = [];
  for (const [format, dimensions] of [
    [7, 2],
    [7, 3],
    [3, 3],
  ]) {
    const row = timeCommand(
      `LAZ, point format ${format}, ${dimensions}D`,
      await lazFile(format),
      ['--dim', dimensions],
      { runs: 3 },
    );
    assert.equal(JSON.parse(row.output).count, 1e7);
    laz.push(row);
  }
  const start = performance.now();
  assert.equal(
    execFileSync(process.execPath, [pathOf('laz-perf.mjs'), await lazFile(7)], { encoding: 'utf8' }),
    '10000000\n',
  );
  const lazPerf = performance.now() - start;

  const footprint = [CLI, await tileFolder(32, 20_000), '--dim', 2];
  const [all, trusting] = processTimes([node(...footprint), node(...footprint, '--trust-bounds')], 3);
  const { unread, ...hull } = JSON.parse(trusting.stdout);
  assert.deepEqual(hull, JSON.parse(all.stdout));
  const share = (100 * unread) / hull.count;

  const perFile = [];
  for (const [name, side] of Object.entries({ '10^4': 100, '10^5': 317 })) {
    const call = [CLI, await tileFolder(side, 50), '--dim', 2, '--per-file', '--format', 'csv'];
    const [{ ms }] = processTimes([node(...call)], 1);
    perFile.push([`\`--per-file\` on ${name} tiles of 50 points`, ms, (side * side * 50) / ms / 1e3, peakMemory(call)]);
  }
  return {
    title: 'Lidar',
    method: `The whole command on 2 threads, in milliseconds. The LAZ files are 10^7 points of the Autzen survey, its chunks repeated. laz-perf takes ${figure(lazPerf)} ms to decode the one in format 7, on its one thread.`,
    columns: ['work', 'time', 'million points a second', 'memory, MB'],
    rows: [
      ...laz.map((row) => [row.name, row.two, 1e4 / row.two, row.memory]),
      ['the footprint of 32 × 32 LAS tiles of 20,000 points', all.ms, hull.count / all.ms / 1e3, peakMemory(footprint)],
      [
        `the same with \`--trust-bounds\`, which leaves ${figure(share)}% unread`,
        trusting.ms,
        hull.count / trusting.ms / 1e3,
      ],
      ...perFile,
    ].map(([name, ms, rate, memory]) => [name, ...[ms, rate, memory].map(figure)]),
    headline: [
      ['the footprint of 10^7 LAZ points', seconds(laz[0].two), `laz-perf's decoding alone, ${seconds(lazPerf)}`],
    ],
    targets: [atLeast('--trust-bounds on 32 × 32 tiles', 80, '% unread', share)],
  };
}
