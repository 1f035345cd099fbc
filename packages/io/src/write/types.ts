import type { Dimensions, Hull } from '@hullwright/core/base/types';
import type { Envelope } from '@hullwright/core/envelope/envelope';
import type { Geometry } from '@hullwright/core/globe/geometry';
import type { GlobeHull } from '@hullwright/core/globe/types';
import type { HullNd } from '@hullwright/core/higher/types';
import type { ConvexLayers } from '@hullwright/core/layers/layers';
import type { Measures } from '@hullwright/core/measures/measure';

interface Extras {
  /** Its key, if the hull is a group's. */
  group?: string | null;
  measures?: Measures;
  /** What maps are to draw in place of the straight edges between the vertices, once those are reprojected. */
  geometry?: Geometry;
}

/** A hull in up to three dimensions, as every format takes it. */
export type Entry = (Hull | GlobeHull) & Extras;

export type AnyEntry = Entry | (HullNd & Extras);

/** Items that can be gone through many times: an array, or hulls on disk, which then all have the same `crs`. */
export interface Sequence<T> extends Iterable<T> {
  readonly length: number;
  /** Changes every item at once, as an array's does. */
  map(change: (item: T) => T): Sequence<T>;
}

export interface HullsResult {
  type: 'hulls';
  /** One hull, or one for each group. */
  hulls: AnyEntry | Sequence<AnyEntry>;
  /** Interleaved points for a picture to show. */
  sample?: Float64Array;
  /** Whether x is a longitude in degrees. */
  geographic?: boolean;
  /** The unit of the coordinates, such as `m`, where the hulls' reference system does not tell it. */
  unit?: string;
  /** The summary's closing lines. */
  hints?: string[];
  /** Write longitude and latitude on WGS 84. The hulls and their sizes stay those of the input's coordinates. */
  wgs84?: boolean;
  onWarning?(message: string): void;
}

export interface LayersResult extends ConvexLayers {
  type: 'layers';
  /** Rows that `where` left out. Like those that are skipped, they have no depth. */
  excluded?: number;
  /** The input, a column for each axis. */
  axes: Float64Array[];
}

export interface EnvelopeResult extends Envelope {
  type: 'envelope';
  side: 'lower' | 'upper';
  /** `x1, y1, x2, y2` for each input row. */
  input: Float64Array;
}

export interface CloudResult {
  type: 'cloud';
  dimensions: Dimensions;
  count: number;
  /** Interleaved points. A block may be overwritten once the next is asked for. */
  blocks: Iterable<Float64Array>;
}

export type Result = HullsResult | LayersResult | EnvelopeResult | CloudResult;

/** A writer may overwrite a chunk of bytes once the next chunk is asked for. */
export type Chunks = Iterable<string | Uint8Array>;
