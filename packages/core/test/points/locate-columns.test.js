import { expect, test } from 'vitest';
import { hull2d, hullNd, hullOnGlobe, locateAll } from '../../../hullwright/src/geometry.ts';

const TRIANGLE = Float64Array.of(0, 0, 4, 0, 0, 4);
const SIMPLEX = Float64Array.of(0, 0, 0, 0, 9, 0, 0, 0, 0, 9, 0, 0, 0, 0, 9, 0, 0, 0, 0, 9);
const table = { x: [9], y: [9], a: [1], b: [1], c: [1], d: [1] };

test.each([
  ['in the plane', hull2d(TRIANGLE), ['a', 'b']],
  ['on the globe', hullOnGlobe(TRIANGLE), ['a', 'b']],
  ['in four dimensions', hullNd(SIMPLEX, { dimensions: 4 }), ['a', 'b', 'c', 'd']],
])('locateAll reads the chosen columns %s', (_, hull, columns) => {
  expect(locateAll(hull, table, { columns })).toEqual(Int8Array.of(1));
});
