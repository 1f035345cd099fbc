// The one judge of every hull. It shares no code with the library, and works in BigInt alone.

import assert from 'node:assert/strict';

/** Points as integers on a common scale, and that scale's number of binary places. */
export function exactly(points) {
  const parts = points.map((p) =>
    p.map((value) => {
      let [x, places] = [value, 0];
      for (; !Number.isInteger(x); places++) x *= 2;
      return [BigInt(x), places];
    }),
  );
  const places = parts.reduce((most, p) => Math.max(most, ...p.map((part) => part[1])), 0);
  return { integers: parts.map((p) => p.map(([m, own]) => m << BigInt(places - own))), places };
}

export const sub = (a, b) => a.map((x, i) => x - b[i]);
export const dot = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], 0n);
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
export const turn = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
const normal = (a, b, c) => cross(sub(b, a), sub(c, a));
const isZero = (v) => v.every((x) => x === 0n);
const ascending = (rows) => [...rows].sort((a, b) => a - b);
const edges = (ring) => ring.map((v, i) => [v, ring[(i + 1) % ring.length]]);

function order(a, b) {
  const i = a.findIndex((x, k) => x !== b[k]);
  return i < 0 ? 0 : a[i] < b[i] ? -1 : 1;
}

/** `sqrt(n) * 2^64`, rounded down. */
function root(n) {
  const square = n << 128n;
  if (square === 0n) return 0n;
  let x = 1n << BigInt(square.toString(16).length * 2);
  for (let next = (x + square / x) >> 1n; next < x; next = (x + square / x) >> 1n) x = next;
  return x;
}

/** Asserts that a double is within 1e-9 of `top / bottom`, or is what a double makes of a value past its range. */
function near(name, value, top, bottom) {
  if (value === null || value === Infinity) return assert.ok(top > BigInt(1.797693e308) * bottom, `${name} is finite`);
  const { integers, places } = exactly([[value]]);
  const unit = 1n << BigInt(places);
  const gap = integers[0][0] * bottom - top * unit;
  const size = gap < 0n ? -gap : gap;
  const subnormalStep = top > 0n && size << 1070n <= bottom * unit;
  assert.ok(size * 10n ** 9n <= top * unit || subnormalStep, `${name} ${value} is wrong`);
}

/** Asserts that `hull`, in the form of `hullToJSON`, is the one right answer for `points`, an array of tuples. */
export function checkHull(points, hull) {
  const valid = points.map((p) => p.every(Number.isFinite));
  const rows = [...points.keys()].filter((row) => valid[row]);
  const { integers: P, places } = exactly(points.map((p, row) => (valid[row] ? p : p.map(() => 0))));
  assert.equal(hull.count, points.length, 'count');
  assert.equal(hull.skipped, points.length - rows.length, 'skipped');
  assert.deepEqual(
    hull.vertices,
    hull.indices.map((row) => points[row].map((x) => x + 0)),
    'vertices',
  );
  const lowest = new Map(rows.toReversed().map((row) => [String(P[row]), row]));
  for (const row of hull.indices) assert.equal(lowest.get(String(P[row])), row, 'the lowest of coincident rows');
  assert.equal(new Set(hull.indices).size, hull.indices.length, 'corners are distinct');

  const scene = { P, rows, V: hull.indices.map((row) => P[row]), unit: 1n << BigInt(places) };
  const check = hull.indices.length < 3 ? checkThin : hull.dimensions === 2 ? checkPolygon : checkFaces;
  const boundary = check(scene, hull);
  if (hull.dimensions === 3) assert.deepEqual(hull.indices, ascending(hull.indices), 'indices ascend');
  if (hull.boundary) assert.deepEqual(hull.boundary, boundary, 'boundary');
}

function checkThin({ P, rows, V, unit }, hull) {
  assert.equal(hull.kind, ['empty', 'point', 'segment'][V.length]);
  assert.equal(hull.area, 0);
  assert.equal(V.length === 0, rows.length === 0, 'only no points have no hull');
  const [a, b = a] = hull.dimensions === 2 ? V : V.toSorted(order);
  const lift = (v) => [v[0], v[1], v[2] ?? 0n];
  for (const row of rows) {
    assert.ok(isZero(normal(lift(a), lift(b), lift(P[row]))), `row ${row} is off the line`);
    assert.ok(order(a, P[row]) <= 0 && order(P[row], b) <= 0, `row ${row} is past an end`);
  }
  if (hull.dimensions === 3) {
    assert.deepEqual([hull.faces, hull.volume], [[], 0]);
    return rows;
  }
  near('perimeter', hull.perimeter, a ? 2n * root(dot(sub(a, b), sub(a, b))) : 0n, unit << 64n);
  return rows.toSorted((p, q) => order(P[p], P[q]));
}

