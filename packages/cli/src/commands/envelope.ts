import { lowerEnvelope, upperEnvelope } from '@hullwright/core/envelope/envelope';
import { joined } from '@hullwright/parallel/runtime/concat';
import { wrongCall } from '../flags/arguments.ts';
import { columnsOf, inputsOf, tableFlags, tableOptionsOf } from '../flags/hull-flags.ts';
import { readSegments } from '../input/segments.ts';
import { eachFile } from '../input/whole-input.ts';
import { interruptibly } from '../interrupt.ts';
import { outputFlags, prepareOutput, warnOfSkipped } from '../output/output.ts';
import type { Call, Command } from './registry.ts';

async function run(call: Call): Promise<void> {
  const { values, reporter } = call;
  const options = { ...tableOptionsOf(values), columns: columnsOf(values) };
  if (options.columns && options.columns.length !== 4) {
    throw wrongCall(`--columns names ${options.columns.length}. Give 4, as in --columns x1,y1,x2,y2.`);
  }
  const inputs = await inputsOf(call);
  const output = prepareOutput(call, 'envelope', inputs);
  const parts: Float64Array[] = [];
  const { onProgress, onWarning } = reporter;
  for await (const input of eachFile(inputs, onWarning))
    parts.push(await readSegments(input, options, { onProgress, onWarning }));
  const input = parts.length === 1 ? parts[0] : joined(parts, (length) => new Float64Array(length));
  const envelope = await interruptibly(() => (values.upper ? upperEnvelope : lowerEnvelope)(input));
  warnOfSkipped(call, envelope.skipped, envelope.count);
  await output.write({ type: 'envelope', ...envelope, side: values.upper ? 'upper' : 'lower', input });
}

export const command: Command = {
  usage: '[options] FILE...',
  about: `Finds what is seen of some segments from below: for each piece, left to right, the row of its segment and \
the x at which it starts and ends. The segments are the columns x1, y1, x2 and y2, or the first four of a file that \
has no names. All are held in memory.`,
  flags: {
    Input: [{ name: 'columns', value: 'A,B,C,D', help: 'names or 1-based positions of x1, y1, x2, y2' }, ...tableFlags],
    Envelope: [{ name: 'upper', help: 'what is seen from above' }],
    Output: outputFlags('envelope'),
  },
  examples: [
    ['hullwright envelope offers.csv -o cheapest.csv', 'which segment is lowest, and where'],
    ['hullwright envelope roofs.parquet --upper -o skyline.svg', 'a picture of the upper envelope'],
  ],
  run,
};
