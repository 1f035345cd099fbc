import assert from 'node:assert/strict';

export function shared(array) {
  const copy = new array.constructor(new SharedArrayBuffer(array.byteLength));
  copy.set(array);
  return copy;
}

/** Node compares long typed arrays far faster than the test runner does. */
export function expectSameHull(actual, expected) {
  assert.deepStrictEqual(actual, expected);
}
