import { surveyFiles } from '@hullwright/parallel/files';
import { withJob } from '@hullwright/parallel/node/pool';
import type { Call, Command } from '../commands.ts';
import { hullFlags, readFlags, threadsFlag, threadsOf } from '../flags.ts';
import { prepareHulls, writeHulls } from '../hull-output.ts';
import { outputFlags } from '../output.ts';

async function run(call: Call): Promise<void> {
  const threads = threadsOf(call.values);
  const { inputs, options, output } = await prepareHulls(call);
  const { onProgress, onWarning } = call.reporter;
  const survey = await withJob({ threads, onProgress, onWarning }, (job) => surveyFiles(job, inputs, options));
  await writeHulls(call, output, survey);
}

export const command: Command = {
  usage: '[options] FILE...',
  about: `Computes the exact convex hull of 2D or 3D points. A FILE is a file, a folder, or - for standard input, \
and may be gzipped. Rows are numbered from 0, and on across files.`,
  flags: { Input: readFlags, Hull: [...hullFlags, threadsFlag], Output: outputFlags('hulls') },
  examples: [
    ['hullwright points.csv', 'a summary of the hull'],
    ['hullwright tiles/ --dim 2 -o footprint.geojson', 'the outline of a folder of lidar tiles'],
    ['hullwright scan.ply -o collider.obj', 'a 3D hull as a mesh'],
    ['hullwright airports.csv --group-by state -o states.svg', 'a picture of one hull for each state'],
    ['hullwright generate disk 1e6 | hullwright - --measures', 'measure a test cloud, through a pipe'],
  ],
  run,
};
