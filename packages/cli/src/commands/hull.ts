import { resolve } from 'node:path';
import { hullInputs } from '@hullwright/parallel/files/hull-inputs';
import { withJob } from '@hullwright/parallel/node/pool';
import { type Flag, textOf, wrongCall } from '../flags/arguments.ts';
import { hullFlags, readFlags, threadsFlag, threadsOf } from '../flags/hull-flags.ts';
import { prepareHulls, writeHulls } from '../output/hull-output.ts';
import { outputFlags } from '../output/output.ts';
import type { Call, Command } from './registry.ts';

const checkpointFlag: Flag = {
  name: 'checkpoint',
  value: 'FILE',
  help: 'save progress there, so that the same call resumes a killed run',
};

async function run(call: Call): Promise<void> {
  const threads = threadsOf(call.values);
  const { inputs, options, output } = await prepareHulls(call);
  const { onProgress, onWarning } = call.reporter;
  const [file, target] = [textOf(call.values, 'checkpoint'), textOf(call.values, 'output')];
  if (file && target && resolve(file) === resolve(target)) throw wrongCall('--checkpoint and -o name the same file.');
  const checkpoint = file
    ? await (await import('@hullwright/parallel/checkpoint/checkpoint')).openCheckpoint(
        file,
        inputs,
        options,
        call.reporter,
      )
    : undefined;
  const spool = options.perFile ? new (await import('../output/hull-spool.ts')).HullSpool() : undefined;
  try {
    const found = await withJob({ threads, onProgress, onWarning }, (job) =>
      hullInputs(job, inputs, { ...options, packed: true }, checkpoint, spool),
    );
    await writeHulls(call, output, spool?.length ? { ...found, hulls: spool } : found);
  } finally {
    spool?.close();
  }
  await checkpoint?.remove();
}

export const command: Command = {
  usage: '[options] FILE...',
  about: `Computes the exact convex hull of points in 2 to 8 dimensions, or on the globe. A FILE is a file, a folder, an http or https URL, or - for standard input, \
and may be gzipped. Rows are numbered from 0, and on across files.`,
  flags: { Input: readFlags, Hull: [...hullFlags, threadsFlag, checkpointFlag], Output: outputFlags('hulls') },
  examples: [
    ['hullwright points.csv', 'a summary of the hull'],
    ['hullwright tiles/ --dim 2 --trust-bounds --wgs84 -o footprint.geojson', 'the outline of a folder of lidar tiles'],
    ['hullwright scan.ply --max-vertices 64 -o collider.glb', 'a 3D hull as a small mesh'],
    ['hullwright fixes.csv --globe --group-by animal --percent 95', 'home ranges, in km²'],
    ['hullwright airports.csv --group-by state -o states.svg', 'a picture of one hull for each state'],
    ['hullwright generate disk 1e6 | hullwright - --measures', 'measure a test cloud, through a pipe'],
  ],
  run,
};
