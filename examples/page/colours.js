// Colourings of a 2D sample. Each has a place in PALETTE for every point, polygons to outline, and its own explanation.

import { extremes, partition } from '@hullwright/core/plane/algorithms/gradient';
import { whole } from './text.js';

const HUES = [
  [92, 190, 255],
  [255, 112, 150],
  [94, 230, 168],
  [186, 142, 255],
  [255, 158, 84],
  [74, 222, 230],
  [214, 232, 104],
];
export const PALETTE = [...HUES, [74, 88, 114], [240, 244, 250]];
const [GREY, WHITE] = [HUES.length, HUES.length + 1];
const MOST_OUTLINES = 400;

export function plain(sample) {
  return { tints: new Uint8Array(sample.length / 2), polygons: [], caption: '' };
}

export function chanGroups(sample, rounds, index) {
  const { ids, size, steps, closed, corners, offsets } = rounds[index];
  const tints = new Uint8Array(sample.length / 2).fill(GREY);
  for (let i = 0; i < ids.length; i++) tints[ids[i]] = Math.floor(i / size) % HUES.length;
  const groups = offsets.length - 1;
  const polygons = [];
  for (let g = 0; g < groups && groups <= MOST_OUTLINES && corners.length < 20_000; g++) {
    const ring = [...corners.subarray(offsets[g], offsets[g + 1])];
    polygons.push({ tint: g % HUES.length, coords: ring.flatMap((p) => [sample[2 * p], sample[2 * p + 1]]) });
  }
  const cut =
    groups === 1
      ? `one group of ${whole(ids.length)}`
      : `${whole(groups)} groups of up to ${whole(size)}, cut in row order`;
  const caption = [
    `Round ${index + 1} of Chan’s algorithm, run on the drawn points: ${cut}.`,
    `Wrapping ${closed ? 'closes the hull' : `gives up after ${whole(steps)} steps`}.`,
    index > 0 ? 'Grey points fell inside their group’s hull in an earlier round.' : '',
  ];
  return { tints, polygons, caption: caption.join(' ') };
}

export function gradientRegions(sample, hull) {
  // The hull's extremes are those of all the points, drawn or not.
  const ends = [...extremes(hull.vertices, 0, hull.indices.length)].map((p) => [
    ...hull.vertices.subarray(2 * p, 2 * p + 2),
  ]);
  const count = sample.length / 2;
  const xy = new Float64Array(sample.length + 8);
  xy.set(sample);
  xy.set(ends.flat(), sample.length);
  const tints = new Uint8Array(count).fill(GREY);
  const regions = partition(xy, 0, count, Uint32Array.of(count, count + 1, count + 2, count + 3));
  for (const [region, ids] of regions.entries()) for (const p of ids) tints[p] = tints[p] === GREY ? region : WHITE;
  const polygons = ends.map(([x1, y1], region) => {
    const [x2, y2] = ends[(region + 1) % 4];
    return { tint: region, label: 'ABCD'[region], coords: [x1, y1, x1, y2, x2, y2, x2, y1] };
  });
  const caption =
    'The gradient algorithm searches four boxes, each between two neighbouring extreme points. ' +
    'White points lie in two boxes; grey ones lie in none, and cannot be corners.';
  return { tints, polygons, caption };
}
