// Inner hulls for the sieve: hulls of samples of the input, as in Akl and Toussaint's (1978) filter.

import { type Shape, shapeOf } from '../compute/compute-hull.ts';
import { hasKernel } from '../kernel/module.ts';
import { type Cloud, sizeOf } from '../points/cloud.ts';
import type { PointView } from '../points/point-view.ts';
import { sampleOf } from './sample.ts';
import { Sieve } from './sieve.ts';

/** In space, samples that each grow by GROWTH refine the inner hull. The last has one in ROWS_PER_SAMPLED of the rows. */
const ROWS_PER_SAMPLED = 48;
const GROWTH = 8;
const MIN_SAMPLED = 500;
const MAX_SAMPLED = 1 << 18;
/** A sample with more corners than this share is of an input that no sieve can help. */
export const NEARLY_ALL = 0.75;

/** As large as sieving `rows` rows will repay. */
export function sampleFor(view: PointView, rows = view.length): Cloud {
  return sampleOf(view, Math.ceil((view.dimensions === 2 ? 2 : 6) * Math.sqrt(rows)) + 32);
}

/** Undefined if nearly all of the sample are corners, or there is no kernel to sieve with. */
export function innerHullOf(sample: Cloud): Shape | undefined {
  if (!hasKernel()) return undefined;
  const shape = shapeOf(sample);
  return shape.indices.length > NEARLY_ALL * sizeOf(sample) ? undefined : shape;
}

/**
 * The same, for a sample of the whole view. In space a survivor is costly, so each inner hull sieves a larger sample for
 * the next, until the sample is a fair share of the `rows` that will be sieved.
 */
export function innerHullFor(view: PointView, rows = view.length): Shape | undefined {
  const { dimensions } = view;
  let size = dimensions === 3 ? Math.min(MAX_SAMPLED, view.length, rows / ROWS_PER_SAMPLED) : 0;
  let steps = 0;
  for (; size > GROWTH * MIN_SAMPLED; size /= GROWTH) steps++;
  let inner = innerHullOf(steps > 0 ? sampleOf(view, size) : sampleFor(view, rows));
  const sieve = new Sieve(dimensions, false);
  for (; inner && steps > 0; steps--) {
    size *= GROWTH;
    sieve.rebuild(inner, 4 * size);
    inner = hullAround(inner, sampleOf(view, size, sieve));
  }
  sieve.clear();
  return inner;
}

/** The hull of a cloud and an inner hull together. The cloud comes first, so where they coincide its point is the corner. */
export function hullAround(inner: Shape | undefined, { dimensions, coords }: Cloud): Shape {
  if (!inner) return shapeOf({ dimensions, coords });
  const both = new Float64Array(coords.length + inner.vertices.length);
  both.set(coords);
  both.set(inner.vertices, coords.length);
  return shapeOf({ dimensions, coords: both });
}
