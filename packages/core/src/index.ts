// `hullwright/core`: everything that runs in one thread, anywhere.

export { type Accumulator, createAccumulator } from './accumulator.ts';
export { HullError, type HullErrorCode } from './errors.ts';
export { hull2d } from './hull2d.ts';
export { hull3d } from './hull3d.ts';
export { type HullJSON, hullToJSON } from './json.ts';
export { mergeHulls } from './merge.ts';
export type { Algorithm2d, Algorithm3d, GroupHull, Hull, Hull2d, Hull3d, HullOptions, Points } from './types.ts';
