// Points that lie a fixed step apart in one array: `{ data, stride, offset }`, and three.js attributes.

import { quote } from '../base/errors.ts';
import type { Dimensions, InvalidPolicy } from '../base/types.ts';
import { cellsOfList, viewOfAxes } from './columns.ts';
import { invalidPoints, isList, isObject, isWhole } from './values.ts';
import type { PointView } from './view.ts';

type Members = Record<string, unknown>;

/** A `BufferAttribute` or an `InterleavedBufferAttribute` of three.js. */
interface Attribute {
  itemSize: number;
  count: number;
  array?: unknown;
  data?: { stride: number };
  offset?: number;
  normalized?: boolean;
  isFloat16BufferAttribute?: boolean;
  getX(i: number): number;
  getY(i: number): number;
  getZ(i: number): number;
}

/** An item of four values has a w, which is not read. */
const LARGEST_ITEM = 4;

export function viewOfStrided(
  { data, stride, offset = 0 }: Members,
  dimensions: Dimensions,
  invalid?: InvalidPolicy,
): PointView {
  if (!isList(data)) throw invalidPoints(`data is ${quote(data)}. Give a typed array, such as a Float32Array.`);
  if (!isWhole(stride, dimensions)) {
    const advice = `Give the number of values, not bytes, from one point to the next: at least ${dimensions}.`;
    throw invalidPoints(`stride is ${quote(stride)}. ${advice}`);
  }
  if (!isWhole(offset, 0) || (offset > data.length && data.length > 0)) {
    throw invalidPoints(`offset is ${quote(offset)}. Give the position of the first x, from 0 to ${data.length}.`);
  }
  const length = Math.max(0, Math.ceil((data.length - offset) / stride));
  const last = data.length - offset - (length - 1) * stride;
  if (length > 0 && last < dimensions) {
    const found = `data ends after ${last} of this point's ${dimensions} values`;
    throw invalidPoints(`${found}. Check stride and offset, which count values and not bytes.`, length - 1);
  }
  return viewOfSteps(data, length, stride, offset, dimensions, invalid);
}

export function viewOfSteps(
  data: ArrayLike<unknown>,
  length: number,
  stride: number,
  offset: number,
  dimensions: Dimensions,
  invalid?: InvalidPolicy,
): PointView {
  const axes = [0, 1, 2].slice(0, dimensions).map((k) => [cellsOfList(data, length, stride, offset + k)]);
  return viewOfAxes(axes, invalid);
}

/** The positions of a three.js geometry, or the attribute itself. Undefined for anything that is not from three.js. */
export function attributeOf(input: Members): Attribute | undefined {
  if (input.isObject3D) {
    const advice = 'Pass its geometry, or for world coordinates geometry.clone().applyMatrix4(object.matrixWorld).';
    throw invalidPoints(`the points are a three.js ${quote(input.type)}. ${advice}`);
  }
  const attribute = input.isBufferGeometry && isObject(input.attributes) ? input.attributes.position : input;
  if (!isObject(attribute)) throw invalidPoints('the geometry has no position attribute. Set one, or pass another.');
  return 'itemSize' in attribute && 'count' in attribute ? (attribute as unknown as Attribute) : undefined;
}

/** Every vertex is a row, whatever the geometry's index and draw range say. */
export function viewOfAttribute(attribute: Attribute, dimensions: Dimensions, invalid?: InvalidPolicy): PointView {
  const { itemSize, count, array, offset = 0 } = attribute;
  const stride = attribute.data?.stride ?? itemSize;
  if (!isWhole(itemSize, dimensions) || itemSize > LARGEST_ITEM) {
    const advice = `Pass positions of ${dimensions} to ${LARGEST_ITEM} values for a ${dimensions}D hull.`;
    throw invalidPoints(`the attribute's itemSize is ${quote(itemSize)}. ${advice}`);
  }
  if (!isList(array)) throw invalidPoints(`the attribute's array is ${quote(array)}. Keep its values in memory.`);
  if (!isWhole(count, 0) || (count > 0 && !(offset + (count - 1) * stride + dimensions <= array.length))) {
    const found = `the attribute's count is ${quote(count)}, and its array has ${array.length} values`;
    throw invalidPoints(`${found}. Give it ${stride} for each vertex.`);
  }
  if (!attribute.normalized && !attribute.isFloat16BufferAttribute) {
    return viewOfSteps(array, count, stride, offset, dimensions, invalid);
  }
  // The attribute's own getters decode it, so the hull is that of the values that three.js itself would use.
  const getters = [attribute.getX, attribute.getY, attribute.getZ].slice(0, dimensions);
  if (getters.some((get) => typeof get !== 'function')) {
    throw invalidPoints('the attribute is encoded, and has lost the methods that decode it. Pass the original.');
  }
  const axes = getters.map((get) => [{ length: count, get: get.bind(attribute) }]);
  return viewOfAxes(axes, invalid);
}
