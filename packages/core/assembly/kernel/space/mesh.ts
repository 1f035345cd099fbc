// The mesh that the builder grows, as records of 32 bytes that point at each other by address.
//
//   a point    x  y  z  position  link
//   a face     vertex vertex vertex  mark  twin twin twin  extra
//
// A half-edge is the address of the vertex at which it starts, within its face.

export const RECORD: usize = 32;

/** The link of a point that has had its turn and is no vertex. Before its turn the link is 0, or leads on in a list. */
export const SETTLED: usize = 1;

/** Where the point is in the input. Once the corners are numbered, it is its number. */
export function positionOf(point: usize): u32 {
  return load<u32>(point, 24);
}

export function setPosition(point: usize, position: u32): void {
  store<u32>(point, position, 24);
}

/** For a vertex, a half-edge that starts there. */
export function linkOf(point: usize): usize {
  return load<usize>(point, 28);
}

export function setLink(point: usize, link: usize): void {
  store<usize>(point, link, 28);
}

/** 0 in a face that is not in use. */
export function originOf(edge: usize): usize {
  return load<usize>(edge);
}

export function twinOf(edge: usize): usize {
  return load<usize>(edge, 16);
}

export function pairUp(edge: usize, twin: usize): void {
  store<usize>(edge, twin, 16);
  store<usize>(twin, edge, 16);
}

export function faceOf(edge: usize): usize {
  return edge & ~(RECORD - 1);
}

/** Counter-clockwise, as seen from outside. */
export function nextEdge(edge: usize): usize {
  return select<usize>(edge - 8, edge + 4, edge & 8);
}

/** The point that is being added, if that sees the face. */
export function markOf(face: usize): usize {
  return load<usize>(face, 12);
}

export function setMark(face: usize, mark: usize): void {
  store<usize>(face, mark, 12);
}

/** The head of the face's conflict list; and at the end, whether it holds a face of the result. */
export function extraOf(face: usize): usize {
  return load<usize>(face, 28);
}

export function setExtra(face: usize, extra: usize): void {
  store<usize>(face, extra, 28);
}

export function setFace(face: usize, a: usize, b: usize, c: usize): void {
  store<usize>(face, a);
  store<usize>(face, b, 4);
  store<u64>(face, u64(c), 8);
}

/** Of two coincident points, the vertex takes the lower position, and so the lower row. */
export function keepFirst(vertex: usize, copy: usize): void {
  const position = positionOf(copy);
  if (position > positionOf(vertex)) return;
  setPosition(copy, positionOf(vertex));
  setPosition(vertex, position);
}
