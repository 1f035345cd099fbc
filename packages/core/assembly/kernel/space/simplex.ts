// The first four vertices. Rounded distances steer towards a fat simplex; exact signs decide whether there is one.

import { collinear, orient3dAt } from '../exact/predicates';
import { coincide, setPoint, xOf, yOf, zOf } from '../point';
import { Build } from './build';
import { clearFaces, takeFaces } from './face-room';
import { pairUp, positionOf, RECORD, setFace, setLink } from './mesh';

/** So many points from all over the input give a simplex that is fat enough. */
const SAMPLE: u32 = 128;

/** Sets `spanCount`, and returns whether the points span space. */
export function findSimplex(build: Build): bool {
  const end = build.points + RECORD * build.n;
  build.a = build.b = build.c = build.points + RECORD * (build.n / 2);
  build.spanCount = 1;
  build.a = farthest(build);
  for (; build.spanCount < 4; build.spanCount++) {
    let next = farthest(build);
    if (!widensSpan(build, next)) {
      for (next = build.points; next < end && !widensSpan(build, next); ) next += RECORD;
      if (next === end) break;
    }
    if (build.spanCount === 1) build.b = next;
    else if (build.spanCount === 2) build.c = next;
    else build.d = next;
  }
  const a = build.a;
  build.first = positionOf(a);
  build.second = positionOf(build.b);
  build.third = positionOf(build.c);
  if (build.spanCount < 4) return false;
  if (orient3dAt(a, build.b, build.c, build.d) > 0) {
    build.a = build.b;
    build.b = a;
  }
  setPoint(build.centre, mean(build, 0), mean(build, 8), mean(build, 16));
  return true;
}

function mean(build: Build, axis: usize): f64 {
  const half = load<f64>(build.a + axis) / 4 + load<f64>(build.b + axis) / 4;
  return half + (load<f64>(build.c + axis) / 4 + load<f64>(build.d + axis) / 4);
}

function widensSpan(build: Build, p: usize): bool {
  if (build.spanCount === 1) return !coincide(build.a, p);
  return build.spanCount === 2 ? !collinear(build.a, build.b, p) : orient3dAt(build.a, build.b, build.c, p) !== 0;
}

/** The point of the sample that is farthest from what spans the input so far: the point a, the line ab or the plane abc. */
// biome-ignore format: one vector a line
function farthest(build: Build): usize {
  const a = build.a, b = build.b, c = build.c, known = build.spanCount,
    from = build.points, to = from + RECORD * build.n, step = RECORD * max<u32>(1, build.n / SAMPLE),
    ux = xOf(b) - xOf(a), uy = yOf(b) - yOf(a), uz = zOf(b) - zOf(a),
    vx = xOf(c) - xOf(a), vy = yOf(c) - yOf(a), vz = zOf(c) - zOf(a);
  let best = from;
  let most: f64 = 0;
  // An outlier sorts to one end. As a corner of the simplex it would draw the centre away from all the other points.
  for (let p = from + ((step / 2) & ~(RECORD - 1)); p < to; p += step) {
    const wx = xOf(p) - xOf(a), wy = yOf(p) - yOf(a), wz = zOf(p) - zOf(a),
      nx = uy * wz - uz * wy, ny = uz * wx - ux * wz, nz = ux * wy - uy * wx;
    const distance = known === 1 ? abs(wx) + abs(wy) + abs(wz) : known === 2 ? abs(nx) + abs(ny) + abs(nz) : abs(nx * vx + ny * vy + nz * vz);
    if (!(distance > most)) continue;
    most = distance;
    best = p;
  }
  return best;
}

/** Makes the four faces, in a mesh that is clear, and returns the first. */
export function placeSimplex(build: Build): usize {
  // biome-ignore format: the corners on one line
  const a = build.a, b = build.b, c = build.c, d = build.d;
  clearFaces(build);
  // biome-ignore format: the four faces on one line
  const abc = takeFaces(build, a), bad = takeFaces(build, b), cbd = takeFaces(build, c), dac = takeFaces(build, d);
  setFace(abc, a, b, c);
  setFace(bad, b, a, d);
  setFace(cbd, c, b, d);
  setFace(dac, d, a, c);
  pairUp(abc, bad);
  pairUp(abc + 4, cbd);
  pairUp(abc + 8, dac + 4);
  pairUp(bad + 4, dac);
  pairUp(bad + 8, cbd + 4);
  pairUp(cbd + 8, dac + 8);
  setLink(a, abc);
  setLink(b, bad);
  setLink(c, cbd);
  setLink(d, dac);
  return abc;
}

/** A solid that is only a few roundings thick may hold no double at all. */
export function holdsCentre(build: Build): bool {
  // biome-ignore format: the corners on one line
  const a = build.a, b = build.b, c = build.c, d = build.d;
  const centre = build.centre;
  if (!isFinite(xOf(centre) + yOf(centre) + zOf(centre))) return false;
  const belowTwo = orient3dAt(a, b, c, centre) < 0 && orient3dAt(b, a, d, centre) < 0;
  return belowTwo && orient3dAt(c, b, d, centre) < 0 && orient3dAt(d, a, c, centre) < 0;
}
