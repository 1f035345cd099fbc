// A frame with axes, and the way from 2D coordinates into it.

import type { Bounds, Scale } from '../../shared/bounds.ts';
import { MARGIN, MUTED, PAGE_WIDTH, type Panel, type Pixel, path, polyline, stroke, text } from './markup.ts';

const TOP = 8;
const PADDING = 26;
const MIN_HEIGHT = 120;
const MAX_HEIGHT = 680;
const STRETCHED_HEIGHT = 440;
export const TICK_TEXT = `font-size="11" fill="${MUTED}"`;
const DIGIT_WIDTH = 7;
const GRID_LABEL_DIGITS = 8;

/** From coordinates to the page. */
export interface View {
  point(coords: ArrayLike<number>, at?: number): Pixel;
  /** In pixels, where all axes have one scale. */
  length(distance: number): number;
}

export interface Plot extends View {
  /** The frame, around what was drawn. */
  panel(drawing: string): Panel;
}

/** A rectangle of the page, with the ways between its pixels and coordinates. */
export interface Frame {
  left: number;
  right: number;
  top: number;
  bottom: number;
  point(coords: ArrayLike<number>): Pixel;
  coordsAt(pixel: Pixel): number[];
}

export const FRAME_STYLE = 'fill="#fbfcfd" stroke="#d3d9e0" stroke-width="1"';

/** With `grid`, that draws the lines of reference, and there are no axes. */
export function plotOf(bounds: Bounds, stretch: boolean, tickUnit = '', grid?: (frame: Frame) => string): Plot {
  const [across, up] = bounds.scales(stretch);
  const heights = [bounds.least[1], bounds.most[1]];
  const widest = grid
    ? GRID_LABEL_DIGITS
    : Math.max(...(ticks(heights[0], heights[1], 12) ?? heights).map((tick) => `${tick}`.length), 5);
  const [left, right] = [MARGIN + DIGIT_WIDTH * widest, PAGE_WIDTH - MARGIN];
  const room = right - left - 2 * PADDING;
  const fit = Math.min(room, MAX_HEIGHT / up.size);
  const [scaleX, scaleY] = stretch ? [room, STRETCHED_HEIGHT] : [fit, fit];
  const bottom = TOP + Math.ceil(Math.max(MIN_HEIGHT, up.size * scaleY)) + 2 * PADDING;
  const xOf = (value: number): number => (left + right) / 2 + across.place(value) * scaleX;
  const yOf = (value: number): number => (TOP + bottom) / 2 - up.place(value) * scaleY;

  function axes(): string {
    const shown = (k: number, { value }: Scale, pixels: number, scale: number, spacing: number): number[] => {
      const [from, to] = [value(-pixels / 2 / scale), value(pixels / 2 / scale)];
      return ticks(from, to, pixels / spacing) ?? [...new Set([bounds.least[k], bounds.most[k]])];
    };
    const columns = shown(0, across, right - left, scaleX, 130).filter((x) => left < xOf(x) && xOf(x) < right);
    const rows = shown(1, up, bottom - TOP, scaleY, 80).filter((y) => TOP < yOf(y) && yOf(y) < bottom);
    const lines = [
      ...columns.map((tick) => `${polyline([[xOf(tick), TOP]])}V${bottom}`),
      ...rows.map((tick) => `${polyline([[left, yOf(tick)]])}H${right}`),
    ];
    return [
      path(lines.join(''), stroke('#e9edf1', 1)),
      ...columns.map((tick) => text([xOf(tick), bottom + 17], tick + tickUnit, `${TICK_TEXT} text-anchor="middle"`)),
      ...rows.map((tick) => text([left - 7, yOf(tick) + 4], tick + tickUnit, `${TICK_TEXT} text-anchor="end"`)),
    ].join('');
  }

  const point: View['point'] = (coords, at = 0) => [xOf(coords[at]), yOf(coords[at + 1])];
  const coordsAt = ([x, y]: Pixel): number[] => [
    across.value((x - (left + right) / 2) / scaleX),
    up.value(((TOP + bottom) / 2 - y) / scaleY),
  ];
  const panel = (drawing: string): Panel => {
    const reference = grid ? grid({ left, right, top: TOP, bottom, point, coordsAt }) : axes();
    return {
      height: bottom + 32,
      body: path(`M${left} ${TOP}H${right}V${bottom}H${left}Z`, FRAME_STYLE) + reference + drawing,
    };
  };
  return { panel, point, length: (distance) => across.length(distance) * scaleX };
}

/** About `count` round numbers in a range, unless doubles are too coarse for that. */
export function ticks(from: number, to: number, count: number): number[] | undefined {
  const [digits, exponent] = (to / count - from / count).toExponential().split('e').map(Number);
  const multiple = digits < 1.5 ? 1 : digits < 3.5 ? 2 : digits < 7.5 ? 5 : 10;
  const step = Number(`${multiple}e${exponent}`);
  const [first, last] = [Math.ceil(from / step), Math.floor(to / step)];
  if (!(digits > 0 && Math.max(-first, last) < 1e14)) return undefined;
  return Array.from({ length: last - first + 1 }, (_, i) => Number(`${(first + i) * multiple}e${exponent}`));
}