/** Asserts that a ring turns strictly left throughout, and goes round once. */
function checkRing(ring, leftOf) {
  for (const [i, [a, b]] of edges(ring).entries()) {
    assert.ok(leftOf(a, b, ring[(i + 2) % ring.length]) > 0n, 'every corner is strict and convex');
    if (i > 0 && i < ring.length - 1) assert.ok(leftOf(ring[0], a, b) > 0n, 'the ring winds once');
    assert.ok(i === 0 || i === ring.length - 1 || leftOf(ring[0], ring[1], b) > 0n, 'the ring winds once');
  }
}

function checkPolygon({ P, rows, V, unit }, hull) {
  assert.equal(hull.kind, 'polygon');
  assert.ok(!V.some((v) => order(v, V[0]) < 0), 'starts at the smallest x, then y');
  checkRing(V, turn);
  const boundary = [];
  let [area, perimeter] = [0n, 0n];
  for (const [a, b] of edges(V)) {
    const on = [];
    for (const row of rows) {
      const t = turn(a, b, P[row]);
      if (t < 0n) assert.fail(`row ${row} is outside`);
      if (t === 0n && order(P[row], b) !== 0) on.push(row);
    }
    for (const row of on.sort((p, q) => order(P[p], P[q]) * order(b, a))) boundary.push(row);
    area += turn(V[0], a, b);
    perimeter += root(dot(sub(a, b), sub(a, b)));
  }
  near('area', hull.area, area, 2n * unit * unit);
  near('perimeter', hull.perimeter, perimeter, unit << 64n);
  return boundary;
}

function checkFaces({ P, rows, V, unit }, hull) {
  const { faces } = hull;
  const flat = faces.length === 1;
  assert.equal(hull.kind, flat ? 'polygon' : 'polyhedron');
  assert.deepEqual(faces, faces.toSorted(order), 'faces are sorted');
  assert.equal(new Set(faces.flat()).size, V.length, 'every vertex is in a face');
  const normals = faces.map((face) => normal(V[face[0]], V[face[1]], V[face[2]]));
  const onBoundary = new Set();
  const owner = new Map();
  let [area, volume] = [0n, 0n];
  for (const [f, face] of faces.entries()) {
    const ring = face.map((v) => V[v]);
    const [x, y, z] = normals[f];
    const offset = dot(normals[f], ring[0]);
    assert.ok(!face.some((v) => v < face[0]), 'a face starts at its lowest position');
    assert.ok(!ring.some((v) => dot(normals[f], v) !== offset), 'a face is flat');
    checkRing(ring, (a, b, c) => dot(normals[f], normal(a, b, c)));
    for (const row of rows) {
      const height = x * P[row][0] + y * P[row][1] + z * P[row][2] - offset;
      if (height > 0n || (flat && height < 0n)) assert.fail(`row ${row} is outside face ${f}`);
      if (height === 0n) onBoundary.add(row);
    }
    for (const [a, b] of edges(face)) {
      assert.ok(!owner.has(`${a},${b}`), 'no edge is used twice');
      owner.set(`${a},${b}`, f);
      const n = normal(ring[0], V[a], V[b]);
      area += root(dot(n, n));
      volume += dot(n, sub(ring[0], V[0]));
      if (flat) assert.ok(!rows.some((row) => dot(normals[f], normal(V[a], V[b], P[row])) < 0n), 'a row is outside');
    }
  }
  if (flat) assert.ok(faces[0][1] < faces[0].at(-1), 'a flat face runs towards the lower neighbour');
  else {
    for (const [edge, f] of owner) {
      const g = owner.get(edge.split(',').reverse().join());
      assert.ok(g !== undefined, 'the surface is closed');
      assert.ok(!isZero(cross(normals[f], normals[g])), 'faces are maximal');
    }
    assert.equal(V.length - owner.size / 2 + faces.length, 2, "Euler's formula");
  }
  near('area', hull.area, area, (2n * unit * unit) << 64n);
  near('volume', hull.volume, volume, 6n * unit ** 3n);
  return ascending(onBoundary);
}
