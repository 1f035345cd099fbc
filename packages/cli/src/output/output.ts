// The last stage of every command: which format, where to, and the writing.

import { extname } from 'node:path';
import type { Input } from '@hullwright/io/base/types';
import { destinationOf } from '@hullwright/io/sinks/destination';
import { send } from '@hullwright/io/sinks/send';
import {
  type OutputFormat,
  outputFormatByExtension,
  outputFormatByName,
  outputFormats,
  writeResult,
} from '@hullwright/io/write/registry';
import { printable } from '@hullwright/io/write/shared/text';
import type { Chunks, Result } from '@hullwright/io/write/types';
import type { Call } from '../commands/registry.ts';
import { type Flag, textOf, wrongCall } from '../flags/arguments.ts';
import { isTerminal } from './reporter.ts';

/** Where the output goes, whatever its format. */
interface Target {
  toStdout: boolean;
  onScreen: boolean;
  /** With its dot, or empty. */
  extension: string;
  send(chunks: Chunks): Promise<void>;
}

export interface Output {
  format: OutputFormat;
  toStdout: boolean;
  write(result: Result): Promise<void>;
}

export function outputFlags(type: Result['type']): Flag[] {
  const names = outputFormats(type).map(({ name }) => name);
  return flagsForFormats(names, type === 'cloud' ? 'csv' : undefined);
}

/** `otherwise` says which format an output with no extension gets. */
export function flagsForFormats(names: string[], otherwise = 'a summary on a terminal, json in a pipe'): Flag[] {
  return [
    { name: 'output', short: 'o', value: 'FILE', help: 'replaced whole or not at all' },
    { name: 'format', value: 'FORMAT', help: `${names.join(', ')}. Default: by -o's extension; else ${otherwise}` },
  ];
}

/** Call it before the work: it refuses a place that could never be written. */
export function prepareTarget({ values, reporter }: Call, inputs: readonly Input[]): Target {
  const destination = destinationOf(textOf(values, 'output'), inputs);
  const toStdout = destination.kind === 'stdout';
  const onScreen = toStdout && isTerminal('stdout');
  return {
    toStdout,
    onScreen,
    extension: toStdout ? '' : extname(destination.name),
    send(chunks) {
      // A program that reads the pipe may write to the screen too.
      if (toStdout) reporter.clear();
      return send(destination, onScreen ? harmless(chunks) : chunks);
    },
  };
}

/** Call it before the work: it also refuses a format that does not suit the result or the place. */
export function prepareOutput(call: Call, type: Result['type'], inputs: readonly Input[]): Output {
  const target = prepareTarget(call, inputs);
  const format = chooseFormat(textOf(call.values, 'format'), target, type);
  if (format.binary && target.onScreen) {
    throw wrongCall(`${format.name} is not text. Name a file with -o, or use a pipe.`);
  }
  return { format, toStdout: target.toStdout, write: async (result) => target.send(await writeResult(format, result)) };
}

export function warnOfSkipped({ reporter, values }: Call, skipped: number, count: number): void {
  if (skipped === 0) return;
  const cause = values.invalid === 'skip' ? 'a missing or invalid coordinate' : 'a missing coordinate';
  reporter.onWarning(`skipped ${skipped} of ${count} rows for ${cause}. With --invalid error, the first is named.`);
}

function chooseFormat(name: string | undefined, { extension, onScreen }: Target, type: Result['type']): OutputFormat {
  if (name !== undefined) return outputFormatByName(name, type);
  if (extension !== '') return outputFormatByExtension(extension, type);
  return outputFormatByName(type === 'cloud' ? 'csv' : onScreen ? 'summary' : 'json', type);
}

/** CSV keeps a key's control characters, which a terminal would obey. */
function* harmless(chunks: Chunks): Chunks {
  for (const chunk of chunks) yield Buffer.from(chunk).toString().split('\n').map(printable).join('\n');
}
