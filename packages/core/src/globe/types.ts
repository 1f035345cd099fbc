import type { HullBase, HullOptions, PointOptions } from '../base/types.ts';

/** The globe has one algorithm, so there is none to choose. */
export type GlobeOptions = Pick<HullOptions, 'sieve' | 'boundary'> & PointOptions;

/**
 * A hull on the sphere. Corners run counter-clockwise seen from outside, from the lowest row, and `vertices` are the
 * input's own longitudes and latitudes.
 */
export interface GlobeHull extends HullBase {
  dimensions: 2;
  globe: true;
  /** `globe`, with no vertices, when no open hemisphere holds the rows. */
  kind: 'empty' | 'point' | 'segment' | 'polygon' | 'globe';
  /** In square metres on the WGS 84 ellipsoid. */
  area: number;
  /** In metres along geodesics: the length of the closed walk, so twice the length of a segment. */
  perimeter: number;
}

/** Whether a hull, or its JSON form, lies on the globe. */
export function isOnGlobe(hull: unknown): hull is GlobeHull {
  return (hull as GlobeHull | null | undefined)?.globe === true;
}
