import type { Algorithm2d } from '../../types.ts';

/**
 * Takes one or more finite points, interleaved, and leaves them unchanged. Returns the positions of the
 * true corners, counter-clockwise from the smallest x, then y. Of coincident points any one will do.
 */
export type PlanarAlgorithm = (xy: Float64Array) => ArrayLike<number>;

export const planarAlgorithms: Partial<Record<Exclude<Algorithm2d, 'auto'>, PlanarAlgorithm>> = {};
