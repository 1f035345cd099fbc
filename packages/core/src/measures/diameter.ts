// The farthest pair of points in space, by branch and bound on a tree that is split only where the search
// goes (Har-Peled, 2001). Boxes alone bound a round hull poorly, so a second bound measures from the centre of
// the enclosing sphere, where |p - q|² = 2|p|² + 2|q|² - |p + q|²: only nearly opposite cells are ever compared.

import type { Vector } from '../exact/frame.ts';
import { type Pair, squaredDistance } from './vectors.ts';

const LEAF = 16;
/** Pairs that could beat the best by no more than this factor, in the square, are passed over. */
const BETTER = 1 + 2 ** -46;

interface Cell {
  from: number;
  to: number;
  /** The box: lowest x, y, z, then highest. */
  box: number[];
  /** The largest squared distance from the centre. */
  square: number;
  /** Its longest axis, and its length there; 0 for a leaf. */
  axis: number;
  size: number;
  halves?: [Cell, Cell];
}

/** Points about the centre, reordered as cells split, and their original positions. */
interface Tree {
  xyz: Float64Array;
  positions: Uint32Array;
  best: Pair;
  longest: number;
}

/** The positions of two points that are farthest apart, to within rounding. */
export function farthestPair(points: Float64Array, center: Vector): Pair {
  const positions = new Uint32Array(points.length / 3);
  const xyz = new Float64Array(points.length);
  for (let p = 0; p < positions.length; p++) {
    positions[p] = p;
    for (let k = 0; k < 3; k++) xyz[3 * p + k] = points[3 * p + k] - center[k];
  }
  const tree: Tree = { xyz, positions, best: [0, 0], longest: 0 };
  const root = cellOf(xyz, 0, positions.length);
  const stack = [root, root];
  while (stack.length > 0) {
    const a = stack.pop() as Cell;
    const b = stack.pop() as Cell;
    if (bound(a, b) <= tree.longest * BETTER) continue;
    if (a.size === 0 && b.size === 0) {
      compareAll(tree, a, b);
      continue;
    }
    const other = a.size < b.size ? a : b;
    const [left, right] = split(tree, a.size < b.size ? b : a);
    // The more promising pair goes on top.
    if (a === b) stack.push(left, left, right, right, left, right);
    else if (bound(left, other) < bound(right, other)) stack.push(left, other, right, other);
    else stack.push(right, other, left, other);
  }
  return tree.best;
}

/** At least the squared distance between any point of `a` and any of `b`. */
function bound(a: Cell, b: Cell): number {
  let byBoxes = 0;
  let byCenter = 2 * (a.square + b.square);
  for (let k = 0; k < 3; k++) {
    const span = Math.max(a.box[k + 3] - b.box[k], b.box[k + 3] - a.box[k]);
    const sum = Math.max(0, a.box[k] + b.box[k], -(a.box[k + 3] + b.box[k + 3]));
    byBoxes += span * span;
    byCenter -= sum * sum;
  }
  return Math.min(byBoxes, byCenter);
}

function compareAll(tree: Tree, a: Cell, b: Cell): void {
  const { xyz, positions } = tree;
  for (let p = a.from; p < a.to; p++) {
    for (let q = a === b ? p + 1 : b.from; q < b.to; q++) {
      const square = squaredDistance(xyz, q, xyz[3 * p], xyz[3 * p + 1], xyz[3 * p + 2]);
      if (square <= tree.longest) continue;
      tree.longest = square;
      tree.best = [positions[p], positions[q]];
    }
  }
}

function cellOf(xyz: Float64Array, from: number, to: number): Cell {
  const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  let square = 0;
  for (let p = from; p < to; p++) {
    for (let k = 0; k < 3; k++) {
      if (xyz[3 * p + k] < box[k]) box[k] = xyz[3 * p + k];
      if (xyz[3 * p + k] > box[k + 3]) box[k + 3] = xyz[3 * p + k];
    }
    square = Math.max(square, squaredDistance(xyz, p, 0, 0, 0));
  }
  let axis = 0;
  for (let k = 1; k < 3; k++) if (box[k + 3] - box[k] > box[axis + 3] - box[axis]) axis = k;
  const size = box[axis + 3] - box[axis];
  // Points that rounding has merged count as one.
  return {
    from,
    to: size === 0 ? from + 1 : to,
    box,
    square,
    axis,
    size: to - from > LEAF ? size : 0,
    halves: undefined,
  };
}

/** Cuts a cell across the middle of its longest axis. */
function split({ xyz, positions }: Tree, cell: Cell): [Cell, Cell] {
  if (cell.halves) return cell.halves;
  const { from, to, box, axis } = cell;
  const middle = (box[axis] + box[axis + 3]) / 2;
  const cut = middle < box[axis + 3] ? middle : box[axis];
  let end = from;
  for (let p = from; p < to; p++) {
    // Swapping every point costs less than mispredicting whether to.
    const below = +(xyz[3 * p + axis] <= cut);
    for (let k = 0; k < 3; k++) swap(xyz, 3 * p + k, 3 * end + k);
    swap(positions, p, end);
    end += below;
  }
  cell.halves = [cellOf(xyz, from, end), cellOf(xyz, end, to)];
  return cell.halves;
}

function swap(values: Float64Array | Uint32Array, i: number, j: number): void {
  const held = values[i];
  values[i] = values[j];
  values[j] = held;
}
