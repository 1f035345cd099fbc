// From hulls to their output. Every command that ends in hulls ends here, so that all write the same bytes.

import type { Hull } from '@hullwright/core/base/types';
import type { Input } from '@hullwright/io/base/types';
import { hasRows } from '@hullwright/io/read/agreement';
import { expandContainers } from '@hullwright/io/read/containers';
import { planInput } from '@hullwright/io/read/input';
import { nodeHost } from '@hullwright/io/sources/file';
import { checkDimensions } from '@hullwright/io/write/registry';
import { areGroups, changedHulls, entriesOf, totalsOf } from '@hullwright/io/write/shared/entries';
import type { HullsResult } from '@hullwright/io/write/types';
import { type RunOptions, withImplied } from '@hullwright/parallel/plan/file-options';
import type { Call } from '../commands/registry.ts';
import { withFlagNames } from '../flags/flag-names.ts';
import { hullOptionsOf, inputsOf } from '../flags/hull-flags.ts';
import { plainPath } from '../input/whole-input.ts';
import { interruptibly } from '../interrupt.ts';
import { type Output, prepareOutput, warnOfSkipped } from './output.ts';

export interface HullJob {
  inputs: Input[];
  /** Plain data. */
  options: RunOptions;
  output: Output;
}

/** Checks a call that has `readFlags`, `hullFlags` and `outputFlags`, before any work is done. */
export async function prepareHulls(call: Call): Promise<HullJob> {
  const options: RunOptions = { ...withImplied(hullOptionsOf(call.values)), convertsLater: true };
  const inputs = await inputsOf(call);
  const output = prepareOutput(call, 'hulls', inputs);
  const { format } = output;
  checkDimensions(format, options.dimensions ?? (format.only3d ? await dimensionsOf(inputs[0], options) : undefined));
  if (format.name === 'summary') options.wantsHints = true;
  if (format.name === 'svg') options.sample = (await import('@hullwright/io/write/formats/svg/picture')).SAMPLE_POINTS;
  return { inputs, options, output };
}

/** Warns of what the reading found, and writes. */
export function writeHulls(call: Call, output: Output, found: Omit<HullsResult, 'type'>): Promise<void> {
  const result: HullsResult = { type: 'hulls', ...found, hints: found.hints?.map(withFlagNames) };
  const { count, skipped, excluded } = totalsOf(entriesOf(result));
  warnOfSkipped(call, skipped, count);
  if (count > 0 && excluded === count) call.reporter.onWarning('every row was excluded, so the hull is empty.');
  return measureAndWrite(call, output, result);
}

export async function measureAndWrite({ values, reporter }: Call, output: Output, result: HullsResult): Promise<void> {
  const { name, lacks = [] } = output.format;
  const asked = { 'group keys': areGroups(result.hulls), boundary: values.boundary, measures: values.measures };
  const lost = lacks.filter((extra) => asked[extra]);
  if (lost.length > 0) reporter.onWarning(`${name} has no place for the ${lost.join(' or ')}; json has.`);
  let { hulls } = result;
  if (values.measures && !lost.includes('measures')) {
    const { measure } = await import('@hullwright/core/measures/measure');
    hulls = await interruptibly(() =>
      changedHulls(result, (entry) => Object.assign(entry, { measures: measure(entry as Hull) })),
    );
  }
  await output.write({ ...result, hulls, wgs84: values.wgs84 === true, onWarning: reporter.onWarning });
}

/** From the head of a file that has rows. A pipe can be read only once, and an archive would be checked twice. */
async function dimensionsOf(input: Input, options: RunOptions): Promise<number | undefined> {
  if (plainPath(input) === undefined) return undefined;
  const [{ entry }] = await expandContainers(nodeHost, [input]);
  if (entry) return undefined;
  const plan = await planInput(nodeHost, input, options);
  await plan.source?.close();
  return hasRows(plan) ? plan.dimensions : undefined;
}
