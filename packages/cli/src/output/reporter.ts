// Everything that goes to standard error: progress, warnings and errors.

import { writeSync } from 'node:fs';
import { kindOf } from '@hullwright/io/sources/kind';
import { printable } from '@hullwright/io/write/shared/text';
import { withFlagNames } from '../flags/flag-names.ts';

/** Work that ends sooner shows no bar. */
const FIRST_DRAW_MS = 500;
const REDRAW_MS = 100;
const BAR_CELLS = 24;
/** Each of very many files may have a warning of its own, and the repeats of one come close together. */
const REMEMBERED_WARNINGS = 4096;
const ERASE_LINE = '\r\x1b[K';

/** `total` is 0 while it is unknown. */
interface Progress {
  done: number;
  total: number;
  unit: string;
}

/** Asks the file system first, since setting up the stream takes time that a pipe need not spend. */
export function isTerminal(name: 'stdout' | 'stderr'): boolean {
  return kindOf(name === 'stdout' ? 1 : 2).isCharacterDevice() && process[name].isTTY === true;
}

export class Reporter {
  quiet = false;
  private readonly started = performance.now();
  private readonly warned = new Set<string>();
  private nextDraw = this.started + FIRST_DRAW_MS;
  private latest?: Progress;
  private timer?: ReturnType<typeof setTimeout>;
  private barShown = false;

  /** Says each thing once. */
  readonly onWarning = (message: string): void => {
    if (!this.warned.has(message)) this.note(`warning: ${message}`);
    this.warned.add(message);
    if (this.warned.size > REMEMBERED_WARNINGS) this.warned.delete(this.warned.values().next().value as string);
  };

  readonly onProgress = (progress: Progress): void => {
    if (this.quiet) return;
    this.latest = progress;
    const wait = this.nextDraw - performance.now();
    // A report that comes too soon is shown later, since it may be the last for a long while.
    if (wait > 0) this.timer ??= setTimeout(() => this.draw(), wait).unref();
    else this.draw();
  };

  /** A line that `--quiet` leaves out. */
  note(message: string): void {
    if (!this.quiet) this.say([`hullwright: ${message}`]);
  }

  error(message: string, more: string[] = []): void {
    this.say([`hullwright: ${message}`, ...more]);
  }

  /** Takes the bar off the screen. */
  clear(): void {
    this.latest = undefined;
    if (this.barShown) write(ERASE_LINE);
    this.barShown = false;
  }

  private draw(): void {
    const now = performance.now();
    clearTimeout(this.timer);
    this.timer = undefined;
    this.nextDraw = now + REDRAW_MS;
    if (!this.latest || !isTerminal('stderr') || process.env.TERM === 'dumb') return;
    const line = progressLine(this.latest, (now - this.started) / 1000);
    write(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    this.barShown = true;
  }

  private say(lines: string[]): void {
    this.clear();
    write(`${lines.map(withFlagNames).map(printable).join('\n')}\n`);
  }
}

function write(text: string): void {
  try {
    writeSync(2, text);
  } catch {
    // With standard error gone there is nobody to tell, and the result may still be wanted.
  }
}

function progressLine({ done, total, unit }: Progress, seconds: number): string {
  if (total === 0) return `${amount(done, unit)} read, ${amount(done / seconds, unit)}/s`;
  const share = done / total;
  const bar = '█'.repeat(Math.floor(share * BAR_CELLS)).padEnd(BAR_CELLS, '░');
  const left = Math.ceil(seconds / share - seconds);
  const wait = done === total ? ', finishing' : done === 0 ? '' : `, ${duration(left)} left`;
  return `${bar} ${String(Math.floor(100 * share)).padStart(3)}%  ${amount(done, unit)} of ${amount(total, unit)}${wait}`;
}

function amount(count: number, unit: string): string {
  const power = Math.max(0, Math.min(4, Math.floor(Math.log10(count) / 3)));
  const digits = (count / 1000 ** power).toFixed(power === 0 ? 0 : 1);
  const prefix = ['', 'k', 'M', 'G', 'T'][power];
  return unit === 'bytes' ? `${digits} ${prefix}B` : `${digits}${prefix} ${unit}`;
}

function duration(seconds: number): string {
  return seconds < 100 ? `${seconds} s` : `${Math.round(seconds / 60)} min`;
}
