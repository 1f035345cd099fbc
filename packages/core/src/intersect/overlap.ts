import type { Hull } from '../base/types.ts';
import { type GlobeHull, isOnGlobe } from '../globe/types.ts';
import { inUnits, isLess, type Size, sizeOf } from '../measures/scaled.ts';
import { boundsOf } from '../measures/upright.ts';
import { commonPart } from './common-part.ts';
import { areSameRegion, commonRegion, type Region, regionsOf } from './on-globe.ts';
import { areApart, areEqual, inOrder, type Operand, operandsOf } from './operand.ts';
import { roundedCommonSize } from './rounded-clip.ts';
import { areaAndVolume } from './sizes.ts';

/** Areas in 2D, volumes in 3D, and square metres on the globe. */
export interface Overlap {
  intersection: number;
  union: number;
  /** Intersection over union, from 0 to 1. */
  iou: number;
}

/** An overlap, and the part of each hull that it covers, from 0 to 1. */
export interface Shares extends Overlap {
  shares: [number, number];
}

/**
 * How much two hulls share, within 1e-9 of the truth, and the same to the bit in either order. `iou` is exactly 1 for
 * equal hulls, even flat ones, and exactly 0 for hulls that only touch or are empty. It is never above 1.
 *
 * @example
 * const a = hull2d([[0, 0], [2, 0], [2, 2], [0, 2]]);
 * overlap(a, hull2d([[1, 0], [3, 0], [3, 2], [1, 2]])); // { intersection: 2, union: 6, iou: 1 / 3 }
 */
export function overlap(a: Hull | GlobeHull, b: Hull | GlobeHull): Overlap {
  const { intersection, union, iou } = overlapWithShares(a, b);
  return { intersection, union, iou };
}

export function overlapWithShares(a: Hull | GlobeHull, b: Hull | GlobeHull): Shares {
  if (isOnGlobe(a) || isOnGlobe(b)) return overlapOnGlobe(...regionsOf(a, b));
  const [first, second] = operandsOf(a, b);
  const ordered = inOrder(first, second);
  if (first.hull.kind !== 'empty' && areEqual(first, second)) return whole(inUnits(ownSize(ordered[0])));
  return partial(commonSize(...ordered), ownSize(first), ownSize(second));
}

function overlapOnGlobe(a: Region, b: Region): Shares {
  const [first, second] = [a, b].map(({ hull, full }) => (full ? hull.area : 0));
  const near = !areApart(a, b);
  if (near && a.hull.kind !== 'empty' && areSameRegion(a, b)) return whole(Math.min(first, second));
  const common = near && a.full && b.full ? commonRegion(a, b).area : 0;
  return partial(sizeOf(common), sizeOf(first), sizeOf(second));
}

function whole(size: number): Shares {
  return { intersection: size, union: size, iou: 1, shares: [1, 1] };
}

/** The ratios are taken before the sizes become doubles, so they are right where the sizes overflow or underflow. */
function partial(found: Size, a: Size, b: Size): Shares {
  const [small, large] = isLess(b, a) ? [b, a] : [a, b];
  const common = isLess(small, found) ? small : found;
  const unit = large.exponent;
  const union = large.value + (inUnits(small, unit) - inUnits(common, unit));
  const shareOf = (size: Size): number => common.value && inUnits(common, size.exponent) / size.value;
  return {
    intersection: inUnits(common),
    union: inUnits(sizeOf(union, unit)),
    iou: common.value && inUnits(common, unit) / union,
    shares: [shareOf(a), shareOf(b)],
  };
}

/** Below this a stored size may have lost digits to underflow. */
const FULL_PRECISION = 1e-300;

function ownSize({ hull, full }: Operand): Size {
  if (!full) return sizeOf(0);
  const size = hull.dimensions === 2 ? hull.area : hull.volume;
  return size > FULL_PRECISION && size < Infinity ? sizeOf(size) : exactCommonSize(hull, hull);
}

function commonSize(a: Operand, b: Operand): Size {
  if (!a.full || !b.full) return sizeOf(0);
  const { dimensions } = a.hull;
  const low = a.low.map((least, k) => Math.max(least, b.low[k])) as Operand['low'];
  const high = a.high.map((most, k) => Math.min(most, b.high[k])) as Operand['high'];
  for (let k = 0; k < dimensions; k++) if (low[k] >= high[k]) return sizeOf(0);
  const rounded = roundedCommonSize(a.hull, b.hull, boundsOf({ low, high, dimensions }));
  return rounded === undefined ? exactCommonSize(a.hull, b.hull) : sizeOf(rounded);
}

function exactCommonSize(a: Hull, b: Hull): Size {
  const { outline, shift, exponent, dimensions } = commonPart(a, b);
  if (dimensions === 3 && outline.kind !== 'polyhedron') return sizeOf(0);
  const size = areaAndVolume(outline, shift)[dimensions === 2 ? 'area' : 'volume'];
  return sizeOf(size.value, size.exponent + dimensions * exponent);
}
