// How rows are collected and hulled on the globe.

import type { Kept } from '../points/cloud.ts';
import type { Geometry } from '../stream/geometry.ts';
import type { GroupRules } from '../stream/group-rules.ts';
import { GroupCollector } from '../stream/groups.ts';
import { oneStep } from '../stream/steps.ts';
import { boundaryOnGlobe } from './boundary.ts';
import { GlobeCollector, refuseOrSkipPlace, SIEVE_FROM } from './collector.ts';
import { coneOf } from './quickhull.ts';
import { globeHullOf } from './result.ts';
import type { GlobeOptions } from './types.ts';
import { raysOf } from './vectors.ts';

export function globeGeometry(_dimensions: number, { sieve, boundary, invalid }: GlobeOptions): Geometry {
  const options = { sieve, boundary, invalid };
  return {
    collector: () => new GlobeCollector(options),
    groups: () => new GroupCollector(2, options, globeRules(options)),
    hullSteps: (candidates) => oneStep(() => globeHullOf(candidates as Kept, options)),
  };
}

function globeRules(options: GlobeOptions): GroupRules {
  return {
    maxY: 90,
    refuseOrSkip: (longitude, latitude, _height, row) => refuseOrSkipPlace(longitude, latitude, row, options.invalid),
    wantsRings: false,
    sieveFrom: SIEVE_FROM,
    sieved(block) {
      const collector = new GlobeCollector(options);
      collector.add(block);
      return collector.finish();
    },
    outermost({ coords }) {
      const rays = raysOf(coords);
      const cone = coneOf(rays);
      return options.boundary && !cone.whole ? boundaryOnGlobe(coords, rays, cone) : cone.corners;
    },
    hull: (candidates) => globeHullOf(candidates, options),
  };
}
