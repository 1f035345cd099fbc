// An envelope over some of its segments.

import { Bounds } from '../../shared/bounds.ts';
import type { EnvelopeResult } from '../../types.ts';
import { counted } from '../summary.ts';
import { caption, DOTS, dots, INK, type Panel, type Pixel, paletteColor, path, polyline, stroke } from './markup.ts';
import { type Plot, plotOf } from './plot.ts';

const MAX_SEGMENTS = 1200;
const MAX_JOINTS = 300;

export function envelopePanels(result: EnvelopeResult): Panel[] {
  const { input, count } = result;
  const bounds = new Bounds(2).add(input);
  if (bounds.isEmpty) return [];
  const plot = plotOf(bounds, true);
  const step = Math.ceil(count / MAX_SEGMENTS);
  let background = '';
  for (let row = 0; row < count; row += step) {
    const ends = endsOf(input, row, plot);
    if (ends.flat().every(Number.isFinite)) background += polyline(ends);
  }
  const drawing = path(background, stroke(DOTS, 1, count > 200 ? 0.16 : 0.4)) + pieces(result, plot);
  const shown = step === 1 ? 'the segments' : `${counted(Math.ceil(count / step), 'segment')} of them all`;
  return [caption(`In grey, ${shown}; in colour, the pieces`), plot.panel(drawing)];
}

function pieces({ segments, from, to, input }: EnvelopeResult, plot: Plot): string {
  let drawing = '';
  const joints: Pixel[] = [];
  // Pieces narrower than a pixel share one upright line for each column of pixels.
  const columns = new Map<number, [top: number, bottom: number]>();
  for (const [i, row] of segments.entries()) {
    const [a, b] = [from[i], to[i]].map((x) => pointOn(input, row, x, plot));
    if (segments.length <= MAX_JOINTS) joints.push(a, b);
    if (b[0] - a[0] >= 1 || segments.length <= MAX_JOINTS) {
      drawing += path(polyline([a, b]), stroke(paletteColor(i), 3), `segment ${row}`);
    } else {
      const [top, bottom] = columns.get(Math.round(a[0])) ?? [Infinity, -Infinity];
      columns.set(Math.round(a[0]), [Math.min(top, a[1], b[1]), Math.max(bottom, a[1], b[1])]);
    }
  }
  const narrow = [...columns].map(([x, ends]) => polyline(ends.map((y) => [x, y])));
  return path(narrow.join(''), stroke(paletteColor(0), 3)) + drawing + dots(joints, INK, 4.5);
}

function endsOf(input: Float64Array, row: number, plot: Plot): Pixel[] {
  return [plot.point(input, 4 * row), plot.point(input, 4 * row + 2)];
}

function pointOn(input: Float64Array, row: number, x: number, plot: Plot): Pixel {
  const [x1, x2] = [input[4 * row], input[4 * row + 2]];
  const share = Number.isFinite(x2 - x1) ? (x - x1) / (x2 - x1) : (x / 2 - x1 / 2) / (x2 / 2 - x1 / 2);
  const [a, b] = endsOf(input, row, plot);
  return [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];
}
