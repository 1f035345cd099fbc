// How rows are collected and hulled in four to eight dimensions.

import type { Geometry, GeometryOptions } from '../stream/geometry.ts';
import { HigherCollector } from './collector.ts';
import { HigherGroups } from './groups.ts';
import { checkNdOptions } from './options.ts';
import { higherHullSteps } from './result.ts';

export function higherGeometry(dimensions: number, given: GeometryOptions): Geometry {
  const { algorithm, sieve, boundary, invalid, planes, maxFacets } = given;
  const options = { dimensions, algorithm, sieve, boundary, invalid, planes, maxFacets };
  checkNdOptions(options);
  return {
    collector: () => new HigherCollector(dimensions, options),
    groups: () => new HigherGroups(dimensions, options),
    hullSteps: (candidates) => higherHullSteps(candidates, options),
  };
}
