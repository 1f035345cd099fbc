import type { Geometry } from '@hullwright/core/globe/geometry';
import { Bounds } from '../../shared/bounds.ts';
import type { Entry } from '../../types.ts';
import { DOTS, dots, type Pixel } from './markup.ts';
import type { Frame, View } from './plot.ts';

/** A hull as it is to be drawn. */
export interface Figure {
  hull: Entry;
  color: string;
  label?: string;
  hint?: string;
  /** Its area in words, for a close-up. */
  size?: string;
  /** What is drawn in place of the straight edges between the vertices. */
  paths?: ArrayLike<number>[];
}

export interface Scene {
  /** None is empty. */
  figures: Figure[];
  sample: Float64Array;
  /** Whether each figure lies inside the one before. */
  nested: boolean;
  geographic: boolean;
  /** Interleaved points that the picture has to hold too. */
  reach?: number[];
  /** Draws lines of reference in place of the axes. */
  grid?(frame: Frame): string;
}

export function pathsOf({ hull, paths }: Figure): ArrayLike<number>[] {
  return paths ?? [hull.vertices];
}

export function geometryPaths({ length, path }: Geometry): ArrayLike<number>[] {
  return Array.from({ length }, (_, k) => path(k));
}

export function boundsOf(figures: Figure[]): Bounds {
  const bounds = new Bounds(figures[0].hull.dimensions);
  for (const figure of figures) for (const path of pathsOf(figure)) bounds.add(path);
  return bounds;
}

/** The sample's points within some bounds. The more there are, the finer they are drawn. */
export function sampleDots(sample: Float64Array, bounds: Bounds, view: View, strength = 1): string {
  const dimensions = bounds.least.length;
  const points: Pixel[] = [];
  for (let at = 0; at < sample.length; at += dimensions) {
    if (bounds.holds(sample.subarray(at))) points.push(view.point(sample, at));
  }
  const [size, opacity] = points.length < 300 ? [4, 0.7] : points.length < 2000 ? [2.6, 0.6] : [2, 0.5];
  return dots(points, DOTS, size, opacity * strength);
}
