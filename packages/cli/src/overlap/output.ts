import { quote } from '@hullwright/core/base/errors';
import type { Input } from '@hullwright/io/base/types';
import { gathered } from '@hullwright/io/write/shared/text';
import type { Call } from '../commands/registry.ts';
import { type Flag, textOf, wrongCall } from '../flags/arguments.ts';
import { flagsForFormats, prepareTarget } from '../output/output.ts';
import { type Table, writers } from './table.ts';

const NAMES = Object.keys(writers);

export const tableOutputFlags: Flag[] = flagsForFormats(NAMES);

/** Call it before the work: it refuses an output that could never be written. */
export function prepareTable(call: Call, inputs: Input[]): (table: Table) => Promise<void> {
  const target = prepareTarget(call, inputs);
  const extension = target.extension.slice(1);
  const byExtension = extension.toLowerCase() === 'txt' ? 'summary' : extension;
  const name = (textOf(call.values, 'format') ?? (byExtension || (target.onScreen ? 'summary' : 'json'))).toLowerCase();
  if (!NAMES.includes(name)) {
    throw wrongCall(`overlaps cannot be written as ${quote(name)}. With --format, choose one of ${NAMES.join(', ')}.`);
  }
  return (table) => target.send(gathered(writers[name](table)));
}
