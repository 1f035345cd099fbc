// Great-circle arcs on a map whose axes are longitude and latitude. This draws, and decides nothing about a hull.

import { crossAlong, RADIANS, raysOf } from './vectors.ts';

/** In degrees. A tool that reprojects a line moves only its vertices, so even a straight one needs some. */
const LONGEST_STEP = 2;
/** Beside a pole an arc bends too sharply to follow. A step of fewer degrees of longitude is under a micrometre. */
const SHORTEST_STEP = 1e-11;

/** An arc that runs along no meridian, or a part of one, within ±180° and from west to east. */
export interface Arc {
  west: number;
  east: number;
  /** Whether the walk round the hull goes east here. */
  eastward: boolean;
  /** How often that walk has crossed the antimeridian eastward before. */
  lap: number;
  latitudeAt(longitude: number): number;
}

/** From -180 up to, and without, 180. Exact. */
export function wrapped(longitude: number): number {
  const rest = longitude % 360;
  return rest >= 180 ? rest - 360 : rest < -180 ? rest + 360 : rest + 0;
}

/** 1 if the shorter arc between two places goes east, -1 if west, and 0 if it runs along meridians. */
export function headingOf(x0: number, y0: number, x1: number, y1: number): number {
  if (Math.abs(y0) === 90 || Math.abs(y1) === 90) return 0;
  const change = Math.abs(x1 - x0);
  // Half a turn apart, the side of the pole that the arc passes is a matter for the hull's own exact signs.
  if (Math.abs(change - 180) < 1) return Math.sign(crossAlong(raysOf(Float64Array.of(x0, y0, x1, y1)), 2, 0, 1));
  return Math.sign(x1 - x0) * (change < 180 ? 1 : -1);
}

/** The arc between two places with wrapped longitudes, in walking order: two parts if it crosses the antimeridian. */
export function arcsBetween(from: number[], to: number[], heading: number, lap: number): Arc[] {
  const [[west, atWest], [east, atEast]] = heading > 0 ? [from, to] : [to, from];
  const latitudeAt = circleThrough(west, atWest, east, atEast);
  const eastward = heading > 0;
  if (west < east) return [{ west, east, eastward, lap, latitudeAt }];
  const westLap = eastward ? lap : lap - 1;
  const parts = [
    { west, east: 180, eastward, lap: westLap, latitudeAt },
    { west: -180, east, eastward, lap: westLap + 1, latitudeAt },
  ].filter((part) => part.west < part.east);
  return eastward ? parts : parts.reverse();
}

/** The latitude at each longitude between two places, on their great circle or, at a pole, along the map's edge. */
function circleThrough(west: number, atWest: number, east: number, atEast: number): Arc['latitudeAt'] {
  // tan(latitude) = a cos u + b sin u, where u is the longitude from the end that is further from a pole. With a and b
  // fixed once, the curve is smooth even between near antipodes, where rounding decides which circle it is.
  const fromWest = Math.abs(atWest) <= Math.abs(atEast);
  const eastOf = (from: number, to: number): number => RADIANS * (to >= from ? to - from : 180 - from + (to + 180));
  const [a, far] = (fromWest ? [atWest, atEast] : [atEast, atWest]).map((latitude) => Math.tan(latitude * RADIANS));
  const span = eastOf(west, east);
  const b = (far - a * Math.cos(span)) / Math.abs(Math.sin(span)) || 0;
  return (longitude) => {
    const x = longitude === 180 ? -180 : longitude;
    if (x === west || Math.abs(atWest) === 90) return atWest;
    if (x === east) return atEast;
    const u = fromWest ? eastOf(west, x) : eastOf(x, east);
    return Math.atan(a * Math.cos(u) + (b * Math.sin(u) || 0)) / RADIANS;
  };
}

/** Interleaved places along arcs that follow each other eastward, with straight steps that stray by `tolerance`. */
export function sampled(arcs: Arc[], tolerance: number): number[] {
  const places = [arcs[0].west, arcs[0].latitudeAt(arcs[0].west)];
  for (const { east, latitudeAt } of arcs) {
    const stepTo = (x1: number, y1: number): void => {
      const [x0, y0] = [places[places.length - 2], places[places.length - 1]];
      const [dx, dy] = [x1 - x0, y1 - y0];
      const length = Math.sqrt(dx * dx + dy * dy);
      // An arc that crosses the equator bends both ways, and may meet its chord in the middle.
      const strays = (share: number): boolean =>
        Math.abs(latitudeAt(x0 + share * dx) - (y0 + share * dy)) * dx > tolerance * length;
      if (
        dx > SHORTEST_STEP &&
        (length > LONGEST_STEP || strays(0.5) || (y0 * y1 < 0 && (strays(0.2) || strays(0.8))))
      ) {
        stepTo(x0 + dx / 2, latitudeAt(x0 + dx / 2));
        stepTo(x1, y1);
      } else places.push(x1, y1);
    };
    if (east > places[places.length - 2]) stepTo(east, latitudeAt(east));
  }
  return places;
}

/** The places strictly between two latitudes of a meridian, in steps that are short enough. */
export function meridianSteps(longitude: number, from: number, to: number): number[] {
  const places: number[] = [];
  const steps = Math.ceil(Math.abs(to - from) / LONGEST_STEP);
  for (let k = 1; k < steps; k++) places.push(longitude, from + ((to - from) * k) / steps);
  return places;
}

/** The same positions in the opposite order. */
export function reversed(path: number[], dimensions = 2): number[] {
  return path.map((_, at) => path[path.length - dimensions - at + 2 * (at % dimensions)]);
}
