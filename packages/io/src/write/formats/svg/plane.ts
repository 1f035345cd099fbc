// 2D hulls over their sample.

import { Bounds } from '../../shared/bounds.ts';
import { cornerCount } from '../../shared/text.ts';
import { counted } from '../summary.ts';
import { closeUps } from './close-ups.ts';
import { extentOf, labels, type Placed } from './labels.ts';
import { caption, dots, INK, type Panel, type Pixel, path, polyline, stroke } from './markup.ts';
import { measureMarks, reachOf } from './measures.ts';
import { drawn, outlinesOf } from './outline.ts';
import { type Plot, plotOf, type View } from './plot.ts';
import { boundsOf, type Figure, type Scene, sampleDots } from './scene.ts';

/** Past this ratio of sides, each axis gets a scale of its own. */
const FLATTEST = 1 / 25;
const MAX_CORNER_DOTS = 300;
/** A figure that takes up less than this share of its panel cannot be read there. */
const SMALLEST = 1 / 30;

/**
 * The whole scene; where a few far groups leave the rest too small to read, a closer view of the rest; and a close-up
 * of each group that is too small still. `flatten` lays some of a scene's figures on a plane.
 */
export function planePanels(scene: Scene, flatten = (part: Scene): Scene => part): Panel[] {
  const whole = flatten(scene);
  if (scene.nested || scene.figures.length === 1) return [panelOf(whole)];
  const crowd = crowdOf(whole.figures);
  const inCrowd = new Set(crowd);
  const panels = [panelOf(whole, crowd)];
  if (crowd.length > 0) {
    const figures = scene.figures.filter((_, i) => inCrowd.has(whole.figures[i]));
    panels.push(caption(`Closer: the ${counted(crowd.length, 'group')} in the dashed box`));
    panels.push(panelOf(flatten({ ...scene, figures })));
  }
  const [wholeSide, crowdSide] = [sideOf(whole.figures, whole.reach), crowd.length > 0 ? sideOf(crowd) : 0];
  const small = scene.figures.filter(({ hull }, i) => {
    const side = inCrowd.has(whole.figures[i]) ? crowdSide : wholeSide;
    return hull.kind !== 'point' && sideOf([whole.figures[i]]) < SMALLEST * side;
  });
  return [...panels, ...closeUps(scene, small, flatten)];
}

/** Half the longer side of the box around some figures, which cannot overflow. */
function sideOf(figures: Figure[], reach: number[] = []): number {
  const { least, most } = boundsOf(figures).add(reach);
  return Math.max(most[0] / 2 - least[0] / 2, most[1] / 2 - least[1] / 2);
}

function panelOf({ figures, sample, nested, geographic, reach = [], grid }: Scene, crowd: Figure[] = []): Panel {
  const bounds = boundsOf(figures);
  const whole = new Bounds(2).add(bounds.least).add(bounds.most).add(reach);
  for (const { hull } of figures) if (hull.measures) whole.add(reachOf(hull.measures));
  const isFlat =
    whole.scales().some(({ size }) => size < FLATTEST) && figures.some(({ hull }) => hull.kind === 'polygon');
  const plot = plotOf(whole, isFlat && !figures[0].hull.measures && !grid, geographic ? '°' : '', grid);

  const placed = figures.map((figure) => {
    const outlines = outlinesOf(figure, plot);
    return { figure, outlines, outline: outlines.reduce((a, b) => (extentOf(b).size > extentOf(a).size ? b : a)) };
  });
  const sizes = new Map(placed.map((item) => [item, extentOf(item.outline).size]));
  if (!nested) placed.sort((a, b) => (sizes.get(b) ?? 0) - (sizes.get(a) ?? 0));
  const alone = figures.length === 1;
  const width = alone ? 2 : figures.length <= 30 ? 1.5 : 1.1;
  const opacity = nested ? Math.min(0.06, 0.6 / figures.length).toFixed(3) : alone ? 0.1 : 0.2;
  const inCrowd = new Set(crowd);
  return plot.panel(
    [
      sampleDots(sample, bounds, plot, alone ? 1 : 0.7),
      ...placed.map(({ figure, outlines }) => drawn(figure, outlines, opacity, width)),
      ...figures.map(({ hull }) => measureMarks(hull, plot, alone ? 1.6 : 0.8)),
      ...placed.map((item) => cornerDots(item, plot, alone, sizes.get(item) ?? 0)),
      crowd.length > 0 ? dashedBox(boundsOf(crowd), plot) : '',
      labels(placed.filter(({ figure }) => !inCrowd.has(figure))),
    ].join(''),
  );
}

/** A lone hull shows its corners. Among many, only one that is too small to see gets a dot. */
function cornerDots({ figure: { hull, color }, outline }: Placed, view: View, alone: boolean, size: number): string {
  if (!alone) return size < 3 ? dots([outline[0]], color, 5) : '';
  if (cornerCount(hull) > MAX_CORNER_DOTS) return '';
  const corners = Array.from({ length: cornerCount(hull) }, (_, v) => view.point(hull.vertices, 2 * v));
  return dots(corners, color, 8) + dots(corners, '#fff', 4);
}

function dashedBox({ least, most }: Bounds, plot: Plot): string {
  const [[x0, y0], [x1, y1]] = [plot.point(least), plot.point(most)];
  // biome-ignore format: four corners
  const corners: Pixel[] = [[x0 - 4, y0 + 4], [x1 + 4, y0 + 4], [x1 + 4, y1 - 4], [x0 - 4, y1 - 4]];
  return path(polyline(corners, true), `${stroke(INK, 1)} stroke-dasharray="4 4"`);
}

/** The figures that lie near the middle half, if they are most of them and take up little of the picture. */
function crowdOf(figures: Figure[]): Figure[] {
  if (figures.length < 8) return [];
  const boxes = figures.map((figure) => boundsOf([figure]));
  const all = boundsOf(figures).scales();
  const fences = all.map(({ place }, k) => {
    const quantile = (end: 'least' | 'most', share: number): number =>
      place(Float64Array.from(boxes, (box) => box[end][k]).sort()[Math.floor(share * boxes.length)]);
    const [low, high] = [quantile('least', 0.25), quantile('most', 0.75)];
    return [low - 0.9 * (high - low), high + 0.9 * (high - low)];
  });
  const crowd = figures.filter((_, i) =>
    all.every(({ place }, k) => place(boxes[i].least[k]) >= fences[k][0] && place(boxes[i].most[k]) <= fences[k][1]),
  );
  if (crowd.length < figures.length / 2) return [];
  const { least, most } = boundsOf(crowd);
  return all.every(({ place }, k) => place(most[k]) - place(least[k]) < 0.35) ? crowd : [];
}
