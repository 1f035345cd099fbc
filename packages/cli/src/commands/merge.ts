import { mergeGroupHulls, mergeHulls } from '@hullwright/core/api/merge';
import { HullError } from '@hullwright/core/base/errors';
import type { GroupHull, Hull } from '@hullwright/core/base/types';
import { isOnGlobe } from '@hullwright/core/globe/types';
import { inFile } from '@hullwright/io/read/guard/blame';
import { checkDimensions } from '@hullwright/io/write/registry';
import { simplified } from '@hullwright/parallel/files/conclude';
import { checkFileOptions } from '@hullwright/parallel/plan/file-options';
import { settleFrame } from '@hullwright/parallel/plan/reference-system';
import {
  checkMeasurable,
  inputsOf,
  measuresFlag,
  resultOptionsOf,
  simplifyFlags,
  systemFlags,
} from '../flags/hull-flags.ts';
import { checkSameSpace } from '../input/same-space.ts';
import { readSaved, type Saved } from '../input/saved-hulls.ts';
import { eachFile } from '../input/whole-input.ts';
import { interruptibly } from '../interrupt.ts';
import { measureAndWrite } from '../output/hull-output.ts';
import { outputFlags, prepareOutput } from '../output/output.ts';
import type { Call, Command } from './registry.ts';

const ONE_KIND = 'Merge hulls of one kind';

async function run(call: Call): Promise<void> {
  const options = resultOptionsOf(call.values);
  checkFileOptions(options);
  const inputs = await inputsOf(call);
  const output = prepareOutput(call, 'hulls', inputs);
  const saved: Saved[] = [];
  for await (const input of eachFile(inputs, call.reporter.onWarning)) {
    const one = await readSaved(input);
    saved.push(one);
    checkSameSpace(saved, ONE_KIND);
    const { dimensions, globe } = one.hulls[0] ?? {};
    checkDimensions(output.format, dimensions);
    checkFileOptions({ ...options, globe: globe === true }, dimensions);
    checkMeasurable(call.values, { globe, dimensions });
    if (one.grouped === saved[0].grouped) continue;
    const found = `only one of this and ${saved[0].file} has groups`;
    throw new HullError('INVALID_POINTS', `${found}. ${ONE_KIND}.`, { file: one.file });
  }
  if (saved.some(({ hadBoundary }) => hadBoundary)) {
    call.reporter.onWarning('boundaries cannot be merged, and were left out. For one, hull the files together.');
  }
  // Emptying the list frees the corners that were read before the result is written.
  const hulls = await interruptibly(() => mergedOrBlamed(saved.splice(0)));
  const all = [hulls].flat();
  const { crs } = await settleFrame(
    { geographic: false, crs: all[0]?.crs },
    { ...options, globe: all.some(isOnGlobe) },
    call.reporter.onWarning,
  );
  if (crs) for (const hull of all) hull.crs = crs;
  await measureAndWrite(call, output, { type: 'hulls', hulls: await simplified(hulls, options) });
}

/** A merge cannot say which file it refuses, so after a failure each is tried alone. */
function mergedOrBlamed(saved: Saved[]): Hull | GroupHull[] {
  try {
    return merged(saved);
  } catch (error) {
    if (!(error instanceof HullError)) throw error;
    if (saved.length === 1) throw inFile(saved[0].file, error);
    for (const one of saved) mergedOrBlamed([one]);
    throw error;
  }
}

function merged(saved: Saved[]): Hull | GroupHull[] {
  // The merge reads only the corners and the counts, and checks those itself.
  const lists = saved.map(({ hulls }) => hulls as unknown as GroupHull[]);
  return saved[0].grouped ? mergeGroupHulls(lists) : mergeHulls(lists.flat());
}

export const command: Command = {
  usage: '[options] FILE...',
  about: `Joins hulls that were saved as JSON into the hull of all their rows, numbered on in the order of the files. \
Results of --group-by and --per-file are joined group by group.`,
  flags: { Hull: [measuresFlag, ...simplifyFlags, ...systemFlags], Output: outputFlags('hulls') },
  examples: [
    ['hullwright merge monday.json tuesday.json -o week.json', 'without reading the points again'],
    ['hullwright merge hull.json -o hull.svg', 'turn a saved hull into another format'],
  ],
  run,
};
