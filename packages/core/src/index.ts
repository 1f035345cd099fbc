// `hullwright/core`: hulls and queries in one thread, anywhere.

export { type Accumulator, createAccumulator } from './accumulator.ts';
export { type Envelope, lowerEnvelope, upperEnvelope } from './envelope/envelope.ts';
export { HullError, type HullErrorCode } from './errors.ts';
export { hull2d } from './hull2d.ts';
export { hull3d } from './hull3d.ts';
export { type HullJSON, hullToJSON } from './json.ts';
export { type ConvexLayers, convexLayers } from './layers/layers.ts';
export { mergeHulls } from './merge.ts';
export { distance, intersects } from './queries/collision.ts';
export { locate, locateAll } from './queries/locate.ts';
export { type Bridges, bridgesOfSlabs, hullOfSlabs } from './slabs.ts';
export type { Algorithm2d, Algorithm3d, GroupHull, Hull, Hull2d, Hull3d, HullOptions, Points } from './types.ts';
