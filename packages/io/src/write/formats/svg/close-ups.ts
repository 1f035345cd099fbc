// A tile for each group that is too small to read among the others, each at a scale of its own.

import type { Bounds } from '../../shared/bounds.ts';
import { counted } from '../summary.ts';
import { shortened } from './labels.ts';
import { blend, caption, INK, MARGIN, PAGE_WIDTH, type Panel, type Pixel, path, text } from './markup.ts';
import { measureMarks, reachOf } from './measures.ts';
import { drawn, outlinesOf } from './outline.ts';
import { FRAME_STYLE, TICK_TEXT, type View } from './plot.ts';
import { boundsOf, type Figure, type Scene, sampleDots } from './scene.ts';

const MAX_TILES = 24;
const COLUMNS = 4;
const GAP = 12;
const WIDTH = (PAGE_WIDTH - 2 * MARGIN + GAP) / COLUMNS - GAP;
const HEIGHT = 230;
/** The room for a tile's two lines of text. */
const HEAD = 40;
const PADDING = 14;

export function closeUps(scene: Scene, small: Figure[], flatten: (part: Scene) => Scene): Panel[] {
  if (small.length === 0) return [];
  const shown =
    small.length > MAX_TILES ? small.toSorted((a, b) => b.hull.count - a.hull.count).slice(0, MAX_TILES) : small;
  const tiles = shown.map((figure, i) => {
    const [left, top] = [MARGIN + (i % COLUMNS) * (WIDTH + GAP), Math.floor(i / COLUMNS) * (HEIGHT + GAP)];
    return tile(flatten({ ...scene, figures: [figure] }), left, top);
  });
  const which = shown.length < small.length ? `the ${MAX_TILES} with the most rows of ` : '';
  return [
    caption(`Each at its own scale: ${which}the ${counted(small.length, 'group')} too small to read above`),
    { height: Math.ceil(shown.length / COLUMNS) * (HEIGHT + GAP), body: tiles.join('') },
  ];
}

function tile({ figures: [figure], sample }: Scene, left: number, top: number): string {
  const { hull, color, label = '', size } = figure;
  const bounds = boundsOf([figure]);
  const [across, up] = boundsOf([figure])
    .add(hull.measures ? reachOf(hull.measures) : [])
    .scales();
  const scale = Math.min((WIDTH - 2 * PADDING) / across.size, (HEIGHT - HEAD - 2 * PADDING) / up.size, WIDTH);
  const [x, y] = [left + WIDTH / 2, top + (HEAD + HEIGHT) / 2];
  const view: View = {
    point: (coords, at = 0) => [x + across.place(coords[at]) * scale, y - up.place(coords[at + 1]) * scale],
    length: (distance) => across.length(distance) * scale,
  };
  const outlines = outlinesOf(figure, view);
  return [
    path(`M${left} ${top}h${WIDTH}v${HEIGHT}H${left}Z`, FRAME_STYLE),
    sampleDots(within(sample, outlines.flat(), bounds, view), bounds, view, 0.7),
    drawn(figure, outlines, 0.2, 1.5),
    measureMarks(hull, view, 0.8),
    text([left + 10, top + 19], shortened(label), `font-size="12" font-weight="700" fill="${blend(color, INK, 0.35)}"`),
    text([left + 10, top + 34], `${counted(hull.count, 'row')}  ·  area ${size}`, TICK_TEXT),
  ].join('');
}

/** The sample's points that are inside a convex outline, or within a pixel of it. The others are its neighbours'. */
function within(sample: Float64Array, outline: Pixel[], bounds: Bounds, view: View): Float64Array {
  const kept: number[] = [];
  for (let at = 0; at < sample.length; at += 2) {
    if (!bounds.holds([sample[at], sample[at + 1]])) continue;
    const [x, y] = view.point(sample, at);
    const isBeyond = ([x0, y0]: Pixel, i: number): boolean => {
      const [x1, y1] = outline[(i + 1) % outline.length];
      return (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) > Math.hypot(x1 - x0, y1 - y0);
    };
    if (!outline.some(isBeyond)) kept.push(sample[at], sample[at + 1]);
  }
  return Float64Array.from(kept);
}
